//! Definitions, and the commands that compute. Nothing is reduced before it has been checked.

use proust_base::{Argument, Command, Context, Error, Name, Outcome, Result, Term, Verb};
use stage3_holes::current_task;

/// Carries out a command.
pub fn run(cx: &mut Context, command: &Command) -> Result<Outcome> {
    match command.verb()? {
        Verb::Def => {
            let [name, e] = command.arguments()?;
            let name = cx.read_new_name(name)?;
            let e = cx.read_definition(e)?;
            define(cx, name, &e)
        }
        Verb::Qed => {
            let [name] = command.arguments()?;
            let name = cx.read_new_name(name)?;
            let task = current_task(cx)?;
            if task.term.has_hole() {
                return Err(Error::command("the task is not finished")
                    .help("fill its goals first; (print-goal) lists them"));
            }
            let outcome = define(cx, name, &task.term)?;
            cx.rewind_task(0);
            Ok(outcome)
        }
        Verb::ReduceOne => {
            let [e] = command.arguments()?;
            let e = read_checked(cx, e)?;
            Ok(cx.outcome(cx.show("", &cx.normalize(&e)?)?))
        }
        Verb::Equiv => {
            // The paper's version takes a context first, which is always empty.
            let [a, b] = match command.all_arguments()[..] {
                [context, a, b] if context.is_empty_list() => [a, b],
                _ => command.arguments()?,
            };
            let (a, b) = (read_checked(cx, a)?, read_checked(cx, b)?);
            Ok(cx.outcome(if cx.equivalent(&a, &b)? { "#t" } else { "#f" }.into()))
        }
        Verb::ClearDefs => {
            let [] = command.arguments()?;
            cx.clear_definitions();
            cx.rewind_task(0);
            Ok(Outcome::default())
        }
        _ => stage3_holes::run(cx, command),
    }
}

/// The body is stored as written. With `Type : Type`, it may have no normal form.
fn define(cx: &mut Context, name: Name, e: &Term) -> Result<Outcome> {
    let ty = cx.infer(e)?;
    let outcome = cx.outcome(cx.show_type(&format!("{name} :"), e, &ty)?);
    cx.add_definition(name, &ty, Some(e));
    Ok(outcome)
}

fn read_checked(cx: &mut Context, argument: Argument) -> Result<Term> {
    let term = cx.read_term(argument)?;
    cx.infer(&term)?;
    Ok(term)
}
