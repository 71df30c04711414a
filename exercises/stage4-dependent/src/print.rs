//! From trees back to text.

use proust_base::{Doc, Form, Printer, Term};

/// Lays out a term.
pub fn print<'a>(p: &Printer<'a>, term: &Term) -> Doc<'a> {
    match term.form() {
        Form::Type => p.word("Type"),
        Form::Forall(x, t, w) => p.binder_around(format!("∀ ({x} : "), t, ") ->", w),
        _ => stage3_holes::print(p, term),
    }
}
