//! ∨: a proof of `T ∨ W` is a proof of one side, marked with which.

use proust_base::{Context, Result, Term};

/// Γ ⊢ a ⇐ T
/// ──────────────────────── ∨I0
/// Γ ⊢ (∨-intro0 a) ⇐ T ∨ W
pub fn check_intro0(cx: &mut Context, a: &Term, goal: &Term) -> Result<()> {
    // homework: or-intro
    let (t, _) = cx.expect_or(goal)?;
    cx.check(a, &t)
    // end homework
}

/// Γ ⊢ b ⇐ W
/// ──────────────────────── ∨I1
/// Γ ⊢ (∨-intro1 b) ⇐ T ∨ W
pub fn check_intro1(cx: &mut Context, b: &Term, goal: &Term) -> Result<()> {
    // homework: or-intro
    let (_, w) = cx.expect_or(goal)?;
    cx.check(b, &w)
    // end homework
}

/// Γ ⊢ d ⇒ T ∨ W    Γ ⊢ f ⇐ T -> V    Γ ⊢ g ⇐ W -> V
/// ───────────────────────────────────────────────── ∨E
/// Γ ⊢ (∨-elim d f g) ⇐ V
pub fn check_elim(cx: &mut Context, d: &Term, f: &Term, g: &Term, goal: &Term) -> Result<()> {
    // homework: or-elim
    let (t, w) = cx.infer_or(d)?;
    cx.check(f, &Term::arrow(&t, goal))?;
    cx.check(g, &Term::arrow(&w, goal))
    // end homework
}
