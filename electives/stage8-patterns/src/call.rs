//! Reducing a call by its clause, so that nobody has to read the term. This is no new rule: the call
//! goes down the same tree as the term's eliminators would.

use proust_base::{Context, Form, Language, Result, Role, Step, Term};
use stage7_tactics::Tactics;
use stage7_tactics::shared::variable;

use crate::clause::{Clause, substitute_all};
use crate::matching::match_all;
use crate::problem::Problem;
use crate::shape::Shape;
use crate::tree::Tree;

/// What is kept of a `defrec`.
pub struct Function {
    /// The variables that the tree starts with.
    pub arguments: Vec<Term>,
    pub tree: Tree,
    pub clauses: Vec<Clause>,
}

impl Function {
    /// The right side of the clause with this `number`, at a `leaf` that it matches.
    pub fn result(&self, cx: &Context, leaf: &Problem, number: usize) -> Result<Term> {
        let clause = &self.clauses[number];
        clause.result(cx, &match_all(cx, &clause.patterns, &leaf.arguments)?.unwrap_or_default())
    }
}

/// The step that `term` takes if it is itself a redex. The function's name never unfolds.
pub fn contract(cx: &Context, term: &Term) -> Result<Option<Step>> {
    match term.spine().0 {
        head if cx.is_compiled(head)
            && let Form::Var(f) = head.form() =>
        {
            let result = call(cx, term, &|value| Ok(Shape::as_written(cx, value)))?;
            Ok(result.and_then(|result| Step::by(f.text(), result)))
        }
        _ => (Tactics::RULES.contract)(cx, term),
    }
}

/// The same step, for which each argument is reduced as far as the tree looks at it.
pub fn compute(cx: &Context, term: &Term) -> Result<Option<Term>> {
    call(cx, term, &|value| cx.step(|| Shape::of(cx, value)))
}

fn call(
    cx: &Context,
    term: &Term,
    shape_of: &dyn Fn(&Term) -> Result<Shape>,
) -> Result<Option<Term>> {
    let (head, arguments) = term.spine();
    if let Form::Var(f) = head.form()
        && let Some(Role::Compiled(count, noted)) = cx.definition(*f).map(|it| &it.role)
        && let (Some(function), Some(later)) =
            (noted.downcast_ref::<Function>(), arguments.get(*count..))
    {
        let variables = function.arguments.iter().filter_map(|it| variable(cx, it));
        let mut values = variables.zip(arguments.iter().copied().cloned()).collect();
        if let Some((leaf, number)) = function.tree.follow(&mut values, shape_of)? {
            let result = substitute_all(cx, &function.result(cx, leaf, number)?, &values)?;
            return Ok(Some(Term::apply(&result, later.iter().copied())));
        }
    }
    Ok(None)
}
