//! Whether two values have one normal form, computing no more of them than it takes to tell.

use proust_base::{Form, Name, Result, Term, deep};

use super::machine::{Definitions, Machine};
use super::value::{Spine, Thunk, Value};

/// Inside more guesses than this, a wrong guess is left for the one around it to make up for.
/// Making up for it at every level would take quadratic time.
const DEEPEST_RETRY: usize = 8;

impl Machine<'_> {
    /// The loop takes the last part of each pair of values, so a long chain needs no stack.
    pub fn same(&mut self, mut a: Thunk, mut b: Thunk, mut mode: Definitions) -> Result<bool> {
        while !a.0.is(&b.0) {
            self.cx.spend(1)?;
            let (xs, ys) = match (self.force(&a, mode)?, self.force(&b, mode)?) {
                // One definition on both sides: equal arguments settle it. Other arguments do not.
                (Value::Folded(f, xs), Value::Folded(g, ys)) if f == g => {
                    let guessed = self.guess(&xs, &ys)?;
                    if guessed || self.guesses > DEEPEST_RETRY {
                        return Ok(guessed);
                    }
                    mode = Definitions::Unfolded;
                    continue;
                }
                // The later definition may unfold to the earlier one, so it goes first.
                (x, y) if self.rank(&x).max(self.rank(&y)).is_some() => {
                    self.advance(if self.rank(&x) >= self.rank(&y) { &a } else { &b }, mode)?;
                    continue;
                }
                (Value::Numeral(m), Value::Numeral(n)) => return Ok(m == n),
                (x, y) if let (Some(j), Some(k)) = (x.predecessor(), y.predecessor()) => {
                    (a, b) = (j, k);
                    continue;
                }
                (Value::Rigid(s, xs), Value::Rigid(t, ys)) if s.same_form(&t) => (xs, ys),
                (Value::Closure(s, left), Value::Closure(t, right)) if same_binder(&s, &t) => {
                    let x = Thunk::variable(Name::unused().fresh());
                    (self.open(&s, left, x.clone())?, self.open(&t, right, x)?)
                }
                _ => return Ok(false),
            };
            match (xs.split(), ys.split()) {
                (Some((xs, x)), Some((ys, y))) if self.same_spines(xs, ys, mode)? => {
                    (a, b) = (x.clone(), y.clone());
                }
                (xs, ys) => return Ok(xs.is_none() && ys.is_none()),
            }
        }
        Ok(true)
    }

    fn same_spines(&mut self, xs: &Spine, ys: &Spine, mode: Definitions) -> Result<bool> {
        match (xs.split(), ys.split()) {
            (Some((xs, x)), Some((ys, y))) => deep(|| {
                Ok(self.same_spines(xs, ys, mode)? && self.same(x.clone(), y.clone(), mode)?)
            }),
            (xs, ys) => Ok(xs.is_none() && ys.is_none()),
        }
    }

    /// Compares the arguments of a definition. It may never use them, so they must not be able to
    /// use up the whole budget.
    fn guess(&mut self, xs: &Spine, ys: &Spine) -> Result<bool> {
        let (cx, guesses, base) = (self.cx, self.guesses, self.stack.len());
        self.guesses += 1;
        let mut compare = || self.same_spines(xs, ys, Definitions::Folded);
        let same = if guesses == 0 { Ok(cx.attempt(compare) == Some(true)) } else { compare() };
        self.guesses = guesses;
        self.stack.truncate(base);
        same
    }

    fn rank(&self, value: &Value) -> Option<usize> {
        match value {
            Value::Folded(x, _) => Some(self.cx.rank(*x)),
            _ => None,
        }
    }
}

fn same_binder(s: &Term, t: &Term) -> bool {
    let is_forall = |term: &Term| matches!(term.form(), Form::Forall(..) | Form::Arrow(..));
    s.same_form(t) || is_forall(s) && is_forall(t)
}
