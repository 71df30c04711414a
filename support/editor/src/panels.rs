//! What stands beside the text and follows the cursor: the goals, and the tree.

use proust_base::ErrorKind;
use proust_views::{GoalView, Limit, Tree};

use crate::draft::{Draft, Mended, put_first};
use crate::replay::Replay;

const MOST_GOALS: usize = 100;

/// The goals at `offset`, the one under the cursor first, and the session to print them in. Those
/// of a command that fails are the goals of what it has so far.
pub fn open_at(replay: &mut Replay, offset: usize) -> Option<Mended> {
    let index = replay.command_near(offset)?;
    let ran = replay.run(index, replay.steps_for(index))?;
    if ran.result.as_ref().is_err_and(|error| error.kind != ErrorKind::Limit)
        && let Some(mended) = Draft::of(replay, index, offset).mend(replay, index)
        && !mended.goals.is_empty()
    {
        return Some(mended);
    }
    let mut goals = ran.result.map(|outcome| outcome.goals).unwrap_or_default();
    let state = replay.before(index + 1)?;
    let script = state.session.context().script();
    if let Some(script) = script.filter(|_| ran.command.span().range().contains(&offset)) {
        goals = script.goals_at(offset);
    } else if goals.is_empty() {
        goals.extend(state.holes().iter().map(|hole| hole.goal.clone()));
    }
    put_first(&mut goals, offset);
    Some(Mended { session: state.session.clone(), goals })
}

pub fn goals(replay: &mut Replay, offset: usize) -> Option<Vec<GoalView>> {
    let Mended { mut session, goals } = open_at(replay, offset)?;
    Some(goals.iter().take(MOST_GOALS).map(|it| GoalView::computed(&mut session, it)).collect())
}

pub fn tree(replay: &mut Replay, offset: usize, terms: bool) -> Option<Result<Tree, Limit>> {
    let index = replay.command_near(offset).filter(|&it| Tree::can_draw(&replay.commands[it]))?;
    let (session, verdict) = replay.record(index)?;
    verdict.ok().and_then(|_| Tree::new(&session, terms))
}
