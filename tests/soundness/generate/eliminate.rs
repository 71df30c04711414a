//! Proving a goal by taking apart something that is at hand.

use proust_base::{Constant, Form, Name, Term};

use super::{Generator, call, element_type};
use crate::case::annotated;
use crate::model::{replace, subterms};

impl Generator {
    /// A proof of `goal` that uses `e`, which infers `ty`.
    pub(super) fn eliminate(
        &mut self,
        e: Term,
        ty: &Term,
        goal: &Term,
        depth: u32,
    ) -> Option<Term> {
        let ty = self.plain(ty);
        if ty == self.plain(goal) && (depth == 0 || self.rng.bool()) {
            return Some(e);
        }
        Some(Term::new(match ty.form() {
            Form::Arrow(t, w) => {
                let a = self.check(t, depth)?;
                return self.eliminate(Term::app(&e, &a), w, goal, depth);
            }
            Form::Forall(x, t, w) => {
                let a = self.infer(t, depth.min(1))?;
                return self.eliminate(Term::app(&e, &a), &replace(w, *x, &a), goal, depth);
            }
            Form::And(t, w) if t == goal || w != goal && self.rng.bool() => {
                return self.eliminate(Term::new(Form::AndElim0(e)), t, goal, depth);
            }
            Form::And(_, w) => return self.eliminate(Term::new(Form::AndElim1(e)), w, goal, depth),
            Form::Or(t, w) => {
                let f = self.check(&Term::arrow(t, goal), depth)?;
                Form::OrElim(e, f, self.check(&Term::arrow(w, goal), depth)?)
            }
            Form::Bottom => Form::BottomElim(e),
            Form::Exists(x, t, w) => {
                let y = self.variable();
                let rest = Term::arrow(&replace(w, *x, &Term::var(y)), goal);
                let f = self.check(&Term::forall(y, t, &rest), depth)?;
                Form::ExistsElim(self.rng.bool().then(|| goal.clone()), f, e)
            }
            Form::Eq(a, b) => {
                let motive = self.motive(b, goal);
                let pa = self.check(&motive.at(a), depth)?;
                Form::EqElim(a.clone(), motive.term(), pa, b.clone(), e)
            }
            Form::Constant(Constant::Bool) => {
                let motive = self.motive(&e, goal);
                let t = self.check(&motive.at(&call(Constant::True, &[])), depth)?;
                let f = self.check(&motive.at(&call(Constant::False, &[])), depth)?;
                Form::BoolInd(motive.term(), t, f, e)
            }
            Form::Constant(Constant::Nat) => self.nat_induction(e, goal, depth)?,
            _ if let Some(a) = element_type(&ty) => self.list_induction(e, a, goal, depth)?,
            _ if ty == *goal => return Some(e),
            _ => {
                let f = Term::arrow(&ty, goal);
                Form::App(annotated(&self.introduce(&f, depth)?, &f), e)
            }
        }))
    }

    fn nat_induction(&mut self, n: Term, goal: &Term, depth: u32) -> Option<Form> {
        let (motive, k) = (self.motive(&n, goal), self.variable());
        let z = self.check(&motive.at(&call(Constant::Zero, &[])), depth)?;
        let next = call(Constant::Succ, &[&Term::var(k)]);
        let step = Term::arrow(&motive.at(&Term::var(k)), &motive.at(&next));
        let s = self.check(&Term::forall(k, &call(Constant::Nat, &[]), &step), depth + 1)?;
        Some(Form::NatInd(motive.term(), z, s, n))
    }

    fn list_induction(&mut self, l: Term, a: &Term, goal: &Term, depth: u32) -> Option<Form> {
        let (motive, x, xs) = (self.motive(&l, goal), self.variable(), self.variable());
        let n = self.check(&motive.at(&call(Constant::Nil, &[a])), depth)?;
        let longer = call(Constant::Cons, &[a, &Term::var(x), &Term::var(xs)]);
        let step = Term::arrow(&motive.at(&Term::var(xs)), &motive.at(&longer));
        let step = Term::forall(x, a, &Term::forall(xs, &call(Constant::List, &[a]), &step));
        Some(Form::ListInd(motive.term(), n, self.check(&step, depth + 1)?, l))
    }

    /// `goal` as a property of `subject`. It depends on it only where that is sure to be a type.
    fn motive(&mut self, subject: &Term, goal: &Term) -> Motive {
        let x = self.variable();
        let is_subject = |side: &Term| self.plain(side) == self.plain(subject);
        let body = match goal.form() {
            Form::Eq(a, b) if is_subject(a) && is_subject(b) => {
                Term::equation(&Term::var(x), &Term::var(x))
            }
            _ => match subject.form() {
                Form::Var(y) if self.can_vary(*y, goal) => replace(goal, *y, &Term::var(x)),
                _ => goal.clone(),
            },
        };
        Motive(x, body)
    }

    /// Whether `goal` is a type whatever `y` is: nothing else in it depends on `y`.
    fn can_vary(&self, y: Name, goal: &Term) -> bool {
        let mentions = |term: &Term, x| subterms(term).contains(&Term::var(x));
        self.known
            .iter()
            .filter(|known| mentions(goal, known.name))
            .all(|known| known.value.is_none() && !mentions(&known.ty, y))
    }
}

struct Motive(Name, Term);

impl Motive {
    fn term(&self) -> Term {
        Term::new(Form::Lambda(self.0, self.1.clone()))
    }

    fn at(&self, value: &Term) -> Term {
        replace(&self.1, self.0, value)
    }
}
