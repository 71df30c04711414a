//! A goal under its hypotheses, and what the prompt shows after a step.

use anstyle::{AnsiColor, Style};
use proust_base::{Goal, Outcome, Scope, Session, Term, WIDTH};
use unicode_width::UnicodeWidthStr;

const GREEN: Style = AnsiColor::Green.on_default().bold();
const SHORTEST_BAR: usize = 12;
const MOST_OTHERS: usize = 10;

/// Where the task stands after a step with this outcome.
pub fn progress(session: &Session, outcome: &Outcome) -> String {
    // The work goes on where the last step has left a hole, or else at the oldest one.
    let goals = &outcome.goals;
    let Some(next) = goals.iter().find(|goal| goal.span.is_some()).or(goals.first()) else {
        return done(session, outcome);
    };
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
    format!("\n{}\n{also}", over_bar(session, next))
}

fn done(session: &Session, outcome: &Outcome) -> String {
    if let Some(name) = outcome.open_definitions.first() {
        return format!("No goal is left, but the proof rests on `{name}`, which has a hole.");
    }
    let mut text = format!("{GREEN}The proof is done.{GREEN:#}");
    if !outcome.axioms.is_empty() {
        let axioms: Vec<_> = outcome.axioms.iter().map(|axiom| axiom.text()).collect();
        text += &format!(" It assumes {}.", axioms.join(", "));
    }
    if session.stage().number() >= 4 {
        text += " To keep it, name it with (qed 'name).";
    }
    text
}

/// A type in a goal. Its command has succeeded, so one too large to print is shortened, not refused.
pub fn show_type(scope: &Scope, ty: &Term) -> String {
    scope.show_type("", ty).unwrap_or_else(|_| scope.show_briefly(ty))
}

/// The hypotheses, oldest first with their colons in line, then a bar, then what is to be proved.
pub fn over_bar(session: &Session, goal: &Goal) -> String {
    let scope = session.context().scope_of(goal);
    let names = scope.hypotheses().map(|(name, _)| name.text().width()).max().unwrap_or(0);
    let scope = scope.width(WIDTH.saturating_sub(names + 5).max(WIDTH / 2));
    let show = |ty: &Term, indent: usize| {
        let text = show_type(&scope, ty);
        text.replace('\n', &format!("\n{:indent$}", ""))
    };
    let hypothesis = |(name, local): (proust_base::Name, &proust_base::Local)| {
        let padding = names - name.text().width();
        format!("  {:padding$}{name} : {}\n", "", show(&local.ty, names + 5))
    };
    let mut above: Vec<String> = scope.hypotheses().map(hypothesis).collect();
    above.reverse();
    let (above, below) = (above.concat(), format!("  {}", show(&goal.ty, 2)));
    let widest = above.lines().chain(below.lines()).map(|line| line.width() - 2).max();
    let bar = "─".repeat(widest.unwrap_or(0).max(SHORTEST_BAR));
    format!("{above}  {bar} ?{}\n{below}", goal.number)
}
