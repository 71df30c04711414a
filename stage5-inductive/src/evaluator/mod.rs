//! Equality and normal forms without substitution.
//!
//! Stage 4 copies a function's body for every call, and computes an argument again at every use.
//! Here a body is never copied: it is compiled once, and paired with what its variables stand for.
//! An argument is computed at most once, and only if it is needed. The answers are the same.
//!
//! Take `((λ f a => (f (f a))) g x)`. The `λ` compiles to a *block* with two parameters, the head
//! `f`, and one argument, which is a block of its own that *captures* `f` and `a`. To run a block is
//! to take its parameters off a stack, push its arguments, and go on with its head:
//!
//! ```text
//! running                  stack, with its top on the right
//! the whole term
//! (λ f a => (f (f a)))     x  g
//! g                        ⟨(f a), where f = g and a = x⟩
//! ```
//!
//! The `⟨…⟩` is a *thunk*, and runs only if `g` needs it. If `g` is a variable of Γ, nothing more
//! can happen, and the value is *rigid*: `g` with one argument.

mod compare;
mod compile;
mod eliminate;
mod machine;
mod read_back;
mod value;

use compare::Comparison;
use machine::{Definitions, Machine};
use proust_base::{Context, Result, Term};
use stage4_dependent::alpha_equivalent;

/// Whether `a` and `b` have one normal form.
pub fn equivalent(cx: &Context, a: &Term, b: &Term) -> Result<bool> {
    Ok(alpha_equivalent(cx, a, b)? || compare(cx, a, b, Definitions::Folded)?)
}

/// Compares in `mode`, and again without guessing if a guess runs out of steps.
fn compare(cx: &Context, a: &Term, b: &Term, mode: Definitions) -> Result<bool> {
    let mut machine = Machine::new(cx);
    let pair = (machine.compiler.thunk(a)?, machine.compiler.thunk(b)?, mode);
    let mut comparison = Comparison { machine, guesses: 0, is_spoilt: false };
    let same = comparison.same(vec![pair])?;
    if comparison.is_spoilt {
        drop(comparison);
        return compare(cx, a, b, Definitions::Unfolded);
    }
    Ok(same)
}

/// The normal form of `term`.
pub fn normalize(cx: &Context, term: &Term) -> Result<Term> {
    let mut machine = Machine::new(cx);
    let thunk = machine.compiler.thunk(term)?;
    machine.read_back(thunk)
}
