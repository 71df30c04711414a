//! From values back to terms, evaluating every part on the way.

use proust_base::{Constant, Form, Result, Term};

use super::machine::{Definitions, Machine};
use super::value::{State, Thunk, Value};

impl Machine<'_> {
    /// The normal form of `thunk`.
    pub fn read_back(&mut self, mut thunk: Thunk) -> Result<Term> {
        // A natural is counted rather than built.
        let (cx, mut successors) = (self.cx, 0);
        let mut value = self.force(&thunk, Definitions::Unfolded)?;
        while let Some((Constant::Succ, [k])) = value.as_constant() {
            cx.spend(1)?;
            (successors, thunk) = (successors + 1, k.clone());
            value = self.force(&thunk, Definitions::Unfolded)?;
        }
        let term = cx.step(|| match &*value {
            Value::Numeral(n) => Ok(Term::new(Form::Numeral(n + std::mem::take(&mut successors)))),
            Value::Rigid(form, thunks) => self.rebuild(form, thunks),
            Value::Folded(x, thunks) => self.rebuild(&Term::var(*x), thunks),
            Value::Closure(block, thunks) => {
                let x = block.parameters[thunks.len() - block.captures.len()].fresh();
                let body = self.read_back(Thunk::new(State::Applied(thunk, Thunk::variable(x))))?;
                Ok(Term::new(Form::Lambda(x, body)))
            }
        })?;
        let successor = |k, _| cx.step(|| Ok(Term::app(&Term::constant(Constant::Succ), &k)));
        (0..successors).try_fold(term, successor)
    }

    /// `form` with its parts from the start of `thunks`, applied to the rest.
    fn rebuild(&mut self, form: &Term, thunks: &[Thunk]) -> Result<Term> {
        let mut rest = thunks.iter().cloned();
        let mut head =
            form.map(|part| rest.next().map_or(Ok(part.clone()), |it| self.read_back(it)))?;
        // The body of a ∀, -> or ∃ was compiled as a λ.
        if let Form::Forall(_, _, w) | Form::Exists(_, _, w) | Form::Arrow(_, w) = head.form()
            && let Form::Lambda(x, body) = w.form()
        {
            head = head.rebind(*x, None, body.clone());
        }
        rest.try_fold(head, |f, a| Ok(Term::app(&f, &self.read_back(a)?)))
    }
}
