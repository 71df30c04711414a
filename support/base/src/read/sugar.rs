//! What the grammars use to build terms, and to expand the shorthands.

use crate::{Form, Name, Span, Term};

/// `form`, written from byte `start` to byte `end`.
pub fn at(start: u32, form: Form, end: u32) -> Term {
    Term::at(Span { start, end }, form)
}

/// `term`, found between brackets at `start` and `end`. An infix form takes them as its own.
pub fn bracketed(start: u32, term: Term, end: u32) -> Term {
    match term.form() {
        Form::Arrow(..) | Form::And(..) | Form::Or(..) | Form::Eq(..) => {
            term.moved_to(Span { start, end })
        }
        _ => term,
    }
}

/// `(f a b)` is `((f a) b)`.
pub fn apply(f: Term, arguments: Vec<Term>) -> Form {
    let start = span(&f);
    let mut arguments = arguments.into_iter();
    let Some(last) = arguments.next_back() else { return f.form().clone() };
    Form::App(arguments.fold(f, |f, a| Term::at(start.to(span(&a)), Form::App(f, a))), last)
}

/// `(λ x y => e)` is `(λ x => (λ y => e))`. Each binder comes with the byte it starts at.
pub fn lambda(binders: Vec<(u32, Name)>, body: Term) -> Form {
    nest(binders, body, Form::Lambda)
}

/// `(∀ (x : T) (y : U) -> W)` is `(∀ (x : T) -> (∀ (y : U) -> W))`; likewise `∃` and `let`.
pub fn bind(
    form: fn(Name, Term, Term) -> Form,
    binders: Vec<(u32, (Name, Term))>,
    body: Term,
) -> Form {
    nest(binders, body, |(x, t), body| form(x, t, body))
}

/// `(¬ T)` is `(T -> ⊥)`.
pub fn not(t: Term) -> Form {
    Form::Arrow(t, Term::bottom())
}

/// `(T ↔ W)` is `((T -> W) ∧ (W -> T))`.
pub fn iff(t: Term, w: Term) -> Form {
    let whole = span(&t).to(span(&w));
    let forward = Term::at(whole, Form::Arrow(t.clone(), w.clone()));
    Form::And(forward, Term::at(whole, Form::Arrow(w, t)))
}

fn nest<B>(binders: Vec<(u32, B)>, body: Term, form: impl Fn(B, Term) -> Form) -> Form {
    let end = span(&body).end;
    let mut binders = binders.into_iter();
    let Some((_, first)) = binders.next() else { return body.form().clone() };
    form(first, binders.rfold(body, |body, (start, binder)| at(start, form(binder, body), end)))
}

fn span(term: &Term) -> Span {
    term.span().unwrap_or(Span::NOWHERE)
}
