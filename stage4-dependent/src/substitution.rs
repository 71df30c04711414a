//! Substitution that never captures.

use proust_base::{Binder, Context, Form, Name, Result, Term};

use crate::is_free;

/// term[x ↦ value]: `term` with `value` for each free `x`. Under a binder:
///
/// ```text
/// (∀ (x : T) -> W)[x ↦ v] = ∀ (x : T[x ↦ v]) -> W
/// (∀ (y : T) -> W)[x ↦ v] = ∀ (y : T[x ↦ v]) -> W[x ↦ v]           if y is not free in v
/// (∀ (y : T) -> W)[x ↦ v] = ∀ (z : T[x ↦ v]) -> W[y ↦ z][x ↦ v]    otherwise, with z fresh
/// ```
pub fn substitute(cx: &Context, term: &Term, x: Name, value: &Term) -> Result<Term> {
    if !term.may_mention(x) {
        return Ok(term.clone());
    }
    let inside = |part: &Term| substitute(cx, part, x, value);
    cx.step(|| match (term.form(), term.binder()) {
        // homework: substitution
        (Form::Var(y), _) if *y == x => Ok(value.clone()),
        (_, Some(Binder { name: y, outside, body })) => {
            let outside = outside.map(inside).transpose()?;
            if y == x {
                // Every x in the body is this binder's own.
                Ok(term.rebind(y, outside, body.clone()))
            } else if is_free(cx, y, value)? {
                // The binder would capture the y in value, so it takes another name first.
                let (z, body) = rename(cx, y, body)?;
                Ok(term.rebind(z, outside, inside(&body)?))
            } else {
                Ok(term.rebind(y, outside, inside(body)?))
            }
        }
        _ => term.map(inside),
        // end homework
    })
}

/// A fresh name for the bound variable `x`, and `body` using that name.
pub fn rename(cx: &Context, x: Name, body: &Term) -> Result<(Name, Term)> {
    let fresh = x.fresh();
    Ok((fresh, substitute(cx, body, x, &Term::var(fresh))?))
}
