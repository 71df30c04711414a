//! The `defrec` command. Each clause is checked as it is written. Then the clauses become a case tree,
//! and the tree a term, which is checked as any `def` is.

use std::rc::Rc;

use proust_base::{Command, Context, Error, Name, Outcome, Result, Role, Term};
use stage6_data::shared::{Clause as Written, checkable, read_definition, terms};
use stage6_data::{names, telescope, type_after};
use stage7_tactics::shared::annotated;

use crate::call::Function;
use crate::clause::Clause;
use crate::coverage::cover;
use crate::problem::Problem;
use crate::recursion::Recursion;
use crate::termination::descent;

/// `(defrec (f : T) clause …)`
pub fn define(cx: &mut Context, command: &Command) -> Result<Outcome> {
    let (head, name, ty, written) = read_definition(cx, command)?;
    let whole = problem(cx, &ty, &written).map_err(|error| error.at(head))?;
    let f = (name, ty.clone());
    let clauses =
        written.iter().map(|it| Clause::check(cx, &f, &whole, it)).collect::<Result<Vec<_>>>()?;
    let goals = cx.outcome(String::new()).goals;
    let (function, term) = compile(cx, name, &whole, clauses).map_err(|error| error.at(head))?;
    let term = annotated(&term, &ty);
    cx.infer(&term)?;
    let mut outcome = cx.outcome(cx.show_type(&format!("{name} :"), &term, &ty)?);
    outcome.goals = goals;
    cx.add_with_role(name, &ty, &term, Role::Compiled(whole.arguments.len(), Rc::new(function)));
    Ok(outcome)
}

/// A variable for each argument that the `clauses` have a pattern for.
fn problem(cx: &Context, ty: &Term, clauses: &[Written]) -> Result<Problem> {
    let (mut context, _) = telescope(cx, ty)?;
    let count = clauses.first().map_or(context.len(), |it| it.patterns.len());
    for clause in clauses {
        if let Some(spare) = clause.patterns.get(context.len()) {
            return Err(Error::command("this is one pattern too many")
                .help("the function takes no more arguments")
                .at(spare.span()));
        } else if clause.patterns.len() != count {
            let message = format!(
                "this clause does not have as many patterns as the first, which has {count}"
            );
            return Err(Error::command(message)
                .help("give every clause a pattern for the same arguments")
                .at(clause.left));
        }
    }
    if count == 0 {
        return Err(Error::command("no clause splits an argument")
            .help("give it patterns, or else use `def`"));
    }
    context.truncate(count);
    context.iter_mut().for_each(|(_, ty)| *ty = checkable(cx, ty));
    let arguments = terms(&context);
    Ok(Problem::new(context, checkable(cx, &type_after(cx, ty, &arguments)?), arguments))
}

fn compile(
    cx: &mut Context,
    f: Name,
    whole: &Problem,
    clauses: Vec<Clause>,
) -> Result<(Function, Term)> {
    let recursion =
        descent(cx, f, whole, &clauses)?.map(|it| Recursion::new(cx, f, whole, it)).transpose()?;
    let root = recursion.as_ref().map(|it| it.root(cx)).transpose()?;
    let start = root.as_ref().and_then(|it| it.leaves().pop()).unwrap_or(whole).clone();
    let tree = cover(cx, f, &start, &clauses)?;
    let function = Function { arguments: start.arguments, tree, clauses };
    let cases = function.tree.term(&mut |leaf, number| {
        let result = function.result(cx, leaf, number.unwrap_or_default())?;
        recursion.as_ref().map_or(Ok(result.clone()), |it| it.look_up(cx, &leaf.arguments, &result))
    })?;
    let term = match recursion.zip(root) {
        Some((recursion, root)) => recursion.term(cx, root.term(&mut |_, _| Ok(cases.clone()))?)?,
        None => Term::lambda(&names(&whole.context), cases),
    };
    Ok((function, term))
}
