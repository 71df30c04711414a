//! Why the kernel gives no verdict. It is all data: the words are in `bridge.rs`.

use proust_term::{Name, Span, Term};

pub type Result<T> = std::result::Result<T, Stop>;

/// Takes steps from a budget, and fails with [`Stop::Budget`] once that is spent.
pub type Meter<'m> = &'m dyn Fn(u64) -> Result<()>;

#[derive(Debug)]
pub enum Stop {
    /// The steps or the memory ran out before anything wrong was found.
    Budget,
    /// The claim uses a definition that could not be checked, for which this one is to blame.
    RestsOn(Name),
    /// The claim is wrong. Nothing turns this into one of the others.
    Refused(Box<Refusal>),
}

#[derive(Debug)]
pub struct Refusal {
    pub fault: Fault,
    /// The smallest part at fault that has a place.
    pub span: Option<Span>,
}

#[derive(Debug)]
pub enum Fault {
    AlreadyDefined(Name),
    Unknown(Name),
    Hole,
    CannotInfer,
    /// The rule needs something of this shape.
    Needs(Shape),
    WrongType,
    /// Two equations differ in their types: the expected and the found one, elaborated, if there
    /// were steps left to read them back.
    Equations(Option<[Term; 2]>),
    /// This constructor has its data type in a place that is not strictly positive.
    NotPositive(Name),
    /// This constructor builds something other than its data type.
    WrongResult(Name),
    /// A value is needed to compute itself.
    Circular,
    TooManyLevels,
}

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Claim,
    Constant,
    Type,
    FunctionType,
    Function,
    Conjunction,
    Disjunction,
    Existential,
    List,
    Parameters,
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Stop {
        Stop::Refused(Box::new(Refusal { fault, span: None }))
    }
}

impl From<Shape> for Stop {
    fn from(shape: Shape) -> Stop {
        Fault::Needs(shape).into()
    }
}

impl Stop {
    /// Places a refusal, unless it has a place already.
    pub fn at(mut self, span: Option<Span>) -> Stop {
        if let Stop::Refused(refusal) = &mut self {
            refusal.span = refusal.span.or(span);
        }
        self
    }
}
