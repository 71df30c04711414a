//! The eliminators' reduction rules, on values.

use proust_base::{Constant, Form, Result, Term};

use super::machine::{Definitions, Machine, Next};
use super::value::{State, Thunk, Value};

impl Machine<'_> {
    /// The step of the form `term`, whose parts are on the stack with the first on top.
    pub fn eliminate(&mut self, term: &Term, base: usize) -> Result<Next> {
        // How many parts the form has, and which of them it takes apart.
        let (count, subject) = match term.form() {
            Form::NatInd(..) | Form::ListInd(..) => {
                let parts = std::array::from_fn(|_| self.stack.remove(self.stack.len() - 1));
                return self.induct(term.clone(), parts, base);
            }
            Form::AndElim0(_) | Form::AndElim1(_) => (1, 0),
            Form::OrElim(..) => (3, 0),
            Form::ExistsElim(..) => (2, 1),
            Form::BoolInd(..) => (4, 3),
            Form::EqElim(..) => (5, 4),
            _ => return self.rigid(term, &[], base),
        };
        let top = self.stack.len();
        let value = self.force(&self.stack[top - 1 - subject].clone(), Definitions::Unfolded)?;
        let Value::Rigid(constructor, contents) = &*value else {
            return self.rigid(term, &[], base);
        };
        let (part, none) = (|index: usize| self.stack[top - 1 - index].clone(), &[][..]);
        let (head, arguments) = match (term.form(), constructor.form(), &contents[..]) {
            (Form::AndElim0(_), Form::AndIntro(..), [a, _]) => (a.clone(), none),
            (Form::AndElim1(_), Form::AndIntro(..), [_, b]) => (b.clone(), none),
            (Form::OrElim(..), Form::OrIntro0(_), a) => (part(1), a),
            (Form::OrElim(..), Form::OrIntro1(_), b) => (part(2), b),
            (Form::ExistsElim(..), Form::ExistsIntro(..), a_and_p) => (part(0), a_and_p),
            (Form::BoolInd(..), Form::Constant(Constant::True), []) => (part(1), none),
            (Form::BoolInd(..), Form::Constant(Constant::False), []) => (part(2), none),
            (Form::EqElim(..), Form::EqRefl(_), [_]) => (part(2), none),
            _ => return self.rigid(term, &[], base),
        };
        self.stack.truncate(top - count);
        self.push(arguments);
        Ok(Next::Enter(head))
    }

    /// One step of `nat-ind` or `list-ind`.
    pub fn induct(&mut self, term: Term, parts: [Thunk; 4], base: usize) -> Result<Next> {
        let value = self.force(&parts[3], Definitions::Unfolded)?;
        let (element, smaller) = match (term.form(), &*value, value.as_constant()) {
            (Form::NatInd(..), Value::Numeral(0), _)
            | (Form::ListInd(..), _, Some((Constant::Nil, [_]))) => {
                return Ok(Next::Enter(parts[1].clone()));
            }
            (Form::NatInd(..), ..) if let Some(k) = value.predecessor() => (None, k),
            (Form::ListInd(..), _, Some((Constant::Cons, [_, x, xs]))) => {
                (Some(x.clone()), xs.clone())
            }
            _ => return self.rigid(&term, &parts, base),
        };
        self.cx.spend(1)?;
        // (step element smaller hypothesis), last argument first. A natural has no element.
        let [motive, first, step, _] = parts;
        self.stack.push(Thunk::new(State::Induction(
            term,
            [motive, first, step.clone(), smaller.clone()],
        )));
        self.stack.push(smaller);
        self.stack.extend(element);
        Ok(Next::Enter(step))
    }

    /// The form cannot step: it is no eliminator, or its subject is no constructor.
    fn rigid(&mut self, term: &Term, parts: &[Thunk], base: usize) -> Result<Next> {
        self.stop(parts, base, |all| Value::Rigid(term.clone(), all))
    }
}
