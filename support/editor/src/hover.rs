//! What is under the cursor: a goal, the type of a subterm, or what a command prints; and then
//! what the reference says of the word.

use lsp_types::{Contents, Hover, MarkupContent, MarkupKind};
use proust_base::{Form, Goal, Help, Judgement, Local, Session, Token, Verb};

use crate::document::Place;
use crate::replay::Replay;
use crate::show::{MOST_LINES, explain_goal, show_goal, show_hole, show_type, show_variable};
use crate::words::{Role, Word, Words};

pub fn hover(replay: &mut Replay, offset: usize, markdown: bool) -> Option<Hover> {
    let index = replay.command_near(offset)?;
    let words = Words::around(&replay.document, &replay.commands[index], offset);
    let word = words.at(offset).filter(|word| word.role != Role::Comment)?;
    let (found, help) = (describe(replay, index, word), help(replay, index, word));
    let place = found.as_ref().map_or(word.place.clone(), |(place, _)| place.clone());
    let parts = found.map(|(_, text)| text).into_iter().chain(help.map(|it| it.to_string()));
    let text = parts.reduce(|found, help| format!("{found}\n\n{help}"))?;
    let mut lines: Vec<&str> = text.lines().take(MOST_LINES + 1).collect();
    lines.iter_mut().skip(MOST_LINES).for_each(|line| *line = "…");
    let text = lines.join("\n");
    let content = if markdown {
        // Names may hold backquotes, so the fence is longer than any run of them.
        let fence = "`".repeat(text.split(|c| c != '`').map(str::len).max().unwrap_or(0) + 3);
        MarkupContent { kind: MarkupKind::Markdown, value: format!("{fence}\n{text}\n{fence}") }
    } else {
        MarkupContent { kind: MarkupKind::PlainText, value: text }
    };
    let range = Some(replay.document.range(&place));
    Some(Hover { contents: Contents::MarkupContent(content), range })
}

/// The entry of the reference for `word`, unless that is a name of the user's own.
fn help(replay: &mut Replay, index: usize, word: &Word) -> Option<Help> {
    let session = &replay.before(index)?.session;
    match (&word.role, word.token) {
        (Role::Head, Token::Name(name)) => Help::find(&session.stage().commands(), name.text()),
        (Role::Tactic, Token::Name(name)) => Help::find(&session.stage().tactics(), name.text()),
        (Role::Other, Token::Keyword(keyword)) => Help::about(session.stage(), keyword.text()),
        (Role::Other, Token::Name(name)) if session.context().definition(name).is_none() => {
            session.stage().free_name(name, false).and(Help::about(session.stage(), name.text()))
        }
        _ => None,
    }
}

fn describe(replay: &mut Replay, index: usize, word: &Word) -> Option<(Place, String)> {
    let (mut session, verdict) = replay.record(index)?;
    let here = |text: String| Some((word.place.clone(), text));
    let verb = replay.commands[index].verb().ok();
    if let (Role::Tactic, Token::Name(_)) = (&word.role, word.token) {
        return here(explain_tactic(&session, &word.place)?);
    }
    if matches!(word.role, Role::Head | Role::Defined) {
        return here(verdict.ok().map(|outcome| outcome.output).filter(|it| !it.is_empty())?);
    }
    if let Some(number) = goal_argument(replay, index, word) {
        let state = replay.before(index)?;
        let goal = state.hole(number)?.goal.clone();
        return here(explain_goal(&mut state.session, &goal));
    }
    // A later `refine` may have told more about a goal that is still open.
    if verdict.is_ok() && matches!(verb, Some(Verb::SetTask | Verb::Refine)) {
        let may_be_hole = verdict.iter().flat_map(|it| &it.goals).any(|goal| {
            goal.span.map_or(verb == Some(Verb::SetTask), |span| span.range() == word.place)
        });
        let end = may_be_hole.then(|| replay.end_of_task(index)).flatten();
        if let Some(mut end) = end
            && let Some(hole) = end.holes().iter().find(|hole| hole.place == word.place).cloned()
        {
            return here(explain_goal(&mut end.session, &hole.goal));
        }
    }
    let is_here = |goal: &&Goal| goal.span.is_some_and(|span| span.range() == word.place);
    if let Some(goal) = verdict.iter().flat_map(|it| &it.goals).find(is_here) {
        return here(explain_goal(&mut session, goal));
    }
    match smallest_around(&session, &word.place) {
        Some(judgement) => judged(&session, judgement, word),
        None if word.role == Role::Binder => here(pattern_variable(&session, word)?),
        // Checking stopped short of it, but a definition has its type anywhere.
        None => {
            let (Token::Name(name), Role::Other) = (word.token, &word.role) else { return None };
            let ty = &session.context().definition(name)?.ty;
            here(show_type(&session.context().scope().as_written(), &format!("{name} :"), ty))
        }
    }
}

/// The goal of the tactic at `place` and the term that it built, if it has run.
fn explain_tactic(session: &Session, place: &Place) -> Option<String> {
    let moves = session.context().script()?.moves();
    let done = moves.iter().find(|it| it.span.range().contains(&place.start))?;
    let term = session.context().scope_of(&done.goal).as_written().show_briefly(&done.filling);
    Some(format!("{}\n\nfilled with\n{term}", show_goal(session, &done.goal)))
}

/// The number of a goal, if `word` is the `n` of `(refine n e)` or `(print-goal n)`.
pub fn goal_argument(replay: &Replay, index: usize, word: &Word) -> Option<u64> {
    let command = &replay.commands[index];
    command.verb().ok().filter(|verb| matches!(verb, Verb::Refine | Verb::PrintGoal))?;
    let first = *command.all_arguments().first()?;
    first.goal_number().ok().filter(|_| first.span().range() == word.place)
}

/// The variable of a pattern or the parameter that `word` binds, as the next term that sees it does.
fn pattern_variable(session: &Session, word: &Word) -> Option<String> {
    let seeing = session.derivation().judgements().iter().filter_map(|it| {
        let start = it.term.span()?.range().start.checked_sub(word.place.end)?;
        let is_it = |local: &&Local| Token::Name(local.name.as_written()) == word.token;
        Some((start, &it.locals, it.locals.iter().find(is_it)?))
    });
    let (_, locals, variable) = seeing.min_by_key(|(start, ..)| *start)?;
    Some(show_variable(
        &session.scope(locals, [&variable.ty]).as_written(),
        variable.name,
        variable,
    ))
}

/// The judgement about the smallest term that `place` is in.
fn smallest_around<'s>(session: &'s Session, place: &Place) -> Option<&'s Judgement> {
    let around = session.derivation().judgements().iter().filter_map(|judgement| {
        let span = judgement.term.span()?.range();
        (span.start <= place.start && place.end <= span.end).then_some((span.len(), judgement))
    });
    around.min_by_key(|(length, _)| *length).map(|(_, judgement)| judgement)
}

fn judged(session: &Session, judgement: &Judgement, word: &Word) -> Option<(Place, String)> {
    let Judgement { term, ty, locals, .. } = judgement;
    if word.role == Role::Binder {
        let inside = &session.derivation().premises(judgement).last()?.locals;
        let variable = inside.iter().next().filter(|_| term.binder().is_some())?;
        let scope = session.scope(locals, variable.value.iter().chain([&variable.ty])).as_written();
        let text = show_variable(&scope, variable.name, variable);
        return Some((word.place.clone(), text));
    }
    let text = match term.form() {
        Form::Hole(Some(number)) => show_hole(session, *number, locals, ty, None),
        Form::Var(x) if let Some(variable) = locals.iter().find(|it| it.name == *x) => {
            show_variable(&session.scope(locals, [term, ty]).as_written(), *x, variable)
        }
        _ => {
            let scope = session.scope(locals, [term, ty]).as_written();
            let shown = Some(scope.show_briefly(term)).filter(|text| text.chars().count() <= 60);
            show_type(&scope, &format!("{} :", shown.as_deref().unwrap_or("(…)")), ty)
        }
    };
    Some((term.span()?.range(), text))
}
