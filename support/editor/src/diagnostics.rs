//! Errors and open goals.
//!
//! Every command first gets a small budget. One that needs more is marked, and waits until the
//! rest have been reported, unless they depend on it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use lsp_types::{
    Code, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity as Severity, Location,
    Message,
};
use proust_base::{Goal, Session, Verb};
use serde::Serialize;

use crate::document::{Document, Place};
use crate::replay::{QUICK_STEPS, Replay, changes_state};
use crate::show::show_goal;
use crate::state::Verdict;

/// An editor slows down under more, and nobody reads them.
const MOST_DIAGNOSTICS: usize = 1000;

/// What came of one command.
#[derive(Serialize)]
pub struct Answer {
    range: lsp_types::Range,
    status: &'static str,
    output: String,
    asks: bool,
    #[serde(skip)]
    diagnostics: Vec<Diagnostic>,
}

type Publish<'p> = &'p mut dyn FnMut(Vec<Diagnostic>);

pub struct Checker {
    pub replay: Replay,
    /// For each command checked so far; `None` if it needs a longer run.
    answers: Vec<Option<Answer>>,
    /// The command that is running.
    running: usize,
}

impl Checker {
    pub fn new(replay: Replay) -> Checker {
        Checker { replay, answers: Vec::new(), running: 0 }
    }

    pub fn load(&mut self, document: Arc<Document>) {
        self.answers.truncate(self.replay.load(document));
    }

    pub fn answers(&self) -> impl Iterator<Item = &Answer> {
        self.answers.iter().flatten()
    }

    pub fn check(&mut self, publish: Publish) {
        // A student's own stage may be unfinished, or wrong.
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| self.check_all(publish))) {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let reason = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
            let message = format!("the checker panicked here, and stopped: {reason}");
            self.answers.truncate(self.running);
            publish(self.all_and(&[self.at_command(self.running, Severity::Error, message)]));
        }
    }

    /// `None` if the document has changed meanwhile.
    fn check_all(&mut self, publish: Publish) -> Option<()> {
        let count = self.replay.commands.len();
        for index in self.answers.len()..count {
            let mut answer = self.examine(index, QUICK_STEPS)?;
            if answer.is_none() && changes_state(&self.replay.commands[index]) {
                publish(self.all_and(&[self.still_checking(index)]));
                answer = self.examine(index, u64::MAX)?;
            }
            self.answers.push(answer);
        }
        let open = self.open_goals(count)?;
        publish(self.all_and(&open));
        for index in 0..count {
            if self.answers[index].is_none() {
                self.answers[index] = self.examine(index, u64::MAX)?;
                publish(self.all_and(&open));
            }
        }
        Some(())
    }

    fn examine(&mut self, index: usize, steps: u64) -> Option<Option<Answer>> {
        self.running = index;
        let verb = self.replay.commands[index].verb().ok();
        let given_up =
            if verb.is_some_and(Verb::ends_task) { self.open_goals(index)? } else { vec![] };
        let ran = self.replay.run(index, steps)?;
        if self.replay.needs_longer(&ran.result, steps) {
            return Some(None);
        }
        let mut diagnostics = if ran.result.is_ok() { given_up } else { Vec::new() };
        diagnostics.extend(
            ran.warning().map(|it| complaint(&self.replay.document, Severity::Warning, it)),
        );
        diagnostics.extend(ran.cautions.iter().filter_map(|it| {
            Some(diagnostic(
                &self.replay.document,
                &it.span?.range(),
                Severity::Warning,
                it.text.clone(),
            ))
        }));
        if ran.result.is_err() || !verb.is_some_and(Verb::is_about_task) {
            diagnostics.extend(self.describe(index, &ran.result)?);
        }
        let range = self.replay.document.range(&ran.command.span().range());
        let (status, output) = (ran.status(), ran.result.map(|it| it.output).unwrap_or_default());
        let asks = verb.is_some_and(Verb::only_asks);
        Some(Some(Answer { range, status, output, asks, diagnostics }))
    }

    fn describe(&mut self, index: usize, verdict: &Verdict) -> Option<Vec<Diagnostic>> {
        let document = Arc::clone(&self.replay.document);
        let outcome = match verdict {
            Ok(outcome) => outcome,
            Err(error) => return Some(vec![complaint(&document, Severity::Error, error)]),
        };
        let whole = self.replay.commands[index].span();
        let session = &self.replay.before(index + 1)?.session;
        let goals = outcome.goals.iter().take(MOST_DIAGNOSTICS);
        let mut found: Vec<_> = goals
            .map(|goal| open_goal(&document, session, goal, &goal.span.unwrap_or(whole).range()))
            .collect();
        found.extend(outcome.rests_on_hole("`").map(|gap| {
            self.at_command(index, Severity::Information, format!("this is still open: it {gap}"))
        }));
        Some(found)
    }

    /// The goals that the task has before command `index`.
    fn open_goals(&mut self, index: usize) -> Option<Vec<Diagnostic>> {
        let document = Arc::clone(&self.replay.document);
        let state = self.replay.before(index)?;
        let holes = state.holes().iter().take(MOST_DIAGNOSTICS);
        Some(holes.map(|it| open_goal(&document, &state.session, &it.goal, &it.place)).collect())
    }

    fn still_checking(&self, index: usize) -> Diagnostic {
        self.at_command(index, Severity::Hint, "still checking this command".into())
    }

    /// A remark on the first line of a command.
    fn at_command(&self, index: usize, severity: Severity, message: String) -> Diagnostic {
        let (document, command) = (&self.replay.document, self.replay.commands.get(index));
        let place = command.map_or(0..0, |command| command.span().range());
        let line = document.source.line_range(document.source.line(place.start));
        diagnostic(document, &(place.start..place.end.min(line.end)), severity, message)
    }

    /// All that has been found so far, and `more`.
    fn all_and(&self, more: &[Diagnostic]) -> Vec<Diagnostic> {
        let found = self.answers.iter().enumerate().flat_map(|(index, answer)| match answer {
            Some(answer) => answer.diagnostics.clone(),
            None => vec![self.still_checking(index)],
        });
        let unchecked = self.replay.unchecked.iter().map(|it| {
            diagnostic(&self.replay.document, &it.span.range(), Severity::Warning, it.to_string())
        });
        let mut all: Vec<Diagnostic> = found.chain(unchecked).chain(more.iter().cloned()).collect();
        // If some must be left out, the errors and warnings stay.
        all.sort_by_key(|it| {
            (it.severity != Some(Severity::Error), it.severity != Some(Severity::Warning))
        });
        all.truncate(MOST_DIAGNOSTICS);
        all.sort_by_key(|it| it.range.start);
        // A Racket file can use one named term in several commands.
        all.dedup();
        all
    }
}

/// An error or a warning. The other `Type`s of a cycle are its related places.
fn complaint(
    document: &Document,
    severity: Severity,
    what: &proust_base::Diagnostic,
) -> Diagnostic {
    let related = what.cycle.iter().filter_map(|written| {
        let range = document.range(&written.span.filter(|span| *span != what.span)?.range());
        let location = Location { uri: document.uri.clone(), range };
        Some(DiagnosticRelatedInformation { location, message: "a Type of the same cycle".into() })
    });
    Diagnostic {
        code: Some(Code::String(what.kind.text().into())),
        data: brief(what).map(|text| serde_json::json!({ "brief": text })),
        related_information: Some(related.collect::<Vec<_>>()).filter(|all| !all.is_empty()),
        ..diagnostic(document, &what.span.range(), severity, what.to_string())
    }
}

/// The message without the goal and its context, for an editor that shows those anyway.
fn brief(what: &proust_base::Diagnostic) -> Option<String> {
    let mut brief = what.clone();
    (brief.goal, brief.context) = (None, Vec::new());
    (brief != *what).then(|| brief.to_string())
}

fn open_goal(document: &Document, session: &Session, goal: &Goal, place: &Place) -> Diagnostic {
    let plain = diagnostic(document, place, Severity::Information, show_goal(session, goal));
    Diagnostic { code: Some(Code::String("goal".into())), ..plain }
}

fn diagnostic(document: &Document, place: &Place, severity: Severity, text: String) -> Diagnostic {
    Diagnostic {
        range: document.range(place),
        severity: Some(severity),
        source: Some("proust".into()),
        message: Message::String(text),
        ..Diagnostic::default()
    }
}
