//! Equality and normal forms without substitution.
//!
//! Stage 4 copies a function's body for every call, and computes an argument again at every use.
//! Here a body is never copied: it is paired with an environment that says what its variables stand
//! for. An argument is computed at most once, and only if it is needed. The answers are the same.

mod compare;
mod eliminate;
mod machine;
mod read_back;
mod value;

use machine::Machine;
use proust_base::{Context, Result, Term};
use stage4_dependent::alpha_equivalent;
use value::Env;

/// Whether `a` and `b` have one normal form.
pub fn equivalent(cx: &Context, a: &Term, b: &Term) -> Result<bool> {
    if alpha_equivalent(cx, a, b)? {
        return Ok(true);
    }
    let mut machine = Machine::new(cx);
    let (a, b) = (machine.delay(a, &Env::EMPTY)?, machine.delay(b, &Env::EMPTY)?);
    machine.same(a, b, machine::Definitions::Folded)
}

/// The normal form of `term`.
pub fn normalize(cx: &Context, term: &Term) -> Result<Term> {
    let mut machine = Machine::new(cx);
    let thunk = machine.delay(term, &Env::EMPTY)?;
    machine.read_back(thunk)
}
