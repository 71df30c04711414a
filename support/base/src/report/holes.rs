//! Slips in filling a hole: the `?` is still there beside the answer, or both are gone.

use super::syntax::siblings;
use super::{Scene, words};
use crate::error::Problem;
use crate::read::parse::Wanted;
use crate::token::forms;
use crate::{Argument, Error, ErrorKind, Form, Keyword, Lexeme, Name, Span, Term, Token, Verb};

/// Each costs another parse.
const MOST_SUSPECTS: usize = 4;

/// A likelier cause of `error` than `error` itself.
pub(super) fn cause(scene: Scene, error: &Error) -> Option<Error> {
    let Scene { command, .. } = scene;
    let (lexemes, span) = (&command.lexemes[..], error.0.span?);
    match &error.0.problem {
        _ if command.fault.is_some() => None,
        Problem::Unbound(x) => stuck(*x, span),
        _ if error.kind() == ErrorKind::Syntax => {
            let at = lexemes.iter().position(|it| it.span.start == span.start)?;
            erased(lexemes, at).or_else(|| left_over(scene, at)).or_else(|| misplaced(lexemes, at))
        }
        _ => None,
    }
}

fn is_hole(lexeme: &Lexeme) -> bool {
    matches!(lexeme.token, Token::Hole(_))
}

/// `a?` or `?a`
fn stuck(x: Name, span: Span) -> Option<Error> {
    let rest = x.text().trim_matches('?');
    let message = format!("`{x}` is not in scope: a `?` is stuck to `{rest}`");
    let help = "if that is left over from a hole, delete it; a new hole needs a space on each side";
    (!rest.is_empty() && rest != x.text())
        .then(|| Error::new(ErrorKind::Unbound, message).help(help).at(span))
}

/// Advice on `(f a ?)`, the first of `trail`, where `(f a)` takes no argument.
pub(super) fn extra_argument(trail: &[Term]) -> Option<String> {
    let Form::App(_, argument) = trail.first()?.form() else { return None };
    matches!(argument.form(), Form::Hole(_))
        .then(|| "the `?` after it is an argument too many: delete that".into())
}

/// `( : T)` or `(λ x => )`
fn erased(lexemes: &[Lexeme], at: usize) -> Option<Error> {
    let what = match (lexemes.get(at.checked_sub(1)?)?.token, lexemes[at].token) {
        (Token::Open, Token::Keyword(Keyword::Colon)) if !declares(lexemes, at - 1) => {
            "the proof is missing before this colon"
        }
        (Token::Keyword(Keyword::MapsTo), Token::Close) => "the body is missing after this `=>`",
        _ => return None,
    };
    let place = lexemes[if lexemes[at].token == Token::Close { at - 1 } else { at }].span;
    Some(Error::syntax(place, words(what, "write it, or put a ? there to see its goal")))
}

/// Whether the bracket at `at` starts with a name, as in `(∀ (x : T) -> W)` or `(data (D : Type))`.
fn declares(lexemes: &[Lexeme], at: usize) -> bool {
    siblings(lexemes, at).first().is_some_and(|head| match head[0].token {
        Token::Keyword(word) => matches!(word, Keyword::Forall | Keyword::Exists),
        Token::Name(name) => Verb::named(name.text()).is_some_and(Verb::is_elective),
        _ => false,
    })
}

/// `((λ a => ?) a : T)`
fn misplaced(lexemes: &[Lexeme], at: usize) -> Option<Error> {
    let [proof, extra, colon, ..] = siblings(lexemes, at)[..] else { return None };
    let is_so = colon[0].span == lexemes[at].span
        && colon[0].token == Token::Keyword(Keyword::Colon)
        && proof.iter().any(is_hole);
    let place = extra[0].span.to(extra[extra.len() - 1].span);
    let help = "if it is meant for the hole, write it in place of the ?";
    is_so.then(|| Error::syntax(place, words("this stands after the proof, not in it", help)))
}

/// A `?` beside the fault, without which its argument would parse.
fn left_over(Scene { cx, command, .. }: Scene, at: usize) -> Option<Error> {
    let suspects = siblings(&command.lexemes, at).into_iter().map(|form| form[0]).filter(is_hole);
    let parses_without = |hole: &Lexeme| {
        let rest =
            Vec::from_iter(command.lexemes.iter().copied().filter(|it| it.span != hole.span));
        let arguments = forms(rest.get(2..rest.len() - 1).unwrap_or_default()).map(Argument);
        let mut around = arguments.filter(|it| it.span().contains(hole.span));
        around.next().is_some_and(|it| cx.parse(it, Wanted::Term).is_ok())
    };
    let hole = suspects.take(MOST_SUSPECTS).find(parses_without)?;
    let help = "delete it: an answer takes the place of its hole";
    Some(Error::syntax(hole.span, words("this `?` is left over", help)))
}
