//! Finding a motive: the goal, as a property of one of its parts.

use proust_base::{Context, Goal, Local, Name, Result, Term};
use stage4_dependent::{is_free, substitute};
use stage6_data::fresh;

use crate::annotate::as_checkable;
use crate::matching::same;
use crate::refinement::variable;

/// `(λ x … => ty)`, with a variable in place of each of `parts`, wherever it occurs. `first` may
/// put something in front of `ty` that mentions those variables.
pub fn motive(
    cx: &Context,
    ty: &Term,
    parts: &[Term],
    first: impl FnOnce(&[Name], Term) -> Term,
) -> Result<Term> {
    let name = |part| variable(cx, part).map_or_else(|| fresh("x"), Name::fresh);
    let names: Vec<Name> = parts.iter().map(name).collect();
    // A value may hold its indices, so it goes before them.
    let mut pairs = parts.iter().zip(&names);
    let body =
        pairs.try_rfold(ty.clone(), |ty, (part, x)| replace(cx, &ty, part, &Term::var(*x)))?;
    Ok(Term::lambda(&names, first(&names, body)))
}

/// `term` with `new` for each `old`. Every binder has a name of its own, so none can capture.
fn replace(cx: &Context, term: &Term, old: &Term, new: &Term) -> Result<Term> {
    cx.step(|| match same(cx, old, term)? {
        true => Ok(new.clone()),
        false => term.map(|part| replace(cx, part, old, new)),
    })
}

/// The hypotheses that mention one of `variables`, or one another in turn, oldest first. One that is
/// out of sight counts only if the goal, or one of these, mentions it.
pub fn dependents(cx: &Context, goal: &Goal, variables: &[Name]) -> Result<Vec<Local>> {
    let mut unseen = variables.len();
    let newer = goal.locals.iter().take_while(|local| {
        unseen -= usize::from(variables.contains(&local.name));
        unseen > 0
    });
    let newer: Vec<&Local> = newer.filter(|local| !variables.contains(&local.name)).collect();
    let (mut tied, mut all) = (variables.to_vec(), Vec::new());
    for local in newer.into_iter().rev() {
        if mentions(cx, &local.ty, &tied)? {
            tied.push(local.name);
            all.push(local.clone());
        }
    }
    let mut kept: Vec<Local> = Vec::new();
    for local in all.into_iter().rev() {
        let mut is_needed = goal.locals.is_in_use(local.name);
        for ty in kept.iter().map(|it| &it.ty).chain([&goal.ty]) {
            is_needed = is_needed || mentions(cx, ty, &[local.name])?;
        }
        kept.extend(is_needed.then_some(local));
    }
    kept.reverse();
    Ok(kept)
}

/// Whether one of `variables` is free in `ty`, as it is shown.
pub fn mentions(cx: &Context, ty: &Term, variables: &[Name]) -> Result<bool> {
    for x in variables {
        if is_free(cx, *x, ty)? && is_free(cx, *x, &cx.simplify(ty))? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// `∀ (x : T) … -> ty` over `locals`, with a plain arrow for each that the rest does not mention.
pub fn generalize(cx: &Context, locals: &[Local], ty: &Term) -> Result<Term> {
    locals.iter().try_rfold(as_checkable(cx, ty)?, |rest, local| {
        let (x, t) = (local.name.fresh(), as_checkable(cx, &local.ty)?);
        Ok(match is_free(cx, local.name, &rest)? {
            true => Term::forall(x, &t, &substitute(cx, &rest, local.name, &Term::var(x))?),
            false => Term::arrow(&t, &rest),
        })
    })
}
