//! The eliminators' reduction rules, on values.

use proust_base::{Constant, Form, Name, Role, Term};

use super::machine::{Definitions, Machine, Next};
use super::value::{Thunk, Value, Work};

impl Machine<'_> {
    /// The step of the form `term`, whose parts are on the stack with the first on top.
    pub(super) fn eliminate(&mut self, term: &Term, base: usize) -> Next {
        let top = self.stack.len();
        // How many parts the form has, and which of them it takes apart.
        let (count, subject) = match term.form() {
            // All but the subject stay the same from one step to the next.
            Form::NatInd(..) | Form::ListInd(..) => {
                return Next::Enter(Thunk::rigid(term.clone(), self.stack.drain(top - 3..).rev()));
            }
            Form::AndElim0(_) | Form::AndElim1(_) => (1, 0),
            Form::OrElim(..) => (3, 0),
            Form::ExistsElim(..) => (2, 1),
            Form::BoolInd(..) => (4, 3),
            Form::EqElim(..) => (5, 4),
            _ => return self.rigid(term, &[], base),
        };
        let subject = self.stack[top - 1 - subject].clone();
        let Some(value) = self.force(&subject, Definitions::Unfolded) else {
            return Next::Enter(Thunk::rigid(term.clone(), []));
        };
        let Some((constructor, contents)) = value.as_rigid() else {
            return self.rigid(term, &[], base);
        };
        let (part, none) = (|index: usize| self.stack[top - 1 - index].clone(), &[][..]);
        let (head, arguments) = match (term.form(), constructor, contents) {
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
        Next::Enter(head)
    }

    /// Gives more arguments to `head`, the form of `term` with the parts `given`. It may be an
    /// eliminator that had to stop, or one that waits for its subject.
    pub(super) fn resume(
        &mut self,
        head: &Thunk,
        term: &Term,
        given: &[Thunk],
        base: usize,
    ) -> Next {
        let (first, step) = match (term.form(), given) {
            (Form::Var(x), _) => return self.recur(head, *x, term, given, base),
            (_, []) => return self.eliminate(term, base),
            (Form::NatInd(..) | Form::ListInd(..), [_, first, step]) => (first, step),
            _ => return self.rigid(term, given, base),
        };
        let subject = self.stack[self.stack.len() - 1].clone();
        let Some(subject) = self.force(&subject, Definitions::Unfolded) else {
            return Next::Enter(head.clone());
        };
        let (element, smaller) = match (term.form(), &**subject, subject.as_rigid()) {
            (Form::NatInd(..), Value::Numeral(0), _)
            | (Form::ListInd(..), _, Some((Form::Constant(Constant::Nil), [_]))) => {
                self.stack.pop();
                return Next::Enter(first.clone());
            }
            (Form::NatInd(..), ..) if let Some(k) = subject.predecessor() => (None, k),
            (Form::ListInd(..), _, Some((Form::Constant(Constant::Cons), [_, x, xs]))) => {
                (Some(x.clone()), xs.clone())
            }
            _ => return self.rigid(term, given, base),
        };
        // (step element smaller hypothesis), last argument first. A natural has no element.
        self.stack.pop();
        self.stack.push(head.apply(&smaller));
        self.stack.push(smaller);
        element.into_iter().for_each(|x| self.stack.push(x));
        Next::Enter(step.clone())
    }

    /// The same for the name `x`. If it is a data type's eliminator, its parameters, motive and cases stay the
    /// same from one step to the next; then come the indices, and the subject.
    fn recur(&mut self, head: &Thunk, x: Name, term: &Term, given: &[Thunk], base: usize) -> Next {
        let role = if x == x.as_written() { self.world.role(x) } else { None };
        let Some(Role::Eliminator(data)) = role else { return self.rigid(term, given, base) };
        let (fixed, top) = (data.parameters + 1 + data.constructors.len(), self.stack.len());
        let arity = fixed + data.indices + 1;
        if given.len() >= arity || given.len() + top - base < arity {
            return self.rigid(term, given, base);
        } else if given.len() != fixed {
            self.push(given);
            self.steps.count(fixed);
            let first = self.stack.drain(self.stack.len() - fixed..).rev();
            return Next::Enter(Thunk::rigid(term.clone(), first));
        }
        let subject = self.stack[top - 1 - data.indices].clone();
        let Some(subject) = self.force(&subject, Definitions::Unfolded) else {
            return Next::Enter(head.clone());
        };
        let Some((Form::Var(name), contents)) = subject.as_rigid() else {
            return self.rigid(term, given, base);
        };
        let (index, rule) = match self.world.role(*name) {
            Some(Role::Constructor(of, index)) if of.name == data.name => {
                (index, &of.constructors[*index])
            }
            _ => return self.rigid(term, given, base),
        };
        self.stack.truncate(top - 1 - data.indices);
        self.push(contents);
        self.stack.extend([given[data.parameters + 1 + index].clone(), head.clone()]);
        let compile = || Thunk::pending(Work::Source(rule.reduct.clone()));
        Next::Enter(self.reducts.entry(*name).or_insert_with(compile).clone())
    }
}
