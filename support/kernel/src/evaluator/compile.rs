//! From terms to blocks, in which every variable is a place rather than a name.
//!
//! Every term has the shape `(λ x … => (head a …))`, perhaps with no `x` or no `a`, once
//! annotations are dropped, `(let ([x e]) b)` is read as `((λ x => b) e)`, and a form's parts are
//! counted as its first arguments.

use proust_term::{Constant, Form, Name, NameMap, Shared, Term, deep, unbind};
use smallvec::SmallVec;

use super::machine::Machine;
use super::value::{Thunk, Thunks, Value, Work};
use crate::stop::Result;

/// A closure is copied when it takes an argument, so a longer `λ` is cut into several blocks.
const MOST_PARAMETERS: usize = 8;
/// The most parts that a small block has.
const SMALL: u64 = 256;

/// `(λ parameters… => (head arguments…))`
pub struct Block {
    pub parameters: SmallVec<[Name; 4]>,
    /// Where the block around this one keeps each variable that this one uses. Holding just those
    /// lets a long computation drop what it no longer needs.
    pub captures: Captures,
    /// How many parameters and captures there are.
    pub variables: usize,
    /// Handing n variables down through n blocks would take n² steps. So a large block captures
    /// only a chain of frames, to which it adds one if it has parameters.
    pub has_frame: bool,
    pub head: Callee,
    /// Last first, as they go on the stack.
    pub arguments: Vec<Operand>,
}

/// How a running block gets a thunk that is there already.
#[derive(Clone, PartialEq)]
pub enum Atom {
    /// Its variables are numbered from its last parameter to its first, and on through its captures.
    Local(u32),
    /// The depth of a frame, and a number there.
    InFrame(u32, u8),
    /// The same every time: a free name, a constant, or a `λ` that captures nothing.
    Fixed(Thunk),
}

type Captures = SmallVec<[Atom; 3]>;

/// How it gets any thunk.
#[repr(u8)] // A tag of its own is quicker to read.
pub enum Operand {
    Atom(Atom),
    /// A short call of one atom on others, which needs no block.
    Call(Box<(Atom, [Option<Atom>; 3])>),
    Delay(Shared<Block>),
}

/// What a block gives its arguments to.
pub enum Callee {
    Operand(Operand),
    Form(Term),
}

/// The blocks around the part that is being compiled. The large ones are outside the small ones.
#[derive(Default)]
pub struct Binders {
    /// For each variable: its place in its own block, and how many small blocks were open there.
    places: NameMap<(Atom, usize)>,
    frames: u32,
    /// For each small block, outermost first: its number of parameters, and its captures so far.
    open: Vec<(usize, Captures)>,
}

impl Machine<'_> {
    /// `term`, or with a `first` parameter `(λ first => term)`.
    pub(super) fn block(&mut self, first: Option<Name>, mut term: &Term) -> Result<Shared<Block>> {
        let is_large = term.size() > SMALL;
        let mut parameters: SmallVec<_> = SmallVec::new();
        first.into_iter().for_each(|x| parameters.push(x));
        while let Form::Lambda(x, body) = term.without_annotations().form()
            && parameters.len() < MOST_PARAMETERS
        {
            parameters.push(*x);
            term = body;
        }
        let (Binders { places, frames, open }, mut hidden) =
            (&mut self.binders, [const { None }; MOST_PARAMETERS]);
        let (outer_frames, has_frame) = (*frames, is_large && !parameters.is_empty());
        *frames += u32::from(has_frame);
        if !is_large {
            open.push((parameters.len(), Captures::new()));
        }
        for (index, x) in parameters.iter().enumerate() {
            let number = (parameters.len() - 1 - index) as u8;
            let place =
                if is_large { Atom::InFrame(*frames, number) } else { Atom::Local(number.into()) };
            hidden[index] = places.insert(*x, (place, open.len()));
        }
        let mut arguments = Vec::new();
        let head = deep(|| self.call(term, &mut arguments))?;
        for (index, x) in parameters.iter().enumerate().rev() {
            unbind(&mut self.binders.places, *x, hidden[index].take());
        }
        self.binders.frames = outer_frames;
        let chain = || Captures::from_elem(Atom::Local(0), usize::from(outer_frames > 0));
        let captures = self.binders.open.pop().map_or_else(chain, |(_, captures)| captures);
        let variables = parameters.len() + captures.len();
        Ok(Shared::new(Block { parameters, captures, variables, has_frame, head, arguments }))
    }

    /// The head of `term`. Its arguments are added to `arguments`.
    fn call(&mut self, mut term: &Term, arguments: &mut Vec<Operand>) -> Result<Callee> {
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
        if term.depth() == 0 {
            return Ok(Operand::Atom(self.atom(term)));
        }
        let (mut head, mut arguments) = (term, [None; 3]);
        while let (Form::App(f, a), [b, c, None]) = (head.form(), arguments)
            && a.depth() == 0
        {
            (head, arguments) = (f, [Some(a), b, c]);
        }
        if head.depth() == 0 {
            let call = (self.atom(head), arguments.map(|a| a.map(|a| self.atom(a))));
            return Ok(Operand::Call(Box::new(call)));
        }
        let block = self.block(None, term)?;
        Ok(if block.parameters.is_empty() || !block.captures.is_empty() {
            Operand::Delay(block)
        } else {
            Operand::Atom(Atom::Fixed(Thunk::new(Value::Closure(block, Thunks::new()))))
        })
    }

    /// A term with no parts. Each block between a variable's binder and here hands it down.
    fn atom(&mut self, term: &Term) -> Atom {
        let bound = if let Form::Var(x) = term.form() { self.binders.places.get(x) } else { None };
        let Some((mut place, from)) = bound.cloned() else { return Atom::Fixed(self.delay(term)) };
        for (parameters, captures) in &mut self.binders.open[from..] {
            let index = captures.iter().position(|it| *it == place).unwrap_or(captures.len());
            if index == captures.len() {
                captures.push(place);
            }
            place = Atom::Local((*parameters + index) as u32);
        }
        place
    }

    /// A thunk for `term`, whose free names are the machine's to look up.
    pub fn delay(&mut self, term: &Term) -> Thunk {
        match term.without_annotations().form() {
            Form::Var(x) => self.outside(*x),
            Form::Numeral(n) => Thunk::numeral(*n),
            Form::Constant(Constant::Zero) => Thunk::numeral(0),
            Form::Constant(constant) => self.constant(*constant),
            _ if term.depth() == 0 => Thunk::rigid(term.clone(), []),
            _ => Thunk::pending(Work::Source(term.clone())),
        }
    }
}
