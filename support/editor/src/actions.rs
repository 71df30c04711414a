//! Ways to fill a hole, each of which is tried before it is offered, and to reach a hidden variable.

use std::collections::HashMap;
use std::sync::Arc;

use lsp_types::{CodeAction, CodeActionKind, WorkspaceEdit};
use proust_base::{Fix, Form, Goal, Judgement, Session, Source, Verb};

use crate::document::{Document, Place};
use crate::fillings::{Filling, fillings};
use crate::rename::{Edits, edited, unhide};
use crate::replay::{QUICK_STEPS, Replay};
use crate::state::Verdict;
use crate::words::places;

pub fn actions(replay: &mut Replay, selection: &Place) -> Option<Vec<CodeAction>> {
    let index = replay.command_near(selection.start)?;
    let is_selected = |place: &Place| place.start <= selection.end && selection.start <= place.end;
    let (session, verdict) = replay.record(index)?;
    let verb = replay.commands[index].verb().ok()?;
    if let Err(error) = &verdict
        && let Some(hidden) = error.hidden.as_ref().filter(|_| is_selected(&error.span.range()))
    {
        let (what, edits) = unhide(&replay.document, &replay.commands[index], hidden, 0)?;
        return Some(vec![action(
            &replay.document,
            format!("Use {}: {what}", hidden.shown),
            edits,
        )]);
    }
    if let Some(fix) = verdict.as_ref().err().and_then(|error| error.fix.as_ref()) {
        return adding(replay, index, fix);
    }
    if verdict.is_ok() && matches!(verb, Verb::SetTask | Verb::Refine) {
        let end = replay.end_of_task(index)?;
        let written_here = places(&replay.commands[index]);
        let is_here = |place: &Place| written_here.iter().any(|it| it.contains(&place.start));
        let hole = end.holes().iter().find(|it| is_selected(&it.place) && is_here(&it.place))?;
        // Filling a hole where it stands would change the numbers that later commands use.
        if end.last_change != index || hole.goal.span.is_none() {
            return by_refining(replay, end.last_change, &hole.goal);
        }
    }
    let (hole, place) = session.derivation().judgements().iter().find_map(|judgement| {
        let place = judgement.term.span()?.range();
        let is_hole = matches!(judgement.term.form(), Form::Hole(_));
        (is_hole && is_selected(&place)).then_some((judgement, place))
    })?;
    in_place(replay, index, &verdict, hole, &place)
}

/// Adds what `fix` has after the last argument of command `index`, under that argument.
fn adding(replay: &Replay, index: usize, fix: &Fix) -> Option<Vec<CodeAction>> {
    let (source, text) = (&replay.document.source, replay.document.text());
    let command = &replay.commands[index];
    let last = command.all_arguments().last()?.span().range();
    let before = &text[source.line_range(source.line(last.start)).start..last.start];
    let gap = format!(
        "{}{}",
        line_ending(&replay.document),
        if before.trim().is_empty() { before } else { "  " }
    );
    // A comment after the last argument stays beside it.
    let end = command.span().range().end - 1;
    let at = last.end + text.get(last.end..end)?.trim_end().len();
    let added = fix.forms.iter().map(|form| format!("{gap}{form}")).collect();
    Some(vec![action(&replay.document, fix.title.into(), vec![(at..at, added)])])
}

fn line_ending(document: &Document) -> &str {
    let source = &document.source;
    let ending = &document.text()[source.line_range(1).end..source.line_range(2).start];
    if ending.is_empty() { "\n" } else { ending }
}

/// Replaces the hole at `place`. If the command has an error elsewhere, it must keep just that.
fn in_place(
    replay: &mut Replay,
    index: usize,
    before: &Verdict,
    hole: &Judgement,
    place: &Place,
) -> Option<Vec<CodeAction>> {
    let (document, session) = (Arc::clone(&replay.document), replay.scratch(index, QUICK_STEPS)?);
    let (command, text) = (&replay.commands[index], document.text());
    // In a Racket file, a command may use a `define` above or below it.
    let is_racket = document.source.is_racket();
    let (within, index) =
        if is_racket { (0..text.len(), index) } else { (command.span().range(), 0) };
    let start = within.start;
    let try_with =
        |edits: &Edits| try_out(&document, &session, edited(text, within.clone(), edits), index);
    let offer = |filling: Filling| {
        let mut title = format!("{}: {}", filling.purpose, filling.text);
        let mut edits = vec![(place.clone(), filling.text)];
        let mut after = try_with(&edits)?;
        let hidden = after.as_ref().err().and_then(|error| error.hidden.clone());
        if let Some(hidden) =
            hidden.filter(|it| it.bound_at.is_some_and(|at| start + at.range().end <= place.start))
        {
            let (what, more) = unhide(&document, command, &hidden, start)?;
            title += &format!(", and {what}");
            edits.extend(more);
            after = try_with(&edits)?;
        }
        let checks = match (before, after) {
            (Err(old), Err(new)) => {
                let earlier = edits.iter().filter(|(at, _)| at.start < old.span.range().end);
                let moved =
                    earlier.fold(old.span.range().end, |end, (at, new)| end + new.len() - at.len());
                (old.kind, moved) == (new.kind, start + new.span.range().end)
            }
            (_, after) => after.is_ok(),
        };
        checks.then(|| action(&document, title, edits))
    };
    Some(fillings(&session, &hole.locals, &hole.ty).into_iter().filter_map(offer).collect())
}

/// Adds a `refine` after command `last`, the last that changes the task.
fn by_refining(replay: &mut Replay, last: usize, goal: &Goal) -> Option<Vec<CodeAction>> {
    let document = Arc::clone(&replay.document);
    let session = replay.scratch(last + 1, QUICK_STEPS)?;
    let (source, text) = (&document.source, document.text());
    let command = replay.commands[last].span().range();
    let (first_line, last_line) = (source.line(command.start), source.line(command.end));
    let indent = &text[source.line_range(first_line).start..command.start];
    let rest_of_line = command.end..source.line_range(last_line).end;
    let is_comment = text[rest_of_line.clone()].trim_start().starts_with(';');
    let at = if is_comment { rest_of_line.end } else { command.end };
    let is_alone = indent.trim().is_empty();
    // In Racket it may be the argument of a test, which has no room for another.
    if !is_alone && source.is_racket() {
        return None;
    }
    let gap = format!("{}{}", line_ending(&document), if is_alone { indent } else { "" });
    let quote = if source.is_racket() { "'" } else { "" };
    let offer = |filling: Filling| {
        let refine = format!("(refine {} {quote}{})", goal.number, filling.text);
        try_out(&document, &session, refine.clone(), 0)?.ok()?;
        let title = format!("{}: {refine}", filling.purpose);
        Some(action(&document, title, vec![(at..at, gap.clone() + &refine)]))
    };
    Some(fillings(&session, &goal.locals, &goal.ty).into_iter().filter_map(offer).collect())
}

/// Runs command `index` of `text`, leaving `session` as it is.
fn try_out(document: &Document, session: &Session, text: String, index: usize) -> Option<Verdict> {
    let source = Source::new(if document.source.is_racket() { "trial.rkt" } else { "trial" }, text);
    let command = source.commands().nth(index)?;
    Some(session.clone().run(&command))
}

fn action(document: &Document, title: String, edits: Edits) -> CodeAction {
    let edits = edits.into_iter().map(|(place, text)| document.edit(&place, text)).collect();
    let changes = HashMap::from([(document.uri.clone(), edits)]);
    CodeAction {
        title,
        kind: Some(CodeActionKind::QuickFix),
        edit: Some(WorkspaceEdit { changes: Some(changes), ..Default::default() }),
        ..Default::default()
    }
}
