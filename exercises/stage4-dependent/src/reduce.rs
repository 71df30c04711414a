//! Weak and strong reduction, and the equality they define.

use proust_base::{Binder, Context, Result, Term};

use crate::alpha_equivalent;
use crate::substitution::rename;

/// Reduces `term` until its outer form shows, and no further. An eliminator cannot step until its
/// subject has shown its own outer form, so the subject goes first.
pub fn weak(cx: &Context, term: &Term) -> Result<Term> {
    // Exercise weak-reduction: Implement weak reduction. `cx.contract(&term)?` gives the step that
    // a term takes, if it is itself a redex, and the step's `result` is what it becomes.
    // `weak_subject`, below, reduces just the subject. Use a loop, since there may be more steps
    // than the stack has room for.
    todo!("exercise weak-reduction")
}

/// `term` with its subject, if it has one, weakly reduced.
fn weak_subject(cx: &Context, term: &Term) -> Result<Term> {
    term.map_subject(|subject| cx.step(|| weak(cx, subject)), |rest| Ok(rest.clone()))
}

/// The normal form of `term`: no redex is left anywhere, even under a binder.
pub fn strong(cx: &Context, term: &Term) -> Result<Term> {
    let term = strong_inside(cx, &weak(cx, term)?)?;
    // Reducing the parts can make one last redex: in stage 5, (S (S 0)) becomes (S 1), and then 2.
    Ok(cx.contract(&term)?.map_or(term, |step| step.result))
}

/// The normal form of a term that `weak` has finished with. It has finished with the subject too.
fn strong_inside(cx: &Context, term: &Term) -> Result<Term> {
    cx.step(|| match term.binder() {
        // Exercise strong-reduction: Normalise the parts of a term whose outer form is settled. For
        // a binder, use `rename` and `term.rebind` as in substitution. For any other form,
        // `term.map_subject(f, g)` applies `f` to the subject, if there is one, and `g` to every
        // other part.
        Some(Binder { name: x, outside, body }) => todo!("exercise strong-reduction"),
        None => todo!("exercise strong-reduction"),
    })
}

/// Two terms mean the same when their normal forms are α-equivalent. Most that are compared are
/// α-equivalent already, and need not be reduced at all.
pub fn equivalent(cx: &Context, a: &Term, b: &Term) -> Result<bool> {
    Ok(alpha_equivalent(cx, a, b)? || alpha_equivalent(cx, &strong(cx, a)?, &strong(cx, b)?)?)
}
