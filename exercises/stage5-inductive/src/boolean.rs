//! Bool: the smallest inductive type, and the pattern for the others.

use proust_base::{Constant, Context, Form, Result, Step, Term};

use crate::motive::check_motive;

/// Γ ⊢ P ⇐ Bool -> Type    Γ ⊢ t ⇐ (P true)    Γ ⊢ f ⇐ (P false)    Γ ⊢ b ⇐ Bool
/// ───────────────────────────────────────────────────────────────────────────── BoolE
/// Γ ⊢ (bool-ind P t f b) ⇒ (P b)
pub fn infer_elim(cx: &mut Context, p: &Term, t: &Term, f: &Term, b: &Term) -> Result<Term> {
    let boolean = Term::constant(Constant::Bool);
    check_motive(cx, p, &boolean)?;
    cx.check(t, &Term::app(p, &Term::constant(Constant::True)))?;
    cx.check(f, &Term::app(p, &Term::constant(Constant::False)))?;
    cx.check(b, &boolean)?;
    Ok(Term::app(p, b))
}

/// (bool-ind P t f true) ⟶ t
/// (bool-ind P t f false) ⟶ f
pub fn contract(t: &Term, f: &Term, b: &Term) -> Option<Step> {
    match b.form() {
        Form::Constant(Constant::True) => Step::by("bool-ind", t.clone()),
        Form::Constant(Constant::False) => Step::by("bool-ind", f.clone()),
        _ => None,
    }
}
