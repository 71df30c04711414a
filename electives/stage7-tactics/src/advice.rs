//! What to say when a tactic fails.

use proust_base::{Context, Error, ErrorKind, Form, Goal, Name, Result, Term};
use stage4_dependent::{alpha_equivalent, is_free};
use stage6_data::{Inductive, as_constructor, constructor_name, telescope};

use crate::equality::sides;
use crate::names::for_assumption;
use crate::refinement::shown;

/// How many hypotheses are looked at, newest first, and how many tactics are offered.
const MOST_HYPOTHESES: usize = 30;
const MOST_OFFERS: usize = 4;

/// The checker's `error` about the term that `tactic` built, in words about the tactic.
pub fn explain(cx: &Context, goal: &Goal, tactic: &str, error: Error) -> Error {
    match (tactic, error.kind()) {
        ("refl", ErrorKind::Mismatch) if let Ok(Some((a, b))) = sides(cx, &goal.ty) => {
            let reduced =
                |side: Term| shown(cx, goal, &cx.glance(|| cx.progress(&side)).unwrap_or(side));
            Error::misfit("the two sides do not compute to the same").help(format!(
                "they compute to\n{}\nand\n{}",
                reduced(a),
                reduced(b)
            ))
        }
        ("rewrite" | "cases" | "induction", ErrorKind::Mismatch) => {
            Error::misfit("with another term in that place, the statement would not be well typed")
                .help("the type of something else in it depends on that term; `revert` that first")
        }
        _ => error,
    }
}

/// Tactics that suit the shape of `goal` or of a hypothesis, the likeliest first.
pub fn what_fits(cx: &Context, goal: &Goal) -> Vec<String> {
    let mut offers = cx.glance(|| offers(cx, goal)).unwrap_or_default();
    offers.sort_by_key(|(rank, _)| *rank);
    offers.into_iter().take(MOST_OFFERS).map(|(_, tactic)| tactic).collect()
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Closes,
    /// It loses nothing.
    Safe,
    Choice,
    LastResort,
}

fn offers(cx: &Context, goal: &Goal) -> Result<Vec<(Rank, String)>> {
    use Rank::*;
    let (stated, target) = (cx.simplify(&goal.ty), cx.outer(&goal.ty)?);
    let mut offers = match target.form() {
        Form::Arrow(..) | Form::Forall(..) => {
            vec![(Safe, format!("(intro {})", for_assumption(cx, goal)?))]
        }
        Form::And(..) => vec![(Safe, "(split)".into())],
        Form::Or(..) => vec![(Choice, "(left)".into()), (Choice, "(right)".into())],
        Form::Exists(..) => vec![(Choice, "(witness …)".into())],
        Form::Eq(a, b) if cx.equivalent(a, b)? => vec![(Closes, "(refl)".into())],
        _ => Vec::new(),
    };
    let constructors = Inductive::of(cx, &target)?.map(|data| data.constructors(cx));
    offers.extend(constructors.iter().flatten().map(|c| (Choice, format!("(apply {c})"))));
    if !alpha_equivalent(cx, &cx.compute(&stated)?, &stated)? {
        offers.push((Safe, "(simplify)".into()));
    }
    let (scope, mut has_negation) = (cx.scope_of(goal), false);
    for (h, local) in scope.hypotheses().take(MOST_HYPOTHESES) {
        let (ty, occurs) = (cx.outer(&local.ty)?, |part: &Term| contains(cx, &stated, part));
        let (rank, tactic) = match ty.form() {
            _ if cx.equivalent(&ty, &target)? => (Closes, "exact"),
            Form::Bottom => (Closes, "cases"),
            Form::And(..) | Form::Or(..) | Form::Exists(..) => (Safe, "cases"),
            Form::Eq(a, b) if clash(cx, a, b)? => (Closes, "discriminate"),
            Form::Eq(a, _) if occurs(a)? => (Choice, "rewrite"),
            Form::Eq(_, b) if occurs(b)? => (LastResort, "rewrite <-"),
            Form::Arrow(..) => {
                let (_, conclusion) = telescope(cx, &ty)?;
                if !cx.equivalent(&conclusion, &target)? {
                    has_negation |= matches!(conclusion.form(), Form::Bottom);
                    continue;
                }
                (Choice, "apply")
            }
            _ if let Some(data) = Inductive::of(cx, &ty)?
                && (!data.indices.is_empty() || is_mentioned(cx, goal, local.name)?) =>
            {
                (LastResort, "induction")
            }
            _ => continue,
        };
        // An older variable is the likelier one for a function to recur on.
        let place = if tactic == "induction" { 0 } else { offers.len() };
        offers.insert(place, (rank, format!("({tactic} {h})")));
    }
    offers.extend(has_negation.then(|| (LastResort, "(exfalso)".into())));
    Ok(offers)
}

/// Whether the goal or one of its newer hypotheses mentions `x`.
fn is_mentioned(cx: &Context, goal: &Goal, x: Name) -> Result<bool> {
    let mut types =
        goal.locals.iter().take(MOST_HYPOTHESES).map(|local| &local.ty).chain([&goal.ty]);
    types.try_fold(false, |is_found, ty| Ok(is_found || is_free(cx, x, ty)?))
}

/// Whether `a` and `b` start with different constructors.
fn clash(cx: &Context, a: &Term, b: &Term) -> Result<bool> {
    let head = |side| cx.outer(side).map(|it| constructor_name(cx, as_constructor(&it).spine().0));
    Ok(head(a)?.zip(head(b)?).is_some_and(|(c, d)| c != d))
}

fn contains(cx: &Context, term: &Term, part: &Term) -> Result<bool> {
    let inside = |is_found, it| Ok(is_found || contains(cx, it, part)?);
    cx.step(|| term.parts().try_fold(alpha_equivalent(cx, term, part)?, inside))
}
