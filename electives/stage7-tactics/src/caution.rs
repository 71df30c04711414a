//! Warnings about a tactic that has succeeded, but has left goals that may not be what was meant.

use proust_base::{Context, Form, Goal, Name, Result, Term};
use stage6_data::Inductive;

use crate::advice::{MOST_HYPOTHESES, contains};
use crate::read::{Tactic, read_term};
use crate::refinement::{shown, variable};

/// What to say of `tactic`, which has used up these variables of `goal` and left the `new` goals.
pub fn about(
    cx: &mut Context,
    tactic: &Tactic,
    goal: &Goal,
    used_up: &[Name],
    new: &[Goal],
) -> Option<String> {
    let renamed = new.iter().find_map(|it| used_up.iter().find_map(|old| renamed(cx, *old, it)));
    let all = renamed.into_iter().chain(forgotten(cx, tactic, goal, new).ok().flatten());
    all.reduce(|first, second| format!("{first}; and {second}"))
}

/// `old` has been brought back under its name, and so hides a newer hypothesis of that name.
fn renamed(cx: &Context, old: Name, goal: &Goal) -> Option<String> {
    let name = old.as_written();
    let newer = goal.locals.iter().take_while(|it| it.name != old);
    let hidden =
        newer.filter(|it| it.name.as_written() == name && goal.locals.is_in_use(it.name)).nth(1)?;
    let shown = shown(cx, goal, &Term::var(hidden.name));
    Some(format!(
        "`{name}` now names the old hypothesis, which was brought back; the newer `{name}` is called `{shown}`"
    ))
}

/// A value or an index was more than a variable, so the motive has put a variable in its place.
fn forgotten(
    cx: &mut Context,
    tactic: &Tactic,
    goal: &Goal,
    new: &[Goal],
) -> Result<Option<String>> {
    let ("cases" | "induction", [e, ..], [case, ..]) = (tactic.name, &tactic.arguments[..], new)
    else {
        return Ok(None);
    };
    let e = read_term(cx, goal, *e)?;
    let ty = cx.infer(&e)?;
    let Some(data) = Inductive::of(cx, &cx.simplify(&ty))? else { return Ok(None) };
    if tactic.name == "cases" {
        let is_term = data.indices.is_empty() && variable(cx, &e).is_none();
        return if is_term { left_as_it_was(cx, goal, case, &e) } else { Ok(None) };
    }
    // Nothing is lost with the term of a proof, as long as its indices are kept.
    let parts = if data.indices.is_empty() { vec![e] } else { data.indices };
    let is_lost = |(place, part): &(usize, &Term)| {
        variable(cx, part).is_none() || parts[..*place].contains(part)
    };
    Ok(parts.iter().enumerate().find(is_lost).map(|(_, part)| {
        let text = shown(cx, goal, part);
        format!(
            "`induction` forgets {text}, so its goals may have no proof; `cases` keeps an equation for it, \
             or prove the statement for every x with the premise ({text} = x)"
        )
    }))
}

/// `cases` has taken the term `e` apart, and a hypothesis of `goal` still mentions it in this `case`.
fn left_as_it_was(cx: &Context, goal: &Goal, case: &Goal, e: &Term) -> Result<Option<String>> {
    let scope = cx.scope_of(case);
    let (old, new): (Vec<_>, Vec<_>) = scope
        .hypotheses()
        .take(MOST_HYPOTHESES)
        .partition(|(_, local)| goal.locals.iter().any(|it| it.name == local.name));
    let is_equation = |ty: &Term| matches!(cx.simplify(ty).form(), Form::Eq(..));
    let Some((equation, _)) = new.into_iter().find(|(_, it)| is_equation(&it.ty)) else {
        return Ok(None);
    };
    for (h, local) in old {
        if contains(cx, &cx.simplify(&local.ty), e)? {
            return Ok(Some(format!(
                "`{h}` still speaks of {}; the equation `{equation}` says what that is in each case: (rewrite {equation} in {h})",
                shown(cx, goal, e)
            )));
        }
    }
    Ok(None)
}
