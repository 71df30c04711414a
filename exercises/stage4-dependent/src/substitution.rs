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
        // Exercise substitution: Implement substitution, with the three cases above for every
        // binder. `inside(part)` substitutes in one part, and `term.map(f)` applies such a function
        // to all the parts. `term.rebind(name, outside, body)` builds a binder of the same kind as
        // `term`. `rename`, below, gives a fresh name.
        (Form::Var(y), _) if *y == x => todo!("exercise substitution"),
        (_, Some(Binder { name: y, outside, body })) => todo!("exercise substitution"),
        _ => todo!("exercise substitution"),
    })
}

/// A fresh name for the bound variable `x`, and `body` using that name.
pub fn rename(cx: &Context, x: Name, body: &Term) -> Result<(Name, Term)> {
    let fresh = x.fresh();
    Ok((fresh, substitute(cx, body, x, &Term::var(fresh))?))
}
