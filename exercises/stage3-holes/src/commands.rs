//! The commands that work on the task, and `check-proof` on a proof with holes.

use proust_base::{Command, Context, Outcome, Result, Verb};

use crate::print::print_goals;
use crate::task::{self, current_task};

/// Carries out a command.
pub fn run(cx: &mut Context, command: &Command) -> Result<Outcome> {
    match command.verb()? {
        Verb::SetTask => {
            let [statement] = command.arguments()?;
            task::set_task(cx, statement)
        }
        Verb::Refine => {
            let [n, e] = command.arguments()?;
            task::refine(cx, n, e)
        }
        Verb::Undo => {
            let [] = command.arguments()?;
            task::undo(cx)
        }
        Verb::PrintTask => {
            let [] = command.arguments()?;
            let task = current_task(cx)?;
            cx.check_task(&task)?;
            Ok(cx.outcome(cx.show("", &task.term)?))
        }
        Verb::PrintGoal => {
            let goals = if command.all_arguments().is_empty() {
                cx.check_task(&current_task(cx)?)?
            } else {
                let [n] = command.arguments()?;
                vec![task::find_goal(cx, n)?]
            };
            let mut outcome = cx.outcome(print_goals(cx, &goals)?);
            outcome.goals = goals;
            Ok(outcome)
        }
        // A proof with a hole proves nothing yet.
        Verb::CheckProof => {
            let mut outcome = stage2_connectives::run(cx, command)?;
            if outcome.is_open() {
                outcome.output = print_goals(cx, &outcome.goals)?;
            }
            Ok(outcome)
        }
        _ => stage2_connectives::run(cx, command),
    }
}
