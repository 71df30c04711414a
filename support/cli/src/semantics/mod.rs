//! Truth set against proof: `proust truth-table` and, with the `decide` feature, `proust decide`
//! and the prompt's hints.

#[cfg(feature = "decide")]
pub mod decide;
pub mod table;

use std::io::Write;
use std::path::Path;

use proust_base::{ErrorKind, Session, Source, Term};

use crate::{Exit, Failure, Stages, files, report};

/// Why there is no answer, as a message that is ready to print.
pub struct Refusal(pub String);

impl Refusal {
    fn new(message: &str) -> Refusal {
        Refusal(report::error(message))
    }
}

/// The formula that a subcommand is about.
#[derive(clap::Args)]
struct FormulaArgument {
    /// A formula of stage 2, in quotes; - reads it from standard input
    #[arg(value_name = "FORMULA")]
    formula: String,
}

impl FormulaArgument {
    /// Prints what `answer` has to say about the formula.
    fn answer(
        &self,
        answer: impl FnOnce(&Source) -> Result<(String, Exit), Refusal>,
    ) -> Result<Exit, Failure> {
        let source = match self.formula.as_str() {
            "-" => files::read(Path::new("-"))?,
            text => Source::new("formula", text),
        };
        match answer(&source) {
            Ok((text, exit)) => writeln!(std::io::stdout(), "{text}").map(|()| exit),
            Err(Refusal(message)) => report::tell(&message).map(|()| Exit::Failed),
        }
        .map_err(Failure::from)
    }
}

/// A session of stage 2, whose language is propositional logic. It has no step limit, since it
/// counts a `↔` as if it were written out.
fn propositional(stages: &Stages) -> Result<Session, Refusal> {
    let stage = stages
        .get(Some(2))
        .map_err(|_| Refusal::new("this needs stage 2, which comes with a later handout"))?;
    Ok(Session::new(stage).max_steps(u64::MAX))
}

fn read_formula(stages: &Stages, source: &Source) -> Result<Term, Refusal> {
    propositional(stages)?.read_statement(source).map_err(|mut diagnostic| {
        match diagnostic.kind {
            ErrorKind::LaterStage => {
                diagnostic.help =
                    Some("write a formula with only atoms, ->, ∧, ∨, ¬, ↔ and ⊥".into())
            }
            ErrorKind::Limit => diagnostic.help = Some("ask about a smaller formula".into()),
            _ => {}
        }
        Refusal(report::diagnostic(source, &diagnostic).trim_end().into())
    })
}
