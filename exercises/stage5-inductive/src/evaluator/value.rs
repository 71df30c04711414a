//! What terms evaluate to.

use std::cell::RefCell;

use proust_base::{Constant, Form, Name, Shared, Term};

/// A term evaluated until its outer form shows.
#[derive(Clone)]
pub enum Value {
    /// A natural, in one machine word.
    Numeral(u64),
    /// A `λ`, `∀`, `->` or `∃`, and what its free variables stand for.
    Closure(Term, Env),
    /// Any other form that cannot step. The spine has its parts, and then its arguments.
    Rigid(Term, Spine),
    /// A definition and its arguments, not unfolded yet.
    Folded(Name, Spine),
}

impl Value {
    /// The arguments, if this is `constant` applied to `count` of them.
    pub fn applies(&self, constant: Constant, count: usize) -> Option<&Spine> {
        let Value::Rigid(head, spine) = self else { return None };
        let is_head = matches!(head.form(), Form::Constant(c) if *c == constant);
        (is_head && spine.iter().count() == count).then_some(spine)
    }

    /// `k`, if this is `(S k)`.
    pub fn predecessor(&self) -> Option<Thunk> {
        match self {
            Value::Numeral(n) => Some(Thunk::ready(Value::Numeral(n.checked_sub(1)?))),
            _ => Some(self.applies(Constant::Succ, 1)?.back(0).clone()),
        }
    }
}

/// A value that is computed when it is first needed, and then kept for all who share it.
#[derive(Clone)]
pub struct Thunk(pub Shared<RefCell<State>>);

impl Thunk {
    pub fn new(state: State) -> Thunk {
        Thunk(Shared::new(RefCell::new(state)))
    }

    pub fn ready(value: Value) -> Thunk {
        Thunk::new(State::Ready(value))
    }

    /// A variable that stands for nothing but itself.
    pub fn variable(x: Name) -> Thunk {
        Thunk::ready(Value::Rigid(Term::var(x), Spine::EMPTY))
    }
}

/// How far a [`Thunk`] has got.
#[derive(Clone)]
pub enum State {
    /// A term, not evaluated yet.
    Delayed(Term, Env),
    /// The induction hypothesis: a `nat-ind` or `list-ind`, its other parts, and a smaller subject.
    Induction(Term, Spine, Thunk),
    /// Done, unless the value is still folded.
    Ready(Value),
}

/// What each variable stands for.
pub type Env = List<(Name, Thunk)>;
/// Parts and arguments.
pub type Spine = List<Thunk>;

/// A list that grows at its end and shares the rest.
#[derive(Clone)]
pub struct List<T: 'static>(Option<Shared<(List<T>, T)>>);

impl<T> List<T> {
    pub const EMPTY: List<T> = List(None);

    pub fn with(self, item: T) -> List<T> {
        List(Some(Shared::new((self, item))))
    }

    /// All but the last item, and the last.
    pub fn split(&self) -> Option<&(List<T>, T)> {
        self.0.as_deref()
    }

    /// The item that is `places` before the last.
    pub fn back(&self, places: usize) -> &T {
        self.iter().nth(places).expect("a spine has all the parts of its form")
    }

    /// The items, last first.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        std::iter::successors(self.split(), |(rest, _)| rest.split()).map(|(_, item)| item)
    }
}
