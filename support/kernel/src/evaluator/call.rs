//! One run of a block.

use proust_term::{Shared, Term};

use super::compile::{Atom, Block, Callee, Operand};
use super::eliminate::{shape, step};
use super::machine::{Definitions, Machine, Next};
use super::value::{Frame, Thunk, Thunks, Value, Work};

impl Machine<'_> {
    /// Swaps a block's parameters on the stack for its arguments: β, for all of them at once.
    pub(super) fn run(&mut self, shared: &Shared<Block>, held: &[Thunk], base: usize) -> Next {
        let (block, top): (&Block, _) = (shared, self.stack.len());
        let taken = block.variables - held.len();
        if top - base < taken {
            return self.close(shared, held, base);
        } else if block.has_frame {
            return self.run_in_frame(block, held, taken, base);
        }
        self.run_body(block, Call { low: top - taken, taken, held }, base)
    }

    #[inline(never)]
    fn run_in_frame(&mut self, block: &Block, held: &[Thunk], taken: usize, base: usize) -> Next {
        let low = self.stack.len() - taken;
        let held = &Call { low, taken, held }.frame(&self.stack, block);
        self.run_body(block, Call { low, taken: 0, held }, base)
    }

    #[inline(always)]
    fn run_body(&mut self, block: &Block, call: Call, base: usize) -> Next {
        let (low, top, arguments) = (call.low, self.stack.len(), &block.arguments[..]);
        self.steps.count(arguments.len());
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
        // For so few items this beats `Vec::drain`.
        let above = &mut self.stack[low..];
        (0..arguments.len()).for_each(|index| above.swap(index, top - low + index));
        self.stack.truncate(low + arguments.len());
        head.map_or_else(|form| self.eliminate(form, base), Next::Enter)
    }

    /// The step of an eliminator whose subject is a variable, without making the parts that it drops.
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

/// A running block's variables, in the order of their [numbers](Atom::Local): first those that it
/// takes from the stack, and then those that its closure holds.
#[derive(Clone, Copy)]
pub struct Call<'c> {
    /// Where on the stack the first is.
    pub low: usize,
    pub taken: usize,
    pub held: &'c [Thunk],
}

impl<'c> Call<'c> {
    /// A new frame for the parameters of `block`. That is then all that the block holds.
    #[cold]
    pub fn frame(self, stack: &[Thunk], block: &Block) -> [Thunk; 1] {
        let parameters = (0..block.parameters.len()).map(|at| self.local(stack, at).clone());
        [Frame::push(self.held.last().filter(|_| !block.captures.is_empty()), parameters.collect())]
    }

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
                for atom in &block.captures {
                    captured.push(self.fetch(stack, atom));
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
            Atom::Local(number) => self.local(stack, *number as usize),
            Atom::Fixed(thunk) => thunk,
            Atom::InFrame(depth, number) => Frame::get(self.held.last(), *depth, *number),
        })
    }

    #[inline(always)]
    fn local(self, stack: &'c [Thunk], number: usize) -> &'c Thunk {
        match number.checked_sub(self.taken) {
            None => &stack[self.low + number],
            Some(place) => &self.held[place],
        }
    }
}
