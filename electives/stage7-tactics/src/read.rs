//! Which function carries out which tactic, and how each is written.

use proust_base::{Argument, Context, Error, Goal, Help, Keyword, Name, Result, Span, Term, Token};

use crate::cases::{self, Hypotheses};
use crate::equality::{self, Direction};
use crate::names::{self, Given};
use crate::refinement::{Place, Refinement, variable};
use crate::{annotate, apply, discriminate, folding, forward, lemma, logic};

/// `(name argument …)`
#[derive(Clone)]
pub struct Tactic<'c> {
    pub span: Span,
    pub name: &'static str,
    pub arguments: Vec<Argument<'c>>,
}

impl<'c> Tactic<'c> {
    pub fn read(cx: &Context, written: Argument<'c>) -> Result<Tactic<'c>> {
        let word = |it: Argument| match it.token()? {
            Token::Name(name) => Some(name),
            Token::Keyword(keyword) => Some(Name::new(keyword.text())),
            _ => None,
        };
        let parts = written.parts().unwrap_or_default();
        let Some(name) = parts.first().copied().and_then(word) else {
            let known = word(written).and_then(|name| usage(cx, name.text()));
            return Err(Error::malformed(
                "a tactic is needed here: its name and arguments, in brackets",
            )
            .help(format!("write {}", known.unwrap_or("one such as (intro x)"))));
        };
        Ok(Tactic { span: written.span(), name: name.text(), arguments: parts[1..].to_vec() })
    }

    /// Its arguments without `in h`, and that `h`.
    pub fn split_place(&self) -> (&[Argument<'c>], Option<Argument<'c>>) {
        match (self.name, &self.arguments[..]) {
            ("rewrite" | "simplify" | "symmetry" | "unfold" | "apply", [rest @ .., word, h])
                if is(*word, "in") =>
            {
                (rest, Some(*h))
            }
            (_, all) => (all, None),
        }
    }

    /// This `rewrite` as one for each of its equations.
    pub fn each_rewrite(&self) -> Vec<Tactic<'c>> {
        let (equations, _) = self.split_place();
        let with_place = |own: &[Argument<'c>]| Tactic {
            arguments: [own, &self.arguments[equations.len()..]].concat(),
            ..*self
        };
        let each = equations.split_inclusive(|it| read_direction(&[*it]).is_none());
        if equations.len() < 2 { vec![self.clone()] } else { each.map(with_place).collect() }
    }
}

/// Reads the arguments of `tactic`, and lets it work on `goal`.
pub fn carry_out(cx: &mut Context, goal: &Goal, written: &Tactic) -> Result<Refinement> {
    let (tactic, (arguments, h)) = (written.name, written.split_place());
    let term = |cx: &mut Context, e: &Argument| read_term(cx, goal, *e);
    let place = |cx: &mut Context| read_place(cx, goal, h);
    Ok(match (tactic, arguments) {
        ("intro", []) => logic::intro(cx, goal, &[names::for_assumption(cx, goal)?])?.into(),
        ("intro", xs) if let Some(list) = xs.iter().find(|x| x.parts().is_some()) => {
            return Err(Error::malformed("`intro` takes plain names, and takes nothing apart")
                .help("assume it under one name first: (intro h) (cases h [a b])")
                .at(list.span()));
        }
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
        ("apply", [e, rest @ ..]) if let Some(values) = read_with(rest) => {
            let values = values.iter().map(|a| term(cx, a)).collect::<Result<Vec<_>>>()?;
            let e = term(cx, e)?;
            let refinement = match h {
                Some(_) => place(cx).and_then(|place| forward::apply_in(cx, goal, &e, &place))?,
                None => apply::apply(cx, goal, &e)?.into(),
            };
            lemma::settle(cx, goal, refinement, Some(&values))?
        }
        ("have", [h, e]) => forward::have(cx, goal, read_name(*h)?, *e)?.into(),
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
            let refinement = equality::rewrite(cx, goal, &e, direction, &place)?;
            lemma::settle(cx, goal, refinement, None)?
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
        ("apply", _) => "(apply e), (apply e with a …), (apply e in h) or (apply e with a … in h)",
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

fn is(argument: Argument, word: &str) -> bool {
    matches!(argument.token(), Some(Token::Name(name)) if name.text() == word)
}

/// The `a …` of `with a …`, or none.
fn read_with<'a, 'c>(words: &'a [Argument<'c>]) -> Option<&'a [Argument<'c>]> {
    match words {
        [] => Some(words),
        [word, values @ ..] => (is(*word, "with") && !values.is_empty()).then_some(values),
    }
}

pub fn read_direction(words: &[Argument]) -> Option<Direction> {
    match *words {
        [] => Some(Direction::Forward),
        [arrow] if arrow.keyword() == Some(Keyword::Arrow) => Some(Direction::Forward),
        [arrow] if is(arrow, "<-") || is(arrow, "←") => Some(Direction::Backward),
        _ => None,
    }
}

/// The term of a tactic, which holds no hole.
pub fn read_term(cx: &mut Context, goal: &Goal, argument: Argument) -> Result<Term> {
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

pub fn read_place(cx: &mut Context, goal: &Goal, h: Option<Argument>) -> Result<Place> {
    let hypothesis = h.map(|h| read_variable(cx, goal, h)).transpose()?;
    let ty = hypothesis.and_then(|h| cx.lookup(h));
    Ok(Place { hypothesis, ty: annotate::checkable(cx, ty.as_ref().unwrap_or(&goal.ty))? })
}

/// A new variable, which may be `_`.
fn read_name(argument: Argument) -> Result<Name> {
    let is_unused = argument.keyword() == Some(Keyword::Unused);
    Ok(if is_unused { Name::unused() } else { argument.name()? }.fresh())
}

fn read_names(arguments: &[Argument]) -> Result<Vec<Name>> {
    arguments.iter().copied().map(read_name).collect()
}

/// The `[x …] …` of `tactic`.
pub fn read_lists(cx: &Context, tactic: &'static str, lists: &[Argument]) -> Result<Given> {
    let list = |list: &Argument| match list.parts() {
        Some(names) => read_names(&names),
        None => Err(Error::malformed("the names for each case stand in brackets of their own")
            .help(format!("write {}", usage(cx, tactic).unwrap_or_default()))
            .at(list.span())),
    };
    Ok(Given { tactic, lists: lists.iter().map(list).collect::<Result<_>>()? })
}
