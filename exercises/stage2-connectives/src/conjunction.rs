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
    // Exercise and-intro: Implement the inferring form of ∧I. `check_intro`, above, is the
    // checking form, and a worked case. `Term::and(&left, &right)` builds a conjunction.
    todo!("exercise and-intro")
}

/// Γ ⊢ p ⇒ T ∧ W
/// ─────────────────── ∧E0
/// Γ ⊢ (∧-elim0 p) ⇒ T
pub fn infer_elim0(cx: &mut Context, p: &Term) -> Result<Term> {
    // Exercise and-elim: Implement ∧E0 here and ∧E1 below. `cx.infer_and(p)?` is to ∧ what
    // `cx.infer_arrow` is to ->.
    todo!("exercise and-elim")
}

/// Γ ⊢ p ⇒ T ∧ W
/// ─────────────────── ∧E1
/// Γ ⊢ (∧-elim1 p) ⇒ W
pub fn infer_elim1(cx: &mut Context, p: &Term) -> Result<Term> {
    // Exercise and-elim, continued.
    todo!("exercise and-elim")
}
