//! Deep trees without stack overflows, and a count of the memory they hold.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

const STACK_MARGIN: usize = 256 << 10;
const STACK_SEGMENT: usize = 16 << 20;
const DEEPEST_DROP: usize = 64;

thread_local! {
    static HELD: Cell<usize> = const { Cell::new(0) };
    static DROP_DEPTH: Cell<usize> = const { Cell::new(0) };
    static ANY_POSTPONED: Cell<bool> = const { Cell::new(false) };
    static POSTPONED: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// The bytes this thread holds in [`Shared`] values and in stack added by [`deep`].
pub fn bytes_held() -> usize {
    HELD.get()
}

/// Runs `work`, on a new piece of stack if this one is nearly used up. Wrap the body of a function
/// in it to make the function safe on terms of any depth.
#[inline]
pub fn deep<T>(work: impl FnOnce() -> T) -> T {
    if stacker::remaining_stack().is_some_and(|left| left > STACK_MARGIN) {
        work()
    } else {
        on_new_stack(work)
    }
}

#[cold]
#[inline(never)]
fn on_new_stack<T>(work: impl FnOnce() -> T) -> T {
    HELD.set(HELD.get() + STACK_SEGMENT);
    let result = stacker::grow(STACK_SEGMENT, work);
    HELD.set(HELD.get() - STACK_SEGMENT);
    result
}

/// Like `Rc`, but a chain of any length can be dropped, and it counts toward the memory limit.
pub struct Shared<T: 'static>(Rc<Slot<T>>);

/// Empty only while it is being dropped.
struct Slot<T: 'static>(Option<T>);

impl<T> Slot<T> {
    /// With the two reference counts and the allocator's header.
    const BYTES: usize = size_of::<Self>() + 3 * size_of::<usize>();
}

impl<T> Shared<T> {
    /// Moves `value` to the heap.
    #[inline(always)]
    pub fn new(value: T) -> Self {
        HELD.set(HELD.get() + Slot::<T>::BYTES);
        Shared(Rc::new(Slot(Some(value))))
    }

    /// Whether both are handles to one value.
    #[inline]
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Whether this is the only handle to the value.
    #[inline]
    pub fn is_unique(&self) -> bool {
        Rc::strong_count(&self.0) == 1
    }

    /// The value, to be changed, if this is the only handle to it.
    #[inline]
    pub(crate) fn get_mut(&mut self) -> Option<&mut T> {
        Rc::get_mut(&mut self.0)?.0.as_mut()
    }

    /// The value's identity, if there is more than one handle to it.
    pub(crate) fn shared_address(&self) -> Option<usize> {
        (!self.is_unique()).then(|| Rc::as_ptr(&self.0).addr())
    }
}

impl<T> Clone for Shared<T> {
    #[inline]
    fn clone(&self) -> Self {
        Shared(Rc::clone(&self.0))
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.0.as_ref().expect("a slot is full until it is dropped")
    }
}

impl<T> Drop for Slot<T> {
    #[inline]
    fn drop(&mut self) {
        HELD.set(HELD.get() - Self::BYTES);
        let depth = DROP_DEPTH.get();
        if depth == DEEPEST_DROP {
            return postpone(&mut self.0);
        }
        DROP_DEPTH.set(depth + 1);
        self.0 = None;
        if depth == 0 && ANY_POSTPONED.get() {
            drop_postponed();
        }
        DROP_DEPTH.set(depth);
    }
}

#[cold]
fn postpone<T: 'static>(value: &mut Option<T>) {
    ANY_POSTPONED.set(true);
    POSTPONED.with_borrow_mut(|list| list.push(Box::new(value.take())));
}

#[cold]
fn drop_postponed() {
    while let Some(value) = POSTPONED.with_borrow_mut(Vec::pop) {
        drop(value);
    }
    ANY_POSTPONED.set(false);
}
