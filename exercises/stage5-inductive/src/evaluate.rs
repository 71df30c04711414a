//! Stage 4 computes an argument again at every use, which can take exponential time. From here on
//! the long sums go to an evaluator that computes each once. Its answers are the same.

use proust_base::{Context, Result, Term};
use stage4_dependent::{alpha_equivalent, weak};

/// Whether `a` and `b` have one normal form.
pub fn equivalent(cx: &Context, a: &Term, b: &Term) -> Result<bool> {
    Ok(alpha_equivalent(cx, a, b)? || proust_kernel::equivalent(cx, a, b)?)
}

/// `term`, reduced until its outer form shows. `weak` goes first, since it leaves the parts just as
/// they were written.
pub fn outer(cx: &Context, term: &Term) -> Result<Term> {
    cx.glance(|| weak(cx, term)).map_or_else(|| proust_kernel::outer(cx, term), Ok)
}
