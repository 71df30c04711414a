//! The tactics that are made of others. They build no term of their own.

use proust_base::{Context, ErrorKind, Goal, Local, Result, Term};
use stage4_dependent::alpha_equivalent;

use crate::agenda::{Agenda, Attempt};
use crate::read::Tactic;

/// Each round of `repeat` is kept as a move, so it costs enough that an endless one stops soon.
const STEPS_PER_ROUND: u64 = 2_000;

/// `(try tactic …)`: all of them, or none if one does not fit. Says whether they changed anything.
pub fn attempt<'c>(cx: &mut Context, agenda: &mut Agenda, whole: &Tactic<'c>) -> Attempt<'c, bool> {
    let (before, moves) = (agenda.clone(), cx.script().map_or(0, |it| it.moves().len()));
    let is_changed = match agenda.run(cx, &whole.arguments) {
        Ok(()) => {
            differ(cx, &before.stack, &agenda.stack).map_err(|it| agenda.failure(whole.span, it))?
        }
        Err(it) if it.goal.is_none() && it.error.kind() == ErrorKind::Command => false,
        Err(it) if matches!(it.error.kind(), ErrorKind::Mismatch | ErrorKind::Unbound) => false,
        Err(it) => return Err(it),
    };
    if !is_changed {
        *agenda = before;
        cx.rewind_script(moves);
    }
    Ok(is_changed)
}

/// `(repeat tactic …)`
pub fn repeat<'c>(cx: &mut Context, agenda: &mut Agenda, whole: &Tactic<'c>) -> Attempt<'c> {
    while attempt(cx, agenda, whole)? {
        cx.spend(STEPS_PER_ROUND).map_err(|error| agenda.failure(whole.span, error))?;
    }
    Ok(())
}

/// `(all tactic …)`: each tactic in turn, on each goal by itself.
pub fn all<'c>(cx: &mut Context, agenda: &mut Agenda, whole: &Tactic<'c>) -> Attempt<'c> {
    for tactic in &whole.arguments {
        let mut left = Vec::new();
        while let Some(goal) = agenda.stack.pop() {
            let mut own = Agenda::new(vec![goal], agenda.next_hole);
            own.run(cx, &[*tactic])?;
            let (goals, next_hole) = own.finish();
            left.extend(goals);
            agenda.next_hole = next_hole;
        }
        *agenda = Agenda::new(left, agenda.next_hole);
    }
    Ok(())
}

/// `(rewrite a <- b c)`: a rewrite for each equation, on the goal that the one before has rewritten.
pub fn rewrites<'c>(cx: &mut Context, agenda: &mut Agenda, whole: &Tactic<'c>) -> Attempt<'c> {
    let mut before = 0;
    for one in whole.each_rewrite() {
        let count = agenda.step(cx, &one, before)?;
        // The premises of an equation come before the goal if it is used on a hypothesis.
        before += if one.split_place().1.is_some() { count.saturating_sub(1) } else { 0 };
    }
    Ok(())
}

/// Whether two lists of goals would be shown differently, but for their numbers.
pub fn differ(cx: &Context, old: &[Goal], new: &[Goal]) -> Result<bool> {
    cx.spend(new.len() as u64)?;
    let mut is_same = old.len() == new.len();
    for (old, new) in old.iter().zip(new).filter(|(old, new)| old.number != new.number) {
        is_same = is_same && is_alike(cx, old, new)?;
    }
    Ok(!is_same)
}

fn is_alike(cx: &Context, old: &Goal, new: &Goal) -> Result<bool> {
    let same = |a: &Term, b: &Term| alpha_equivalent(cx, &cx.simplify(a), &cx.simplify(b));
    if !same(&old.ty, &new.ty)? {
        return Ok(false);
    }
    cx.spend(new.locals.len() as u64)?;
    let (old, new) = (cx.scope_of(old), cx.scope_of(new));
    let [old, new]: [Vec<&Local>; 2] =
        [&old, &new].map(|it| it.hypotheses().map(|(_, local)| local).collect());
    let mut is_same = old.len() == new.len();
    for (a, b) in old.into_iter().zip(new).filter(|(a, b)| a.name != b.name) {
        is_same = is_same && a.name.as_written() == b.name.as_written() && same(&a.ty, &b.ty)?;
    }
    Ok(is_same)
}
