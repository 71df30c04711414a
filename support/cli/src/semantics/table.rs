//! `proust truth-table`

use proust_base::Source;

use super::{FormulaArgument, Refusal, read_formula};
use crate::{Exit, Failure, Stages};

/// Print a formula's truth table
#[derive(clap::Args)]
#[command(after_help = "Example:\n  proust truth-table '((A -> B) -> A) -> A'")]
pub struct Options {
    #[command(flatten)]
    formula: FormulaArgument,
}

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    options.formula.answer(|source| Ok((truth_table(stages, source)?, Exit::Success)))
}

/// The table of the formula in `source`.
pub fn truth_table(stages: &Stages, source: &Source) -> Result<String, Refusal> {
    let formula = read_formula(stages, source)?;
    proust_views::truth_table(source, &formula).map_err(|reason| Refusal::new(&reason))
}
