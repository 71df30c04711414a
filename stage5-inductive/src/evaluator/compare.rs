//! Whether two values have one normal form, computing no more of them than it takes to tell.

use proust_base::{Name, Result, deep};

use super::machine::{Definitions, Machine};
use super::value::{State, Thunk, Value};

/// Inside more guesses than this, a wrong guess is left for the one around it to make up for.
/// Making up for it at every level would take quadratic time.
const DEEPEST_RETRY: usize = 8;

/// Two thunks that are yet to be compared, and how.
pub type Pair = (Thunk, Thunk, Definitions);

/// A machine that compares. To *guess* is to hope that a definition has equal arguments on both
/// sides, which saves unfolding it.
pub struct Comparison<'c> {
    pub machine: Machine<'c>,
    /// How many guesses are under way.
    pub guesses: usize,
    /// A guess ran out of steps and left thunks half done, so the answer means nothing.
    pub is_spoilt: bool,
}

impl Comparison<'_> {
    /// Whether every pair agrees. Each is let go once it is taken apart, so that a value far larger
    /// than memory can stream past.
    pub fn same(&mut self, mut pending: Vec<Pair>) -> Result<bool> {
        while let Some((a, b, mode)) = pending.pop() {
            if a.0.is(&b.0) {
                continue;
            }
            self.machine.cx.spend(1)?;
            let (x, y) = (self.machine.force(&a, mode)?, self.machine.force(&b, mode)?);
            match (&*x, &*y) {
                // One definition on both sides: equal arguments settle it. Other arguments do not.
                (Value::Folded(f, xs), Value::Folded(g, ys)) if f == g => match self
                    .guess(xs, ys)?
                {
                    true => {}
                    false if self.guesses > DEEPEST_RETRY || self.is_spoilt => return Ok(false),
                    false => pending.push((a, b, Definitions::Unfolded)),
                },
                // The later definition may unfold to the earlier one, so it goes first.
                (Value::Folded(..), _) | (_, Value::Folded(..)) => {
                    self.machine
                        .advance(if self.rank(&x) >= self.rank(&y) { &a } else { &b }, mode)?;
                    pending.push((a, b, mode));
                }
                (Value::Numeral(m), Value::Numeral(n)) if m == n => {}
                (Value::Rigid(s, xs), Value::Rigid(t, ys))
                    if s.same_former(t) && xs.len() == ys.len() =>
                {
                    pending.extend(pairs(xs, ys, mode));
                }
                (Value::Closure(..), Value::Closure(..)) => {
                    let x = Thunk::variable(Name::unused().fresh());
                    let apply = |f| Thunk::new(State::Applied(f, x.clone()));
                    pending.push((apply(a), apply(b), mode));
                }
                (Value::Numeral(_), Value::Rigid(..)) | (Value::Rigid(..), Value::Numeral(_))
                    if let (Some(j), Some(k)) = (x.predecessor(), y.predecessor()) =>
                {
                    pending.push((j, k, mode));
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Whether the arguments agree. The definition may never use them, so they must not use up
    /// the whole budget.
    fn guess(&mut self, xs: &[Thunk], ys: &[Thunk]) -> Result<bool> {
        let (cx, outer) = (self.machine.cx, self.guesses);
        self.guesses += 1;
        let mut compare = || {
            Ok(xs.len() == ys.len()
                && deep(|| self.same(pairs(xs, ys, Definitions::Folded).collect()))?)
        };
        let answer = if outer == 0 { cx.attempt(compare) } else { Some(compare()?) };
        (self.guesses, self.is_spoilt) = (outer, answer.is_none());
        Ok(answer == Some(true))
    }

    /// How late the definition was made at which `value` has stopped, if it has.
    fn rank(&self, value: &Value) -> Option<usize> {
        match value {
            Value::Folded(x, _) => Some(self.machine.cx.rank(*x)),
            _ => None,
        }
    }
}

/// Last first, so that the first is compared first.
fn pairs(xs: &[Thunk], ys: &[Thunk], mode: Definitions) -> impl Iterator<Item = Pair> {
    xs.iter().zip(ys).rev().map(move |(x, y)| (x.clone(), y.clone(), mode))
}
