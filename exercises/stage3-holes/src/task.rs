//! The task: a proof that grows by refinement.
//!
//! Every change checks the whole task again, so the goals are always just what the checker finds,
//! and a task without holes has passed the same check as any other proof.

use proust_base::{Argument, Context, Error, Goal, Outcome, Result, Task};

use crate::{number_holes, replace_goal};

/// The task as it stands.
pub fn current_task(cx: &Context) -> Result<Task> {
    let none = || Error::command("there is no task").help("start one: (set-task! '(A -> A))");
    cx.history().last().cloned().ok_or_else(none)
}

/// `(set-task! T)`: starts afresh, with holes numbered from 0.
pub fn set_task(cx: &mut Context, argument: Argument) -> Result<Outcome> {
    let mut next_hole = 0;
    let term = number_holes(&cx.read_task(argument)?, &mut next_hole);
    let task = Task { term, next_hole };
    let outcome = announce(cx, &task)?;
    cx.rewind_task(0);
    cx.push_task(task);
    Ok(outcome)
}

/// `(refine n e)`: puts `e` in hole `n`. Nothing is stored until the new task has passed.
pub fn refine(cx: &mut Context, n: Argument, e: Argument) -> Result<Outcome> {
    let Task { term, mut next_hole } = current_task(cx)?;
    let goal = find_goal(cx, n)?;
    let filling = cx.read_filling(e, &goal)?;
    // Exercise refine: Finish `refine`. Number the holes of `filling`, put it in the goal's place,
    // and pass the new term through `cx.unhide(&term, &goal)`, which renames any variable that is
    // used where another hides it. Then check, print and store the new task. `set_task`, above, is
    // a worked case, but `undo` needs the earlier states to be kept.
    todo!("exercise refine")
}

/// `(undo)`: goes back to the task before the last `refine`.
pub fn undo(cx: &mut Context) -> Result<Outcome> {
    current_task(cx)?;
    let [.., earlier, _] = cx.history() else {
        return Err(Error::command("there is no refine to undo"));
    };
    let outcome = announce(cx, &earlier.clone())?;
    cx.rewind_task(cx.history().len() - 1);
    Ok(outcome)
}

/// The open goal whose number is `n`.
pub fn find_goal(cx: &mut Context, n: Argument) -> Result<Goal> {
    let number = n.goal_number()?;
    let goals = cx.check_task(&current_task(cx)?)?;
    goals.iter().find(|goal| u64::from(goal.number) == number).cloned().ok_or_else(|| {
        let open: Vec<_> = goals.iter().take(20).map(|goal| goal.number.to_string()).collect();
        let help = match open.len() {
            0 => "the task is finished".to_string(),
            _ => format!("open now: {}", open.join(", ")),
        };
        Error::command(format!("there is no goal {number}")).help(help).at(n.span())
    })
}

/// Checks `task` and prints it.
fn announce(cx: &mut Context, task: &Task) -> Result<Outcome> {
    cx.check_task(task)?;
    Ok(cx.outcome(format!("Task is now\n{}", cx.show("", &task.term)?)))
}
