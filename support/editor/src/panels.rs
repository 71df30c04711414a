//! What stands beside the text and follows the cursor: the goals, and the tree.

use proust_base::Goal;
use proust_views::{GoalView, Limit, Tree};

use crate::document::touches;
use crate::replay::Replay;

const MOST_GOALS: usize = 100;

pub fn goals(replay: &mut Replay, offset: usize) -> Option<Vec<GoalView>> {
    let index = replay.command_near(offset)?;
    let ran = replay.run(index, replay.steps_for(index))?;
    let mut goals = ran.result.map(|outcome| outcome.goals).unwrap_or_default();
    let state = replay.before(index + 1)?;
    let script = state.session.context().script();
    if let Some(script) = script.filter(|_| ran.command.span().range().contains(&offset)) {
        goals = script.goals_at(offset);
    } else if goals.is_empty() {
        goals.extend(state.holes().iter().map(|hole| hole.goal.clone()));
    }
    let is_here = |goal: &Goal| goal.span.is_some_and(|span| touches(&span.range(), offset));
    goals.sort_by_key(|goal| (!is_here(goal), goal.span.is_none()));
    goals.truncate(MOST_GOALS);
    Some(goals.iter().map(|goal| GoalView::computed(&mut state.session, goal)).collect())
}

pub fn tree(replay: &mut Replay, offset: usize, terms: bool) -> Option<Result<Tree, Limit>> {
    let index = replay.command_near(offset).filter(|&it| Tree::can_draw(&replay.commands[it]))?;
    let (session, verdict) = replay.record(index)?;
    verdict.ok().and_then(|_| Tree::new(&session, terms))
}
