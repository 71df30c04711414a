//! A `data` declaration: whether it is allowed, and the eliminator that it earns.

use std::rc::Rc;

use proust_term::{Constructor, Data, Definition, Form, Name, Role, Term, deep};

use super::Checker;
use crate::entries::Checked;
use crate::evaluator::Thunk;
use crate::levels::Bound;
use crate::stop::{Fault, Result, Shape};

/// Variables with their types, outermost first.
type Telescope = Vec<(Name, Term)>;

/// The type being declared: its name and parameters, and the motive of its eliminator.
struct Family {
    name: Name,
    parameters: Telescope,
    motive: Name,
}

impl Checker<'_> {
    /// The type, its constructors and its eliminator. Of the last we take only the name.
    pub fn declare(&mut self, all: &[Definition], parameters: usize) -> Result<Vec<Checked>> {
        let [head, constructors @ .., eliminator] = all else { return Err(Shape::Type.into()) };
        // From here on, no variable can take one of these names.
        all.iter().for_each(|it| drop(self.machine.outside(it.name)));
        let (arity, _) = self.sort(&head.ty)?;
        self.variables.insert(head.name, (head.name, self.machine.delay(&arity)));
        let mut family = Family { name: head.name, parameters: Vec::new(), motive: fresh("P") };
        let (mut written, mut rest) = (&head.ty, &arity);
        for _ in 0..parameters {
            let (Form::Forall(x, _, w), Form::Forall(y, t, v)) = (written.form(), rest.form())
            else {
                return Err(Shape::Parameters.into());
            };
            self.variables.insert(*x, (*y, self.machine.delay(t)));
            family.parameters.push((*y, t.clone()));
            (written, rest) = (w, v);
        }
        let (indices, sort) = self.telescope(rest)?;
        let level = self.level_of(&sort)?;
        self.require(level, Bound::ONE);

        let (mut types, mut cases, mut rules) = (vec![arity.clone()], Vec::new(), Vec::new());
        for Definition { name, ty, .. } in constructors {
            let own = (0..parameters).try_fold(ty, |ty, _| Some(ty.binder()?.body));
            let (own, bound) = self.sort(own.ok_or(Shape::Parameters)?)?;
            // It ends in the data type, which is not at 0, so it is no lower than any field.
            self.require(level, bound);
            let (case, rule) = self.constructor(&family, *name, &own)?;
            types.push(for_all(&family.parameters, own));
            cases.push((Name::unused(), case));
            rules.push(rule);
        }

        // ∀ parameters (P : ∀ indices (t : T) -> Type) -> cases -> ∀ indices (t : T) -> (P indices t),
        // as a function of the level of that Type, which each use has to itself.
        let (u, mut subject) = (fresh("u"), indices.clone());
        subject.push((fresh("t"), call(call(Term::var(head.name), &family.parameters), &indices)));
        let motive = for_all(&subject, Term::app(&Term::universe(), &Term::var(u)));
        let result = for_all(&subject, call(Term::var(family.motive), &subject));
        let ty = Term::forall(family.motive, &motive, &for_all(&cases, result));
        let ty = for_all(&family.parameters, ty);
        all.iter()
            .zip(types.iter().chain([&ty]))
            .try_for_each(|(it, ty)| self.confirm(&it.ty, ty))?;
        types.push(Term::lambda(&[u], ty));

        let (name, indices) = (head.name, indices.len());
        let data =
            Data { name, eliminator: eliminator.name, parameters, indices, constructors: rules };
        let data = Rc::new(data);
        let roles = (0..constructors.len()).map(|index| Role::Constructor(data.clone(), index));
        let roles = [Role::Data(data.clone())].into_iter().chain(roles);
        let roles = roles.chain([Role::Eliminator(data.clone())]);
        let checked =
            types.into_iter().zip(roles).map(|(ty, role)| Checked { ty, body: None, role });
        Ok(checked.collect())
    }

    /// The type of the case for the constructor `name : ty`, and its reduction rule.
    fn constructor(
        &mut self,
        family: &Family,
        name: Name,
        ty: &Term,
    ) -> Result<(Term, Constructor)> {
        let (fields, result) = self.telescope(ty)?;
        let (recur, case, p) = (fresh("recur"), fresh("case"), Term::var(family.motive));
        let (mut premises, mut reduct) = (Vec::new(), Term::var(case));
        for (x, ty) in &fields {
            premises.push((*x, ty.clone()));
            reduct = Term::app(&reduct, &Term::var(*x));
            let ty = self.machine.delay(ty);
            let ty = self.reduced(&ty, |it| !family.is_in(it) || family.recursion(it).is_some())?;
            if family.is_in(&ty) {
                // For x : ∀ ys -> (T indices), the hypothesis is λ ys => (recur indices (x ys)).
                let (ys, indices) = family.recursion(&ty).ok_or(Fault::NotPositive(name))?;
                let about =
                    |f: Term| Term::app(&Term::apply(&f, &indices), &call(Term::var(*x), &ys));
                premises.push((Name::unused(), for_all(&ys, about(p.clone()))));
                let names: Vec<_> = ys.iter().map(|it| it.0).collect();
                let hypothesis = Term::lambda(&names, about(Term::var(recur)));
                reduct = Term::app(&reduct, &hypothesis);
            }
        }
        let result = self.reduced(&result, |it| family.indices(it).is_some())?;
        let indices = family.indices(&result).ok_or(Fault::WrongResult(name))?;
        let built = call(call(Term::var(name), &family.parameters), &fields);
        let variables = family.parameters.iter().chain(&fields).map(|it| it.0);
        let reduct =
            Term::lambda(&Vec::from_iter([recur, case].into_iter().chain(variables)), reduct);
        let case = for_all(&premises, Term::app(&Term::apply(&p, &indices), &built));
        Ok((case, Constructor { name, fields: fields.len(), reduct }))
    }

    /// `ty` as it stands if that `will_do`, and otherwise its normal form.
    fn reduced(&mut self, ty: &Thunk, will_do: impl Fn(&Term) -> bool) -> Result<Term> {
        let term = self.machine.quote(ty)?;
        self.machine.steps.spend(term.size() as usize)?;
        if will_do(&term) { Ok(term) } else { self.machine.normal_form(ty.clone()) }
    }

    /// The variables of the function type `ty`, after reduction, and its result.
    fn telescope(&mut self, ty: &Term) -> Result<(Telescope, Thunk)> {
        let (mut variables, mut rest) = (Vec::new(), self.machine.delay(ty));
        while let Some((t, w)) = self.machine.value(&rest)?.clone().as_function_type() {
            let x = fresh("x");
            variables.push((x, self.machine.quote(t)?));
            rest = w(&self.machine.outside(x));
        }
        Ok((variables, rest))
    }
}

impl Family {
    /// Whether `term` mentions the type. An equation between two of its values does.
    fn is_in(&self, term: &Term) -> bool {
        term.may_mention(self.name)
            && deep(|| match term.form() {
                Form::Var(x) => *x == self.name,
                _ => term.parts().any(|part| self.is_in(part)),
            })
    }

    /// The indices, if `ty` is the type at its own parameters and at indices that do not mention it.
    fn indices(&self, ty: &Term) -> Option<Vec<Term>> {
        let (head, arguments) = ty.spine();
        let (parameters, indices) = arguments.split_at_checked(self.parameters.len())?;
        let is = |term: &Term, x: Name| matches!(term.form(), Form::Var(y) if *y == x);
        let is_own = is(head, self.name)
            && parameters.iter().zip(&self.parameters).all(|(term, (x, _))| is(term, *x))
            && !indices.iter().any(|index| self.is_in(index));
        is_own.then(|| indices.iter().copied().cloned().collect())
    }

    /// Strict positivity: `ys` and the indices, if `ty` is `∀ ys -> (T indices)` with no `T` in `ys`.
    fn recursion(&self, mut ty: &Term) -> Option<(Telescope, Vec<Term>)> {
        let mut ys = Vec::new();
        while let Form::Arrow(t, w) | Form::Forall(_, t, w) = ty.form() {
            ys.push((ty.binder().map_or_else(|| fresh("y"), |it| it.name), t.clone()));
            ty = w;
        }
        let indices = self.indices(ty).filter(|_| !ys.iter().any(|(_, t)| self.is_in(t)))?;
        Some((ys, indices))
    }
}

fn fresh(text: &str) -> Name {
    Name::new(text).fresh()
}

fn for_all(variables: &[(Name, Term)], body: Term) -> Term {
    variables.iter().rfold(body, |body, (x, t)| Term::forall(*x, t, &body))
}

/// `f` applied to these variables.
fn call(f: Term, variables: &[(Name, Term)]) -> Term {
    variables.iter().fold(f, |f, (x, _)| Term::app(&f, &Term::var(*x)))
}
