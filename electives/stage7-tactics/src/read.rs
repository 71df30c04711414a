//! Which function carries out which tactic, and how each is written.

use proust_base::{Argument, Context, Error, Goal, Help, Keyword, Name, Result, Term, Token};

use crate::cases::{self, Hypotheses};
use crate::equality::{self, Direction};
use crate::names::{self, Given};
use crate::refinement::{Place, Refinement, variable};
use crate::{apply, discriminate, folding, logic};

/// `(name argument …)`, taken apart.
pub fn name_and_arguments<'c>(
    cx: &Context,
    tactic: Argument<'c>,
) -> Result<(&'static str, Vec<Argument<'c>>)> {
    let word = |it: Argument| match it.token()? {
        Token::Name(name) => Some(name),
        Token::Keyword(keyword) => Some(Name::new(keyword.text())),
        _ => None,
    };
    let parts = tactic.parts().unwrap_or_default();
    let Some(name) = parts.first().copied().and_then(word) else {
        let known = word(tactic).and_then(|name| usage(cx, name.text()));
        return Err(Error::malformed(
            "a tactic is needed here: its name and arguments, in brackets",
        )
        .help(format!("write {}", known.unwrap_or("one such as (intro x)"))));
    };
    Ok((name.text(), parts[1..].to_vec()))
}

/// Reads the `arguments` of `tactic`, and lets it work on `goal`.
pub fn carry_out(
    cx: &mut Context,
    goal: &Goal,
    tactic: &'static str,
    arguments: &[Argument],
) -> Result<Refinement> {
    let (arguments, h) = match (tactic, arguments) {
        ("rewrite" | "simplify" | "symmetry" | "unfold", [rest @ .., word, h])
            if is(*word, "in") =>
        {
            (rest, Some(*h))
        }
        _ => (arguments, None),
    };
    let term = |cx: &mut Context, e: &Argument| read_term(cx, goal, *e);
    let place = |cx: &mut Context| read_place(cx, goal, h);
    Ok(match (tactic, arguments) {
        ("intro", []) => logic::intro(cx, goal, &[names::for_assumption(cx, goal)?])?.into(),
        ("intro", xs) => logic::intro(cx, goal, &read_names(xs)?)?.into(),
        ("revert", [_, ..]) => {
            let xs: Result<Vec<_>> =
                arguments.iter().map(|x| read_variable(cx, goal, *x)).collect();
            logic::revert(cx, goal, &xs?)?
        }
        ("exact", [e]) => term(cx, e)?.into(),
        ("assumption", []) => logic::assumption(cx, goal)?.into(),
        ("split", []) => logic::split(cx, goal)?.into(),
        ("left", []) => logic::left(cx, goal)?.into(),
        ("right", []) => logic::right(cx, goal)?.into(),
        ("exfalso", []) => logic::exfalso().into(),
        ("witness", [e]) => term(cx, e).and_then(|e| logic::witness(cx, goal, &e))?.into(),
        ("apply", [e]) => term(cx, e).and_then(|e| apply::apply(cx, goal, &e))?.into(),
        ("have", [h, ty]) => logic::have(read_name(*h)?, &cx.read_type_at(*ty, goal)?).into(),
        ("show", [ty]) => logic::show(&cx.read_type_at(*ty, goal)?).into(),
        ("cases" | "induction", [e, lists @ ..]) => {
            let (e, given) = (term(cx, e)?, read_lists(cx, tactic, lists)?);
            let hypotheses =
                if tactic == "induction" { Hypotheses::With } else { Hypotheses::Without };
            cases::take_apart(cx, goal, &e, &given, hypotheses)?
        }
        ("refl", []) => equality::refl(cx, goal)?.into(),
        ("symmetry", []) => place(cx).and_then(|place| equality::symmetry(cx, &place))?,
        ("rewrite", [before @ .., e]) if let Some(direction) = read_direction(before) => {
            let (e, place) = (term(cx, e)?, place(cx)?);
            equality::rewrite(cx, goal, &e, direction, &place)?
        }
        ("simplify", []) => place(cx).and_then(|place| folding::simplify(cx, &place))?,
        ("unfold", [_, ..]) => {
            let names: Result<Vec<_>> = arguments.iter().map(|name| term(cx, name)).collect();
            let (names, place) = (names?, place(cx)?);
            folding::unfold(cx, &names, &place)?
        }
        ("discriminate", [e]) => {
            term(cx, e).and_then(|e| discriminate::discriminate(cx, goal, &e))?.into()
        }
        _ => return Err(miswritten(cx, tactic, arguments.len())),
    })
}

/// How `tactic` is written, if the stage in use has it.
fn usage(cx: &Context, tactic: &str) -> Option<&'static str> {
    Help::find(&cx.stage().tactics(), tactic).map(Help::usage)
}

fn miswritten(cx: &Context, tactic: &str, arguments: usize) -> Error {
    let usage = match (tactic, usage(cx, tactic)) {
        ("rewrite", _) => "(rewrite e) or (rewrite <- e), either with `in h` at the end",
        ("simplify", _) => "(simplify) or (simplify in h)",
        (_, Some(usage)) => usage,
        (_, None) => return Error::unknown_tactic(Name::new(tactic)),
    };
    let brackets = match arguments > 1 && usage.contains(' ') {
        true => "\na term of several words needs brackets of its own, as in (exact (f a))",
        false => "",
    };
    Error::malformed(format!("`{tactic}` is not written like this"))
        .help(format!("write {usage}{brackets}"))
}

/// Whether `tactic` is `text`, which has only words between its brackets.
pub fn is_written(tactic: Argument, text: &str) -> bool {
    let (parts, words) =
        (tactic.parts().unwrap_or_default(), text.trim_matches(['(', ')']).split(' '));
    parts.len() == words.clone().count() && words.zip(parts).all(|(word, part)| is(part, word))
}

fn is(argument: Argument, word: &str) -> bool {
    matches!(argument.token(), Some(Token::Name(name)) if name.text() == word)
}

fn read_direction(words: &[Argument]) -> Option<Direction> {
    match *words {
        [] => Some(Direction::Forward),
        [arrow] if arrow.keyword() == Some(Keyword::Arrow) => Some(Direction::Forward),
        [arrow] if is(arrow, "<-") || is(arrow, "←") => Some(Direction::Backward),
        _ => None,
    }
}

fn read_term(cx: &mut Context, goal: &Goal, argument: Argument) -> Result<Term> {
    let term = cx.read_term_at(argument, goal)?;
    if term.has_hole() {
        return Err(Error::command("the term of a tactic cannot hold a hole")
            .help("(apply e) leaves e's premises as goals; to leave this goal open, end the script here")
            .at(argument.span()));
    }
    Ok(term)
}

fn read_variable(cx: &mut Context, goal: &Goal, argument: Argument) -> Result<Name> {
    let term = read_term(cx, goal, argument)?;
    cx.infer(&term)?;
    variable(cx, &term).ok_or_else(|| {
        Error::misfit("this is not one of the goal's hypotheses").at(argument.span())
    })
}

fn read_place(cx: &mut Context, goal: &Goal, h: Option<Argument>) -> Result<Place> {
    let hypothesis = h.map(|h| read_variable(cx, goal, h)).transpose()?;
    let ty = hypothesis.and_then(|h| cx.lookup(h));
    Ok(Place { hypothesis, ty: cx.simplify(ty.as_ref().unwrap_or(&goal.ty)) })
}

/// A new variable, which may be `_`.
fn read_name(argument: Argument) -> Result<Name> {
    let is_unused = argument.keyword() == Some(Keyword::Unused);
    Ok(if is_unused { Name::unused() } else { argument.name()? }.fresh())
}

fn read_names(arguments: &[Argument]) -> Result<Vec<Name>> {
    arguments.iter().copied().map(read_name).collect()
}

fn read_lists(cx: &Context, tactic: &'static str, lists: &[Argument]) -> Result<Given> {
    let list = |list: &Argument| match list.parts() {
        Some(names) => read_names(&names),
        None => Err(Error::malformed("the names for each case stand in brackets of their own")
            .help(format!("write {}", usage(cx, tactic).unwrap_or_default()))
            .at(list.span())),
    };
    Ok(Given { tactic, lists: lists.iter().map(list).collect::<Result<_>>()? })
}
