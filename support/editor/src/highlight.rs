//! Semantic tokens. Editors have no grammar for Proust, so these are all of its colours.

use std::collections::HashSet;

use lsp_types::{SemanticToken, SemanticTokens};
use proust_base::{Constant, Form, Help, Keyword, Name, Stage, Token, Verb};

use crate::document::{Document, Place};
use crate::words::{Role, Word, Words, places};

/// The protocol's name for each kind of token.
pub const LEGEND: &[&str] = &[
    "comment",
    "keyword",
    "operator",
    "function",
    "parameter",
    "variable",
    "type",
    "enumMember",
    "number",
    "macro",
];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Comment,
    Keyword,
    Operator,
    Definition,
    Bound,
    Free,
    Type,
    Constructor,
    Numeral,
    Hole,
}

pub fn tokens(document: &Document, stage: &dyn Stage) -> SemanticTokens {
    let (text, is_racket) = (document.text(), document.source.is_racket());
    let (mut found, mut defined, mut end) = (Vec::new(), HashSet::new(), 0);
    for command in document.source.commands() {
        defined.extend(command.new_names().into_iter().map(|(name, _)| name));
        for place in places(&command) {
            // The rest of a Racket file is left to the editor.
            end = if is_racket { place.start } else { end };
            for word in Words::of(document, &command, &place).words {
                found.extend(comments(document, end.min(word.place.start)..word.place.start));
                end = word.place.end;
                found.extend(kind(&word, &defined, stage).map(|kind| (word.place, kind)));
            }
        }
        if command.verb().is_ok_and(|verb| verb == Verb::ClearDefs) {
            defined.clear();
        }
    }
    if !is_racket {
        found.extend(comments(document, end..text.len()));
    }
    found.sort_by_key(|(place, _)| place.start);
    found.dedup_by_key(|(place, _)| place.start);
    SemanticTokens { result_id: None, data: encode(document, &found) }
}

fn kind(word: &Word, defined: &HashSet<Name>, stage: &dyn Stage) -> Option<Kind> {
    use Keyword::*;
    Some(match (&word.role, word.token) {
        (Role::Comment, _) | (_, Token::UnclosedComment) => Kind::Comment,
        (Role::Head, Token::Name(name)) => {
            Help::find(&stage.commands(), name.text()).map(|_| Kind::Keyword)?
        }
        (Role::Tactic, Token::Name(name)) => {
            Help::find(&stage.tactics(), name.text()).map(|_| Kind::Keyword)?
        }
        (Role::Binder | Role::Bound(_), _) => Kind::Bound,
        (_, Token::Name(name)) if defined.contains(&name) => Kind::Definition,
        (_, Token::Name(name)) => match stage.free_name(name, false) {
            Some(Form::Constant(Constant::Nat | Constant::Bool | Constant::List)) => Kind::Type,
            Some(_) => Kind::Constructor,
            // An atom, or a variable of the goal that a `refine` fills.
            None if name.text().starts_with(char::is_uppercase) => Kind::Type,
            None => Kind::Free,
        },
        (_, Token::Keyword(Type | Bottom)) => Kind::Type,
        (_, Token::Keyword(MapsTo | Arrow | Colon | And | Or | Not | Iff | Equals)) => {
            Kind::Operator
        }
        (_, Token::Keyword(_)) => Kind::Keyword,
        (_, Token::Number(_)) => Kind::Numeral,
        (_, Token::Hole(_)) => Kind::Hole,
        _ => return None,
    })
}

/// The comments in `gap`, where there is no token, a line at a time.
fn comments(document: &Document, gap: Place) -> Vec<(Place, Kind)> {
    let (source, text) = (&document.source, document.text());
    let Some(start) = text[gap.clone()].find([';', '#']).map(|at| gap.start + at) else {
        return Vec::new();
    };
    let lines = (source.line(start)..=source.line(gap.end)).filter_map(|line| {
        let line = source.line_range(line);
        let place = line.start.max(start)..line.end.min(gap.end);
        let piece = text.get(place.clone())?;
        // A quote belongs to the form that follows.
        let end = place.start + piece.trim_end().len();
        let is_comment = !piece.trim().trim_matches(['\'', '`']).is_empty();
        is_comment.then_some((place.start..end, Kind::Comment))
    });
    lines.collect()
}

fn encode(document: &Document, found: &[(Place, Kind)]) -> Vec<SemanticToken> {
    let mut last = document.position(0);
    let encode = |(place, kind): &(Place, Kind)| {
        let lsp_types::Range { start, end } = document.range(place);
        let last = std::mem::replace(&mut last, start);
        SemanticToken {
            delta_line: start.line - last.line,
            delta_start: start.character - if start.line == last.line { last.character } else { 0 },
            length: end.character.saturating_sub(start.character),
            token_type: *kind as u32,
            token_modifiers_bitset: 0,
        }
    };
    found.iter().map(encode).collect()
}
