//! From trees back to text.

use proust_base::{Doc, Form, Printer, Term};

/// Lays out a term.
pub fn print<'a>(p: &Printer<'a>, term: &Term) -> Doc<'a> {
    match term.form() {
        Form::Constant(constant) => p.word(constant.text()),
        Form::Numeral(n) => p.word(n.to_string()),
        Form::Eq(a, b) => p.infix(a, "=", b),
        Form::EqRefl(a) => p.form("eq-refl", [a]),
        Form::EqElim(..) => p.form("eq-elim", term.parts()),
        Form::NatInd(..) => p.form("nat-ind", term.parts()),
        Form::BoolInd(..) => p.form("bool-ind", term.parts()),
        Form::ListInd(..) => p.form("list-ind", term.parts()),
        Form::Exists(x, t, w) => p.binder_around(format!("∃ ({x} : "), t, ") ->", w),
        Form::ExistsIntro(..) => p.form("∃-intro", term.parts()),
        Form::ExistsElim(..) => p.form("∃-elim", term.parts()),
        _ => stage4_dependent::print(p, term),
    }
}
