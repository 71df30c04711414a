//! What terms evaluate to.

use std::cell::RefCell;

use proust_base::{Constant, Form, Name, Shared, Term};
use smallvec::SmallVec;

use super::compile::Block;

/// A few thunks. Up to four need no allocation of their own.
pub type Thunks = SmallVec<[Thunk; 4]>;

/// A term evaluated until its outer form shows.
pub enum Value {
    /// A natural, in one machine word.
    Numeral(u64),
    /// A `λ`, with the variables it captured and then the arguments it has so far.
    Closure(Shared<Block>, Thunks),
    /// A form that cannot step, with its parts and then its arguments.
    Rigid(Term, Thunks),
    /// A definition that is not unfolded yet, with its arguments.
    Folded(Name, Thunks),
}

impl Value {
    /// The constant and its arguments, if this is one applied.
    pub fn as_constant(&self) -> Option<(Constant, &[Thunk])> {
        match self {
            Value::Rigid(head, spine) if let Form::Constant(c) = head.form() => Some((*c, spine)),
            _ => None,
        }
    }

    /// `k`, if this is `(S k)`.
    pub fn predecessor(&self) -> Option<Thunk> {
        match (self, self.as_constant()) {
            (Value::Numeral(n @ 1..), _) => Some(Thunk::ready(Value::Numeral(n - 1))),
            (_, Some((Constant::Succ, [k]))) => Some(k.clone()),
            _ => None,
        }
    }
}

/// A value that is computed when it is first needed, and then kept for all who share it. It is
/// empty while it is being computed.
#[derive(Clone)]
pub struct Thunk(pub Shared<RefCell<Option<State>>>);

/// How far a [`Thunk`] has got.
pub enum State {
    /// A definition, not even compiled yet.
    Definition(Name),
    /// A block, with the variables it captured.
    Delayed(Shared<Block>, Thunks),
    /// An induction hypothesis: a `nat-ind` or `list-ind`, with its parts.
    Induction(Term, [Thunk; 4]),
    /// A function and one argument.
    Applied(Thunk, Thunk),
    /// Done, unless the value is still folded.
    Ready(Shared<Value>),
}

impl Thunk {
    #[inline]
    pub fn new(state: State) -> Thunk {
        Thunk(Shared::new(RefCell::new(Some(state))))
    }

    pub fn ready(value: Value) -> Thunk {
        Thunk::new(State::Ready(Shared::new(value)))
    }

    /// A variable that stands for nothing but itself.
    pub fn variable(x: Name) -> Thunk {
        Thunk::ready(Value::Rigid(Term::var(x), Thunks::new()))
    }

    /// The value, if it has been computed.
    #[inline]
    pub fn value(&self) -> Option<Shared<Value>> {
        match &*self.0.borrow() {
            Some(State::Ready(value)) => Some(value.clone()),
            _ => None,
        }
    }
}
