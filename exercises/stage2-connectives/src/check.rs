//! Which rule applies to which form.

use proust_base::{Context, Form, Result, Term};

use crate::{conjunction, disjunction, falsity, local};

/// Γ ⊢ term ⇐ goal
pub fn check(cx: &mut Context, term: &Term, goal: &Term) -> Result<()> {
    match term.form() {
        Form::AndIntro(a, b) => conjunction::check_intro(cx, a, b, goal),
        Form::OrIntro0(a) => disjunction::check_intro0(cx, a, goal),
        Form::OrIntro1(b) => disjunction::check_intro1(cx, b, goal),
        Form::OrElim(d, f, g) => disjunction::check_elim(cx, d, f, g, goal),
        Form::BottomElim(e) => falsity::check_elim(cx, e),
        Form::Let(x, e, body) => local::check_let(cx, *x, e, body, goal),
        _ => stage1_implication::check(cx, term, goal),
    }
}

/// Γ ⊢ term ⇒ the result
pub fn infer(cx: &mut Context, term: &Term) -> Result<Term> {
    match term.form() {
        Form::AndIntro(a, b) => conjunction::infer_intro(cx, a, b),
        Form::AndElim0(p) => conjunction::infer_elim0(cx, p),
        Form::AndElim1(p) => conjunction::infer_elim1(cx, p),
        Form::Let(x, e, body) => local::infer_let(cx, *x, e, body),
        _ => stage1_implication::infer(cx, term),
    }
}
