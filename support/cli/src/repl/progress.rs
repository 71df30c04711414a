//! What the prompt shows after a step of the task.

use anstyle::{AnsiColor, Style};
use proust_base::{Goal, Outcome, Session};
use proust_views::GoalView;

const GREEN: Style = AnsiColor::Green.on_default().bold();
const MOST_OTHERS: usize = 10;

/// `next` under its hypotheses, and the other `goals`: their numbers, and among tactics their types.
pub fn open(session: &mut Session, next: &Goal, goals: &[Goal]) -> String {
    let others = goals.iter().filter(|goal| goal.number != next.number);
    let cx = session.context();
    let name = |goal: &Goal| match cx.has_agenda() {
        true => {
            let ty = cx.scope_of(goal).width(usize::MAX).show_briefly(&cx.simplify(&goal.ty));
            format!("\n  ?{} : {ty}", goal.number)
        }
        false => format!(" ?{}", goal.number),
    };
    let mut others: Vec<_> = others.take(MOST_OTHERS + 1).map(name).collect();
    if others.len() > MOST_OTHERS {
        others.splice(MOST_OTHERS.., [" …".to_string()]);
    }
    let also = if others.is_empty() {
        String::new()
    } else {
        format!("\nAlso open:{}\n", others.concat())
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
