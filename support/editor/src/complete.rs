//! Completion: `\forall`-style symbols, commands, and the names in scope.

use std::collections::HashSet;
use std::sync::Arc;

use lsp_types::{
    CompletionItem, CompletionItemKind as Kind, CompletionItemTextEdit, CompletionList,
};
use proust_base::{Help, Keyword, Name, Scope, Term, Token, Verb, lex};

use crate::document::{Document, Place, touches};
use crate::panels::open_at;
use crate::replay::Replay;
use crate::symbols::typed_keywords;
use crate::words::{Role, Words, places};

/// With more names than this, the editor is sent those that fit and told to ask again.
const MOST_ITEMS: usize = 500;

/// The symbols, if the word before the cursor has a backslash that is not part of `/\` or `\/`.
pub fn symbols(document: &Document, offset: usize) -> Option<CompletionList> {
    let word = typed_word(document, offset);
    let (before, typed) = document.text()[word].rsplit_once('\\')?;
    if before.ends_with('/') || typed.starts_with('/') {
        return None;
    }
    let place = offset - typed.len() - 1..offset;
    let fitting = typed_keywords().filter(|(name, _)| name[1..].starts_with(typed));
    let items = fitting.map(|(name, keyword)| CompletionItem {
        filter_text: Some(name.clone()),
        label: name,
        ..item(document, &place, keyword.text(), Kind::Operator, keyword.usage().into())
    });
    Some(CompletionList { is_incomplete: true, items: items.collect(), ..Default::default() })
}

pub fn names(replay: &mut Replay, offset: usize) -> Option<CompletionList> {
    let (document, index) = (Arc::clone(&replay.document), replay.command_near(offset)?);
    let (command, place) = (replay.commands[index].clone(), typed_word(&document, offset));
    // A command that is not closed yet goes on past its last word.
    let is_inside =
        places(&command).iter().any(|it| it.contains(&offset)) || command.verb().is_err();
    let words = Words::around(&document, &command, offset);
    let before = words.words.iter().rposition(|word| word.place.end <= place.start)?;
    let role =
        words.words.get(before + 1).filter(|it| touches(&it.place, offset)).map(|it| &it.role);
    let gap = &document.text()[words.words[before].place.end..place.start];
    // `/\` and `\/` are connectives, though the word is still being typed.
    let is_symbol = document.text()[place.clone()].contains('\\');
    if !is_inside
        || is_symbol
        || is_in_comment(gap)
        || role.is_some_and(|role| *role == Role::Comment)
    {
        return None;
    }
    let stage = replay.before(index)?.session.stage();
    let word = |it: Help| (it.name(), Kind::Keyword, Detail::Text(it.summary()));
    let mut candidates = Vec::new();
    if before == 0 && words.words[0].place.start == command.span().range().start {
        candidates.extend(stage.commands().into_iter().map(word));
        return Some(list(&document, &place, candidates, None));
    }
    if (&words.words[before].role, words.words[before].token) == (&Role::Tactic, Token::Open) {
        candidates.extend(stage.tactics().into_iter().map(word));
        return Some(list(&document, &place, candidates, None));
    }
    // Only these have variables in scope that they do not bind.
    let has_context = matches!(
        command.name().and_then(Verb::named),
        Some(Verb::Refine | Verb::By | Verb::Theorem)
    );
    let open = has_context.then(|| open_at(replay, offset)).flatten();
    let here = open.and_then(|it| it.goals.into_iter().next());
    let bound = words.binders_at(place.start).filter(|binder| binder.name != Name::unused());
    candidates.extend(bound.map(|it| (it.name.text(), Kind::Variable, Detail::Text("variable"))));
    let state = replay.before(index)?;
    let cx = state.session.context();
    let goal = state.refined_by(&command).map(|hole| &hole.goal).or(here.as_ref());
    let goal = goal.map(|goal| cx.scope_of(goal).as_written());
    for (name, local) in goal.iter().flat_map(|scope| scope.hypotheses()) {
        candidates.push((name.text(), Kind::Variable, Detail::Type(local.ty.clone())));
    }
    for it in cx.definitions().iter().rev() {
        candidates.push((it.name.text(), Kind::Function, Detail::Type(it.ty.clone())));
    }
    let predefined = state.session.names().skip(cx.definitions().len());
    candidates.extend(predefined.map(|it| (it.text(), Kind::Constant, Detail::Text("predefined"))));
    let keywords =
        Keyword::ALL.iter().filter(|it| it.stage() <= stage.number() && it.text().len() > 2);
    candidates.extend(keywords.map(|it| (it.text(), Kind::Keyword, Detail::Text(it.usage()))));
    Some(list(
        &document,
        &place,
        candidates,
        Some(&goal.unwrap_or_else(|| cx.scope().as_written())),
    ))
}

enum Detail {
    Text(&'static str),
    Type(Term),
}

/// The first candidate of each name, in the order given.
fn list(
    document: &Document,
    place: &Place,
    mut candidates: Vec<(&'static str, Kind, Detail)>,
    scope: Option<&Scope>,
) -> CompletionList {
    let is_incomplete = candidates.len() > MOST_ITEMS;
    let (typed, mut seen) = (&document.text()[place.clone()], HashSet::new());
    candidates.retain(|(name, ..)| seen.insert(*name) && (!is_incomplete || name.contains(typed)));
    let items = candidates.into_iter().zip(0..MOST_ITEMS).map(|((name, kind, detail), rank)| {
        let detail = match detail {
            Detail::Text(text) => text.into(),
            Detail::Type(ty) => scope.map(|it| it.show_briefly(&ty)).unwrap_or_default(),
        };
        let detail = detail.split_whitespace().collect::<Vec<_>>().join(" ");
        let sort_text = Some(format!("{rank:03}"));
        CompletionItem { sort_text, ..item(document, place, name, kind, detail) }
    });
    CompletionList { is_incomplete, items: items.collect(), ..Default::default() }
}

fn item(document: &Document, at: &Place, text: &str, kind: Kind, detail: String) -> CompletionItem {
    CompletionItem {
        label: text.into(),
        // Without this, Neovim takes the list to be filtered already.
        filter_text: Some(text.into()),
        kind: Some(kind),
        detail: Some(detail),
        text_edit: Some(CompletionItemTextEdit::TextEdit(document.edit(at, text))),
        ..Default::default()
    }
}

/// The part of a word that is before the cursor.
fn typed_word(document: &Document, offset: usize) -> Place {
    let line = document.source.line_range(document.source.line(offset)).start;
    let before = &document.text()[line..offset];
    let word = before.rsplit(|c: char| c.is_whitespace() || "()[]{};:".contains(c)).next();
    let word = word.unwrap_or_default();
    // The lexer knows which quotes and invisible characters come before a word.
    offset - word.len() + lex(word).next().map_or(word.len(), |it| it.span.range().start)..offset
}

/// Whether a word after `gap`, which has no token, would be part of a comment.
fn is_in_comment(gap: &str) -> bool {
    !lex(&format!("{gap}x")).any(|lexeme| matches!(lexeme.token, Token::Name(_)))
}
