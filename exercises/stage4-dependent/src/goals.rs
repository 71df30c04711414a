//! Holes under dependent types, and goals that a person can read.

use proust_base::{Context, Form, Result, Term};

use crate::{is_free, substitute};

/// Whether `ty` mentions a hole, itself or through a `let`. A question about such a type passes for
/// now. That is safe because each `refine` checks the whole task again, and the last leaves no hole.
pub fn waits(cx: &Context, ty: &Term) -> Result<bool> {
    if !ty.has_hole() && cx.unfinished_variables().is_empty() {
        return Ok(false);
    }
    let ty = cx.simplify(ty);
    for x in cx.unfinished_variables().iter().rev() {
        if is_free(cx, *x, &ty)? {
            return Ok(true);
        }
    }
    Ok(ty.has_hole())
}

/// Takes the β steps in `ty` but unfolds no definition, so that `((λ n => (Even n)) two)` is shown
/// as `(Even two)`.
pub fn apply_motives(cx: &Context, ty: &Term) -> Result<Term> {
    if ty.is_formula() {
        return Ok(ty.clone());
    }
    cx.step(|| {
        let ty = ty.map(|part| apply_motives(cx, part))?;
        if let Form::App(f, a) = ty.form()
            && let Form::Lambda(x, e) = f.without_annotations().form()
        {
            return apply_motives(cx, &substitute(cx, e, *x, a)?);
        }
        Ok(ty)
    })
}
