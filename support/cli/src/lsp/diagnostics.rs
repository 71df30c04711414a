//! Errors and open goals.
//!
//! Every command first gets a small budget. One that needs more is marked, and waits until the
//! rest have been reported, unless they depend on it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use lsp_types::{Code, Diagnostic, DiagnosticSeverity as Severity, Message};
use proust_base::{Goal, Session, Verb};

use super::client;
use super::document::{Document, Place};
use super::hover::show_goal;
use super::replay::{QUICK_STEPS, Replay, Verdict, changes_state, ends_task};

/// An editor slows down under more, and nobody reads them.
const MOST_DIAGNOSTICS: usize = 1000;

pub struct Checker {
    replay: Replay,
    /// For each command checked so far, what it gave rise to; `None` if it needs a longer run.
    findings: Vec<Option<Vec<Diagnostic>>>,
    /// The command that is running.
    running: usize,
}

impl Checker {
    pub fn new(replay: Replay) -> Checker {
        Checker { replay, findings: Vec::new(), running: 0 }
    }

    pub fn check(&mut self, document: Arc<Document>) {
        self.findings.truncate(self.replay.load(document));
        // A student's own stage may be unfinished, or wrong.
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| self.check_all())) {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let reason = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
            let message = format!("the checker panicked here, and stopped: {reason}");
            self.findings.truncate(self.running);
            self.publish(&[self.at_command(self.running, Severity::Error, message)]);
        }
    }

    /// `None` if the document has changed meanwhile.
    fn check_all(&mut self) -> Option<()> {
        let count = self.replay.commands.len();
        for index in self.findings.len()..count {
            let mut found = self.examine(index, QUICK_STEPS)?;
            if found.is_none() && changes_state(&self.replay.commands[index]) {
                self.publish(&[self.still_checking(index)]);
                found = self.examine(index, u64::MAX)?;
            }
            self.findings.push(found);
        }
        let open = self.open_goals(count)?;
        self.publish(&open);
        for index in 0..count {
            if self.findings[index].is_none() {
                self.findings[index] = self.examine(index, u64::MAX)?;
                self.publish(&open);
            }
        }
        Some(())
    }

    fn examine(&mut self, index: usize, steps: u64) -> Option<Option<Vec<Diagnostic>>> {
        self.running = index;
        let verb = self.replay.commands[index].verb().ok();
        let given_up = if verb.is_some_and(ends_task) { self.open_goals(index)? } else { vec![] };
        let verdict = self.replay.run(index, steps)?;
        if self.replay.needs_longer(&verdict, steps) {
            return Some(None);
        }
        let mut found = if verdict.is_ok() { given_up } else { Vec::new() };
        if verdict.is_err() || !verb.is_some_and(Verb::is_about_task) {
            found.extend(self.describe(index, &verdict)?);
        }
        Some(Some(found))
    }

    fn describe(&mut self, index: usize, verdict: &Verdict) -> Option<Vec<Diagnostic>> {
        let document = Arc::clone(&self.replay.document);
        let outcome = match verdict {
            Ok(outcome) => outcome,
            Err(error) => {
                let place = error.span.range();
                let plain = diagnostic(&document, &place, Severity::Error, error.to_string());
                let code = Some(Code::String(error.kind.text().into()));
                return Some(vec![Diagnostic { code, ..plain }]);
            }
        };
        let whole = self.replay.commands[index].span();
        let session = &self.replay.before(index + 1)?.session;
        let goals = outcome.goals.iter().take(MOST_DIAGNOSTICS);
        let mut found: Vec<_> = goals
            .map(|goal| open_goal(&document, session, goal, &goal.span.unwrap_or(whole).range()))
            .collect();
        found.extend(outcome.open_definitions.first().map(|name| {
            let message = format!("this is still open: it rests on `{name}`, which has a hole");
            self.at_command(index, Severity::Information, message)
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

    fn publish(&self, more: &[Diagnostic]) {
        let found = self.findings.iter().enumerate().flat_map(|(index, found)| {
            found.clone().unwrap_or_else(|| vec![self.still_checking(index)])
        });
        let mut all: Vec<Diagnostic> = found.chain(more.iter().cloned()).collect();
        // If some must be left out, the errors stay.
        all.sort_by_key(|it| it.severity != Some(Severity::Error));
        all.truncate(MOST_DIAGNOSTICS);
        all.sort_by_key(|it| it.range.start);
        // A Racket file can use one named term in several commands.
        all.dedup();
        client::publish(&self.replay.document, all);
    }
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
