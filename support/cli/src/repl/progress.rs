//! What the prompt shows after a step of the task.

use anstyle::{AnsiColor, Style};
use proust_base::{Goal, Outcome, Session};
use proust_views::GoalView;

const GREEN: Style = AnsiColor::Green.on_default().bold();
const MOST_OTHERS: usize = 10;

/// The goal to work on: the first that is left of the latest step that has any left.
pub fn next_goal<'g>(session: &Session, goals: &'g [Goal]) -> Option<&'g Goal> {
    let newest = goals.last()?.number;
    let starts = session.context().history().iter().map(|task| task.next_hole);
    let start = starts.rev().find(|&start| start <= newest).unwrap_or(0);
    goals.iter().find(|goal| goal.number >= start)
}

/// `next` under its hypotheses, and the numbers of the other `goals`.
pub fn open(session: &mut Session, next: &Goal, goals: &[Goal]) -> String {
    let others = goals.iter().filter(|goal| goal.number != next.number);
    let mut others: Vec<_> = others.map(|goal| format!("?{}", goal.number)).collect();
    if others.len() > MOST_OTHERS {
        others.splice(MOST_OTHERS.., ["…".to_string()]);
    }
    let also = if others.is_empty() {
        String::new()
    } else {
        format!("\nAlso open: {}\n", others.join(" "))
    };
    format!("\n{}\n{also}", GoalView::over_bar(session, next))
}

/// That no goal is left. `advice` follows if that makes it a proof.
pub fn done(outcome: &Outcome, advice: &str) -> String {
    if let Some(gap) = outcome.rests_on_hole("`") {
        return format!("No goal is left, but the proof {gap}.");
    }
    let mut text = format!("{GREEN}The proof is done.{GREEN:#}");
    if !outcome.axioms.is_empty() {
        let axioms: Vec<_> = outcome.axioms.iter().map(|axiom| axiom.text()).collect();
        text += &format!(" It assumes {}.", axioms.join(", "));
    }
    text + advice
}
