//! From terms to blocks, in which every variable is a place rather than a name.
//!
//! Every term has the shape `(λ x … => (head a …))`, perhaps with no `x` or no `a`, once
//! annotations are dropped, `(let ([x e]) b)` is read as `((λ x => b) e)`, and a form's parts are
//! counted as its first arguments.

use proust_base::{Constant, Form, Name, NameMap, Result, Shared, Term, deep, unbind};
use smallvec::SmallVec;

use super::machine::Machine;
use super::value::{MOST_PARAMETERS, State, Thunk, Value};

/// `(λ parameters… => (head arguments…))`
pub struct Block {
    pub parameters: SmallVec<[Name; 2]>,
    /// The depth of the frame that holds the parameters.
    pub depth: u32,
    pub head: Callee,
    /// Last first, as they go on the stack.
    pub arguments: SmallVec<[Operand; 3]>,
    /// Whether a thunk that it makes needs its frame.
    pub keeps_frame: bool,
}

/// How a running block gets a thunk.
pub enum Operand {
    Variable {
        depth: u32,
        index: u32,
    },
    /// The same every time: a free name, a constant, or a `λ` that needs no frame.
    Fixed(Thunk),
    /// A new one each time.
    Delay(Shared<Block>),
}

/// What a block gives its arguments to.
pub enum Callee {
    Operand(Operand),
    Form(Term),
}

/// The binders around the part that is being compiled.
#[derive(Default)]
pub struct Binders {
    /// The depth and index of each variable.
    places: NameMap<(u32, u32)>,
    depth: u32,
    /// The outermost frame that the present block uses.
    outermost: u32,
}

impl Machine<'_> {
    /// `term`, or with a `first` parameter `(λ first => term)`.
    pub(super) fn block(&mut self, first: Option<Name>, mut term: &Term) -> Result<Shared<Block>> {
        let mut parameters: SmallVec<_> = first.into_iter().collect();
        while let Form::Lambda(x, body) = term.without_annotations().form()
            && parameters.len() < MOST_PARAMETERS
        {
            parameters.push(*x);
            term = body;
        }
        let around = self.binders.depth;
        let depth = around + u32::from(!parameters.is_empty());
        let bind = |(x, index): (&Name, u32)| (*x, self.binders.places.insert(*x, (depth, index)));
        let hidden: SmallVec<[_; MOST_PARAMETERS]> = parameters.iter().zip(0..).map(bind).collect();
        self.binders.depth = depth;
        let mut arguments = SmallVec::new();
        let head = deep(|| self.call(term, &mut arguments))?;
        self.binders.depth = around;
        for (x, hidden) in hidden.into_iter().rev() {
            unbind(&mut self.binders.places, x, hidden);
        }
        let keeps_frame = matches!(head, Callee::Operand(Operand::Delay(_)))
            || arguments.iter().any(|it| matches!(it, Operand::Delay(_)));
        Ok(Shared::new(Block { parameters, depth, head, arguments, keeps_frame }))
    }

    /// The head of `term`. Its arguments are added to `arguments`.
    fn call(&mut self, mut term: &Term, arguments: &mut SmallVec<[Operand; 3]>) -> Result<Callee> {
        while let Form::App(f, a) = term.without_annotations().form() {
            arguments.push(self.operand(a)?);
            term = f;
        }
        term = term.without_annotations();
        Ok(match term.form() {
            Form::Var(_) | Form::Lambda(..) | Form::Numeral(_) | Form::Constant(Constant::Zero) => {
                Callee::Operand(self.operand(term)?)
            }
            Form::Let(x, e, body) => {
                arguments.push(self.operand(e)?);
                Callee::Operand(Operand::Delay(self.block(Some(*x), body)?))
            }
            Form::Forall(x, t, w) | Form::Exists(x, t, w) => {
                arguments.extend([Operand::Delay(self.block(Some(*x), w)?), self.operand(t)?]);
                Callee::Form(term.clone())
            }
            // The T of ∃-intro and the V of ∃-elim are annotations.
            Form::ExistsIntro(Some(_), a, p) => {
                self.call(&Term::new(Form::ExistsIntro(None, a.clone(), p.clone())), arguments)?
            }
            Form::ExistsElim(Some(_), f, e) => {
                self.call(&Term::new(Form::ExistsElim(None, f.clone(), e.clone())), arguments)?
            }
            _ => {
                for part in term.parts().rev() {
                    arguments.push(self.operand(part)?);
                }
                Callee::Form(term.clone())
            }
        })
    }

    /// How the innermost block gets `term`.
    fn operand(&mut self, term: &Term) -> Result<Operand> {
        self.steps.spend(2)?;
        let term = term.without_annotations();
        if let Form::Var(x) = term.form()
            && let Some(&(depth, index)) = self.binders.places.get(x)
        {
            self.binders.outermost = self.binders.outermost.min(depth);
            return Ok(Operand::Variable { depth, index });
        } else if term.depth() == 0 {
            return Ok(Operand::Fixed(self.delay(term)));
        }
        let before = std::mem::replace(&mut self.binders.outermost, u32::MAX);
        let block = self.block(None, term)?;
        let is_closed = self.binders.outermost > self.binders.depth;
        self.binders.outermost = self.binders.outermost.min(before);
        Ok(if is_closed && !block.parameters.is_empty() {
            Operand::Fixed(Thunk::new(State::Delayed(block, None)))
        } else {
            Operand::Delay(block)
        })
    }

    /// A thunk for `term`, whose free names are the machine's to look up.
    pub fn delay(&mut self, term: &Term) -> Thunk {
        match term.without_annotations().form() {
            Form::Var(x) => self.outside(*x),
            Form::Numeral(n) => Thunk::ready(Value::Numeral(*n)),
            Form::Constant(Constant::Zero) => Thunk::ready(Value::Numeral(0)),
            Form::Constant(constant) => self.constant(*constant),
            _ if term.depth() == 0 => Thunk::rigid(term.clone(), []),
            _ => Thunk::new(State::Source(term.clone())),
        }
    }
}
