//! Putting a new definition in place of an old one, and below what it needs.

use std::collections::HashSet;
use std::ops::Range;

use proust_base::{Command, Name, Source, Token, Verb, lex};

/// A command with the comments just above it and beside it, or else text between two such.
struct Piece {
    text: String,
    command: Option<Command>,
}

impl Piece {
    fn verb(&self) -> Option<Verb> {
        self.command.as_ref()?.verb().ok()
    }

    fn defined(&self) -> impl Iterator<Item = Name> {
        self.command.iter().flat_map(Command::new_names).map(|(name, _)| name)
    }
}

/// `text` with what `rewrite` makes of the last definition of `name` and its comments. That gives
/// the new text and the names that it needs, and the definition moves below those.
pub fn replace(
    text: &str,
    name: Name,
    rewrite: impl FnOnce(&str) -> Option<(String, HashSet<Name>)>,
) -> Result<String, String> {
    let mut pieces = pieces(text);
    let is_target = |piece: &Piece| piece.defined().any(|it| it == name);
    let at = pieces.iter().rposition(is_target).ok_or(format!("`{name}` has no def"))?;
    let (new, needed) = rewrite(&pieces[at].text)
        .ok_or("the proof is too large to write out; raise --max-steps")?;
    let old = std::mem::replace(&mut pieces[at].text, new);
    sink(&mut pieces[at..], name, &names_in(&old), &needed)?;
    Ok(pieces.into_iter().map(|piece| piece.text).collect())
}

/// Each ends in a line break, so they can be put in any order.
fn pieces(text: &str) -> Vec<Piece> {
    let (mut pieces, mut done) = (Vec::new(), 0);
    for command in Source::new("", text).commands() {
        let Range { start, end } = command.span().range();
        let rest = text[end..].split_inclusive('\n').next().unwrap_or_default();
        let is_last_on_line = rest.trim().is_empty() || rest.trim_start().starts_with(';');
        let end = end + if is_last_on_line { rest.len() } else { 0 };
        let above = text[done.min(start)..start].split_inclusive('\n').rev();
        let is_its_own = |line: &&str| !line.ends_with('\n') || line.trim_start().starts_with(';');
        let own: usize = above.take_while(is_its_own).map(str::len).sum();
        // Only line comments are sure to be whole, wherever they are cut.
        let start = if text[done..start].contains('#') { done } else { start - own };
        pieces.push(Piece { text: text[done..start].into(), command: None });
        let ending = if text[..end].ends_with('\n') { "" } else { "\n" };
        pieces.push(Piece { text: text[start..end].to_owned() + ending, command: Some(command) });
        done = end;
    }
    pieces.push(Piece { text: text[done..].into(), command: None });
    pieces
}

/// Moves the first piece, which defines `name`, below the definitions that are `needed`. Along with
/// it goes what uses it, and what would give a new meaning to a name that it `mentioned` before.
fn sink(
    pieces: &mut [Piece],
    name: Name,
    mentioned: &HashSet<Name>,
    needed: &HashSet<Name>,
) -> Result<(), String> {
    let needed_of = |piece: &Piece| piece.defined().find(|it| needed.contains(it));
    let Some(last) = pieces.iter().rposition(|it| needed_of(it).is_some()) else { return Ok(()) };
    let (mut sunk, mut has_task_sunk) = (HashSet::from([name]), false);
    let mut sinks = Vec::new();
    for piece in &pieces[..=last] {
        let is_in_task = piece.verb().is_some_and(|verb| verb.is_about_task() || verb == Verb::Qed);
        let must_sink = piece.command.is_some() && !names_in(&piece.text).is_disjoint(&sunk)
            || piece.defined().any(|it| mentioned.contains(&it))
            || is_in_task && has_task_sunk;
        if must_sink && let Some(other) = needed_of(piece) {
            return Err(match other == name {
                true => format!("the proof of `{name}` uses `{name}` itself"),
                false => format!("the proof uses `{other}`, which has to come after `{name}`"),
            });
        }
        has_task_sunk |= must_sink && is_in_task;
        sunk.extend(piece.defined().filter(|_| must_sink));
        sinks.push(must_sink);
    }
    let mut sinks = sinks.into_iter();
    pieces[..=last].sort_by_cached_key(|_| sinks.next());
    Ok(())
}

/// The names that are written in `text`.
pub fn names_in(text: &str) -> HashSet<Name> {
    let name = |token| if let Token::Name(name) = token { Some(name) } else { None };
    lex(text).filter_map(|lexeme| name(lexeme.token)).collect()
}
