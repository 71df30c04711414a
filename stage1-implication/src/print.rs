//! From trees back to text.

use proust_base::{Doc, Form, Printer, Term};

/// Lays out a term or type. The printer adds the brackets and breaks long lines.
pub fn print<'a>(p: &Printer<'a>, term: &Term) -> Doc<'a> {
    match term.form() {
        Form::Var(name) | Form::Atom(name) => p.word(name.text()),
        Form::Ann(e, t) => p.infix(e, ":", t),
        // homework: print-terms
        Form::Lambda(x, e) => p.binder(format!("λ {x} =>"), e),
        Form::App(..) => {
            let (f, arguments) = term.spine();
            p.call(f, arguments)
        }
        Form::Arrow(t, w) => p.infix(t, "->", w),
        // end homework
        // The forms of later stages.
        _ => p.word("…"),
    }
}
