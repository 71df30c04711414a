//! Tells an elective's command from Racket code that uses the same word: files were written before
//! there was a `data` or a `theorem`.

use std::cell::OnceCell;

use super::syntax::{Cursor, Piece};
use crate::{Verb, tactic};

/// The electives' words that a file has for its own, once somebody has asked.
#[derive(Default)]
pub(super) struct Electives(OnceCell<Vec<Verb>>);

impl Electives {
    /// The command that `word` starts in `file`, if the `arguments` after it are of its shape.
    pub fn command(&self, file: &str, word: &str, arguments: Cursor) -> Option<Verb> {
        self.verb(file, word).filter(|verb| fits(*verb, arguments))
    }

    /// The command that `word` names, unless `file` has the word for its own.
    pub fn verb(&self, file: &str, word: &str) -> Option<Verb> {
        let verb = Verb::named(word).filter(|verb| verb.is_elective())?;
        let own = self.0.get_or_init(|| own_words(Cursor { text: file, offset: 0, strict: false }));
        (!own.contains(&verb)).then_some(verb)
    }
}

/// Those that the file defines, or writes anywhere but at the head of a form.
fn own_words(mut file: Cursor) -> Vec<Verb> {
    let (mut own, mut is_head, mut is_defined) = (Vec::new(), false, false);
    while let Ok(Some((piece, span))) = file.next() {
        let word = &file.text[span.range()];
        let verb = Verb::named(word).filter(|verb| verb.is_elective() && !own.contains(verb));
        own.extend(verb.filter(|_| is_defined || !is_head));
        is_defined = is_head && word.starts_with("define") || is_defined && piece == Piece::Open;
        is_head = piece == Piece::Open;
    }
    own
}

/// Whether `data` or `defrec` goes on with `(name … : …)`, `by` with a tactic, or `theorem` with a
/// name, a statement and a tactic.
pub(super) fn fits(verb: Verb, mut arguments: Cursor) -> bool {
    /// No head is looked through further than this.
    const MOST_PIECES: usize = 200;
    if verb == Verb::Theorem && arguments.skip(2, 0).is_err() {
        return false;
    }
    let text = arguments.text;
    let mut pieces = std::iter::from_fn(|| arguments.next().ok()?)
        .skip_while(|(piece, _)| *piece == Piece::Quote)
        .map(|(piece, span)| (piece, &text[span.range()]));
    let (Some((Piece::Open, _)), Some((Piece::Atom, head))) = (pieces.next(), pieces.next()) else {
        return false;
    };
    if matches!(verb, Verb::By | Verb::Theorem) {
        return tactic::is_listed(head);
    }
    let mut depth = 0;
    let mut inside = [(Piece::Atom, head)].into_iter().chain(pieces).take(MOST_PIECES).map_while(
        |(piece, word)| {
            depth += i32::from(piece == Piece::Open) - i32::from(piece == Piece::Close);
            (depth >= 0).then_some(depth == 0 && (word.starts_with(':') || word.ends_with(':')))
        },
    );
    inside.any(|is_colon| is_colon)
}
