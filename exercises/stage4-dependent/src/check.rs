//! Which rule applies to which form. Types are terms now, so they have rules too.

use proust_base::{Context, Form, Name, Result, Term};

use crate::{forall, substitute};

/// Γ ⊢ term ⇐ goal
pub fn check(cx: &mut Context, term: &Term, goal: &Term) -> Result<()> {
    match term.form() {
        Form::Lambda(x, e) => forall::check_intro(cx, *x, e, goal),
        _ => stage3_holes::check(cx, term, goal),
    }
}

/// Γ ⊢ term ⇒ the result
pub fn infer(cx: &mut Context, term: &Term) -> Result<Term> {
    match term.form() {
        Form::Type | Form::Atom(_) | Form::Bottom => Ok(Term::universe()),
        Form::Arrow(t, w) | Form::And(t, w) | Form::Or(t, w) => {
            cx.check_type(t)?;
            cx.check_type(w)?;
            Ok(Term::universe())
        }
        Form::Forall(x, t, w) => forall::infer_formation(cx, *x, t, w),
        Form::App(f, a) => forall::infer_elim(cx, f, a),
        // The grammar no longer promises that T is a type, and using it may run it.
        Form::Ann(_, t) => {
            cx.check_type(t)?;
            stage3_holes::infer(cx, term)
        }
        // The type of the body may mention x, which is about to go out of scope.
        Form::Let(x, e, _) => {
            let w = stage3_holes::infer(cx, term)?;
            substitute(cx, &w, *x, e)
        }
        _ => stage3_holes::infer(cx, term),
    }
}

/// Γ ⊢ ty ⇐ Type
pub fn check_type(cx: &mut Context, ty: &Term) -> Result<()> {
    cx.check(ty, &Term::universe())
}

/// A name that nothing binds is an atom in a propositional formula, so the proofs of earlier stages
/// still check. Anywhere else it is a mistake.
pub fn free_name(name: Name, in_formula: bool) -> Option<Form> {
    in_formula.then_some(Form::Atom(name))
}
