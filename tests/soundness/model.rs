//! Terms without names for bound variables, where α-equivalence is `==` and nothing can be captured.

use proust_base::{Constant, Form, Name, Term};

use crate::spell::label;

#[derive(Clone, Debug, PartialEq)]
pub enum Nameless {
    /// The number of binders between a variable and its own.
    Bound(usize),
    Free(Name),
    Node(String, Vec<Nameless>),
}

pub fn nameless(term: &Term) -> Nameless {
    convert(term, &mut Vec::new())
}

fn convert(term: &Term, binders: &mut Vec<Option<Name>>) -> Nameless {
    let (label, binds) = match term.form() {
        Form::Var(x) => {
            let index = binders.iter().rev().position(|binder| *binder == Some(*x));
            return index.map_or(Nameless::Free(*x), Nameless::Bound);
        }
        Form::Arrow(..) => ("∀".into(), Some(None)),
        Form::Lambda(x, _) | Form::Let(x, ..) | Form::Forall(x, ..) | Form::Exists(x, ..) => {
            (label(term), Some(Some(*x)))
        }
        _ => (label(term), None),
    };
    let (count, outside) = (term.parts().count(), binders.len());
    let mut parts = Vec::new();
    for part in term.parts() {
        binders.extend(binds.filter(|_| parts.len() + 1 == count));
        parts.push(convert(part, binders));
    }
    binders.truncate(outside);
    Nameless::Node(label, parts)
}

impl Nameless {
    pub fn substitute(&self, x: Name, value: &Nameless) -> Nameless {
        match self {
            Nameless::Free(y) if *y == x => value.clone(),
            Nameless::Node(label, parts) => {
                let parts = parts.iter().map(|part| part.substitute(x, value));
                Nameless::Node(label.clone(), parts.collect())
            }
            other => other.clone(),
        }
    }

    pub fn mentions(&self, x: Name) -> bool {
        match self {
            Nameless::Node(_, parts) => parts.iter().any(|part| part.mentions(x)),
            other => *other == Nameless::Free(x),
        }
    }
}

/// `term` with `Z` and each `(S n)` of a numeral written in digits.
pub fn with_digits(term: &Term) -> Term {
    let term = term.map_parts(with_digits);
    match term.form() {
        Form::Constant(Constant::Zero) => Term::new(Form::Numeral(0)),
        Form::App(f, n) => match (f.form(), n.form()) {
            (Form::Constant(Constant::Succ), Form::Numeral(n)) => Term::new(Form::Numeral(n + 1)),
            _ => term,
        },
        _ => term,
    }
}

/// `term` with `value` for `x`, where no binder in `term` is `x` or is free in `value`.
pub fn replace(term: &Term, x: Name, value: &Term) -> Term {
    match term.form() {
        Form::Var(y) if *y == x => value.clone(),
        _ => term.map_parts(|part| replace(part, x, value)),
    }
}

/// Every subterm, each before its parts.
pub fn subterms(term: &Term) -> Vec<Term> {
    let (mut found, mut pending) = (Vec::new(), vec![term]);
    while let Some(term) = pending.pop() {
        found.push(term.clone());
        let waiting = pending.len();
        pending.extend(term.parts());
        pending[waiting..].reverse();
    }
    found
}

/// `term` with `new` in the place that has this index among its [`subterms`].
pub fn put(term: &Term, index: usize, new: &Term) -> Term {
    if index == 0 {
        return new.clone();
    }
    let mut start = 1;
    term.map_parts(|part| {
        let inside = index.checked_sub(start).filter(|inside| *inside < part.size() as usize);
        start += part.size() as usize;
        inside.map_or(part.clone(), |inside| put(part, inside, new))
    })
}
