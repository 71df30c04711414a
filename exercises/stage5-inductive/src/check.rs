//! Which rule applies to which form.

use proust_base::{Constant, Context, Form, Result, Term};

// Answers from earlier handouts import this from here.
#[allow(unused_imports)]
pub use crate::motive::check_motive;
use crate::{boolean, constants, equality, existential, list, natural};

/// Γ ⊢ term ⇐ goal
pub fn check(cx: &mut Context, term: &Term, goal: &Term) -> Result<()> {
    match term.form() {
        Form::ExistsIntro(t, a, p) => existential::check_intro(cx, t.as_ref(), a, p, goal),
        Form::ExistsElim(None, f, e) => existential::check_elim(cx, f, e, goal),
        _ => stage4_dependent::check(cx, term, goal),
    }
}

/// Γ ⊢ term ⇒ the result
pub fn infer(cx: &mut Context, term: &Term) -> Result<Term> {
    match term.form() {
        Form::Constant(constant) => Ok(constants::type_of(*constant)),
        Form::Numeral(_) => Ok(Term::constant(Constant::Nat)),
        Form::Eq(a, b) => equality::infer_formation(cx, a, b),
        Form::EqRefl(a) => equality::infer_intro(cx, a),
        Form::EqElim(a, p, pa, b, eq) => equality::infer_elim(cx, a, p, pa, b, eq),
        Form::NatInd(p, z, s, n) => natural::infer_elim(cx, p, z, s, n),
        Form::BoolInd(p, t, f, b) => boolean::infer_elim(cx, p, t, f, b),
        Form::ListInd(p, n, c, l) => list::infer_elim(cx, p, n, c, l),
        // ∃F has the premises of ∀F.
        Form::Exists(x, t, w) => stage4_dependent::infer(cx, &Term::forall(*x, t, w)),
        Form::ExistsElim(Some(v), f, e) => existential::infer_elim(cx, v, f, e),
        _ => stage4_dependent::infer(cx, term),
    }
}
