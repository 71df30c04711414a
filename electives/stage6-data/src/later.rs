//! Says so when a `defrec` that is refused here has a shape that stage 8 takes.

use proust_base::{Argument, Context, Error, ErrorKind, Name, Result, Term};
use stage4_dependent::is_free;

use crate::clauses::{Clause, find_split, is_split};
use crate::recursion::Calls;
use crate::telescope::telescope;

pub const INDICES: &str = "an index that is a constructor, or stands further off, needs stage 8";
pub const NAMED: &str = "a name or a pattern for an index needs stage 8";

/// `error`, which is about the `clauses` of a function of type `ty`.
pub fn about_patterns(cx: &Context, ty: &Term, clauses: &[Clause], error: Error) -> Error {
    match beyond(cx, ty, clauses) {
        Ok(Some(what)) if error.kind() == ErrorKind::Command => {
            error.also(&format!("{what} needs stage 8"))
        }
        _ => error,
    }
}

fn beyond(cx: &Context, ty: &Term, clauses: &[Clause]) -> Result<Option<&'static str>> {
    let (arguments, _) = telescope(cx, ty)?;
    let Ok((place, split)) = find_split(cx, &arguments, clauses) else {
        return Ok(clauses.is_empty().then_some("leaving out the cases that indices rule out"));
    };
    for clause in clauses {
        for (at, (pattern, (_, ty))) in clause.patterns.iter().zip(&arguments).enumerate() {
            let is_deep = |part: &Argument| match part.name() {
                Ok(x) => is_constructor(cx, x),
                Err(_) => part.keyword().is_none(),
            };
            let contents = pattern.parts().unwrap_or_default();
            if at != place && is_split(cx, *pattern, ty)? {
                return Ok(Some("a pattern in a second argument"));
            } else if at == place && !is_split(cx, *pattern, ty)? {
                return Ok(Some("a clause for all the other cases"));
            } else if at == place
                && (contents.iter().skip(1 + split.parameters.len()).any(is_deep)
                    || pattern.goal_number().is_ok_and(|n| n > 0))
            {
                return Ok(Some("a pattern inside a pattern"));
            }
        }
    }
    Ok(None)
}

fn is_constructor(cx: &Context, x: Name) -> bool {
    let predefined = cx.stage().free_name(x, false).map(Term::new);
    crate::constructor_name(cx, &predefined.unwrap_or(Term::var(x))).is_some()
}

/// `error`, which is about the `calls` in `e`. What the `parameters` mention can vary at no stage.
pub fn about_calls(
    cx: &Context,
    mut calls: Calls,
    parameters: &[Term],
    e: &Term,
    error: Error,
) -> Error {
    let is_fixed = |x: &Name| parameters.iter().any(|it| is_free(cx, *x, it).unwrap_or(true));
    calls.earlier.truncate(calls.earlier.iter().rposition(is_fixed).map_or(0, |last| last + 1));
    match calls.replace(cx, e) {
        Ok(_) => error.also("varying it where it stands needs stage 8"),
        Err(_) => error,
    }
}
