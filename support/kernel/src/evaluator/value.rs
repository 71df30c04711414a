//! What terms evaluate to.

use std::cell::{OnceCell, RefCell};

use proust_base::{Constant, Form, Name, Shared, Term};
use smallvec::SmallVec;

use super::compile::Block;

/// A few thunks. Up to four need no allocation of their own.
pub type Thunks = SmallVec<[Thunk; 4]>;

/// A term evaluated until its outer form shows.
pub enum Value {
    /// A natural, in one machine word.
    Numeral(u64),
    /// A `λ`, with the frame that it was made in and the arguments that it has so far.
    Closure(Shared<Block>, Env, Thunks),
    /// A form that cannot step, with its parts and then its arguments. The term gives only the
    /// form. The body of a `∀` or `∃` is a function.
    Rigid(Term, Thunks),
    /// A definition with its arguments, and beside it what that unfolds to, once somebody has asked.
    Folded(Shared<Defined>, Thunks, OnceCell<Shared<Value>>),
}

/// A name that unfolds.
pub struct Defined {
    pub name: Name,
    /// A body mentions only names that rank lower.
    pub rank: usize,
    pub body: Thunk,
}

impl Value {
    /// The form and its parts, if this is rigid.
    pub fn as_rigid(&self) -> Option<(&Form, &[Thunk])> {
        match self {
            Value::Rigid(head, parts) => Some((head.form(), parts)),
            _ => None,
        }
    }

    /// `k`, if this is `(S k)`.
    pub fn predecessor(&self) -> Option<Thunk> {
        match (self, self.as_rigid()) {
            (Value::Numeral(n @ 1..), _) => Some(Thunk::ready(Value::Numeral(n - 1))),
            (_, Some((Form::Constant(Constant::Succ), [k]))) => Some(k.clone()),
            _ => None,
        }
    }

    /// `T`, and `W[x ↦ a]` for any `a`, if this is `(∀ (x : T) -> W)` or `(T -> W)`.
    pub fn as_function_type(&self) -> Option<(&Thunk, impl Fn(&Thunk) -> Thunk)> {
        let (form @ (Form::Arrow(..) | Form::Forall(..)), [t, w]) = self.as_rigid()? else {
            return None;
        };
        let binds = matches!(form, Form::Forall(..));
        Some((t, move |a: &Thunk| if binds { w.apply(a) } else { w.clone() }))
    }
}

/// A value that is computed when it is first needed, and then kept for all who share it.
#[derive(Clone)]
pub struct Thunk(pub(super) Shared<RefCell<State>>);

/// How far a [`Thunk`] has got.
#[derive(Default)]
pub enum State {
    /// Not even compiled yet.
    Source(Term),
    /// A block, and the frame that it stands in.
    Delayed(Shared<Block>, Env),
    /// A function and one argument.
    Applied(Thunk, Thunk),
    /// Begun and put down again: this is what is left to do.
    Indirect(Thunk),
    /// Being computed.
    #[default]
    Running,
    Ready(Shared<Value>),
}

impl Thunk {
    #[inline]
    pub(super) fn new(state: State) -> Thunk {
        Thunk(Shared::new(RefCell::new(state)))
    }

    pub(super) fn of(value: Shared<Value>) -> Thunk {
        Thunk::new(State::Ready(value))
    }

    pub fn ready(value: Value) -> Thunk {
        Thunk::of(Shared::new(value))
    }

    /// The form of `term`, with these parts.
    pub fn rigid(term: Term, parts: impl IntoIterator<Item = Thunk>) -> Thunk {
        Thunk::ready(Value::Rigid(term, parts.into_iter().collect()))
    }

    /// A variable that stands for nothing but itself.
    pub fn variable(x: Name) -> Thunk {
        Thunk::rigid(Term::var(x), [])
    }

    pub fn address(&self) -> usize {
        std::ptr::from_ref(&*self.0).addr()
    }

    /// `(self a)`
    pub fn apply(&self, a: &Thunk) -> Thunk {
        Thunk::new(State::Applied(self.clone(), a.clone()))
    }

    /// `(self a b …)`
    pub fn apply_all<'t>(&self, arguments: impl IntoIterator<Item = &'t Thunk>) -> Thunk {
        arguments.into_iter().fold(self.clone(), |f, a| f.apply(a))
    }
}

/// The most parameters that one block has. A longer `λ` is cut into several.
pub const MOST_PARAMETERS: usize = 6;
/// Every so many frames one has a short cut, so that no variable is far away.
const STRIDE: u32 = 64;

/// The arguments of one call.
pub struct Frame {
    pub slots: SmallVec<[Thunk; MOST_PARAMETERS]>,
    /// How many blocks with parameters stand around this one.
    depth: u32,
    outer: Env,
    short_cut: Env,
}

/// The innermost frame, if there is any.
pub type Env = Option<Shared<Frame>>;

impl Frame {
    #[inline(always)]
    pub fn new(depth: u32, outer: Env) -> Frame {
        let short_cut = match depth % STRIDE {
            0 => std::iter::successors(outer.as_ref(), |it| it.outer.as_ref())
                .nth(STRIDE as usize - 1)
                .cloned(),
            _ => None,
        };
        Frame { slots: SmallVec::new(), depth, outer, short_cut }
    }

    /// Parameter `index` of the block at `depth`.
    #[inline(always)]
    pub fn get(&self, depth: u32, index: u32) -> &Thunk {
        let mut frame = self;
        while frame.depth > depth {
            let far = frame.short_cut.as_ref().filter(|far| far.depth >= depth);
            frame = far.or(frame.outer.as_ref()).expect("a variable is inside its binder");
        }
        &frame.slots[index as usize]
    }
}
