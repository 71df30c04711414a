//! The left sides of a `defrec`: which argument they split, and whether they cover it.

use proust_base::{Argument, Context, Error, Keyword, Name, NameMap, Result, Span, Term, Token};

use crate::split::Inductive;
use crate::telescope::Telescope;

/// How many constructors a message names.
const MOST_NAMED: usize = 8;

/// `[(f pattern …) => body]`, as it is written.
pub struct Clause<'c> {
    pub left: Span,
    pub patterns: Vec<Argument<'c>>,
    pub body: Argument<'c>,
}

impl<'c> Clause<'c> {
    /// Takes apart a clause of the function `f`.
    pub fn read(f: Name, clause: Argument<'c>) -> Result<Clause<'c>> {
        if let Some((before, body)) = clause.split_at(Keyword::MapsTo)
            && let [left] = before[..]
            && let Some([head, patterns @ ..]) = left.parts().as_deref()
            && head.token() == Some(Token::Name(f))
        {
            return Ok(Clause { left: left.span(), patterns: patterns.to_vec(), body });
        }
        Err(Error::malformed(format!("this is not a clause of `{f}`"))
            .help(format!("write [({f} pattern …) => result]"))
            .at(clause.span()))
    }

    /// The constructor of `ty` that the pattern at `place` starts with, and the patterns after it.
    pub fn split(&self, cx: &Context, place: usize, ty: &Inductive) -> Result<Head<'c>> {
        let pattern = self.patterns.get(place);
        let parts = pattern.map_or(Vec::new(), |it| it.parts().unwrap_or(vec![*it]));
        let name = match parts.first().and_then(|head| head.token()) {
            Some(Token::Name(name)) => name,
            Some(Token::Number(0)) => Name::new("Z"),
            _ => Name::unused(),
        };
        let span = pattern.map_or(self.left, |it| it.span());
        let Some(constructor) = ty.constructor(cx, name) else {
            let d = cx.scope().show_briefly(&ty.head);
            let message = format!("argument {} needs a constructor of `{d}` here", place + 1);
            let all = Name::list(&ty.constructors(cx), MOST_NAMED);
            let help = format!("every clause splits it, with one of: {all}");
            return Err(Error::command(message).help(help).at(span));
        };
        Ok(Head { name, constructor, contents: parts[1..].to_vec(), span })
    }
}

/// The pattern `(c contents …)` that a clause is for.
pub struct Head<'c> {
    pub name: Name,
    pub constructor: Term,
    pub contents: Vec<Argument<'c>>,
    pub span: Span,
}

/// Whether `pattern` asks something of a value of type `ty`, instead of only naming it.
pub fn is_split(cx: &Context, pattern: Argument, ty: &Term) -> Result<bool> {
    Ok(match pattern.token() {
        Some(Token::Name(x)) => {
            Inductive::of(cx, ty)?.is_some_and(|d| d.constructor(cx, x).is_some())
        }
        Some(Token::Number(_)) | None => true,
        _ => false,
    })
}

/// The place and type of the argument that `clauses` split: the first, unless that is an index of
/// a later one. Without clauses, it is the first whose type has no constructor.
pub fn find_split(
    cx: &Context,
    arguments: &Telescope,
    clauses: &[Clause],
) -> Result<(usize, Inductive)> {
    let mut found: Option<(usize, Inductive)> = None;
    for (place, (_, ty)) in arguments.iter().enumerate() {
        let mut patterns = clauses.iter().filter_map(|clause| clause.patterns.get(place));
        let asker = patterns.find(|it| is_split(cx, **it, ty).unwrap_or(true));
        let inductive = match (Inductive::of(cx, ty)?, asker) {
            (Some(it), Some(_)) => it,
            (Some(it), None) if clauses.is_empty() && it.constructors(cx).is_empty() => it,
            (None, Some(pattern)) if found.is_none() => {
                let ty = cx.scope().show_briefly(ty);
                return Err(Error::command(format!("no pattern can split a value of type {ty}"))
                    .help("`defrec` splits a Nat, a Bool, a List or a type that `data` declares")
                    .at(pattern.span()));
            }
            _ => continue,
        };
        if found.as_ref().is_none_or(|(first, _)| first + inductive.indices.len() >= place) {
            found = Some((place, inductive));
        }
    }
    found.ok_or_else(|| {
        Error::command("no clause splits an argument")
            .help("write one clause for each constructor of one argument, or else use `def`")
    })
}

/// For each of the `constructors` of a type, the place among `heads` of its one clause.
pub fn cover(constructors: &[Name], heads: &[Head]) -> Result<Vec<usize>> {
    // homework: coverage
    let mut places = NameMap::default();
    for (place, head) in heads.iter().enumerate() {
        if places.insert(head.name, place).is_some() {
            return Err(repeated(head));
        }
    }
    let left: Vec<Name> =
        constructors.iter().copied().filter(|c| !places.contains_key(c)).collect();
    if !left.is_empty() {
        return Err(missing(&left));
    }
    Ok(constructors.iter().map(|c| places[c]).collect())
    // end homework
}

fn repeated(head: &Head) -> Error {
    Error::command(format!("there is already a clause for `{}`", head.name))
        .help("each constructor has just one; to look further into a value, call another function")
        .at(head.span)
}

fn missing(constructors: &[Name]) -> Error {
    Error::command(format!("there is no clause for {}", Name::list(constructors, MOST_NAMED)))
        .help("each constructor needs one; its result can be ? for now")
}
