//! `proust repl`

mod complete;
mod editor;
mod entry;
mod files;
pub mod meta;
mod piped;
mod progress;
mod transcript;
mod work;

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use proust_base::{Interrupt, Session};

pub use files::file_name;
use files::{File, Files};
use work::Work;

use crate::stages::{SessionOptions, Stages};
use crate::{Exit, Failure, report};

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
    pub work: Work,
    pub stages: Stages,
    files: Files,
}

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    let mut repl = Repl::new(stages, options.session.session(stages)?);
    let first = options.file.as_deref().map(File::read).transpose()?;
    if io::stdin().is_terminal() {
        editor::converse(&mut repl, first)?;
    } else {
        piped::converse(&mut repl, first)?;
    }
    Ok(Exit::Success)
}

impl Repl {
    fn new(stages: &Stages, session: Session) -> Repl {
        let work = Work::new(session, &Interrupt::default());
        Repl { work, stages: stages.clone(), files: Files::default() }
    }

    /// Runs what the user has typed. Only a failure to write ends the conversation.
    fn enter(&mut self, entry: &str) -> Result<ControlFlow<()>, Failure> {
        self.work.interrupt.clear();
        let result = match meta::parse(entry) {
            Some((name, _)) if meta::is_quit(name) => return Ok(ControlFlow::Break(())),
            Some((name, argument)) => meta::run(self, name, argument),
            None => Ok(self.work.enter(entry)?),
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
        catch_unwind(AssertUnwindSafe(|| self.enter(entry))).unwrap_or_else(|_| {
            let message = "the checker panicked, so that command changed nothing";
            let help = "if it reached a blank, do that exercise, or start the prompt at a stage \
                        that you have finished: cargo run -- repl --stage N";
            anstream::eprintln!("{}\n{}", report::error(message), report::note(help));
            Ok(ControlFlow::Continue(()))
        })
    }
}

/// Prints `text` and a line break, unless there is no text.
pub fn say(text: &str) -> io::Result<()> {
    if text.is_empty() { Ok(()) } else { writeln!(anstream::stdout(), "{text}") }
}

/// `argument` without the quotes around it, if it has any.
pub fn unquoted(argument: &str) -> &str {
    let inside = |quote| argument.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).unwrap_or(argument)
}

#[cfg(test)]
mod tests {
    use proust_base::{
        Command, Context, Doc, Outcome, Parsed, Printer, Result, Stage, Term, Tokens, Verb,
    };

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
    fn a_blank_costs_only_the_command_that_reached_it() {
        let mut repl = Repl::new(&Stages::new(&[&Unfinished]), Session::new(&Unfinished));
        for entry in ["(clear-defs)", "(clear-defs) (undo)", "(clear-defs)"] {
            assert!(repl.enter_or_recover(entry).unwrap().is_continue());
        }
        assert_eq!(repl.work.transcript().text(), "(clear-defs)\n".repeat(3));
    }
}
