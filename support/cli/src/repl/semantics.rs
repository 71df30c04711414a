//! `:hint`, `:decide` and `:truth-table`

use proust_base::Source;

use super::state::{Meta, Repl};
use super::typed::unquoted;
use crate::Failure;
use crate::report::{say, tell};
#[cfg(feature = "decide")]
use crate::semantics::decide;
use crate::semantics::{Refusal, table};

pub const TRUTH_TABLE: Meta = Meta {
    name: ":truth-table",
    arguments: "FORMULA",
    summary: "print a formula's truth table",
    run: |repl, argument| {
        reply(repl, table::truth_table(&repl.stages, &formula(":truth-table", argument)?))
    },
};

#[cfg(feature = "decide")]
pub const DECIDE: Meta = Meta {
    name: ":decide",
    arguments: "FORMULA",
    summary: "prove a formula, or show why it has no proof",
    run: |repl, argument| {
        let formula = formula(":decide", argument)?;
        reply(repl, decide::decide(&repl.stages, &formula, &repl.work.interrupt))
    },
};

#[cfg(feature = "decide")]
pub const HINT: Meta = Meta {
    name: ":hint",
    arguments: "[N]",
    summary: "suggest a next step, or point out a dead end",
    run: |repl, argument| {
        let number = (!argument.is_empty()).then(|| argument.trim_start_matches('?').parse());
        let usage = |_| Failure::usage("write :hint, or :hint 2 for the goal ?2");
        let (number, work) = (number.transpose().map_err(usage)?, &repl.work);
        reply(repl, decide::hint(&work.session, number, &work.interrupt))?;
        if number.is_none()
            && let Some(it) = decide::tactic_hint(&work.session, &work.interrupt)
        {
            tell(&crate::report::note(&it))?;
        }
        Ok(())
    },
};

/// Quotes around the formula are a habit from the shell, and the second would join the last atom.
fn formula(command: &str, argument: &str) -> Result<Source, Failure> {
    match unquoted(argument) {
        "" => Err(Failure::usage(format!("{command} needs a formula: {command} A ∨ ¬ A"))),
        text => Ok(Source::new("<prompt>", text)),
    }
}

fn reply(repl: &Repl, answer: Result<String, Refusal>) -> Result<(), Failure> {
    match answer {
        _ if repl.work.interrupt.is_raised() => {
            Err(Failure::usage("interrupted; nothing has changed"))
        }
        Ok(text) => Ok(say(&text)?),
        Err(Refusal(message)) => Ok(tell(&message)?),
    }
}
