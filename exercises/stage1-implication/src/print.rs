//! From trees back to text.

use proust_base::{Doc, Form, Printer, Term};

/// Lays out a term or type. The printer adds the brackets and breaks long lines.
pub fn print<'a>(p: &Printer<'a>, term: &Term) -> Doc<'a> {
    match term.form() {
        Form::Var(name) | Form::Atom(name) => p.word(name.text()),
        Form::Ann(e, t) => p.infix(e, ":", t),
        // Exercise print-terms: Print (λ x => e), (f a b …) and (T -> W). The printer adds the
        // brackets and breaks long lines; you choose the layout: `p.binder(header, body)`,
        // `p.call(function, arguments)` or `p.infix(left, symbol, right)`. Applications print flat,
        // as (f a b) and not ((f a) b), and `term.spine()` gives the function with all of its
        // arguments. The arm for `Ann` is a worked case.
        Form::Lambda(x, e) => todo!("exercise print-terms"),
        Form::App(..) => todo!("exercise print-terms"),
        Form::Arrow(t, w) => todo!("exercise print-terms"),
        // The forms of later stages.
        _ => p.word("…"),
    }
}
