//! ∃: a proof is a witness together with a proof about it.

use proust_base::{Context, Form, Result, Step, Term};
use stage4_dependent::substitute;

/// Γ ⊢ a ⇐ T    Γ ⊢ p ⇐ W[x ↦ a]
/// ──────────────────────────────────── ∃I
/// Γ ⊢ (∃-intro T a p) ⇐ ∃ (x : T) -> W
///
/// The `T` in the term may be left out. If it is written, it must be the goal's.
pub fn check_intro(
    cx: &mut Context,
    written: Option<&Term>,
    a: &Term,
    p: &Term,
    goal: &Term,
) -> Result<()> {
    let (x, t, w) = cx.expect_exists(goal)?;
    if let Some(written) = written {
        cx.check_type(written)?;
        cx.expect_same(&t, written).map_err(|error| error.at(written.span()))?;
    }
    // homework: exists-intro
    cx.check(a, &t)?;
    cx.check(p, &substitute(cx, &w, x, a)?)
    // end homework
}

/// Γ ⊢ e ⇒ ∃ (x : T) -> W    Γ ⊢ f ⇐ ∀ (x : T) -> W -> V    x is not free in V
/// ─────────────────────────────────────────────────────────────────────────── ∃E
/// Γ ⊢ (∃-elim f e) ⇐ V
pub fn check_elim(cx: &mut Context, f: &Term, e: &Term, goal: &Term) -> Result<()> {
    // homework: exists-elim
    let (x, t, w) = cx.infer_exists(e)?;
    // A fresh name cannot be free in V, so the witness stays inside f.
    let witness = x.fresh();
    let w = substitute(cx, &w, x, &Term::var(witness))?;
    cx.check(f, &Term::forall(witness, &t, &Term::arrow(&w, goal)))
    // end homework
}

/// Γ ⊢ V ⇐ Type    Γ ⊢ (∃-elim f e) ⇐ V
/// ──────────────────────────────────── ∃E
/// Γ ⊢ (∃-elim V f e) ⇒ V
pub fn infer_elim(cx: &mut Context, v: &Term, f: &Term, e: &Term) -> Result<Term> {
    cx.check_type(v)?;
    check_elim(cx, f, e, v)?;
    Ok(v.clone())
}

/// (∃-elim f (∃-intro a p)) ⟶ (f a p)
pub fn contract(f: &Term, e: &Term) -> Option<Step> {
    // homework: exists-elim
    match e.form() {
        Form::ExistsIntro(_, a, p) => Step::by("∃-elim", Term::app(&Term::app(f, a), p)),
        _ => None,
    }
    // end homework
}

/// The `T` of `∃-intro` and the `V` of `∃-elim` are annotations, which reduction drops.
pub fn without_annotation(term: &Term) -> Option<Term> {
    Some(Term::new(match term.form() {
        Form::ExistsIntro(Some(_), a, p) => Form::ExistsIntro(None, a.clone(), p.clone()),
        Form::ExistsElim(Some(_), f, e) => Form::ExistsElim(None, f.clone(), e.clone()),
        _ => return None,
    }))
}
