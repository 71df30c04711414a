//! The eliminators' reduction rules, on values.

use proust_term::{Constant, Form, Name, Role, Term};

use super::machine::{Definitions, Machine, Next};
use super::value::{Thunk, Value, Work};

/// For an eliminator that does not recur: how many parts it has, and which of them it takes apart.
#[inline(always)]
pub fn shape(form: &Form) -> Option<(usize, usize)> {
    Some(match form {
        Form::AndElim0(_) | Form::AndElim1(_) => (1, 0),
        Form::OrElim(..) => (3, 0),
        Form::ExistsElim(..) => (2, 1),
        Form::BoolInd(..) => (4, 3),
        Form::EqElim(..) => (5, 4),
        _ => return None,
    })
}

/// How many parts `form` needs before it can do anything. An induction then waits for its subject.
#[inline(always)]
fn parts_needed(form: &Form) -> usize {
    match form {
        Form::NatInd(..) | Form::ListInd(..) => 3,
        _ => shape(form).map_or(0, |(count, _)| count),
    }
}

/// Its step, as a head and arguments, if `subject` is a constructor. It asks for one `part` at most.
#[inline(always)]
pub fn step<'v>(
    form: &Form,
    subject: &'v Value,
    part: impl FnOnce(usize) -> Thunk,
) -> Option<(Thunk, &'v [Thunk])> {
    let (constructor, contents) = subject.as_rigid()?;
    let (index, arguments) = match (form, constructor, contents) {
        (Form::AndElim0(_), Form::AndIntro(..), [a, _]) => return Some((a.clone(), &[])),
        (Form::AndElim1(_), Form::AndIntro(..), [_, b]) => return Some((b.clone(), &[])),
        (Form::OrElim(..), Form::OrIntro0(_), a) => (1, a),
        (Form::OrElim(..), Form::OrIntro1(_), b) => (2, b),
        (Form::ExistsElim(..), Form::ExistsIntro(..), a_and_p) => (0, a_and_p),
        (Form::BoolInd(..), Form::Constant(Constant::True), none @ []) => (1, none),
        (Form::BoolInd(..), Form::Constant(Constant::False), none @ []) => (2, none),
        (Form::EqElim(..), Form::EqRefl(_), [_]) => (2, &[][..]),
        _ => return None,
    };
    Some((part(index), arguments))
}

impl Machine<'_> {
    /// The step of the form `term`, whose parts are on the stack with the first on top. With too few
    /// above `base` it is a function of the rest, like any other.
    pub(super) fn eliminate(&mut self, term: &Term, base: usize) -> Next {
        let top = self.stack.len();
        if top - base < parts_needed(term.form()) {
            return self.rigid(term, &[], base);
        } else if let Form::NatInd(..) | Form::ListInd(..) = term.form() {
            // All but the subject stay the same from one step to the next.
            return Next::Enter(Thunk::rigid(term.clone(), self.stack.drain(top - 3..).rev()));
        }
        let Some((count, subject)) = shape(term.form()) else { return self.rigid(term, &[], base) };
        let subject = self.stack[top - 1 - subject].clone();
        let Some(value) = self.force(&subject, Definitions::Unfolded) else {
            return Next::Enter(Thunk::rigid(term.clone(), []));
        };
        let part = |index: usize| self.stack[top - 1 - index].clone();
        let Some((head, arguments)) = step(term.form(), value, part) else {
            return self.rigid(term, &[], base);
        };
        self.stack.truncate(top - count);
        self.push(arguments);
        Next::Enter(head)
    }

    /// Gives more arguments to `head`, the form of `term` with the parts `given`. It may be an
    /// eliminator that had to stop, or one that waits for its subject.
    #[inline(always)]
    pub(super) fn resume(
        &mut self,
        head: &Thunk,
        term: &Term,
        given: &[Thunk],
        base: usize,
    ) -> Next {
        let (first, step) = match (term.form(), given) {
            (Form::Var(x), _) => return self.recur(head, *x, term, given, base),
            (form, _) if given.len() < parts_needed(form) => {
                self.push(given);
                return self.eliminate(term, base);
            }
            (Form::NatInd(..) | Form::ListInd(..), [_, first, step]) => (first, step),
            _ => return self.rigid(term, given, base),
        };
        let top = self.stack.len() - 1;
        let subject = self.stack[top].clone();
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
                (Some(x), xs.clone())
            }
            _ => return self.rigid(term, given, base),
        };
        // (step element smaller hypothesis), last argument first. A natural has no element.
        self.stack[top] = head.apply(&smaller);
        self.stack.push(smaller);
        self.push(element.map_or(&[], std::slice::from_ref));
        Next::Enter(step.clone())
    }

    /// The same for the name `x`. If it is a data type's eliminator, its parameters, motive and cases
    /// stay the same from one step to the next; then come the indices, and the subject.
    #[inline(never)]
    fn recur(&mut self, head: &Thunk, x: Name, term: &Term, given: &[Thunk], base: usize) -> Next {
        let Some(Role::Eliminator(data)) = self.world.role(x) else {
            return self.rigid(term, given, base);
        };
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
