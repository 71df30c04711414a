//! `proust repl`

mod complete;
mod editor;
mod entry;
pub mod meta;
mod piped;

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use proust_base::{Command, Interrupt, Outcome, Run, Session, Source, Verb};

pub use meta::file_name;

use crate::stages::{SessionOptions, Stages};
use crate::{Exit, Failure, files, report};

/// Prove at a prompt; this is also what plain `proust` does
#[derive(clap::Args, Default)]
#[command(after_help = EXAMPLES)]
pub struct Options {
    #[command(flatten)]
    session: SessionOptions,

    /// A file to load first
    file: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  proust repl --stage 3
  proust repl lemmas.proust";

/// A conversation at the prompt.
pub struct Repl {
    pub session: Session,
    pub stages: Stages,
    /// The session as it was before the first command.
    pub fresh: Session,
    /// Raised by Ctrl-C while an entry runs.
    pub interrupt: Interrupt,
    /// The text of each command that has succeeded.
    accepted: Vec<String>,
}

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    let mut repl = Repl::new(stages, options.session.session(stages)?);
    let first = options.file.as_deref().map(files::read).transpose()?;
    if io::stdin().is_terminal() {
        editor::converse(&mut repl, first)?;
    } else {
        piped::converse(&mut repl, first)?;
    }
    Ok(Exit::Success)
}

impl Repl {
    fn new(stages: &Stages, session: Session) -> Repl {
        let interrupt = Interrupt::default();
        let session = session.interruptible(&interrupt);
        Repl {
            fresh: session.clone(),
            session,
            stages: stages.clone(),
            interrupt,
            accepted: Vec::new(),
        }
    }

    /// The commands accepted so far, as a file that replays them.
    pub fn transcript(&self) -> Source {
        Source::new("the commands so far", self.accepted.join("\n") + "\n")
    }

    /// Runs what the user has typed. Only a failure to write ends the conversation.
    fn enter(&mut self, entry: &str) -> Result<ControlFlow<()>, Failure> {
        self.interrupt.clear();
        let result = match meta::parse(entry) {
            Some((name, _)) if meta::is_quit(name) => return Ok(ControlFlow::Break(())),
            Some((name, argument)) => meta::run(self, name, argument),
            None => self.run_source(&Source::new("<prompt>", entry), false),
        };
        match result {
            Err(failure @ Failure::Stop(..)) => drop(failure.report()),
            other => other?,
        }
        Ok(ControlFlow::Continue(()))
    }

    /// [`Repl::enter`] for a person at a terminal. A student's stage panics at every blank, and
    /// that must not cost them the conversation.
    fn enter_or_recover(&mut self, entry: &str) -> Result<ControlFlow<()>, Failure> {
        let (session, accepted) = (self.session.clone(), self.accepted.len());
        catch_unwind(AssertUnwindSafe(|| self.enter(entry))).unwrap_or_else(|_| {
            self.session = session;
            self.accepted.truncate(accepted);
            let message = "the checker panicked, so this entry changed nothing";
            let help = "if it reached a blank, do that exercise, or start the prompt at a stage \
                        that you have finished: cargo run -- repl --stage N";
            anstream::eprintln!("{}\n{}", report::error(message), report::note(help));
            Ok(ControlFlow::Continue(()))
        })
    }

    fn load(&mut self, path: &Path) -> Result<(), Failure> {
        self.run_source(&files::read(path)?, true)
    }

    /// After a file, only the last goal is worth showing.
    fn run_source(&mut self, source: &Source, is_file: bool) -> Result<(), Failure> {
        let (mut run, mut last_step) = (Run::new(&mut self.session, source), None);
        while let Some(ran) = run.next() {
            match &ran.result {
                Ok(outcome) => {
                    self.accepted.push(ran.command.text(source));
                    say(&outcome.output)?;
                    let note = report::still_open(run.session(), source, &ran);
                    note.iter().try_for_each(|it| report::tell(it))?;
                    if changes_task(&ran.command) {
                        last_step = Some(outcome.clone());
                    }
                }
                Err(diagnostic) => report::tell(&report::diagnostic(source, diagnostic))?,
            }
            if !is_file {
                show_progress(run.session(), last_step.take())?;
            }
            if self.interrupt.is_raised() {
                break;
            }
        }
        run.skipped().iter().try_for_each(|it| report::tell(&report::remark(source, it)))?;
        if let Some(message) = run.no_command().filter(|_| is_file) {
            report::tell(&report::error(&message))?;
        }
        Ok(show_progress(&self.session, last_step)?)
    }
}

/// Prints `text` and a line break, unless there is no text.
pub fn say(text: &str) -> io::Result<()> {
    if text.is_empty() { Ok(()) } else { writeln!(anstream::stdout(), "{text}") }
}

fn show_progress(session: &Session, step: Option<Outcome>) -> io::Result<()> {
    match step.filter(|_| !session.context().history().is_empty()) {
        Some(outcome) => say(&proust_views::progress(session, &outcome)),
        None => Ok(()),
    }
}

fn changes_task(command: &Command) -> bool {
    matches!(command.verb(), Ok(Verb::SetTask | Verb::Refine | Verb::Undo))
}

#[cfg(test)]
mod tests {
    use proust_base::{Context, Doc, Parsed, Printer, Result, Stage, Term, Tokens};

    use super::*;

    /// A stage in which only `(clear-defs)` works.
    struct Unfinished;

    impl Stage for Unfinished {
        fn number(&self) -> u8 {
            4
        }

        fn parse_term(&self, _: Tokens) -> Parsed {
            todo!()
        }

        fn parse_type(&self, _: Tokens) -> Parsed {
            todo!()
        }

        fn print<'a>(&self, _: &Printer<'a>, _: &Term) -> Doc<'a> {
            todo!()
        }

        fn check(&self, _: &mut Context, _: &Term, _: &Term) -> Result<()> {
            todo!()
        }

        fn infer(&self, _: &mut Context, _: &Term) -> Result<Term> {
            todo!()
        }

        fn run(&self, _: &mut Context, command: &Command) -> Result<Outcome> {
            match command.verb()? {
                Verb::ClearDefs => Ok(Outcome::default()),
                _ => todo!(),
            }
        }
    }

    #[test]
    fn a_blank_costs_only_the_entry_that_reached_it() {
        let mut repl = Repl::new(&Stages::new(&[&Unfinished]), Session::new(&Unfinished));
        for entry in ["(clear-defs)", "(clear-defs) (undo)", "(clear-defs)"] {
            assert!(repl.enter_or_recover(entry).unwrap().is_continue());
        }
        assert_eq!(repl.accepted, ["(clear-defs)"; 2]);
    }
}
