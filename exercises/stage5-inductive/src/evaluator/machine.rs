//! From thunks to values. Arguments wait on a stack, and a block reads its parameters there.

use std::ops::Range;

use proust_base::{Context, Error, Form, Result, Shared, Term, deep};

use super::compile::{Block, Callee, Compiler, Operand, Place};
use super::value::{State, Thunk, Thunks, Value};

/// What to do on reaching a definition.
#[derive(Clone, Copy, PartialEq)]
pub enum Definitions {
    /// Stop, and give a [`Value::Folded`].
    Folded,
    /// Go on into its body.
    Unfolded,
}

/// Where an evaluation stands.
pub enum Next {
    /// The waiting arguments go to this.
    Enter(Thunk),
    /// It is over, and has used all its arguments.
    Done(Shared<Value>),
}

/// The state of one comparison or normalisation.
pub struct Machine<'c> {
    pub cx: &'c Context,
    pub compiler: Compiler<'c>,
    /// The arguments not taken yet, the next one last. Each evaluation owns those above its `base`.
    pub stack: Vec<Thunk>,
}

impl<'c> Machine<'c> {
    pub fn new(cx: &'c Context) -> Self {
        Machine { cx, compiler: Compiler::new(cx), stack: Vec::with_capacity(32) }
    }

    /// The value of `thunk`, which keeps it.
    #[inline(always)]
    pub fn force(&mut self, thunk: &Thunk, mode: Definitions) -> Result<Shared<Value>> {
        match thunk.value() {
            Some(value) if mode == Definitions::Folded || !matches!(*value, Value::Folded(..)) => {
                Ok(value)
            }
            _ => self.advance(thunk, mode),
        }
    }

    /// Evaluates `thunk`, first unfolding the definition it has stopped at, if it has.
    pub fn advance(&mut self, thunk: &Thunk, mode: Definitions) -> Result<Shared<Value>> {
        let base = self.stack.len();
        let value = deep(|| {
            let mut next = self.start(thunk, base, mode)?;
            loop {
                next = match next {
                    Next::Done(value) => return Ok(value),
                    // Nobody else can ask for this one, so there is no need to come back and fill it.
                    Next::Enter(head) if head.0.is_unique() => self.start(&head, base, mode)?,
                    Next::Enter(head) if self.stack.len() == base => {
                        return self.force(&head, mode);
                    }
                    // A shared function is unfolded before it is applied, so that this is done once.
                    Next::Enter(head) => {
                        let function = self.force(&head, Definitions::Unfolded)?;
                        self.apply(&function, base, mode)?
                    }
                };
            }
        })?;
        thunk.0.replace(Some(State::Ready(value.clone())));
        Ok(value)
    }

    /// Takes the work out of `thunk`, and does the first part of it.
    #[inline(always)]
    fn start(&mut self, thunk: &Thunk, base: usize, mode: Definitions) -> Result<Next> {
        match thunk.0.take() {
            Some(State::Delayed(block, captured)) => self.run(&block, &captured, base, mode),
            Some(State::Definition(x)) => {
                let block = self.compiler.definition(x)?;
                self.run(&block, &[], base, mode)
            }
            Some(State::Induction(term, parts)) => self.induct(term, parts, base),
            Some(State::Applied(f, a)) => {
                self.stack.push(a);
                Ok(Next::Enter(f))
            }
            Some(State::Ready(value)) => self.apply(&value, base, mode),
            None => Err(Error::command("a definition cannot use itself")),
        }
    }

    /// Gives the arguments above `base` to `value`.
    #[inline(always)]
    fn apply(&mut self, value: &Shared<Value>, base: usize, mode: Definitions) -> Result<Next> {
        Ok(match &**value {
            Value::Folded(x, given) => {
                self.push(given);
                if mode == Definitions::Unfolded {
                    return Ok(Next::Enter(self.compiler.outside(*x)));
                }
                Next::Enter(Thunk::new(State::Definition(*x)))
            }
            _ if self.stack.len() == base => Next::Done(value.clone()),
            Value::Closure(block, thunks) => {
                let (captured, given) = thunks.split_at(block.captures.len());
                self.push(given);
                self.run(block, captured, base, mode)?
            }
            Value::Rigid(term, given) => {
                self.stop(given, base, |all| Value::Rigid(term.clone(), all))?
            }
            // Only a hole lets a term apply a number.
            Value::Numeral(n) => {
                let number = Term::new(Form::Numeral(*n));
                self.stop(&[], base, |all| Value::Rigid(number, all))?
            }
        })
    }

    /// Swaps a block's parameters on the stack for its arguments: β, for all of them at once.
    fn run(
        &mut self,
        block: &Shared<Block>,
        captured: &[Thunk],
        base: usize,
        mode: Definitions,
    ) -> Result<Next> {
        let (code, top): (&Block, _) = (block, self.stack.len());
        if top - base < code.parameters.len() {
            return self.stop(captured, base, |all| Value::Closure(block.clone(), all));
        }
        self.cx.spend(1 + code.arguments.len() as u64)?;
        for operand in code.arguments.iter() {
            let argument = self.thunk(operand, top, captured)?;
            self.stack.push(argument);
        }
        let parameters = top - code.parameters.len()..top;
        let head = match &code.head {
            Callee::Operand(operand) => self.thunk(operand, top, captured)?,
            Callee::Definition(_, body) if mode == Definitions::Unfolded => body.clone(),
            Callee::Definition(x, _) => {
                self.discard(parameters);
                return self.stop(&[], base, |all| Value::Folded(*x, all));
            }
            Callee::Form(term) => {
                self.discard(parameters);
                return self.eliminate(term, base);
            }
        };
        self.discard(parameters);
        Ok(Next::Enter(head))
    }

    /// Puts `arguments` on the stack, so that the first is taken first.
    #[inline(always)]
    pub fn push(&mut self, arguments: &[Thunk]) {
        for argument in arguments.iter().rev() {
            self.stack.push(argument.clone());
        }
    }

    /// Takes `parameters` out of the stack. For so few items this beats `Vec::drain`.
    #[inline(always)]
    fn discard(&mut self, parameters: Range<usize>) {
        let (count, above) = (parameters.len(), &mut self.stack[parameters.start..]);
        for index in count..above.len() {
            above.swap(index - count, index);
        }
        self.stack.truncate(self.stack.len() - count);
    }

    /// `operand` in a block whose parameters end at `top`.
    #[inline(always)]
    fn thunk(&self, operand: &Operand, top: usize, captured: &[Thunk]) -> Result<Thunk> {
        let fetch = |place: &Place| match *place {
            Place::Parameter(index) => self.stack[top - 1 - index as usize].clone(),
            Place::Captured(index) => captured[index as usize].clone(),
        };
        Ok(match operand {
            Operand::Variable(place) => fetch(place),
            Operand::Fixed(thunk) => thunk.clone(),
            Operand::Delay(block) => {
                self.cx.spend(block.captures.len() as u64 / 2)?;
                let mut thunks = Thunks::new();
                for place in &block.captures {
                    thunks.push(fetch(place));
                }
                Thunk::new(State::Delayed(block.clone(), thunks))
            }
        })
    }

    /// Ends an evaluation in a value that holds `first`, and then the arguments above `base`.
    pub fn stop(
        &mut self,
        first: &[Thunk],
        base: usize,
        value: impl FnOnce(Thunks) -> Value,
    ) -> Result<Next> {
        let mut all = Thunks::new();
        for thunk in first {
            all.push(thunk.clone());
        }
        while self.stack.len() > base
            && let Some(argument) = self.stack.pop()
        {
            all.push(argument);
        }
        self.cx.spend(1 + all.len() as u64 / 2)?;
        Ok(Next::Done(Shared::new(value(all))))
    }
}
