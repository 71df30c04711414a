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

/// `(λ parameters… => (head arguments…))`
pub struct Block {
    pub parameters: SmallVec<[Name; 4]>,
    /// Where the block around this one keeps each variable that this one uses. Holding just those
    /// lets a long computation drop what it no longer needs.
    pub captures: SmallVec<[Number; 4]>,
    /// How many parameters and captures there are.
    pub variables: usize,
    /// What it costs to run.
    pub steps: usize,
    pub head: Callee,
    /// Last first, as they go on the stack.
    pub arguments: Vec<Operand>,
}

/// A block's variables are numbered from its last parameter to its first, and on through its captures.
pub type Number = u32;

/// How a running block gets a thunk that is there already.
pub enum Atom {
    Local(Number),
    /// The same every time: a free name, a constant, or a `λ` that captures nothing.
    Fixed(Thunk),
}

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

impl Operand {
    /// What it costs to copy more captures than a value has room for.
    fn extra_steps(&self) -> usize {
        let Operand::Delay(block) = self else { return 0 };
        block.captures.len().saturating_sub(4) / 2
    }
}

impl Callee {
    fn operand(&self) -> Option<&Operand> {
        if let Callee::Operand(operand) = self { Some(operand) } else { None }
    }
}

/// Where a variable is: how many blocks are open at the innermost that has it, and its number there.
type Place = (usize, Number);

/// A block that is being compiled.
#[derive(Default)]
struct Open {
    parameters: usize,
    /// Its captures so far: their names, and their numbers in the block around it.
    names: SmallVec<[Name; 4]>,
    captures: SmallVec<[Number; 4]>,
}

/// The state of one compilation, which an error ends for good.
struct Compiler<'m, 'w> {
    machine: &'m mut Machine<'w>,
    places: NameMap<Place>,
    /// The blocks around the part that is being compiled, outermost first.
    open: Vec<Open>,
}

impl Machine<'_> {
    /// `term` as a block that captures nothing. It fails only at a limit.
    pub(super) fn compile(&mut self, term: &Term) -> Result<Shared<Block>> {
        Compiler { machine: self, places: NameMap::default(), open: Vec::new() }.block(None, term)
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

impl Compiler<'_, '_> {
    /// `term`, or with a `first` parameter `(λ first => term)`.
    fn block(&mut self, first: Option<Name>, mut term: &Term) -> Result<Shared<Block>> {
        let mut parameters: SmallVec<_> = first.into_iter().collect();
        while let Form::Lambda(x, body) = term.without_annotations().form()
            && parameters.len() < MOST_PARAMETERS
        {
            parameters.push(*x);
            term = body;
        }
        let (around, mut hidden) = (self.open.len(), [None; MOST_PARAMETERS]);
        for (index, x) in parameters.iter().enumerate() {
            let number = (parameters.len() - 1 - index) as Number;
            hidden[index] = self.places.insert(*x, (around + 1, number));
        }
        self.open.push(Open { parameters: parameters.len(), ..Open::default() });
        let mut arguments = Vec::new();
        let head = deep(|| self.call(term, &mut arguments))?;
        // Each name goes back to the place that it has outside this block.
        let Open { names, captures, .. } = self.open.pop().expect("it was pushed above");
        self.places.extend(names.iter().zip(&captures).map(|(x, number)| (*x, (around, *number))));
        for (index, x) in parameters.iter().enumerate().rev() {
            unbind(&mut self.places, *x, hidden[index]);
        }
        let operands = arguments.iter().chain(head.operand());
        let steps = arguments.len() + operands.map(Operand::extra_steps).sum::<usize>();
        let variables = parameters.len() + captures.len();
        Ok(Shared::new(Block { parameters, captures, variables, steps, head, arguments }))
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
        self.machine.steps.spend(2)?;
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
        let Form::Var(x) = term.form() else { return Atom::Fixed(self.machine.delay(term)) };
        let Some(place) = self.places.get_mut(x) else {
            return Atom::Fixed(self.machine.outside(*x));
        };
        for block in &mut self.open[place.0..] {
            self.machine.steps.count(2);
            block.names.push(*x);
            block.captures.push(place.1);
            *place = (place.0 + 1, (block.parameters + block.captures.len() - 1) as Number);
        }
        Atom::Local(place.1)
    }
}
