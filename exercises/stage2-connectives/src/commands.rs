//! `axiom`, and owning up to the axioms that a proof uses.

use proust_base::{Command, Context, Outcome, Result, Verb};

/// Carries out a command.
pub fn run(cx: &mut Context, command: &Command) -> Result<Outcome> {
    match command.verb()? {
        Verb::Axiom => {
            let [name, statement] = command.arguments()?;
            let name = cx.read_new_name(name)?;
            let statement = cx.read_statement(statement)?;
            cx.check_type(&statement)?;
            let outcome = cx.outcome(cx.show(&format!("{name} :"), &statement)?);
            cx.add_definition(name, &statement, None);
            Ok(outcome)
        }
        Verb::CheckProof => {
            let mut outcome = stage1_implication::run(cx, command)?;
            for axiom in &outcome.axioms {
                outcome.output += &format!("\nusing the axiom {axiom}");
            }
            Ok(outcome)
        }
        _ => stage1_implication::run(cx, command),
    }
}
