//! ∨: a proof of `T ∨ W` is a proof of one side, marked with which.

use proust_base::{Context, Result, Term};

/// Γ ⊢ a ⇐ T
/// ──────────────────────── ∨I0
/// Γ ⊢ (∨-intro0 a) ⇐ T ∨ W
pub fn check_intro0(cx: &mut Context, a: &Term, goal: &Term) -> Result<()> {
    // Exercise or-intro: Implement ∨I0 here and ∨I1 below. `cx.expect_or(goal)?` gives the two
    // sides of a disjunction.
    todo!("exercise or-intro")
}

/// Γ ⊢ b ⇐ W
/// ──────────────────────── ∨I1
/// Γ ⊢ (∨-intro1 b) ⇐ T ∨ W
pub fn check_intro1(cx: &mut Context, b: &Term, goal: &Term) -> Result<()> {
    // Exercise or-intro, continued.
    todo!("exercise or-intro")
}

/// Γ ⊢ d ⇒ T ∨ W    Γ ⊢ f ⇐ T -> V    Γ ⊢ g ⇐ W -> V
/// ───────────────────────────────────────────────── ∨E
/// Γ ⊢ (∨-elim d f g) ⇐ V
pub fn check_elim(cx: &mut Context, d: &Term, f: &Term, g: &Term, goal: &Term) -> Result<()> {
    // Exercise or-elim: Implement ∨E. `cx.infer_or(d)?` infers a disjunction and gives its sides,
    // and `Term::arrow(&from, &to)` builds an implication.
    todo!("exercise or-elim")
}
