//! =: everything equals itself, and equals can stand in for each other.

use proust_base::{Context, Form, Result, Step, Term};

use crate::motive::check_motive;

/// Γ ⊢ a ⇒ T    Γ ⊢ b ⇐ T
/// ────────────────────── =F
/// Γ ⊢ (a = b) ⇒ Type
pub fn infer_formation(cx: &mut Context, a: &Term, b: &Term) -> Result<Term> {
    // Exercise equality: Implement the three typing rules and the reduction rule in this file; name
    // the step "eq-elim". `Term::equation(a, b)` builds (a = b), and `check_motive(cx, p, &ty)` is
    // the premise about P. Take the premises from left to right, so that each part is checked
    // before a type that holds it is reduced. boolean.rs is a worked case for every part.
    todo!("exercise equality")
}

/// Γ ⊢ a ⇒ T
/// ───────────────────────── =I
/// Γ ⊢ (eq-refl a) ⇒ (a = a)
pub fn infer_intro(cx: &mut Context, a: &Term) -> Result<Term> {
    // Exercise equality, continued.
    todo!("exercise equality")
}

/// Γ ⊢ a ⇒ T    Γ ⊢ P ⇐ T -> Type    Γ ⊢ pa ⇐ (P a)    Γ ⊢ b ⇐ T    Γ ⊢ eq ⇐ (a = b)
/// ──────────────────────────────────────────────────────────────────────────────── =E
/// Γ ⊢ (eq-elim a P pa b eq) ⇒ (P b)
pub fn infer_elim(
    cx: &mut Context,
    a: &Term,
    p: &Term,
    pa: &Term,
    b: &Term,
    eq: &Term,
) -> Result<Term> {
    // Exercise equality, continued.
    todo!("exercise equality")
}

/// (eq-elim a P pa b (eq-refl c)) ⟶ pa
///
/// It waits for `eq-refl`, because only then are `(P a)` and `(P b)` known to be one type.
pub fn contract(pa: &Term, eq: &Term) -> Option<Step> {
    // Exercise equality, continued.
    todo!("exercise equality")
}
