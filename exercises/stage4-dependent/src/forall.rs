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
    // Exercise forall-intro: Implement ∀I. `cx.expect_forall(goal)?` gives the goal's variable,
    // domain and body, and `Term::var(name)` makes a term of a name. ∀F, above, is a worked case.
    todo!("exercise forall-intro")
}

/// Γ ⊢ f ⇒ ∀ (x : T) -> W    Γ ⊢ a ⇐ T
/// ─────────────────────────────────── ∀E
/// Γ ⊢ (f a) ⇒ W[x ↦ a]
pub fn infer_elim(cx: &mut Context, f: &Term, a: &Term) -> Result<Term> {
    // Exercise forall-elim: Implement ∀E. `cx.infer_forall(f)?` infers a ∀ for `f`, and gives its
    // variable, domain and body.
    todo!("exercise forall-elim")
}
