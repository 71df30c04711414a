//! Running tactics. Each one's term is checked against its goal, which gives the next goals. The
//! terms are put together, and the whole is checked like any other proof.

use std::collections::HashMap;

use proust_base::{
    Argument, Command, Context, Error, Form, Goal, Outcome, Result, Task, Term, deep,
};
use stage3_holes::{current_task, print_goals};

use crate::agenda::Agenda;
use crate::{advice, help};

/// `(by tactic …)`: one step in the history of the task.
pub fn by(cx: &mut Context, command: &Command) -> Result<Outcome> {
    let task = current_task(cx)?;
    let mut goals = cx.resume(&task)?;
    if !cx.has_agenda() {
        let mut places = HashMap::new();
        note_holes(&task.term, &mut places);
        goals.sort_by_key(|goal| places.get(&goal.number).copied());
    }
    let (task, goals) = run(cx, task, goals, &command.all_arguments())?;
    let output =
        if goals.is_empty() { "No goals are left".into() } else { print_goals(cx, &goals)? };
    cx.push_task(task);
    Ok(cx.outcome(output))
}

/// `(theorem name T tactic …)`: a `def` of what the tactics build.
pub fn theorem(cx: &mut Context, command: &Command) -> Result<Outcome> {
    let [name, statement, ref tactics @ ..] = command.all_arguments()[..] else {
        return Err(Error::malformed("a theorem needs a name and a statement")
            .help(format!("write {}", help::THEOREM.usage())));
    };
    let name = cx.read_new_name(name)?;
    let statement = cx.read_type_with(statement, &[])?;
    let term = Term::new(Form::Ann(Term::new(Form::Hole(Some(0))), statement.clone()));
    let task = Task { term, next_hole: 1 };
    let goals = cx.check_by_agenda(&task, &[])?;
    let (task, goals) = run(cx, task, goals, tactics)?;
    let mut output = cx.show_type(&format!("{name} :"), &task.term, &statement)?;
    if !goals.is_empty() {
        output = format!("{output}\n{}", print_goals(cx, &goals)?);
    }
    let outcome = cx.outcome(output);
    cx.add_definition(name, &statement, Some(&task.term));
    Ok(outcome)
}

/// The task and its goals once `tactics` have worked on them.
fn run(
    cx: &mut Context,
    mut task: Task,
    mut goals: Vec<Goal>,
    tactics: &[Argument],
) -> Result<(Task, Vec<Goal>)> {
    cx.begin_script(&task, &goals);
    let (outside, mut rest) = (cx.locals().clone(), tactics);
    loop {
        // A `refine` can leave a goal that mentions another hole. Only a whole check updates it.
        let is_entangled = goals.iter().any(mentions_hole);
        let count = if is_entangled { rest.len().min(1) } else { rest.len() };
        let (now, later) = rest.split_at(count);
        let mut agenda = Agenda::new(goals, task.next_hole);
        cx.within(&outside, |cx| {
            agenda.run(cx, now).map_err(|failure| advice::explain(cx, *failure))
        })?;
        (goals, task.next_hole) = agenda.finish();
        task.term = cx.script().map_or(task.term, |script| script.term_after(usize::MAX));
        goals = cx.check_by_agenda(&task, &goals)?;
        if later.is_empty() {
            return Ok((task, goals));
        }
        rest = later;
    }
}

/// Gives each hole of `term` its place from the left.
fn note_holes(term: &Term, places: &mut HashMap<u32, usize>) {
    if let Form::Hole(Some(number)) = term.form() {
        places.insert(*number, places.len());
    }
    deep(|| term.parts().filter(|part| part.has_hole()).for_each(|part| note_holes(part, places)));
}

fn mentions_hole(goal: &Goal) -> bool {
    let around = goal.locals.iter().flat_map(|local| local.value.iter().chain([&local.ty]));
    around.chain([&goal.ty]).any(Term::has_hole)
}
