//! `proust decide`

mod verify;

use std::time::{Duration, Instant};

use proust_base::{Interrupt, Session, Source};
use proust_views::decide::{Answer, Budget};

use super::{FormulaArgument, Refusal, propositional, read_formula};
use crate::{Exit, Failure, Stages};

/// Prove a propositional formula, or show why it has no proof
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Options {
    #[command(flatten)]
    formula: FormulaArgument,

    /// Print the answer as one JSON object
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// How to show the countermodel or the proof
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Answer "unknown" after this long
    #[arg(long, value_name = "SECONDS", default_value_t = DEFAULT_SECONDS, value_parser = seconds)]
    timeout: f64,
}

const AFTER_HELP: &str = "\
Exit status: 0 provable or unprovable, 1 not a formula, 2 wrong usage, 3 unknown.

Examples:
  proust decide '(A ∧ B) -> (B ∧ A)'
  proust decide --format svg '((A -> B) -> A) -> A' > peirce.svg";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Svg,
}

const DEFAULT_SECONDS: f64 = 8.0;

fn seconds(text: &str) -> Result<f64, &'static str> {
    let usable = |seconds: &f64| Duration::try_from_secs_f64(*seconds).is_ok();
    text.parse().ok().filter(usable).ok_or("write a number of seconds, such as 60 or 0.5")
}

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    options.formula.answer(|source| {
        let time = Duration::from_secs_f64(options.timeout);
        let answer = find(stages, source, time, &Interrupt::default(), !options.json)?;
        let text = match options.format {
            _ if options.json => {
                serde_json::to_string(&answer.record()).expect("strings and numbers are valid JSON")
            }
            Format::Text => answer.text(),
            Format::Svg => answer.svg(),
        };
        Ok((text, if answer.is_unknown() { Exit::Open } else { Exit::Success }))
    })
}

/// What `:decide` prints.
pub fn decide(stages: &Stages, source: &Source, interrupt: &Interrupt) -> Result<String, Refusal> {
    Ok(find(stages, source, Duration::from_secs_f64(DEFAULT_SECONDS), interrupt, true)?.text())
}

/// What `:hint` prints.
pub fn hint(
    session: &Session,
    goal: Option<u64>,
    interrupt: &Interrupt,
) -> Result<String, Refusal> {
    let budget = budget(Duration::from_secs_f64(DEFAULT_SECONDS), interrupt);
    proust_views::decide::hint(session, goal, &budget).map_err(|why| Refusal::new(&why))
}

/// What `:hint` adds for one who has not used a tactic on the task yet.
pub fn tactic_hint(session: &Session, interrupt: &Interrupt) -> Option<String> {
    let budget = budget(Duration::from_secs(1), interrupt);
    proust_views::decide::tactic_hint(session, &budget).map(|it| format!("as a tactic: {it}"))
}

fn find(
    stages: &Stages,
    source: &Source,
    time: Duration,
    interrupt: &Interrupt,
    laid_out: bool,
) -> Result<Answer, Refusal> {
    let (start, budget, session) =
        (Instant::now(), budget(time, interrupt), propositional(stages)?);
    let is_late = || interrupt.is_raised() || start.elapsed() >= time;
    let verify = |claim: &str| verify::verify(session.stage(), source, claim, is_late);
    Answer::find(&session, &read_formula(stages, source)?, &budget, laid_out, verify)
        .map_err(|why| Refusal::new(&why))
}

fn budget(time: Duration, interrupt: &Interrupt) -> Budget {
    let interrupt = interrupt.clone();
    Budget::new(time).unless(move || interrupt.is_raised())
}
