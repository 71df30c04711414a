//! Values as patterns see them: a variable, a constructor with its fields, or something else.

use proust_base::{Constant, Context, Form, Name, Result, Role, Term};
use stage6_data::shared::{checkable, terms};
use stage6_data::{Inductive, Telescope, as_constructor, constructor_name, fresh, type_after};
use stage7_tactics::shared::{Case, constructors, variable};

/// The outer form of a value.
pub enum Shape {
    Variable(Name),
    /// A constructor and its fields, without its parameters.
    Built(Name, Vec<Term>),
    /// Such as `(plus m n)`, of which nothing can be told.
    Other,
}

impl Shape {
    /// The shape that `term` reduces to.
    pub fn of(cx: &Context, term: &Term) -> Result<Shape> {
        Ok(Shape::as_written(cx, &cx.outer(term)?))
    }

    /// The shape that `term` has without reduction, except that `3` is `(S 2)`.
    pub fn as_written(cx: &Context, term: &Term) -> Shape {
        let term = as_constructor(term);
        let (head, arguments) = term.spine();
        match (constructor_name(cx, head), parameters(cx, head)) {
            (Some(c), Some(count)) => {
                Shape::Built(c, arguments.into_iter().skip(count).cloned().collect())
            }
            _ => variable(cx, &term).map_or(Shape::Other, Shape::Variable),
        }
    }
}

/// How many parameters `head` takes, if it is a constructor.
pub fn parameters(cx: &Context, head: &Term) -> Option<usize> {
    use Constant::*;
    match head.form() {
        Form::Constant(Zero | Succ | True | False) => Some(0),
        Form::Constant(Nil | Cons) => Some(1),
        Form::Var(c) if let Role::Constructor(data, _) = &cx.definition(*c)?.role => {
            Some(data.parameters)
        }
        _ => None,
    }
}

/// `ty` taken apart, if it is a data type, with parts that the checker takes again.
pub fn data_type(cx: &Context, ty: &Term) -> Result<Option<Inductive>> {
    let mut data = Inductive::of(cx, ty)?;
    if let Some(it) = &mut data {
        it.parameters
            .iter_mut()
            .chain(&mut it.indices)
            .for_each(|part| *part = checkable(cx, part));
    }
    Ok(data)
}

/// `(c parameters x …)`, with a new variable for each field.
pub struct Built {
    pub name: Name,
    pub fields: Telescope,
    /// For each field, the variable for its induction hypothesis, if it has one.
    pub hypotheses: Vec<Option<Name>>,
    /// The indices of its type, and then itself.
    pub parts: Vec<Term>,
}

impl Built {
    /// One for each constructor of `data`, in the order of its eliminator's cases.
    pub fn all(cx: &mut Context, data: &Inductive) -> Result<Vec<Built>> {
        let mut all = Vec::new();
        for Case { name, fields, recursive } in constructors(cx, data)? {
            let c = data.constructor(cx, name).unwrap_or(Term::var(name));
            let (ty, arguments) =
                (cx.infer(&c)?, [data.parameters.clone(), terms(&fields)].concat());
            let indices = data_type(cx, &type_after(cx, &ty, &arguments)?)?
                .map_or(Vec::new(), |it| it.indices);
            let hypotheses = recursive.iter().map(|it| it.then(|| fresh("ih"))).collect();
            let fields = fields.iter().map(|(x, ty)| (*x, checkable(cx, ty))).collect();
            let is_zero = c == Term::constant(Constant::Zero);
            let value =
                if is_zero { Term::new(Form::Numeral(0)) } else { Term::apply(&c, &arguments) };
            all.push(Built { name, fields, hypotheses, parts: [indices, vec![value]].concat() });
        }
        Ok(all)
    }

    /// The variables of the eliminator's case for it.
    pub fn binders(&self) -> Vec<Name> {
        let both = self.fields.iter().zip(&self.hypotheses);
        both.flat_map(|((x, _), ih)| [Some(*x), *ih]).flatten().collect()
    }

    /// The value itself.
    pub fn value(&self) -> &Term {
        &self.parts[self.parts.len() - 1]
    }
}

/// `(⊥ -> ⊥)`, which is true and tells nothing.
pub fn truth() -> Term {
    Term::arrow(&Term::bottom(), &Term::bottom())
}

/// Its proof.
pub fn trivial() -> Term {
    let x = fresh("x");
    Term::lambda(&[x], Term::var(x))
}
