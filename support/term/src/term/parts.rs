//! A term's parts, for the functions that treat most forms alike.

use std::convert::Infallible;
use std::mem::discriminant;

use super::{Form, Term};
use crate::Name;

/// The view of a form that binds a variable: `λ`, `let`, `∀` or `∃`.
#[derive(Clone, Copy, Debug)]
pub struct Binder<'t> {
    /// The variable.
    pub name: Name,
    /// The part where the variable is not in scope: a quantifier's domain, or a `let`'s value.
    pub outside: Option<&'t Term>,
    /// The part where it is.
    pub body: &'t Term,
}

/// The parts of a borrowed form, borrowed in the same way, and how many places they take up.
macro_rules! parts_of {
    ($form:expr) => {{
        use Form::*;
        match $form {
            Var(_) | Atom(_) | Bottom | Hole(_) | Type | Constant(_) | Numeral(_) => {
                ([None, None, None, None, None], 0)
            }
            Lambda(_, a)
            | AndElim0(a)
            | AndElim1(a)
            | OrIntro0(a)
            | OrIntro1(a)
            | BottomElim(a)
            | EqRefl(a) => ([Some(a), None, None, None, None], 1),
            App(a, b)
            | Ann(a, b)
            | Arrow(a, b)
            | And(a, b)
            | AndIntro(a, b)
            | Or(a, b)
            | Let(_, a, b)
            | Forall(_, a, b)
            | Eq(a, b)
            | Exists(_, a, b) => ([Some(a), Some(b), None, None, None], 2),
            OrElim(a, b, c) => ([Some(a), Some(b), Some(c), None, None], 3),
            ExistsIntro(a, b, c) | ExistsElim(a, b, c) => {
                ([a.into_iter().next(), Some(b), Some(c), None, None], 3)
            }
            NatInd(a, b, c, d) | BoolInd(a, b, c, d) | ListInd(a, b, c, d) => {
                ([Some(a), Some(b), Some(c), Some(d), None], 4)
            }
            EqElim(a, b, c, d, e) => ([a, b, c, d, e].map(Some), 5),
        }
    }};
}

impl Form {
    #[inline]
    pub(super) fn parts(&self) -> impl DoubleEndedIterator<Item = &Term> {
        let (parts, count) = parts_of!(self);
        (0..count).filter_map(move |index| parts[index])
    }

    /// The terms directly inside this form, left to right, to be changed.
    #[inline]
    pub fn parts_mut(&mut self) -> impl Iterator<Item = &mut Term> {
        let (mut parts, count) = parts_of!(self);
        (0..count).filter_map(move |index| parts[index].take())
    }

    fn try_map<E>(&self, mut f: impl FnMut(&Term) -> Result<Term, E>) -> Result<Form, E> {
        use Form::*;
        Ok(match self {
            Var(_) | Atom(_) | Bottom | Hole(_) | Type | Constant(_) | Numeral(_) => self.clone(),
            Lambda(x, a) => Lambda(*x, f(a)?),
            App(a, b) => App(f(a)?, f(b)?),
            Ann(a, b) => Ann(f(a)?, f(b)?),
            Arrow(a, b) => Arrow(f(a)?, f(b)?),
            And(a, b) => And(f(a)?, f(b)?),
            AndIntro(a, b) => AndIntro(f(a)?, f(b)?),
            AndElim0(a) => AndElim0(f(a)?),
            AndElim1(a) => AndElim1(f(a)?),
            Or(a, b) => Or(f(a)?, f(b)?),
            OrIntro0(a) => OrIntro0(f(a)?),
            OrIntro1(a) => OrIntro1(f(a)?),
            OrElim(a, b, c) => OrElim(f(a)?, f(b)?, f(c)?),
            BottomElim(a) => BottomElim(f(a)?),
            Let(x, a, b) => Let(*x, f(a)?, f(b)?),
            Forall(x, a, b) => Forall(*x, f(a)?, f(b)?),
            Eq(a, b) => Eq(f(a)?, f(b)?),
            EqRefl(a) => EqRefl(f(a)?),
            EqElim(a, b, c, d, e) => EqElim(f(a)?, f(b)?, f(c)?, f(d)?, f(e)?),
            NatInd(a, b, c, d) => NatInd(f(a)?, f(b)?, f(c)?, f(d)?),
            BoolInd(a, b, c, d) => BoolInd(f(a)?, f(b)?, f(c)?, f(d)?),
            ListInd(a, b, c, d) => ListInd(f(a)?, f(b)?, f(c)?, f(d)?),
            Exists(x, a, b) => Exists(*x, f(a)?, f(b)?),
            ExistsIntro(a, b, c) => ExistsIntro(a.as_ref().map(&mut f).transpose()?, f(b)?, f(c)?),
            ExistsElim(a, b, c) => ExistsElim(a.as_ref().map(&mut f).transpose()?, f(b)?, f(c)?),
        })
    }
}

impl Term {
    /// The terms directly inside this one, left to right.
    #[inline]
    pub fn parts(&self) -> impl DoubleEndedIterator<Item = &Term> {
        self.form().parts()
    }

    /// The same form with `f` applied to each part, left to right. It knows nothing of scope.
    pub fn map<E>(&self, mut f: impl FnMut(&Term) -> Result<Term, E>) -> Result<Term, E> {
        let mut changed = false;
        let form = self.form().try_map(|part| {
            let new = f(part)?;
            changed |= !new.is(part);
            Ok(new)
        })?;
        Ok(if changed { self.with_form(form) } else { self.clone() })
    }

    /// [`Term::map`] for a function that cannot fail.
    pub fn map_parts(&self, mut f: impl FnMut(&Term) -> Term) -> Term {
        let Ok(term) = self.map::<Infallible>(|part| Ok(f(part)));
        term
    }

    /// What this term binds, if it is a `λ`, `let`, `∀` or `∃`.
    #[inline]
    pub fn binder(&self) -> Option<Binder<'_>> {
        match self.form() {
            Form::Lambda(x, body) => Some(Binder { name: *x, outside: None, body }),
            Form::Let(x, a, body) | Form::Forall(x, a, body) | Form::Exists(x, a, body) => {
                Some(Binder { name: *x, outside: Some(a), body })
            }
            _ => None,
        }
    }

    /// The same kind of binder with new contents. Without a new `outside` it keeps the old one.
    /// `(T -> W)` counts as a binder that has no variable; any other form comes back as it is.
    pub fn rebind(&self, name: Name, outside: Option<Term>, body: Term) -> Term {
        let or = |old: &Term| outside.unwrap_or_else(|| old.clone());
        self.with_form(match self.form() {
            Form::Lambda(..) => Form::Lambda(name, body),
            Form::Arrow(old, _) => Form::Arrow(or(old), body),
            Form::Let(_, old, _) => Form::Let(name, or(old), body),
            Form::Forall(_, old, _) => Form::Forall(name, or(old), body),
            Form::Exists(_, old, _) => Form::Exists(name, or(old), body),
            other => other.clone(),
        })
    }

    /// The part that an application or eliminator takes apart: `f` in `(f a)`, `n` in
    /// `(nat-ind P z s n)`.
    #[inline]
    pub fn subject(&self) -> Option<&Term> {
        use Form::*;
        match self.form() {
            App(s, _) | AndElim0(s) | AndElim1(s) | OrElim(s, ..) | BottomElim(s) => Some(s),
            EqElim(.., s) | NatInd(.., s) | BoolInd(.., s) | ListInd(.., s) => Some(s),
            ExistsElim(.., s) => Some(s),
            _ => None,
        }
    }

    /// Like [`Term::map`], with one function for the [subject](Term::subject) and one for the rest.
    pub fn map_subject<E>(
        &self,
        mut subject: impl FnMut(&Term) -> Result<Term, E>,
        mut rest: impl FnMut(&Term) -> Result<Term, E>,
    ) -> Result<Term, E> {
        let place = self.subject();
        self.map(|part| match place {
            Some(place) if std::ptr::eq(place, part) => subject(part),
            _ => rest(part),
        })
    }

    /// Like [`Term::same_form`], but `(T -> W)` counts as a `∀`.
    pub fn same_former(&self, other: &Term) -> bool {
        let is_forall = |term: &Term| matches!(term.form(), Form::Forall(..) | Form::Arrow(..));
        self.same_form(other) || is_forall(self) && is_forall(other)
    }

    /// Whether the two terms differ at most in their parts and in the name they bind.
    pub fn same_form(&self, other: &Term) -> bool {
        use Form::*;
        match (self.form(), other.form()) {
            (Var(x), Var(y)) | (Atom(x), Atom(y)) => x == y,
            (Hole(m), Hole(n)) => m == n,
            (Constant(c), Constant(d)) => c == d,
            (Numeral(m), Numeral(n)) => m == n,
            (ExistsIntro(s, ..), ExistsIntro(t, ..)) | (ExistsElim(s, ..), ExistsElim(t, ..)) => {
                s.is_some() == t.is_some()
            }
            (a, b) => discriminant(a) == discriminant(b),
        }
    }
}
