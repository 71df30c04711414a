//! ∧: a proof of `T ∧ W` is a pair of proofs.

use proust_base::{Context, Result, Term};

/// Γ ⊢ a ⇐ T    Γ ⊢ b ⇐ W
/// ───────────────────────── ∧I
/// Γ ⊢ (∧-intro a b) ⇐ T ∧ W
pub fn check_intro(cx: &mut Context, a: &Term, b: &Term, goal: &Term) -> Result<()> {
    let (t, w) = cx.expect_and(goal)?;
    cx.check(a, &t)?;
    cx.check(b, &w)
}

/// Γ ⊢ a ⇒ T    Γ ⊢ b ⇒ W
/// ───────────────────────── ∧I
/// Γ ⊢ (∧-intro a b) ⇒ T ∧ W
pub fn infer_intro(cx: &mut Context, a: &Term, b: &Term) -> Result<Term> {
    // homework: and-intro
    let t = cx.infer(a)?;
    let w = cx.infer(b)?;
    Ok(Term::and(&t, &w))
    // end homework
}

/// Γ ⊢ p ⇒ T ∧ W
/// ─────────────────── ∧E0
/// Γ ⊢ (∧-elim0 p) ⇒ T
pub fn infer_elim0(cx: &mut Context, p: &Term) -> Result<Term> {
    // homework: and-elim
    let (t, _) = cx.infer_and(p)?;
    Ok(t)
    // end homework
}

/// Γ ⊢ p ⇒ T ∧ W
/// ─────────────────── ∧E1
/// Γ ⊢ (∧-elim1 p) ⇒ W
pub fn infer_elim1(cx: &mut Context, p: &Term) -> Result<Term> {
    // homework: and-elim
    let (_, w) = cx.infer_and(p)?;
    Ok(w)
    // end homework
}
