//! From trees back to text.

use proust_base::{Doc, Form, Printer, Term};

/// Lays out a term or type.
pub fn print<'a>(p: &Printer<'a>, term: &Term) -> Doc<'a> {
    match term.form() {
        Form::And(t, w) => p.infix(t, "∧", w),
        Form::AndIntro(a, b) => p.form("∧-intro", [a, b]),
        Form::AndElim0(pair) => p.form("∧-elim0", [pair]),
        Form::AndElim1(pair) => p.form("∧-elim1", [pair]),
        // homework: print-connectives
        Form::Or(t, w) => p.infix(t, "∨", w),
        Form::OrIntro0(a) => p.form("∨-intro0", [a]),
        Form::OrIntro1(b) => p.form("∨-intro1", [b]),
        Form::OrElim(d, f, g) => p.form("∨-elim", [d, f, g]),
        Form::Bottom => p.word("⊥"),
        Form::BottomElim(e) => p.form("⊥-elim", [e]),
        // end homework
        Form::Let(x, e, body) => p.binder_around(format!("let ([{x} "), e, "])", body),
        _ => stage1_implication::print(p, term),
    }
}
