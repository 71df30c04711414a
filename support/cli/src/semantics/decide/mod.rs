//! `proust decide`

mod hint;
mod layout;
mod translate;
mod verify;

use std::time::{Duration, Instant};

use proust_base::{Interrupt, Source};
use proust_semantics::{Budget, Formulas, Model, Sequent, Verdict};
use proust_views::countermodel;
use serde::Serialize;

use super::{FormulaArgument, Refusal, propositional, read_formula};
use crate::{Exit, Failure, Stages};
pub use hint::hint;
use translate::Translator;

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
        let answer = Answer::find(stages, source, time, &Interrupt::default(), !options.json)?;
        let text = match (options.format, &answer.verdict) {
            _ if options.json => answer.json(),
            (Format::Text, _) => answer.text(),
            (Format::Svg, Verdict::Unprovable { model, classical }) => {
                countermodel::picture(&answer.formulas, answer.sequent.goal, model, *classical)
            }
            (Format::Svg, _) => countermodel::text_as_svg(&answer.text()),
        };
        Ok((text, if answer.verdict == Verdict::Unknown { Exit::Open } else { Exit::Success }))
    })
}

/// What `:decide` prints.
pub fn decide(stages: &Stages, source: &Source, interrupt: &Interrupt) -> Result<String, Refusal> {
    Ok(Answer::find(stages, source, Duration::from_secs_f64(DEFAULT_SECONDS), interrupt, true)?
        .text())
}

fn budget(time: Duration, interrupt: &Interrupt) -> Budget {
    let interrupt = interrupt.clone();
    Budget::new(time).unless(move || interrupt.is_raised())
}

/// A verdict whose evidence has been checked.
struct Answer {
    formulas: Formulas,
    sequent: Sequent,
    verdict: Verdict,
    /// The proof beside its statement, exactly as stage 2 read them.
    checked: String,
}

impl Answer {
    fn find(
        stages: &Stages,
        source: &Source,
        time: Duration,
        interrupt: &Interrupt,
        laid_out: bool,
    ) -> Result<Answer, Refusal> {
        let (start, budget) = (Instant::now(), budget(time, interrupt));
        let session = propositional(stages)?;
        let mut translator = Translator::new(session.context(), session.context().scope());
        let too_large = |_| Refusal::new("this formula is too large; ask about a smaller one");
        let goal = translator.formula(&read_formula(stages, source)?).map_err(too_large)?;
        let sequent = Sequent { hypotheses: Vec::new(), goal };
        let mut verdict = proust_semantics::decide(&translator.formulas, &sequent, &budget);
        let mut checked = String::new();
        if let Verdict::Provable(proof) = &verdict {
            checked = format!("({proof} : {})", translator.formulas.show(goal));
            if laid_out {
                checked = layout::lay_out(&checked, 2);
            }
            let is_late = || interrupt.is_raised() || start.elapsed() >= time;
            if !verify::verify(stages, source, &checked, is_late)? {
                verdict = Verdict::Unknown;
            }
        }
        Ok(Answer { formulas: translator.formulas, sequent, verdict, checked })
    }

    fn text(&self) -> String {
        match &self.verdict {
            Verdict::Provable(_) => format!(
                "; Provable. Stage 2 has checked this proof.\n(check-proof\n  {})",
                self.checked
            ),
            Verdict::Unprovable { model, classical } => {
                format!(
                    "{}\n{}",
                    countermodel::headline(*classical),
                    countermodel::explain(&self.formulas, &self.sequent, model)
                )
            }
            Verdict::Unknown => "Unknown: the search ran out of time or room. \
                `proust decide --timeout SECONDS` gives it more time."
                .into(),
        }
    }

    fn json(&self) -> String {
        #[derive(Serialize)]
        #[serde(tag = "verdict", rename_all = "lowercase")]
        enum Json<'a> {
            Provable { proof: &'a str },
            Unprovable { classical: Option<bool>, worlds: Vec<World<'a>> },
            Unknown,
        }
        #[derive(Serialize)]
        struct World<'a> {
            atoms: Vec<String>,
            above: &'a [usize],
        }
        fn worlds<'a>(formulas: &Formulas, model: &'a Model) -> Vec<World<'a>> {
            model
                .worlds
                .iter()
                .map(|world| World {
                    atoms: countermodel::atoms(formulas, world),
                    above: &world.above,
                })
                .collect()
        }
        let json = match &self.verdict {
            Verdict::Provable(proof) => Json::Provable { proof },
            Verdict::Unprovable { model, classical } => {
                Json::Unprovable { classical: *classical, worlds: worlds(&self.formulas, model) }
            }
            Verdict::Unknown => Json::Unknown,
        };
        serde_json::to_string(&json).expect("strings and numbers are valid JSON")
    }
}
