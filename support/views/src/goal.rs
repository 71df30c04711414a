//! A goal under its hypotheses, and what the prompt shows after a step.

use anstyle::{AnsiColor, Style};
use proust_base::{Context, Goal, Outcome, Scope, Session, Term, WIDTH};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

const GREEN: Style = AnsiColor::Green.on_default().bold();
const SHORTEST_BAR: usize = 12;
const MOST_OTHERS: usize = 10;

/// Where the task stands after a step with this outcome, in a terminal's colours.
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
    format!("\n{}\n{also}", GoalView::over_bar(session, next))
}

fn done(session: &Session, outcome: &Outcome) -> String {
    if let Some(gap) = outcome.rests_on_hole("`") {
        return format!("No goal is left, but the proof {gap}.");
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
fn show_type(scope: &Scope, ty: &Term) -> String {
    scope.show_type("", ty).unwrap_or_else(|_| scope.show_briefly(ty))
}

/// A goal with its parts printed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct GoalView {
    /// The hole's number.
    pub number: u32,
    /// What must be proved.
    #[serde(rename = "type")]
    pub ty: String,
    /// The variables in scope, newest first.
    pub context: Vec<Hypothesis>,
}

/// A variable in scope at a goal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Hypothesis {
    /// The name that it is shown under.
    pub name: &'static str,
    /// Its type.
    #[serde(rename = "type")]
    pub ty: String,
}

impl GoalView {
    /// Prints the parts of `goal`. All the goals shown from one `cx` share its budget.
    pub fn new(cx: &Context, goal: &Goal) -> GoalView {
        GoalView::in_scope(&cx.scope_of(goal), goal)
    }

    fn in_scope(scope: &Scope, goal: &Goal) -> GoalView {
        let ty = show_type(scope, &goal.ty);
        let context = scope.hypotheses();
        let context =
            context.map(|(x, it)| Hypothesis { name: x.text(), ty: show_type(scope, &it.ty) });
        GoalView { number: goal.number, ty, context: context.collect() }
    }

    /// The hypotheses, oldest first with their colons in line, then a bar, then what is to be proved.
    pub fn over_bar(session: &Session, goal: &Goal) -> String {
        let scope = session.context().scope_of(goal);
        let names = scope.hypotheses().map(|(name, _)| name.text().width()).max().unwrap_or(0);
        let scope = scope.width(WIDTH.saturating_sub(names + 5).max(WIDTH / 2));
        let view = GoalView::in_scope(&scope, goal);
        let indented = |text: &str, indent: usize| text.replace('\n', &format!("\n{:indent$}", ""));
        let hypothesis = |Hypothesis { name, ty }: &Hypothesis| {
            format!("  {:1$}{name} : {2}\n", "", names - name.width(), indented(ty, names + 5))
        };
        let above: String = view.context.iter().rev().map(hypothesis).collect();
        let below = format!("  {}", indented(&view.ty, 2));
        let widest = above.lines().chain(below.lines()).map(|line| line.width() - 2).max();
        let bar = "─".repeat(widest.unwrap_or(0).max(SHORTEST_BAR));
        format!("{above}  {bar} ?{}\n{below}", goal.number)
    }
}
