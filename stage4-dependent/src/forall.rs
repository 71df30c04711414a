//! ∀: an implication whose conclusion may mention the argument. `T -> W` is `∀ (_ : T) -> W`, so
//! these rules take over from →I and →E.

use proust_base::{Context, Name, Result, Term};

use crate::substitute;

/// Γ ⊢ T ⇐ Type    Γ, x : T ⊢ W ⇐ Type
/// ─────────────────────────────────── ∀F
/// Γ ⊢ (∀ (x : T) -> W) ⇒ Type
pub fn infer_formation(cx: &mut Context, x: Name, t: &Term, w: &Term) -> Result<Term> {
    cx.check_type(t)?;
    cx.assume(x, t, |cx| cx.check_type(w))?;
    Ok(Term::universe())
}

/// Γ, x : T ⊢ e ⇐ W[y ↦ x]
/// ───────────────────────────────── ∀I
/// Γ ⊢ (λ x => e) ⇐ ∀ (y : T) -> W
pub fn check_intro(cx: &mut Context, x: Name, e: &Term, goal: &Term) -> Result<()> {
    // homework: forall-intro
    let (y, t, w) = cx.expect_forall(goal)?;
    let w = substitute(cx, &w, y, &Term::var(x))?;
    cx.assume(x, &t, |cx| cx.check(e, &w))
    // end homework
}

/// Γ ⊢ f ⇒ ∀ (x : T) -> W    Γ ⊢ a ⇐ T
/// ─────────────────────────────────── ∀E
/// Γ ⊢ (f a) ⇒ W[x ↦ a]
pub fn infer_elim(cx: &mut Context, f: &Term, a: &Term) -> Result<Term> {
    // homework: forall-elim
    let (x, t, w) = cx.infer_forall(f)?;
    cx.check(a, &t)?;
    substitute(cx, &w, x, a)
    // end homework
}
