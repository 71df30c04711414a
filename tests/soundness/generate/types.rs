//! Random types, and ways to write a term so that only computing shows what it is.

use proust_base::{Constant, Form, Name, Term};

use super::{Generator, call};
use crate::case::annotated;
use crate::model::replace;

/// `S` is an atom although stage 5 predefines it.
const ATOMS: [&str; 3] = ["A", "B", "S"];

impl Generator {
    /// A type that is likely to have a proof here.
    pub(super) fn goal(&mut self, depth: u32) -> Term {
        self.random_type(depth, true)
    }

    pub(super) fn any_type(&mut self, depth: u32) -> Term {
        self.random_type(depth, false)
    }

    fn random_type(&mut self, depth: u32, provable: bool) -> Term {
        let Some(less) = depth.checked_sub(1) else { return self.small_type(provable) };
        let part = |g: &mut Self| g.random_type(less, provable);
        let choices = [4, 7, 7, 11, 22][usize::from(self.stage) - 1];
        match self.rng.u8(..choices) {
            0..3 => {
                let t = self.any_type(less.min(2));
                // The conclusion may repeat the premise, but cannot mention its proof.
                let w = if self.stage < 4 { self.assuming(&t, |g, _| part(g)) } else { part(self) };
                Term::arrow(&t, if self.rng.u8(..6) == 0 { &t } else { &w })
            }
            3 if self.stage >= 4 && self.rng.u8(..3) == 0 => {
                Term::arrow(&Term::bottom(), &self.any_type(less))
            }
            3 => self.small_type(provable),
            4 => Term::and(&part(self), &part(self)),
            5 => Term::new(Form::Or(part(self), self.any_type(less))),
            6 => Term::new(Form::Or(self.any_type(less), part(self))),
            7..10 => {
                let t = if self.rng.bool() { Term::universe() } else { self.any_type(less.min(1)) };
                self.assuming(&t, |g, x| Term::forall(x, &t, &part(g)))
            }
            10 => {
                let ty = part(self);
                self.disguise(&ty, &Term::universe())
            }
            11 | 12 => call(Constant::List, &[&part(self)]),
            13 | 14 => {
                let t = self.goal(less.min(1));
                self.assuming(&t, |g, x| Term::new(Form::Exists(x, t.clone(), part(g))))
            }
            18 => self.transport(),
            19 => {
                let t = call(if self.rng.bool() { Constant::Bool } else { Constant::Nat }, &[]);
                let t = if self.rng.u8(..3) == 0 { call(Constant::List, &[&t]) } else { t };
                let x = self.variable();
                Term::forall(x, &t, &Term::equation(&Term::var(x), &Term::var(x)))
            }
            15..18 => self.equation(less.min(1), provable).unwrap_or_else(|| part(self)),
            _ => self.small_type(provable),
        }
    }

    fn small_type(&mut self, provable: bool) -> Term {
        let assumed = self.pick(|known| known.ty.size() < 20).map(|known| known.ty);
        let simple = match self.rng.u8(..8) {
            _ if provable && self.rng.u8(..3) > 0 && self.stage < 5 && assumed.is_some() => assumed,
            0 => assumed,
            1 if self.stage >= 2 && !provable => Some(Term::bottom()),
            _ if self.stage < 4 => {
                Some(Term::new(Form::Atom(Name::new(ATOMS[self.rng.usize(..3)]))))
            }
            2 | 3 => self.variable_type(provable),
            4..6 if self.stage == 5 => Some(call(Constant::Nat, &[])),
            6 if self.stage == 5 => Some(call(Constant::Bool, &[])),
            _ => None,
        };
        let fallback = if self.stage < 4 { Form::Atom(Name::new(ATOMS[0])) } else { Form::Type };
        simple.unwrap_or_else(|| Term::new(fallback))
    }

    /// `X` or `(P a)` for a variable `X` or `P`; to be provable, that implying itself.
    fn variable_type(&mut self, provable: bool) -> Option<Term> {
        let is_type = |ty: &Term| matches!(ty.form(), Form::Type);
        let known = self.pick(|known| match known.ty.form() {
            Form::Arrow(_, w) => is_type(w),
            _ => is_type(&known.ty),
        })?;
        let ty = match known.ty.form() {
            Form::Arrow(t, _) => Term::app(&Term::var(known.name), &self.infer(t, 0)?),
            _ => Term::var(known.name),
        };
        Some(if provable { Term::arrow(&ty, &ty) } else { ty })
    }

    /// That equals can replace equals, in some property.
    fn transport(&mut self) -> Term {
        let (t, y) = (self.goal(0), self.variable());
        self.assuming(&t, |g, x| {
            let (a, b) = (Term::var(x), Term::var(y));
            let property = Term::equation(&a, &g.infer(&t, 0).unwrap_or(a.clone()));
            let claim = Term::arrow(&property, &replace(&property, x, &b));
            let claim = Term::arrow(&Term::equation(&a, &b), &claim);
            Term::forall(x, &t, &Term::forall(y, &t, &claim))
        })
    }

    fn equation(&mut self, depth: u32, provable: bool) -> Option<Term> {
        let (a, ty, value) = match self.pick(|_| true).filter(|_| self.rng.u8(..3) > 0) {
            Some(known) => (Term::var(known.name), known.ty, known.value),
            None => {
                let ty = self.goal(depth);
                (self.infer(&ty, depth)?, ty, None)
            }
        };
        let b = match value.filter(|value| value.size() < 30) {
            _ if !provable => self.infer(&ty, depth)?,
            Some(value) => value,
            None => self.disguise(&a, &ty),
        };
        Some(if self.rng.bool() { Term::equation(&a, &b) } else { Term::equation(&b, &a) })
    }

    /// Another way to write `term`, which infers `ty`.
    pub(super) fn disguise(&mut self, term: &Term, ty: &Term) -> Term {
        let x = self.variable();
        let identity = Term::new(Form::Lambda(x, Term::var(x)));
        match self.rng.u8(..5) {
            0 => annotated(term, ty),
            1 => Term::new(Form::Let(x, term.clone(), Term::var(x))),
            2 => Term::app(&annotated(&identity, &Term::arrow(ty, ty)), term),
            3 if self.stage == 5
                && let Some(other) = self.check(ty, 0) =>
            {
                let motive = Term::new(Form::Lambda(x, ty.clone()));
                Term::new(Form::BoolInd(motive, term.clone(), other, call(Constant::True, &[])))
            }
            _ => Term::new(Form::AndElim0(Term::new(Form::AndIntro(term.clone(), Term::bottom())))),
        }
    }

    /// `term` without its disguises, and unfolded if it is a name for something.
    pub(super) fn plain(&self, term: &Term) -> Term {
        let is_identity = |f: &Term| {
            f.binder().is_some_and(|it| it.outside.is_none() && *it.body == Term::var(it.name))
        };
        let inner = match (term.form(), term.subject().map(Term::form)) {
            (Form::Ann(e, _), _) => Some(e),
            (Form::Let(x, e, body), _) if *body == Term::var(*x) => Some(e),
            (Form::App(_, a), Some(Form::Ann(f, _))) if is_identity(f) => Some(a),
            (Form::BoolInd(_, t, ..), Some(Form::Constant(Constant::True))) => Some(t),
            (Form::AndElim0(_), Some(Form::AndIntro(a, _))) => Some(a),
            (Form::Var(x), _) => {
                self.known.iter().find(|known| known.name == *x).and_then(|it| it.value.as_ref())
            }
            _ => None,
        };
        inner.map_or(term.clone(), |inner| self.plain(inner))
    }
}
