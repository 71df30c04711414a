//! The types that `defrec` can split. Nat, Bool and List are here made to look declared.

use proust_base::{Constant, Context, Form, Name, Result, Role, Term};

use crate::contract::{constructor_name, role};
use crate::positivity::shape;
use crate::telescope::{telescope, terms, type_after};

/// `(D parameters indices)`, where `D` has an eliminator.
#[derive(Clone)]
#[non_exhaustive]
pub struct Inductive {
    /// `D`
    pub head: Term,
    /// The arguments that are the same in every use.
    pub parameters: Vec<Term>,
    /// The others.
    pub indices: Vec<Term>,
}

impl Inductive {
    /// `ty` taken apart, if it reduces to such a type.
    pub fn of(cx: &Context, ty: &Term) -> Result<Option<Inductive>> {
        let ty = cx.outer(ty)?;
        let (head, arguments) = ty.spine();
        let count = match (head.form(), role(cx, head)) {
            (Form::Constant(Constant::Nat | Constant::Bool | Constant::List), _) => arguments.len(),
            (_, Some((_, Role::Data(data)))) => data.parameters.min(arguments.len()),
            _ => return Ok(None),
        };
        let mut parameters: Vec<Term> = arguments.into_iter().cloned().collect();
        let indices = parameters.split_off(count);
        Ok(Some(Inductive { head: head.clone(), parameters, indices }))
    }

    /// Its constructors, in the order of the eliminator's cases.
    pub fn constructors(&self, cx: &Context) -> Vec<Name> {
        match role(cx, &self.head) {
            Some((_, Role::Data(data))) => data.constructors.iter().map(|c| c.name).collect(),
            _ => self.built_in().filter_map(|c| constructor_name(cx, &c)).collect(),
        }
    }

    /// Its constructor called `name`, if it has one.
    pub fn constructor(&self, cx: &Context, name: Name) -> Option<Term> {
        match role(cx, &Term::var(name)) {
            Some((_, Role::Constructor(of, _))) if Term::var(of.name) == self.head => {
                Some(Term::var(name))
            }
            _ => self.built_in().find(|c| constructor_name(cx, c) == Some(name)),
        }
    }

    fn built_in(&self) -> impl Iterator<Item = Term> {
        let constants: &[Constant] = match self.head.form() {
            Form::Constant(Constant::Nat) => &[Constant::Zero, Constant::Succ],
            Form::Constant(Constant::Bool) => &[Constant::True, Constant::False],
            Form::Constant(Constant::List) => &[Constant::Nil, Constant::Cons],
            _ => &[],
        };
        constants.iter().copied().map(Term::constant)
    }

    /// For each field of the constructor `name : ty`, whether it is recursive. That is asked at
    /// parameters that are variables: the head of a list of lists is not recursive.
    pub fn recursive_fields(&self, cx: &Context, name: Name, ty: &Term) -> Result<Vec<bool>> {
        let parameters = terms(&telescope(cx, ty)?.0[..self.parameters.len()]);
        let shape = shape(cx, &self.head, &parameters, name, &type_after(cx, ty, &parameters)?)?;
        Ok(shape.fields.iter().map(|field| field.recursion.is_some()).collect())
    }

    /// `(D-ind parameters p cases indices t)`
    pub fn eliminate(&self, p: &Term, cases: &[Term], t: &Term) -> Term {
        let form = match self.head.form() {
            Form::Var(d) => {
                let head = Term::app(&Term::apply(&Term::var(d.eliminator()), &self.parameters), p);
                return Term::apply(&head, cases.iter().chain(&self.indices).chain([t]));
            }
            Form::Constant(Constant::Nat) => Form::NatInd,
            Form::Constant(Constant::Bool) => Form::BoolInd,
            _ => Form::ListInd,
        };
        Term::new(form(p.clone(), cases[0].clone(), cases[1].clone(), t.clone()))
    }
}
