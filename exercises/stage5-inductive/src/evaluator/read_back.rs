//! From values back to terms, evaluating every part on the way.

use proust_base::{Constant, Form, Name, Result, Term};

use super::machine::{Definitions, Machine};
use super::value::{Spine, Thunk, Value};

impl Machine<'_> {
    /// The normal form of `thunk`.
    pub fn read_back(&mut self, mut thunk: Thunk) -> Result<Term> {
        // A natural is counted rather than built.
        let mut successors = 0;
        let mut value = self.force(&thunk, Definitions::Unfolded)?;
        while let Some(arguments) = value.applies(Constant::Succ, 1) {
            self.cx.spend(1)?;
            (successors, thunk) = (successors + 1, arguments.back(0).clone());
            value = self.force(&thunk, Definitions::Unfolded)?;
        }
        let cx = self.cx;
        let mut term = cx.step(|| match value {
            Value::Numeral(n) => Ok(Term::new(Form::Numeral(n + std::mem::take(&mut successors)))),
            Value::Rigid(form, spine) => self.rebuild(&form, &spine),
            Value::Folded(x, spine) => self.rebuild(&Term::var(x), &spine),
            Value::Closure(form, env) => {
                let x = form.binder().map_or(Name::unused(), |binder| binder.name).fresh();
                let parts = self.open(&form, env, Thunk::variable(x))?;
                let domain = parts.iter().nth(1).map(|domain| self.read_back(domain.clone()));
                Ok(form.rebind(x, domain.transpose()?, self.read_back(parts.back(0).clone())?))
            }
        })?;
        for _ in 0..successors {
            term = cx.step(|| Ok(Term::app(&Term::constant(Constant::Succ), &term)))?;
        }
        Ok(term)
    }

    /// `form` with its parts from the start of `spine`, applied to the rest.
    fn rebuild(&mut self, form: &Term, spine: &Spine) -> Result<Term> {
        let mut pending: Vec<Thunk> = spine.iter().cloned().collect();
        let mut term =
            form.map(|part| pending.pop().map_or(Ok(part.clone()), |it| self.read_back(it)))?;
        while let Some(argument) = pending.pop() {
            term = Term::app(&term, &self.read_back(argument)?);
        }
        Ok(term)
    }
}
