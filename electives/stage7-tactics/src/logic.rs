//! The tactics that are one rule each, read from the conclusion upward.

use proust_base::{Context, Error, Form, Goal, Local, Name, Result, Term};
use stage4_dependent::alpha_equivalent;
use stage6_data::peel;

use crate::motive::{dependents, generalize};
use crate::refinement::{Refinement, annotated, bind, hole, inferable, wrong_goal};

/// `(λ x … => ?)`, if the goal has an `->` or `∀` for each of the `names`.
pub fn intro(cx: &Context, goal: &Goal, names: &[Name]) -> Result<Term> {
    // homework: intro-tactic
    let mut rest = goal.ty.clone();
    for x in names {
        let (_, w) = peel(cx, &rest, &Term::var(*x))?.ok_or_else(|| nothing_to_assume(*x))?;
        rest = w;
    }
    Ok(Term::lambda(names, hole()))
    // end homework
}

fn nothing_to_assume(x: Name) -> Error {
    Error::misfit(format!(
        "there is nothing to assume as `{x}`: `intro` needs an -> or ∀ for each name"
    ))
}

/// `(∧-intro ? ?)`
pub fn split(cx: &Context, goal: &Goal) -> Result<Term> {
    // homework: split-tactic
    match cx.outer(&goal.ty)?.form() {
        Form::And(..) => Ok(Term::new(Form::AndIntro(hole(), hole()))),
        _ => Err(wrong_goal("split", "a conjunction")),
    }
    // end homework
}

/// `(∨-intro0 ?)`
pub fn left(cx: &Context, goal: &Goal) -> Result<Term> {
    match cx.outer(&goal.ty)?.form() {
        Form::Or(..) => Ok(Term::new(Form::OrIntro0(hole()))),
        _ => Err(wrong_goal("left", "a disjunction")),
    }
}

/// `(∨-intro1 ?)`
pub fn right(cx: &Context, goal: &Goal) -> Result<Term> {
    match cx.outer(&goal.ty)?.form() {
        Form::Or(..) => Ok(Term::new(Form::OrIntro1(hole()))),
        _ => Err(wrong_goal("right", "a disjunction")),
    }
}

/// `(∃-intro e ?)`
pub fn witness(cx: &mut Context, goal: &Goal, e: &Term) -> Result<Term> {
    match cx.outer(&goal.ty)?.form() {
        Form::Exists(_, t, _) => {
            Ok(Term::new(Form::ExistsIntro(None, inferable(cx, e, t), hole())))
        }
        _ => Err(wrong_goal("witness", "an ∃")),
    }
}

/// `(⊥-elim ?)`
pub fn exfalso() -> Term {
    Term::new(Form::BottomElim(hole()))
}

/// `(? : T)`
pub fn show(ty: &Term) -> Term {
    annotated(&hole(), ty)
}

/// `(let ([h (? : T)]) ?)`
pub fn have(h: Name, ty: &Term) -> Term {
    bind(h, show(ty), hole())
}

/// The newest hypothesis that is written like the goal, or else that computes to the same.
pub fn assumption(cx: &Context, goal: &Goal) -> Result<Term> {
    for agree in [alpha_equivalent, Context::equivalent] {
        for Local { name, ty, .. } in goal.locals.iter() {
            if agree(cx, ty, &goal.ty)? && goal.locals.is_in_use(*name) {
                return Ok(Term::var(*name));
            }
        }
    }
    Err(Error::misfit("no hypothesis has the type of the goal"))
}

/// `((? : ∀ (x : T) … -> goal) x …)`, where each variable is followed by those that mention it.
pub fn revert(cx: &Context, goal: &Goal, names: &[Name]) -> Result<Refinement> {
    let mut taken: Vec<Local> = Vec::new();
    for x in names.iter().rev() {
        let mut group: Vec<_> =
            goal.locals.iter().find(|it| it.name == *x).cloned().into_iter().collect();
        group.extend(dependents(cx, goal, &[*x])?);
        group.retain(|local| taken.iter().all(|it| it.name != local.name));
        taken.splice(..0, group);
    }
    let used_up: Vec<Name> = taken.iter().map(|local| local.name).collect();
    let arguments: Vec<Term> = used_up.iter().copied().map(Term::var).collect();
    let term = Term::apply(&show(&generalize(cx, &taken, &goal.ty)?), &arguments);
    Ok(Refinement { term, used_up })
}
