//! From trees back to text.

use proust_base::{Doc, Form, Printer, Term};

/// Lays out a term or type.
pub fn print<'a>(p: &Printer<'a>, term: &Term) -> Doc<'a> {
    match term.form() {
        Form::And(t, w) => p.infix(t, "∧", w),
        Form::AndIntro(a, b) => p.form("∧-intro", [a, b]),
        Form::AndElim0(pair) => p.form("∧-elim0", [pair]),
        Form::AndElim1(pair) => p.form("∧-elim1", [pair]),
        // Exercise print-connectives: Print the types and proofs of ∨ and ⊥ as they are written.
        // The arms for ∧ are worked cases, and `p.word(text)` prints a symbol that stands alone.
        Form::Or(t, w) => todo!("exercise print-connectives"),
        Form::OrIntro0(a) => todo!("exercise print-connectives"),
        Form::OrIntro1(b) => todo!("exercise print-connectives"),
        Form::OrElim(d, f, g) => todo!("exercise print-connectives"),
        Form::Bottom => todo!("exercise print-connectives"),
        Form::BottomElim(e) => todo!("exercise print-connectives"),
        Form::Let(x, e, body) => p.binder_around(format!("let ([{x} "), e, "])", body),
        _ => stage1_implication::print(p, term),
    }
}
