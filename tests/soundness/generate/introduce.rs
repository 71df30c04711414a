//! Proving a goal by the introduction form that its shape calls for.

use proust_base::{Constant, Form, Term};

use super::{Generator, call, element_type};
use crate::model::replace;

impl Generator {
    pub(super) fn introduce(&mut self, goal: &Term, depth: u32) -> Option<Term> {
        let goal = self.plain(goal);
        Some(Term::new(match goal.form() {
            Form::Arrow(t, w) => {
                self.assuming(t, |g, x| Some(Form::Lambda(x, g.check(w, depth)?)))?
            }
            Form::Forall(y, t, w) => self.assuming(t, |g, x| {
                Some(Form::Lambda(x, g.check(&replace(w, *y, &Term::var(x)), depth)?))
            })?,
            Form::And(t, w) => Form::AndIntro(self.check(t, depth)?, self.check(w, depth)?),
            Form::Or(t, w) => {
                let mut sides = [(t, Form::OrIntro0 as fn(_) -> _), (w, Form::OrIntro1)];
                self.rng.shuffle(&mut sides);
                sides.into_iter().find_map(|(side, form)| self.check(side, depth).map(form))?
            }
            Form::Exists(x, t, w) => {
                let a = self.infer(t, depth.min(1))?;
                let p = self.check(&replace(w, *x, &a), depth)?;
                Form::ExistsIntro(self.rng.bool().then(|| t.clone()), a, p)
            }
            Form::Eq(a, b) if self.plain(a) == self.plain(b) => {
                Form::EqRefl(if self.rng.bool() { a.clone() } else { b.clone() })
            }
            Form::Type => return Some(self.any_type(depth.min(2))),
            Form::Constant(Constant::Bool) if self.rng.bool() => Form::Constant(Constant::True),
            Form::Constant(Constant::Bool) => Form::Constant(Constant::False),
            Form::Constant(Constant::Nat) => match self.rng.u8(..4) {
                0 => Form::Constant(Constant::Zero),
                1 => Form::App(call(Constant::Succ, &[]), self.check(&goal, depth)?),
                _ => Form::Numeral(self.rng.u64(..4)),
            },
            _ => return self.list(&goal, depth),
        }))
    }

    fn list(&mut self, ty: &Term, depth: u32) -> Option<Term> {
        let a = element_type(ty)?;
        Some(match self.rng.bool().then(|| self.check(a, depth)).flatten() {
            Some(x) => call(Constant::Cons, &[a, &x, &self.check(ty, depth)?]),
            None => call(Constant::Nil, &[a]),
        })
    }
}
