//! The eliminators' reduction rules, on values. Each gives the thunk to go on with, and leaves that
//! thunk's arguments on the stack, last first.

use proust_base::{Constant, Form, Result, Term};

use super::machine::{Definitions, Machine};
use super::value::{Env, Spine, State, Thunk, Value};

impl Machine<'_> {
    /// Takes apart `subject`, which is the subject of `term`.
    pub fn eliminate(&mut self, term: &Term, subject: &Term, env: &Env) -> Result<Thunk> {
        let thunk = self.delay(subject, env)?;
        if let Form::NatInd(p, base, step, _) | Form::ListInd(p, base, step, _) = term.form() {
            let cases = self.delay_all([p, base, step].into_iter(), env)?;
            return self.induct(term, cases, thunk);
        }
        if let Value::Rigid(constructor, parts) = self.force(&thunk, Definitions::Unfolded)? {
            let next = match (term.form(), constructor.form()) {
                (Form::AndElim0(_), Form::AndIntro(..)) => return Ok(parts.back(1).clone()),
                (Form::AndElim1(_), Form::AndIntro(..)) => return Ok(parts.back(0).clone()),
                (Form::EqElim(_, _, pa, ..), Form::EqRefl(_)) => return self.delay(pa, env),
                (Form::BoolInd(_, t, ..), Form::Constant(Constant::True)) => Some(t),
                (Form::BoolInd(_, _, f, _), Form::Constant(Constant::False)) => Some(f),
                (Form::OrElim(_, f, _), Form::OrIntro0(_)) => Some(f),
                (Form::OrElim(_, _, g), Form::OrIntro1(_)) => Some(g),
                (Form::ExistsElim(_, f, _), Form::ExistsIntro(..)) => Some(f),
                _ => None,
            };
            if let Some(next) = next {
                self.stack.extend(parts.iter().cloned());
                return self.delay(next, env);
            }
        }
        let mut parts = Spine::EMPTY;
        for part in term.parts() {
            parts =
                parts.with(if part.is(subject) { thunk.clone() } else { self.delay(part, env)? });
        }
        Ok(Thunk::ready(Value::Rigid(term.clone(), parts)))
    }

    /// One step of `nat-ind` or `list-ind`. The `cases` are its motive, base and step.
    pub fn induct(&mut self, term: &Term, cases: Spine, subject: Thunk) -> Result<Thunk> {
        self.cx.spend(1)?;
        let value = self.force(&subject, Definitions::Unfolded)?;
        let (base, step) = (cases.back(1), cases.back(0));
        let hypothesis = |smaller: &Thunk| {
            Thunk::new(State::Induction(term.clone(), cases.clone(), smaller.clone()))
        };
        match term.form() {
            Form::NatInd(..) if matches!(value, Value::Numeral(0)) => Ok(base.clone()),
            Form::NatInd(..) if let Some(k) = value.predecessor() => {
                self.stack.extend([hypothesis(&k), k]);
                Ok(step.clone())
            }
            Form::ListInd(..) if value.applies(Constant::Nil, 1).is_some() => Ok(base.clone()),
            Form::ListInd(..) if let Some(arguments) = value.applies(Constant::Cons, 3) => {
                let (x, xs) = (arguments.back(1), arguments.back(0));
                self.stack.extend([hypothesis(xs), xs.clone(), x.clone()]);
                Ok(step.clone())
            }
            _ => Ok(Thunk::ready(Value::Rigid(term.clone(), cases.with(subject)))),
        }
    }
}
