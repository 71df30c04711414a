//! What terms evaluate to.

use std::cell::{Cell, OnceCell};
use std::ops::Deref;

use proust_term::{Constant, Form, Name, Shared, Term};
use smallvec::SmallVec;

use super::compile::Block;

/// A few thunks. Up to four need no allocation of their own.
pub type Thunks = SmallVec<[Thunk; 4]>;

/// A value that may not have been computed yet. All who share it share the work.
#[derive(Clone)]
pub struct Thunk(Shared<Value>);

/// A term evaluated until its outer form shows, or waiting to be.
pub enum Value {
    /// A natural, in one machine word.
    Numeral(u64),
    /// A `λ`, with the arguments that it has so far, last first, and then what it captured.
    Closure(Shared<Block>, Thunks),
    /// A form that cannot step, with its parts and then its arguments. The term gives only the
    /// form. The body of a `∀` or `∃` is a function, and so is an eliminator that lacks some parts.
    Rigid(Term, Thunks),
    /// A definition with its arguments, and beside it what that unfolds to, once somebody has asked.
    Folded(Shared<Defined>, Thunks, OnceCell<Thunk>),
    /// Work to do, and then its result, which is not pending. While it is being done, neither.
    Pending(Cell<Option<Work>>, OnceCell<Thunk>),
}

/// A name that unfolds.
pub struct Defined {
    pub name: Name,
    /// A body mentions only names that rank lower.
    pub rank: usize,
    pub body: Thunk,
}

/// What is left to do for a [`Thunk`].
#[derive(Clone)]
pub enum Work {
    /// A term, not even compiled yet.
    Source(Term),
    /// A block, with the variables that it captured.
    Delayed(Shared<Block>, Thunks),
    /// A function and up to three arguments.
    Call(Thunk, [Option<Thunk>; 3]),
}

impl Value {
    /// The form and its parts, if this is rigid.
    #[inline(always)]
    pub fn as_rigid(&self) -> Option<(&Form, &[Thunk])> {
        match self {
            Value::Rigid(head, parts) => Some((head.form(), parts)),
            _ => None,
        }
    }

    /// `k`, if this is `(S k)`.
    #[inline(always)]
    pub fn predecessor(&self) -> Option<Thunk> {
        match (self, self.as_rigid()) {
            (Value::Numeral(n @ 1..), _) => Some(Thunk::numeral(n - 1)),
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

impl Deref for Thunk {
    type Target = Value;

    fn deref(&self) -> &Value {
        &self.0
    }
}

/// Thunks are equal if they are the very same.
impl PartialEq for Thunk {
    fn eq(&self, other: &Thunk) -> bool {
        self.0.is(&other.0)
    }
}

impl Thunk {
    #[inline(always)]
    pub(super) fn new(value: Value) -> Thunk {
        Thunk(Shared::new(value))
    }

    #[inline(always)]
    pub(super) fn pending(work: Work) -> Thunk {
        Thunk::new(Value::Pending(Cell::new(Some(work)), OnceCell::new()))
    }

    pub fn numeral(n: u64) -> Thunk {
        Thunk::new(Value::Numeral(n))
    }

    /// The form of `term`, with these parts.
    pub fn rigid(term: Term, parts: impl IntoIterator<Item = Thunk>) -> Thunk {
        Thunk::new(Value::Rigid(term, parts.into_iter().collect()))
    }

    /// A variable that stands for nothing but itself.
    pub fn variable(x: Name) -> Thunk {
        Thunk::new(Value::Rigid(Term::var(x), Thunks::new()))
    }

    pub fn address(&self) -> usize {
        std::ptr::from_ref(&**self).addr()
    }

    /// Takes its work, if nobody else can ask for the result. The caller must then drop it.
    #[inline(always)]
    pub(super) fn own_work(&self) -> Option<Work> {
        let Value::Pending(work, _) = &**self else { return None };
        if self.0.is_unique() { work.take() } else { None }
    }

    /// `(self a)`
    #[inline(always)]
    pub fn apply(&self, a: &Thunk) -> Thunk {
        Thunk::pending(Work::Call(self.clone(), [Some(a.clone()), None, None]))
    }

    /// `(self a b …)`
    pub fn apply_all<'t>(&self, arguments: impl IntoIterator<Item = &'t Thunk>) -> Thunk {
        arguments.into_iter().fold(self.clone(), |f, a| f.apply(a))
    }
}
