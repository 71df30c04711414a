//! Runs a source's commands in order, and words what there is to say beside their results.

use crate::{
    Command, Commands, Diagnostic, Name, Outcome, Script, Session, Source, Span, Unchecked, Verb,
};

/// The commands of a source, each run when the iterator reaches it. One that fails stops nothing,
/// but an [`Interrupt`](crate::Interrupt) makes all that follow fail.
pub struct Run<'r> {
    session: &'r mut Session,
    source: &'r Source,
    commands: Commands<'r>,
    has_begun: bool,
    failures: Vec<Span>,
}

/// A command that has been run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ran {
    /// The command.
    pub command: Command,
    /// What came of it.
    pub result: Result<Outcome, Diagnostic>,
    /// Warnings about its tactics or patterns, even if it failed later. They do not bear on the verdict.
    pub cautions: Vec<Remark>,
}

/// Something to tell the user that is not a command's result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Remark {
    /// What it is about, unless that is the whole source, which the text then names.
    pub span: Option<Span>,
    /// What there is to say.
    pub text: String,
    /// Whether something may be wrong, and it is not only for the record.
    pub is_warning: bool,
}

impl<'r> Run<'r> {
    /// Gets ready to run `source` in `session`.
    pub fn new(session: &'r mut Session, source: &'r Source) -> Self {
        Run { session, source, commands: source.commands(), has_begun: false, failures: Vec::new() }
    }

    /// The session, after the commands that have been run.
    pub fn session(&mut self) -> &mut Session {
        self.session
    }

    /// Passes over the next command without running it.
    pub fn pass(&mut self) -> Option<Command> {
        self.commands.next().inspect(|_| self.has_begun = true)
    }

    /// Where the commands stand that have failed.
    pub fn failures(&self) -> &[Span] {
        &self.failures
    }

    /// What to say about a source that has no command. `None` if it has one.
    pub fn no_command(&self) -> Option<String> {
        if self.has_begun || self.source.commands().next().is_some() {
            return None;
        }
        let (text, name) = (self.source.text(), self.source.name());
        let cause = if text.trim().is_empty() { "is empty, so it holds" } else { "holds" };
        let name = if name == "-" { "standard input" } else { name };
        Some(format!(
            "{name} {cause} no command; write one, such as (check-proof '((λ x => x) : (A -> A)))"
        ))
    }

    /// A remark for each task that was given up with goals left, or still has some.
    pub fn unfinished_tasks(&self) -> impl Iterator<Item = Remark> {
        self.session.unfinished_tasks().map(|span| Remark::at(span, "this task is not finished"))
    }

    /// What has not been checked of a Racket file.
    pub fn skipped(&self) -> Vec<Remark> {
        let warning =
            |it: &Unchecked| Remark { is_warning: true, ..Remark::at(it.span, it.to_string()) };
        let forms = match self.commands.skipped() {
            0 => None,
            1 => Some("1 Racket form that is not a Proust command".into()),
            count => Some(format!("{count} Racket forms that are not Proust commands")),
        };
        let count =
            forms.map(|forms| Remark::new(format!("{}: skipped {forms}", self.source.name())));
        self.commands.warnings().iter().map(warning).chain(count).collect()
    }
}

impl Iterator for Run<'_> {
    type Item = Ran;

    fn next(&mut self) -> Option<Ran> {
        let ran = Ran::new(self.pass()?, self.session);
        self.failures.extend(ran.result.is_err().then(|| ran.command.span()));
        Some(ran)
    }
}

impl Ran {
    /// Runs one command.
    pub fn new(command: Command, session: &mut Session) -> Ran {
        let result = session.run(&command);
        let (cx, mut cautions) = (session.context(), Vec::<Remark>::new());
        let moves = cx.script().map_or(&[][..], Script::moves).iter();
        let of_tactics = moves.filter_map(|it| Some((it.span, it.caution.as_ref()?)));
        for (span, text) in cx.cautions.iter().map(|(span, text)| (*span, text)).chain(of_tactics) {
            // A tactic in a loop has its say once.
            if cautions.iter().all(|it| it.span != Some(span)) {
                cautions.push(Remark { is_warning: true, ..Remark::at(span, text) });
            }
        }
        Ran { command, result, cautions }
    }

    /// `ok`, `open` or `error`.
    pub fn status(&self) -> &'static str {
        self.result
            .as_ref()
            .map_or("error", |outcome| if outcome.is_open() { "open" } else { "ok" })
    }

    /// The axioms that a definition rests on, if there are any. What it prints does not name them.
    pub fn assumptions(&self) -> Option<Remark> {
        const MOST_NAMED: usize = 10;
        let axioms = &self.result.as_ref().ok().filter(|it| !it.axioms.is_empty())?.axioms;
        let (_, name) = self.command.defines().filter(|(verb, _)| *verb != Verb::Axiom)?;
        let noun = if axioms.len() == 1 { "axiom" } else { "axioms" };
        let text = format!("`{name}` rests on the {noun} {}", Name::list(axioms, MOST_NAMED));
        Some(Remark::at(self.command.span(), text))
    }

    /// The kernel's warning, if it has one.
    pub fn warning(&self) -> Option<&Diagnostic> {
        self.result.as_ref().ok()?.warning.as_deref()
    }

    /// Why a command that does not work on the task is open, if it is.
    pub fn still_open(&self) -> Option<Remark> {
        let outcome = self.result.as_ref().ok()?;
        let reason = match outcome.goals.len() {
            _ if self.command.verb().is_ok_and(Verb::is_about_task) => return None,
            0 => outcome.rests_on_hole("`")?,
            1 => "has a hole".into(),
            holes => format!("has {holes} holes"),
        };
        Some(Remark::at(self.command.span(), format!("this is still open: it {reason}")))
    }
}

impl Outcome {
    /// `rests on NAME, which has a hole`, if it does, with `quote` on either side of the name.
    pub fn rests_on_hole(&self, quote: &str) -> Option<String> {
        let name = self.open_definitions.first()?;
        Some(format!("rests on {quote}{name}{quote}, which has a hole"))
    }
}

impl Remark {
    /// A remark about a whole source.
    pub fn new(text: impl Into<String>) -> Remark {
        Remark { span: None, text: text.into(), is_warning: false }
    }

    /// A remark about one place.
    pub fn at(span: Span, text: impl Into<String>) -> Remark {
        Remark { span: Some(span), ..Remark::new(text) }
    }

    /// The text, after `file:line:column: ` if it has a place in `source`.
    pub fn placed(&self, source: &Source) -> String {
        let Some(span) = self.span else { return self.text.clone() };
        format!("{}: {}", source.place(span), self.text)
    }
}
