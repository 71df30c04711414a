//! One run of a block: from its operands to thunks.

use super::compile::{Atom, Block, Operand, Place};
use super::value::{Frame, Thunk, Thunks, Value, Work};

/// Where a running block's variables are.
pub struct Call<'c> {
    given: &'c [Thunk],
    captured: &'c [Thunk],
}

impl Call<'_> {
    /// Lets `f` work in a call of `block`, which gets its frame here if it has one.
    #[inline(always)]
    pub fn of<T>(
        block: &Block,
        captured: &[Thunk],
        given: &[Thunk],
        f: impl FnOnce(Call) -> T,
    ) -> T {
        let frame = block.has_frame.then(|| Frame::push(captured.first(), given));
        f(Call { given, captured: frame.as_ref().map_or(captured, std::slice::from_ref) })
    }

    #[inline(always)]
    pub fn thunk(&self, operand: &Operand) -> Thunk {
        match operand {
            Operand::Atom(atom) => self.fetch(atom),
            Operand::Call(call) => {
                let (f, [a, b, c]) = &**call;
                let (f, a) = (self.fetch(f), self.fetch_if(a));
                Thunk::pending(Work::Call(f, [a, self.fetch_if(b), self.fetch_if(c)]))
            }
            Operand::Delay(block) => {
                let mut captured = Thunks::new();
                for place in &block.captures {
                    captured.push(self.variable(*place).clone());
                }
                match block.parameters.is_empty() {
                    true => Thunk::pending(Work::Delayed(block.clone(), captured)),
                    false => Thunk::new(Value::Closure(block.clone(), captured)),
                }
            }
        }
    }

    #[inline(always)]
    fn fetch_if(&self, atom: &Option<Atom>) -> Option<Thunk> {
        Some(self.fetch(atom.as_ref()?))
    }

    #[inline(always)]
    fn fetch(&self, atom: &Atom) -> Thunk {
        Thunk::clone(match atom {
            Atom::Variable(place) => self.variable(*place),
            Atom::Fixed(thunk) => thunk,
        })
    }

    #[inline(always)]
    fn variable(&self, place: Place) -> &Thunk {
        match place {
            Place::Parameter(index) => &self.given[index as usize],
            Place::Captured(index) => &self.captured[index as usize],
            Place::InFrame { depth, index } => Frame::get(self.captured.first(), depth, index),
        }
    }
}
