//! What to say when a tactic fails. Whatever is advised has been tried first.

use proust_base::{Context, Error, ErrorKind, Form, Goal, Name, Result, Term};
use stage4_dependent::{alpha_equivalent, is_free};
use stage6_data::{Inductive, telescope};

use crate::agenda::Failure;
use crate::names::for_assumption;
use crate::refinement::variable;
use crate::remedy::{self, works};

/// How many hypotheses are looked at, newest first; how many tactics are tried, and how many offered.
pub const MOST_HYPOTHESES: usize = 30;
const MOST_TRIED: usize = 24;
const MOST_OFFERS: usize = 4;

/// The error for `failure`, with its true cause and what would fit instead.
pub fn explain(
    cx: &mut Context,
    Failure { error, span, goal, tactic, is_refused }: Failure,
) -> Error {
    let Some(goal) = goal else { return error.at(span) };
    cx.focus(&goal.locals);
    let kind = error.kind();
    let error = match tactic {
        Some(tactic) if kind == ErrorKind::Mismatch => {
            remedy::explain(cx, &goal, &tactic, error, is_refused)
        }
        Some(tactic) if matches!(kind, ErrorKind::Syntax | ErrorKind::Unbound) => {
            remedy::misread(&tactic, error)
        }
        _ => error,
    };
    let is_misfit = matches!(kind, ErrorKind::Mismatch | ErrorKind::Unbound);
    error.in_tactic(
        span,
        &goal,
        if is_misfit { cx.stage().tactics_for(cx, &goal) } else { Vec::new() },
    )
}

/// Tactics that suit the shape of `goal` or of a hypothesis, and succeed, the likeliest first. Only
/// the witness of an ∃ is left for the user to choose.
pub fn what_fits(cx: &Context, goal: &Goal) -> Vec<String> {
    let mut offers = cx.glance(|| offers(cx, goal)).unwrap_or_default();
    offers.sort_by_key(|(rank, _)| *rank);
    let offers = offers.into_iter().take(MOST_TRIED).map(|(_, tactic)| tactic);
    offers.filter(|it| it.contains('…') || works(cx, goal, it, None)).take(MOST_OFFERS).collect()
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
            Form::Eq(a, b)
                if are_built(cx, [a, b])?
                    && works(cx, goal, &format!("(discriminate {h})"), None) =>
            {
                (Closes, "discriminate")
            }
            Form::Eq(a, _) if occurs(a)? => (Choice, "rewrite"),
            Form::Eq(_, b) if variable(cx, b).is_none() && occurs(b)? => (LastResort, "rewrite <-"),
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

/// Whether neither of `sides` is a variable. Only then may they start with different constructors.
fn are_built(cx: &Context, sides: [&Term; 2]) -> Result<bool> {
    sides
        .into_iter()
        .try_fold(true, |all, side| Ok(all && variable(cx, &cx.outer(side)?).is_none()))
}

pub fn contains(cx: &Context, term: &Term, part: &Term) -> Result<bool> {
    let inside = |is_found, it| Ok(is_found || contains(cx, it, part)?);
    cx.step(|| term.parts().try_fold(alpha_equivalent(cx, term, part)?, inside))
}
