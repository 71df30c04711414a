//! Weak and strong reduction, and the equality they define.

use proust_base::{Binder, Context, Result, Term};

use crate::alpha_equivalent;
use crate::substitution::rename;

/// Reduces `term` until its outer form shows, and no further. An eliminator cannot step until its
/// subject has shown its own outer form, so the subject goes first.
pub fn weak(cx: &Context, term: &Term) -> Result<Term> {
    // homework: weak-reduction
    let mut term = weak_subject(cx, term)?;
    while let Some(step) = cx.contract(&term)? {
        term = weak_subject(cx, &step.result)?;
    }
    Ok(term)
    // end homework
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
        // homework: strong-reduction
        Some(Binder { name: x, outside, body }) => {
            let outside = outside.map(|outside| strong(cx, outside)).transpose()?;
            // Under its own name, x could be mistaken for a definition, or capture one that unfolds.
            let (x, body) = rename(cx, x, body)?;
            Ok(term.rebind(x, outside, strong(cx, &body)?))
        }
        None => term.map_subject(|subject| strong_inside(cx, subject), |rest| strong(cx, rest)),
        // end homework
    })
}

/// Two terms mean the same when their normal forms are α-equivalent. Most that are compared are
/// α-equivalent already, and need not be reduced at all.
pub fn equivalent(cx: &Context, a: &Term, b: &Term) -> Result<bool> {
    Ok(alpha_equivalent(cx, a, b)? || alpha_equivalent(cx, &strong(cx, a)?, &strong(cx, b)?)?)
}
