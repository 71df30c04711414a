//! `check-proof` and `check-one`.

use proust_base::{Command, Context, Outcome, Result, Verb};

/// Carries out a command.
pub fn run(cx: &mut Context, command: &Command) -> Result<Outcome> {
    match command.verb()? {
        Verb::CheckProof => {
            let [argument] = command.arguments()?;
            let proof = cx.read_proof(argument)?;
            let statement = cx.infer(&proof)?;
            Ok(cx.outcome(cx.show("Proved", &statement)?))
        }
        Verb::CheckOne => {
            let [argument] = command.arguments()?;
            let term = cx.read_term(argument)?;
            let ty = cx.infer(&term)?;
            Ok(cx.outcome(cx.show_type("", &term, &ty)?))
        }
        _ => Err(command.unknown()),
    }
}
