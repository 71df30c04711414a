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
    // Exercise exists-intro: Finish ∃I. The goal has been taken apart for you, and the two
    // premises are left.
    todo!("exercise exists-intro")
}

/// Γ ⊢ e ⇒ ∃ (x : T) -> W    Γ ⊢ f ⇐ ∀ (x : T) -> W -> V    x is not free in V
/// ─────────────────────────────────────────────────────────────────────────── ∃E
/// Γ ⊢ (∃-elim f e) ⇐ V
pub fn check_elim(cx: &mut Context, f: &Term, e: &Term, goal: &Term) -> Result<()> {
    // Exercise exists-elim: Implement ∃E here, and its reduction rule in `contract`, below; name
    // the step "∃-elim". `cx.infer_exists(e)?` infers an ∃ and gives its variable, domain and
    // body. If the goal happens to mention a variable with the same name as the ∃'s, the proof
    // must still be judged correctly.
    todo!("exercise exists-elim")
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
    // Exercise exists-elim, continued.
    todo!("exercise exists-elim")
}

/// The `T` of `∃-intro` and the `V` of `∃-elim` are annotations, which reduction drops.
pub fn without_annotation(term: &Term) -> Option<Term> {
    Some(Term::new(match term.form() {
        Form::ExistsIntro(Some(_), a, p) => Form::ExistsIntro(None, a.clone(), p.clone()),
        Form::ExistsElim(Some(_), f, e) => Form::ExistsElim(None, f.clone(), e.clone()),
        _ => return None,
    }))
}
