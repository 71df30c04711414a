//! =: everything equals itself, and equals can stand in for each other.

use proust_base::{Context, Form, Result, Step, Term};

use crate::motive::check_motive;

/// Γ ⊢ a ⇒ T    Γ ⊢ b ⇐ T
/// ────────────────────── =F
/// Γ ⊢ (a = b) ⇒ Type
pub fn infer_formation(cx: &mut Context, a: &Term, b: &Term) -> Result<Term> {
    // homework: equality
    let t = cx.infer(a)?;
    cx.check(b, &t)?;
    Ok(Term::universe())
    // end homework
}

/// Γ ⊢ a ⇒ T
/// ───────────────────────── =I
/// Γ ⊢ (eq-refl a) ⇒ (a = a)
pub fn infer_intro(cx: &mut Context, a: &Term) -> Result<Term> {
    // homework: equality
    cx.infer(a)?;
    Ok(Term::equation(a, a))
    // end homework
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
    // homework: equality
    let t = cx.infer(a)?;
    check_motive(cx, p, &t)?;
    cx.check(pa, &Term::app(p, a))?;
    cx.check(b, &t)?;
    cx.check(eq, &Term::equation(a, b))?;
    Ok(Term::app(p, b))
    // end homework
}

/// (eq-elim a P pa b (eq-refl c)) ⟶ pa
///
/// It waits for `eq-refl`, because only then are `(P a)` and `(P b)` known to be one type.
pub fn contract(pa: &Term, eq: &Term) -> Option<Step> {
    // homework: equality
    match eq.form() {
        Form::EqRefl(_) => Step::by("eq-elim", pa.clone()),
        _ => None,
    }
    // end homework
}
