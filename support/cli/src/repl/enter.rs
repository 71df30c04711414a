//! Hands an entry to the `:command` that it names, or else to the checker.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::meta;
use super::state::Repl;
use crate::{Failure, report};

impl Repl {
    /// Runs what the user has typed. Only a failure to write ends the conversation.
    pub fn enter(&mut self, entry: &str) -> Result<ControlFlow<()>, Failure> {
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
    pub fn enter_or_recover(&mut self, entry: &str) -> Result<ControlFlow<()>, Failure> {
        catch_unwind(AssertUnwindSafe(|| self.enter(entry))).unwrap_or_else(|_| {
            let message = "the checker stopped, so that command changed nothing";
            anstream::eprintln!("{}", report::note(message));
            Ok(ControlFlow::Continue(()))
        })
    }
}

#[cfg(test)]
mod tests {
    use proust_base::{
        Command, Context, Doc, Outcome, Parsed, Printer, Result, Session, Stage, Term, Tokens, Verb,
    };

    use super::*;
    use crate::stages::Stages;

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
