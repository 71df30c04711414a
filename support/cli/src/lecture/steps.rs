//! `proust steps`

use std::io::Write;
use std::path::PathBuf;

use proust_base::{Session, Source, Verb};

use super::{Width, print, replay};
use crate::stages::{SessionOptions, Stages};
use crate::{Exit, Failure, files, report};

pub const DEFAULT_LIMIT: u64 = 1_000;

/// Reduce a term one step at a time
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Options {
    /// The file whose definitions the term may use; - is standard input
    file: PathBuf,

    /// The term to reduce; it must have a type
    term: String,

    /// Stop after N steps
    #[arg(long, value_name = "N", default_value_t = DEFAULT_LIMIT)]
    limit: u64,

    #[command(flatten)]
    width: Width,

    #[command(flatten)]
    session: SessionOptions,
}

const EXAMPLES: &str = "\
Examples:
  proust steps naturals.proust '(plus 2 2)'
  proust steps naturals.proust '(times 9 9)' --limit 20";

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    let mut session = options.session.session(stages)?;
    require_reduction(&session)?;
    let source = files::read(&options.file)?;
    replay(&mut session, &source, usize::MAX)?;
    show(&mut session, &options.term, options.limit, options.width.columns())
}

pub fn require_reduction(session: &Session) -> Result<(), Failure> {
    let (needed, stage) = (Verb::ReduceOne.stage(), session.stage().number());
    if stage >= needed {
        return Ok(());
    }
    Err(Failure::usage(format!(
        "reduction comes in stage {needed}, and this is stage {stage}; \
         use --stage {needed}, which takes the earlier stages' proofs too"
    )))
}

/// Checks the term written in `text`, and prints its first `limit` steps.
pub fn show(session: &mut Session, text: &str, limit: u64, width: usize) -> Result<Exit, Failure> {
    let source = Source::new("<term>", text);
    let term = match session.infer(&source) {
        Ok((term, _)) => term,
        Err(diagnostic) => {
            report::tell(&report::diagnostic(&source, &diagnostic))?;
            return Ok(Exit::Failed);
        }
    };
    let show = |lines: Vec<_>| print(&lines).map_err(Failure::from);
    let count = |steps| if steps == 1 { "1 step".into() } else { format!("{steps} steps") };
    let summary = match proust_views::reduce(session, term, limit, width, show)? {
        None => {
            let message = format!(
                "no normal form within the limit of {}; there may be none, \
                 but proust steps --limit N goes further",
                count(limit)
            );
            return Err(Failure::Stop(Exit::Failed, message));
        }
        Some(0) => "Already in normal form.".into(),
        Some(steps) => format!("Normal form after {}.", count(steps)),
    };
    writeln!(std::io::stdout(), "{summary}")?;
    Ok(Exit::Success)
}
