//! Weak reduction as in stage 4, but that an argument can now be a subject too.

use proust_base::{Context, Result, Term};

use crate::telescope::apply;

/// `term`, reduced until its outer form shows. As in stage 5, a long sum goes to the evaluator.
pub fn outer(cx: &Context, term: &Term) -> Result<Term> {
    cx.glance(|| weak(cx, term)).map_or_else(|| proust_kernel::outer(cx, term), Ok)
}

fn weak(cx: &Context, term: &Term) -> Result<Term> {
    let mut term = weak_subject(cx, term)?;
    while let Some(step) = cx.contract(&term)? {
        term = weak_subject(cx, &step.result)?;
    }
    Ok(term)
}

fn weak_subject(cx: &Context, term: &Term) -> Result<Term> {
    if let Some(ready) = weak_argument(cx, term)? {
        return Ok(ready);
    }
    let term =
        term.map_subject(|subject| cx.step(|| weak(cx, subject)), |rest| Ok(rest.clone()))?;
    // Only now may the function show that it is an eliminator.
    Ok(weak_argument(cx, &term)?.unwrap_or(term))
}

/// If `term` calls a declared eliminator or a `defrec`: the same, with the value that it takes apart
/// weakly reduced.
fn weak_argument(cx: &Context, term: &Term) -> Result<Option<Term>> {
    let (head, arguments) = term.spine();
    let Some(place) = cx.split_place(head, arguments.len()) else { return Ok(None) };
    let subject = cx.step(|| weak(cx, arguments[place]))?;
    let (before, after) = (&arguments[..place], &arguments[place + 1..]);
    Ok(Some(apply(head, [before, &[&subject], after].concat())))
}
