//! Which function carries out which tactic, and how each is written.

use proust_base::{Argument, Context, Error, Goal, Keyword, Name, Result, Tactic, Term, Token};

use crate::cases::{self, Hypotheses};
use crate::equality::{self, Direction};
use crate::names::{self, Given};
use crate::refinement::{Place, Refinement, variable};
use crate::{apply, discriminate, folding, logic};

/// `(name argument …)`, taken apart.
pub fn name_and_arguments(tactic: Argument) -> Result<(Tactic, Vec<Argument>)> {
    let word = |it: Argument| match it.token()? {
        Token::Name(name) => Some(name),
        Token::Keyword(keyword) => Some(Name::new(keyword.text())),
        _ => None,
    };
    let parts = tactic.parts().unwrap_or_default();
    let Some(name) = parts.first().copied().and_then(word) else {
        let known = word(tactic).and_then(|name| Tactic::named(name.text()));
        return Err(Error::malformed(
            "a tactic is needed here: its name and arguments, in brackets",
        )
        .help(format!("write {}", known.map_or("one such as (intro x)", Tactic::usage))));
    };
    let unknown = || Error::no_such_tactic(name, tactic.span());
    Ok((Tactic::named(name.text()).ok_or_else(unknown)?, parts[1..].to_vec()))
}

/// Reads the `arguments` of `tactic`, and lets it work on `goal`.
pub fn carry_out(
    cx: &mut Context,
    goal: &Goal,
    tactic: Tactic,
    arguments: &[Argument],
) -> Result<Refinement> {
    use Tactic::*;
    let (arguments, h) = match (tactic, arguments) {
        (Rewrite | Simplify | Symmetry | Unfold, [rest @ .., word, h]) if is(*word, "in") => {
            (rest, Some(*h))
        }
        _ => (arguments, None),
    };
    let term = |cx: &mut Context, e: &Argument| read_term(cx, goal, *e);
    let place = |cx: &mut Context| read_place(cx, goal, h);
    Ok(match (tactic, arguments) {
        (Intro, []) => logic::intro(cx, goal, &[names::for_assumption(cx, goal)?])?.into(),
        (Intro, xs) => logic::intro(cx, goal, &read_names(xs)?)?.into(),
        (Revert, [_, ..]) => {
            let xs: Result<Vec<_>> =
                arguments.iter().map(|x| read_variable(cx, goal, *x)).collect();
            logic::revert(cx, goal, &xs?)?
        }
        (Exact, [e]) => term(cx, e)?.into(),
        (Assumption, []) => logic::assumption(cx, goal)?.into(),
        (Split, []) => logic::split(cx, goal)?.into(),
        (Left, []) => logic::left(cx, goal)?.into(),
        (Right, []) => logic::right(cx, goal)?.into(),
        (Exfalso, []) => logic::exfalso().into(),
        (Witness, [e]) => term(cx, e).and_then(|e| logic::witness(cx, goal, &e))?.into(),
        (Apply, [e]) => term(cx, e).and_then(|e| apply::apply(cx, goal, &e))?.into(),
        (Have, [h, ty]) => logic::have(read_name(*h)?, &cx.read_type_at(*ty, goal)?).into(),
        (Show, [ty]) => logic::show(&cx.read_type_at(*ty, goal)?).into(),
        (Cases | Induction, [e, lists @ ..]) => {
            let (e, given) = (term(cx, e)?, read_lists(tactic, lists)?);
            let hypotheses =
                if tactic == Induction { Hypotheses::With } else { Hypotheses::Without };
            cases::take_apart(cx, goal, &e, &given, hypotheses)?
        }
        (Refl, []) => equality::refl(cx, goal)?.into(),
        (Symmetry, []) => place(cx).and_then(|place| equality::symmetry(cx, &place))?,
        (Rewrite, [before @ .., e]) if let Some(direction) = read_direction(before) => {
            let (e, place) = (term(cx, e)?, place(cx)?);
            equality::rewrite(cx, goal, &e, direction, &place)?
        }
        (Simplify, []) => place(cx).and_then(|place| folding::simplify(cx, &place))?,
        (Unfold, [_, ..]) => {
            let names: Result<Vec<_>> = arguments.iter().map(|name| term(cx, name)).collect();
            let (names, place) = (names?, place(cx)?);
            folding::unfold(cx, &names, &place)?
        }
        (Discriminate, [e]) => {
            term(cx, e).and_then(|e| discriminate::discriminate(cx, goal, &e))?.into()
        }
        _ => return Err(miswritten(tactic, arguments.len())),
    })
}

fn miswritten(tactic: Tactic, arguments: usize) -> Error {
    let usage = match tactic {
        Tactic::Rewrite => "(rewrite e) or (rewrite <- e), either with `in h` at the end",
        Tactic::Simplify => "(simplify) or (simplify in h)",
        _ => tactic.usage(),
    };
    let brackets = match arguments > 1 && usage.contains(' ') {
        true => "\na term of several words needs brackets of its own, as in (exact (f a))",
        false => "",
    };
    Error::malformed(format!("`{}` is not written like this", tactic.text()))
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

fn read_lists(tactic: Tactic, lists: &[Argument]) -> Result<Given> {
    let list = |list: &Argument| match list.parts() {
        Some(names) => read_names(&names),
        None => Err(Error::malformed("the names for each case stand in brackets of their own")
            .help(format!("write {}", tactic.usage()))
            .at(list.span())),
    };
    Ok(Given { tactic, lists: lists.iter().map(list).collect::<Result<_>>()? })
}
