//! One run of a block.

use proust_term::{Shared, Term};

use super::compile::{Atom, Block, Callee, Number, Operand};
use super::eliminate::{shape, step};
use super::machine::{Definitions, Machine, Next};
use super::value::{Thunk, Thunks, Value, Work};

impl Machine<'_> {
    /// Swaps a block's parameters on the stack for its arguments: β, for all of them at once.
    pub(super) fn run(&mut self, shared: &Shared<Block>, held: &[Thunk], base: usize) -> Next {
        let (block, top): (&Block, _) = (shared, self.stack.len());
        let taken = block.variables - held.len();
        if top - base < taken {
            return self.close(shared, held, base);
        }
        let (low, arguments) = (top - taken, &block.arguments[..]);
        let call = Call { low, taken, held };
        self.steps.count(block.steps);
        let head = match &block.head {
            Callee::Operand(operand) => Ok(call.thunk(&self.stack, operand)),
            // A constructor's parts need not go by way of the stack.
            Callee::Form(term) if low == base && term.subject().is_none() => {
                let mut parts = Thunks::new();
                for operand in arguments.iter().rev() {
                    parts.push(call.thunk(&self.stack, operand));
                }
                self.stack.truncate(low);
                return Next::Done(Thunk::new(Value::Rigid(term.clone(), parts)));
            }
            Callee::Form(term) if let Some(next) = self.choose(call, term, arguments) => {
                return next;
            }
            Callee::Form(term) => Err(term),
        };
        for operand in arguments {
            let argument = call.thunk(&self.stack, operand);
            self.stack.push(argument);
        }
        self.stack.drain(low..top);
        head.map_or_else(|form| self.eliminate(form, base), Next::Enter)
    }

    /// The step of an eliminator whose subject is a variable, without making the parts that it drops.
    /// `None` leaves the stack as it was, for [`Machine::eliminate`].
    #[inline(always)]
    fn choose(&mut self, call: Call, term: &Term, parts: &[Operand]) -> Option<Next> {
        let (count, at) = shape(term.form()).filter(|(count, _)| *count == parts.len())?;
        let Operand::Atom(subject) = &parts[count - 1 - at] else { return None };
        let subject = call.fetch(&self.stack, subject);
        let value = self.force(&subject, Definitions::Unfolded)?;
        let part = |at: usize| call.thunk(&self.stack, &parts[count - 1 - at]);
        let (head, arguments) = step(term.form(), value, part)?;
        self.stack.truncate(call.low);
        self.push(arguments);
        Some(Next::Enter(head))
    }

    /// Ends an evaluation in a `λ` that has too few arguments.
    #[inline(never)]
    fn close(&mut self, block: &Shared<Block>, held: &[Thunk], base: usize) -> Next {
        let all: Thunks = self.stack.drain(base..).chain(held.iter().cloned()).collect();
        self.steps.count(1 + all.len() / 2);
        Next::Done(Thunk::new(Value::Closure(block.clone(), all)))
    }
}

/// A running block's variables, in the order of their [numbers](Number): first those that it
/// takes from the stack, and then those that its closure holds.
#[derive(Clone, Copy)]
pub struct Call<'c> {
    /// Where on the stack the first is.
    pub low: usize,
    pub taken: usize,
    pub held: &'c [Thunk],
}

impl<'c> Call<'c> {
    #[inline(always)]
    pub fn thunk(self, stack: &[Thunk], operand: &Operand) -> Thunk {
        match operand {
            Operand::Atom(atom) => self.fetch(stack, atom),
            Operand::Call(call) => {
                let (f, [a, b, c]) = &**call;
                let (f, a) = (self.fetch(stack, f), self.fetch_if(stack, a));
                Thunk::pending(Work::Call(f, [a, self.fetch_if(stack, b), self.fetch_if(stack, c)]))
            }
            Operand::Delay(block) => {
                let mut captured = Thunks::new();
                for number in &block.captures {
                    captured.push(self.local(stack, *number).clone());
                }
                match block.parameters.is_empty() {
                    true => Thunk::pending(Work::Delayed(block.clone(), captured)),
                    false => Thunk::new(Value::Closure(block.clone(), captured)),
                }
            }
        }
    }

    #[inline(always)]
    fn fetch_if(self, stack: &[Thunk], atom: &Option<Atom>) -> Option<Thunk> {
        Some(self.fetch(stack, atom.as_ref()?))
    }

    #[inline(always)]
    fn fetch(self, stack: &[Thunk], atom: &Atom) -> Thunk {
        Thunk::clone(match atom {
            Atom::Local(number) => self.local(stack, *number),
            Atom::Fixed(thunk) => thunk,
        })
    }

    #[inline(always)]
    fn local(self, stack: &'c [Thunk], number: Number) -> &'c Thunk {
        let number = number as usize;
        match number.checked_sub(self.taken) {
            None => &stack[self.low + number],
            Some(place) => &self.held[place],
        }
    }
}
