//! Which reduction rule applies to which form. Stage 4's `weak` and `strong` pick these up.

use proust_base::{Context, Form, Result, Step, Term};

use crate::{boolean, equality, existential, list, natural};

/// The step that `term` takes if it is itself a redex.
pub fn contract(cx: &Context, term: &Term) -> Result<Option<Step>> {
    Ok(match term.form() {
        Form::EqElim(_, _, pa, _, eq) => equality::contract(pa, eq),
        Form::NatInd(p, z, s, n) => natural::contract(p, z, s, n),
        Form::BoolInd(_, t, f, b) => boolean::contract(t, f, b),
        Form::ListInd(p, n, c, l) => list::contract(p, n, c, l),
        Form::ExistsElim(_, f, e) if let Some(step) = existential::contract(f, e) => Some(step),
        _ if let Some(bare) = existential::without_annotation(term) => Step::by("annotation", bare),
        _ if let Some(n) = natural::as_numeral(term) => Step::by("numeral", n),
        _ => stage4_dependent::contract(cx, term)?,
    })
}
