//! Go to definition, and the outline.

use lsp_types::{Location, SymbolKind};
use proust_base::{Command, Goal, Keyword, Name, Token, Verb};
use serde_json::{Value, json};

use crate::document::{Document, Place};
use crate::hover::goal_argument;
use crate::replay::Replay;
use crate::state::{Hole, defined_names};
use crate::words::{Role, Word, Words};

/// The most characters of a statement that name it in the outline.
const LONGEST_TITLE: usize = 60;

pub fn definition(replay: &mut Replay, offset: usize) -> Option<Location> {
    let index = replay.command_near(offset)?;
    let words = Words::around(&replay.document, &replay.commands[index], offset);
    let place = origin(replay, index, words.at(offset)?)?;
    Some(Location { uri: replay.document.uri.clone(), range: replay.document.range(&place) })
}

fn origin(replay: &mut Replay, index: usize, word: &Word) -> Option<Place> {
    if let Some(number) = goal_argument(replay, index, word) {
        return Some(replay.before(index)?.hole(number)?.place.clone());
    }
    let name = match (&word.role, word.token) {
        (Role::Bound(binder), _) => return Some(binder.clone()),
        (Role::Binder | Role::Defined, _) => return Some(word.place.clone()),
        (Role::Other, Token::Name(name)) => name,
        _ => return None,
    };
    if let Some(place) = named_by_tactic(replay, index, word, name) {
        return Some(place);
    }
    let command = replay.commands[index].clone();
    // Only these can use the name that they define.
    let is_recursive = matches!(command.verb(), Ok(Verb::Data | Verb::Defrec));
    if let Some((_, place)) =
        defined_names(&command).next().filter(|it| is_recursive && it.0 == name)
    {
        return Some(place);
    }
    let state = replay.before(index)?;
    let hypothesis = state.refined_by(&command).and_then(|hole| {
        let scope = state.session.context().scope_of(&hole.goal);
        let (_, variable) = scope.hypotheses().find(|(shown, _)| *shown == name)?;
        Some((hole.clone(), hole.goal.locals.iter().position(|it| it.name == variable.name)?))
    });
    let Some((hole, newer)) = hypothesis else {
        let hidden = || state.defined_at.get(&Name::new(name.text().strip_suffix(".def")?));
        return state.defined_at.get(&name).or_else(hidden).cloned();
    };
    binders_around(replay, &hole).into_iter().nth(newer)
}

/// Where a tactic of command `index` names the hypothesis that `word` means, or else that tactic.
fn named_by_tactic(replay: &mut Replay, index: usize, word: &Word, name: Name) -> Option<Place> {
    let script = replay.script(index)?;
    let goal = script.goals_at(word.place.start).into_iter().next()?;
    let x = goal.locals.iter().find(|local| local.name.as_written() == name)?.name;
    let has = |goal: &Goal| goal.locals.iter().any(|local| local.name == x);
    let done = script.moves().iter().find(|it| !has(&it.goal) && it.new_goals.iter().any(has))?;
    let words = Words::of(&replay.document, &replay.commands[index], &done.span.range());
    let written = words.words.into_iter().rfind(|it| it.token == Token::Name(name));
    Some(written.map_or(done.span.range(), |it| it.place))
}

/// The places of the binders around a hole of the task, innermost first, across its `refine`s.
fn binders_around(replay: &Replay, hole: &Hole) -> Vec<Place> {
    let mut found = Vec::new();
    for place in hole.path().iter().rev() {
        if let Some(index) = replay.command_near(place.start) {
            let words = Words::around(&replay.document, &replay.commands[index], place.start);
            found.extend(words.binders_at(place.start).map(|binder| binder.place.clone()));
        }
    }
    found
}

/// One entry for each definition, axiom, proof and task, in the form that the editor can read.
pub fn outline(document: &Document, nested: bool) -> Value {
    let entry = |command: Command| {
        let (verb, whole) = (command.verb().ok()?, command.span().range());
        let (name, selection) = match (verb, defined_names(&command).next()) {
            (_, Some((name, place))) => (name.to_string(), place),
            (Verb::CheckProof | Verb::SetTask, _) => (title(document, &command)?, whole.clone()),
            _ => return None,
        };
        // The name can come from elsewhere in a Racket file, but the selection must lie inside.
        let selection = if whole.contains(&selection.start) { &selection } else { &whole };
        let kind = match verb {
            Verb::Def | Verb::Defrec | Verb::Qed | Verb::Theorem => SymbolKind::Function,
            Verb::Data => SymbolKind::Enum,
            Verb::Axiom => SymbolKind::Constant,
            _ => SymbolKind::Property,
        };
        let range = document.range(&whole);
        Some(match nested {
            true => json!({
                "name": name, "detail": verb.text(), "kind": kind,
                "range": range, "selectionRange": document.range(selection),
            }),
            false => json!({
                "name": name, "kind": kind, "location": { "uri": document.uri, "range": range },
            }),
        })
    };
    document.source.commands().filter_map(entry).collect()
}

/// The statement of a `check-proof` or `set-task!`, on one line.
fn title(document: &Document, command: &Command) -> Option<String> {
    let argument = command.all_arguments().first()?.span().range();
    let words = Words::of(document, command, &argument).words;
    let words: Vec<&Word> = words.iter().filter(|word| word.role != Role::Comment).collect();
    let mut depth = 0;
    let colon = words.iter().position(|word| {
        depth += i32::from(word.token == Token::Open) - i32::from(word.token == Token::Close);
        depth == 1 && word.token == Token::Keyword(Keyword::Colon)
    });
    let statement = colon.map_or(&words[..], |colon| &words[colon + 1..words.len() - 1]);
    let mut title = String::new();
    for word in statement.iter().take(LONGEST_TITLE + 1) {
        let is_joined =
            title.is_empty() || title.ends_with(['(', '[']) || word.token == Token::Close;
        title += if is_joined { "" } else { " " };
        title += &document.text()[word.place.clone()];
    }
    if let Some((end, _)) = title.char_indices().nth(LONGEST_TITLE) {
        title.replace_range(end.., "…");
    }
    Some(title).filter(|title| !title.is_empty())
}
