//! What terms evaluate to.

use std::cell::{Cell, OnceCell};

use proust_base::{Constant, Form, Name, Shared, Term};
use smallvec::SmallVec;

use super::compile::Block;

/// A few thunks. Up to four need no allocation of their own.
pub type Thunks = SmallVec<[Thunk; 4]>;

/// A term evaluated until its outer form shows.
pub enum Value {
    /// A natural, in one machine word.
    Numeral(u64),
    /// A `λ`, with the variables that it captured and then the arguments that it has so far.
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
pub struct Thunk(pub(super) Shared<Contents>);

pub struct Contents {
    pub value: OnceCell<Shared<Value>>,
    /// Empty while it is being done, and afterwards.
    pub work: Cell<Option<Work>>,
}

/// What is left to do for a [`Thunk`].
#[derive(Clone)]
pub enum Work {
    /// A term, not even compiled yet.
    Source(Term),
    /// A block, with the variables that it captured.
    Delayed(Shared<Block>, Env, Thunks),
    /// A function and up to three arguments.
    Call(Thunk, [Option<Thunk>; 3]),
}

/// Thunks are equal if they are the very same.
impl PartialEq for Thunk {
    fn eq(&self, other: &Thunk) -> bool {
        self.0.is(&other.0)
    }
}

impl Thunk {
    #[inline(always)]
    pub(super) fn new(work: Work) -> Thunk {
        Thunk(Shared::new(Contents { value: OnceCell::new(), work: Cell::new(Some(work)) }))
    }

    pub(super) fn of(value: Shared<Value>) -> Thunk {
        Thunk(Shared::new(Contents { value: value.into(), work: Cell::new(None) }))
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
    #[inline]
    pub fn apply(&self, a: &Thunk) -> Thunk {
        Thunk::new(Work::Call(self.clone(), [Some(a.clone()), None, None]))
    }

    /// `(self a b …)`
    pub fn apply_all<'t>(&self, arguments: impl IntoIterator<Item = &'t Thunk>) -> Thunk {
        arguments.into_iter().fold(self.clone(), |f, a| f.apply(a))
    }
}

/// Every so many frames one has a short cut, so that no variable is far away.
const STRIDE: u32 = 64;

/// The arguments of one call of a [large](Block::is_large) block.
pub struct Frame {
    arguments: Vec<Thunk>,
    /// How many such blocks stand around this one.
    depth: u32,
    outer: Env,
    short_cut: Env,
}

/// The innermost frame, if there is any.
pub type Env = Option<Shared<Frame>>;

impl Frame {
    #[cold]
    pub fn push(outer: &Env, arguments: &[Thunk]) -> Env {
        let depth = outer.as_ref().map_or(1, |it| it.depth + 1);
        let mut around = std::iter::successors(outer.as_ref(), |it| it.outer.as_ref());
        let short_cut =
            depth.is_multiple_of(STRIDE).then(|| around.nth(STRIDE as usize - 1)).flatten();
        let (arguments, outer) = (arguments.iter().rev().cloned().collect(), outer.clone());
        Some(Shared::new(Frame { arguments, depth, outer, short_cut: short_cut.cloned() }))
    }

    /// Argument `index` of the frame at `depth`.
    #[cold]
    pub fn get(env: &Env, depth: u32, index: u32) -> &Thunk {
        let frames = std::iter::successors(env.as_ref(), |it| {
            it.short_cut.as_ref().filter(|far| far.depth >= depth).or(it.outer.as_ref())
        });
        let frame = { frames }.find(|it| it.depth == depth);
        &frame.expect("a variable is inside its binder").arguments[index as usize]
    }
}
