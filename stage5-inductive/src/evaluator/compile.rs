//! From terms to blocks, in which every variable is a place rather than a name.
//!
//! Every term has the shape `(λ x … => (head a …))`, perhaps with no `x` or no `a`, once
//! annotations are dropped, `(let ([x e]) b)` is read as `((λ x => b) e)`, and a form's parts are
//! counted as its first arguments. The body of a `∀`, `->` or `∃` becomes a `λ`.

use proust_base::{Constant, Context, Form, Name, NameMap, Result, Shared, Term, unbind};
use smallvec::SmallVec;

use super::value::{State, Thunk, Value};
use crate::existential;

/// A closure is copied when it takes an argument, so a longer `λ` is cut into several blocks.
const MOST_PARAMETERS: usize = 8;

/// `(λ parameters… => (head arguments…))`
pub struct Block {
    pub parameters: SmallVec<[Name; 4]>,
    /// Where the block around this one keeps each variable that this one uses.
    pub captures: SmallVec<[Place; 4]>,
    pub head: Callee,
    /// Last first, as they go on the stack.
    pub arguments: SmallVec<[Operand; 4]>,
}

/// Where a running block finds a variable.
#[derive(Clone, Copy)]
pub enum Place {
    Parameter(u32),
    Captured(u32),
}

/// How a running block gets a thunk.
pub enum Operand {
    Variable(Place),
    /// The same every time: a definition, a variable of Γ, or a `λ` that captures nothing.
    Fixed(Thunk),
    /// A new one each time.
    Delay(Shared<Block>),
}

/// What a block gives its arguments to.
pub enum Callee {
    Operand(Operand),
    Definition(Name, Thunk),
    Form(Term),
}

/// Compiles the terms of one comparison or normalisation.
pub struct Compiler<'c> {
    cx: &'c Context,
    /// For each block being compiled, outermost first: the variables it has captured so far.
    open: Vec<SmallVec<[(Name, Place); 4]>>,
    /// For each bound variable: its block, and which parameter it is.
    bound: NameMap<(usize, u32)>,
    /// The thunk of each free name met so far.
    outside: NameMap<Thunk>,
    /// The body of each definition compiled so far.
    definitions: NameMap<Shared<Block>>,
}

impl<'c> Compiler<'c> {
    pub fn new(cx: &'c Context) -> Self {
        let (bound, outside, definitions) = Default::default();
        Compiler { cx, open: Vec::new(), bound, outside, definitions }
    }

    /// A term whose free variables are all definitions or in Γ.
    pub fn thunk(&mut self, term: &Term) -> Result<Thunk> {
        Ok(Thunk::new(State::Delayed(self.block(None, term)?, SmallVec::new())))
    }

    /// What `x` unfolds to.
    pub fn definition(&mut self, x: Name) -> Result<Shared<Block>> {
        if let Some(block) = self.definitions.get(&x) {
            return Ok(block.clone());
        }
        let block = self.block(None, self.cx.value_of(x).unwrap_or(&Term::var(x)))?;
        self.definitions.insert(x, block.clone());
        Ok(block)
    }

    /// The one thunk for a definition, or for a variable of Γ.
    pub fn outside(&mut self, x: Name) -> Thunk {
        let thunk = self.outside.entry(x).or_insert_with(|| match self.cx.value_of(x) {
            Some(_) => Thunk::new(State::Definition(x)),
            None => Thunk::variable(x),
        });
        thunk.clone()
    }

    /// `term`, or with a `first` parameter `(λ first => term)`.
    fn block(&mut self, first: Option<Name>, mut term: &Term) -> Result<Shared<Block>> {
        let mut parameters: SmallVec<_> = first.into_iter().collect();
        while let Form::Lambda(x, body) = term.without_annotations().form()
            && parameters.len() < MOST_PARAMETERS
        {
            parameters.push(*x);
            term = body;
        }
        let level = self.open.len();
        let bind = |(x, index): (&Name, u32)| (*x, self.bound.insert(*x, (level, index)));
        let hidden: SmallVec<[_; 4]> = parameters.iter().zip(0..).map(bind).collect();
        self.open.push(SmallVec::new());
        let mut arguments = SmallVec::new();
        let cx = self.cx;
        let head = cx.step(|| self.call(term, &mut arguments))?;
        let captures =
            self.open.pop().unwrap_or_default().iter().map(|(_, place)| *place).collect();
        for (x, hidden) in hidden.into_iter().rev() {
            unbind(&mut self.bound, x, hidden);
        }
        Ok(Shared::new(Block { parameters, captures, head, arguments }))
    }

    /// The head of `term`. Its arguments are added to `arguments`.
    fn call(&mut self, mut term: &Term, arguments: &mut SmallVec<[Operand; 4]>) -> Result<Callee> {
        while let Form::App(f, a) = term.without_annotations().form() {
            arguments.push(self.operand(a)?);
            term = f;
        }
        term = term.without_annotations();
        let fixed = |n| Callee::Operand(Operand::Fixed(Thunk::ready(Value::Numeral(n))));
        Ok(match term.form() {
            Form::Var(x) if !self.bound.contains_key(x) && self.cx.value_of(*x).is_some() => {
                Callee::Definition(*x, self.outside(*x))
            }
            Form::Var(_) | Form::Lambda(..) => Callee::Operand(self.operand(term)?),
            Form::Numeral(n) => fixed(*n),
            Form::Constant(Constant::Zero) => fixed(0),
            Form::Let(x, e, body) => {
                arguments.push(self.operand(e)?);
                Callee::Operand(Operand::Delay(self.block(Some(*x), body)?))
            }
            Form::Forall(_, t, w) | Form::Exists(_, t, w) | Form::Arrow(t, w) => {
                let x = term.binder().map_or(Name::unused(), |binder| binder.name);
                arguments.extend([Operand::Delay(self.block(Some(x), w)?), self.operand(t)?]);
                Callee::Form(term.clone())
            }
            _ => {
                let term = existential::without_annotation(term).unwrap_or_else(|| term.clone());
                for part in term.parts().rev() {
                    arguments.push(self.operand(part)?);
                }
                Callee::Form(term)
            }
        })
    }

    /// How the innermost block gets `term` as an argument.
    fn operand(&mut self, term: &Term) -> Result<Operand> {
        self.cx.spend(1)?;
        if let Form::Var(x) = *term.without_annotations().form() {
            return Ok(match self.bound.get(&x) {
                Some(&(level, index)) => Operand::Variable(self.capture(x, level, index)?),
                None => Operand::Fixed(self.outside(x)),
            });
        }
        let block = self.block(None, term)?;
        let is_small = !block.parameters.is_empty() || block.arguments.is_empty();
        Ok(match block.captures[..] {
            [] if is_small => Operand::Fixed(Thunk::new(State::Delayed(block, SmallVec::new()))),
            _ => Operand::Delay(block),
        })
    }

    /// Hands `x`, a parameter of the block at `level`, down to the innermost block.
    fn capture(&mut self, x: Name, level: usize, index: u32) -> Result<Place> {
        let (mut place, mut from) = (Place::Parameter(index), level + 1);
        // Start from the innermost block that has it already, if one has.
        for (level, captured) in self.open.iter().enumerate().skip(from).rev() {
            self.cx.spend(1 + captured.len() as u64 / 16)?;
            if let Some(index) = captured.iter().position(|(y, _)| *y == x) {
                (place, from) = (Place::Captured(index as u32), level + 1);
                break;
            }
        }
        for captured in &mut self.open[from..] {
            captured.push((x, place));
            place = Place::Captured(captured.len() as u32 - 1);
        }
        Ok(place)
    }
}
