//! Looks through Racket code that is skipped for what was meant to be checked.

use rustc_hash::FxHashSet;

use super::electives::fits;
use super::quoted::name;
use super::syntax::{Cursor, Piece};
use crate::{Span, Verb};

/// Something in a Racket file that looks as if it were checked, and is not. It displays as a
/// warning.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unchecked {
    /// Where it stands.
    pub span: Span,
    pub(crate) verb: Verb,
    pub(crate) reason: Reason,
}

#[derive(Clone, Debug)]
pub(crate) enum Reason {
    /// The command is in a form that may never run, which starts with this word, on this line.
    Inside(String, usize),
    /// This word is not quite the command's name.
    Misspelled(String),
    /// The word is an elective's command, but what follows it is not of that command's shape.
    Misshapen,
    /// The command is run, but what Racket code expects of its answer is not known.
    NotCompared,
}

/// A word that is a command's name, or nearly.
pub(super) struct Mention<'s> {
    pub span: Span,
    pub verb: Verb,
    /// The word as it is written, if it or its form is not quite right.
    pub misspelling: Option<&'s str>,
}

/// The mentions in the text that is left of `form`. `functions` gains those that it defines.
pub(super) fn mentions<'s>(
    mut form: Cursor<'s>,
    functions: &mut FxHashSet<&'s str>,
    elective: impl Fn(&str) -> Option<Verb>,
) -> Vec<Mention<'s>> {
    let (start, mut found, mut is_head, mut function_end) = (form.offset, Vec::new(), false, 0);
    while let Ok(Some((piece, span))) = form.next() {
        let word = &form.text[span.range()];
        let was_head = std::mem::replace(&mut is_head, piece == Piece::Open);
        if piece != Piece::Atom {
            continue;
        }
        let verb = name(word).and_then(|name| Verb::of(name.text()));
        match (word, verb) {
            (_, Some(verb @ Verb::CheckProof)) => {
                found.push(Mention { span, verb, misspelling: None })
            }
            _ if !was_head => {}
            _ if let Some(verb) = elective(word) => {
                let misspelling = (!fits(verb, form)).then_some(word);
                found.push(Mention { span, verb, misspelling })
            }
            ("provide" | "require" | "struct" | "define-struct", _) => _ = form.skip(1, 1),
            ("λ" | "lambda", _) => _ = form.skip(1, 0),
            _ if word.starts_with("define") => {
                let mut header = form;
                let is_function = matches!(header.next(), Ok(Some((Piece::Open, _))));
                let defined = header.atom().filter(|_| is_function);
                functions.extend(defined);
                if is_function && form.offset >= function_end {
                    let mut end = form;
                    function_end = end.skip(1, 1).map_or(form.text.len(), |()| end.offset);
                }
                // The file's own checker may well define a command by means of another.
                _ = form.skip(1, usize::from(defined.and_then(Verb::of).is_some()));
            }
            // It also compares types with `equiv?`, but not types that are written out.
            (_, Some(_)) if form.offset < function_end && !has_quote_soon(form) => {}
            (_, Some(verb)) => found.push(Mention { span, verb, misspelling: None }),
            _ if functions.contains(word) => {}
            _ => {
                let is_first = span.start as usize == start + 1;
                let meant = meant(word, is_first, || has_quote_soon(form))
                    .or_else(|| meant_elective(word, form));
                found.extend(meant.map(|verb| Mention { span, verb, misspelling: Some(word) }));
            }
        }
    }
    found
}

fn has_quote_soon(mut cursor: Cursor) -> bool {
    let mut pieces = std::iter::from_fn(|| cursor.next().ok()?).take(3);
    pieces.any(|(piece, _)| piece == Piece::Quote)
}

/// The elective's command that `word` is one slip away from, if the `arguments` are of its shape.
fn meant_elective(word: &str, arguments: Cursor) -> Option<Verb> {
    Verb::up_to(u8::MAX).filter(|verb| verb.is_elective()).find(|verb| {
        let name = verb.text();
        word != name
            && name.len() > 2
            && word.len().abs_diff(name.len()) <= 1
            && strsim::osa_distance(&word.to_lowercase(), name) <= 1
            && fits(*verb, arguments)
    })
}

/// The command that `word` is a slip for. The shorter its name, the more must speak for that.
fn meant(word: &str, is_first: bool, has_quote: impl Fn() -> bool) -> Option<Verb> {
    Verb::ALL.iter().copied().find(|verb| {
        let name = verb.text();
        let edits = || strsim::osa_distance(&word.to_lowercase(), name);
        word.len().abs_diff(name.len()) <= 4
            && word.starts_with(char::is_alphabetic)
            && match name.len() {
                9.. => edits() <= 2,
                5.. => edits() <= 1 && (is_first || has_quote()),
                _ => edits() <= 1 && is_first && has_quote(),
            }
    })
}
