//! A goal under its hypotheses.

use proust_base::{Context, Goal, Local, Name, Scope, Session, Term, WIDTH};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

const SHORTEST_BAR: usize = 12;

/// A type in a goal. Its command has succeeded, so one too large to print is shortened, not refused.
fn show_type(scope: &Scope, ty: &Term) -> String {
    scope.show_type("", ty).unwrap_or_else(|_| scope.show_briefly(ty))
}

/// The goal to work on: the one that a tactic would take, once tactics have been used, and
/// otherwise the first that is left of the latest step that has any left.
pub fn next_goal<'g>(session: &Session, goals: &'g [Goal]) -> Option<&'g Goal> {
    if session.context().has_agenda() {
        return goals.first();
    }
    let newest = goals.last()?.number;
    let starts = session.context().history().iter().map(|task| task.next_hole);
    let start = starts.rev().find(|&start| start <= newest).unwrap_or(0);
    goals.iter().find(|goal| goal.number >= start)
}

/// A goal with its parts printed. It serializes as a goal of `proust check --json`.
#[derive(Serialize)]
pub struct GoalView {
    number: u32,
    #[serde(rename = "type")]
    ty: String,
    /// What the type computes to, if that is something else and was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    computes_to: Option<String>,
    /// The variables in scope, newest first.
    context: Vec<Hypothesis>,
}

#[derive(Serialize)]
struct Hypothesis {
    name: &'static str,
    #[serde(rename = "type")]
    ty: String,
    /// What it stands for, if a `let` bound it.
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<String>,
}

impl GoalView {
    /// Prints the parts of `goal`. All the goals shown from one `cx` share its budget.
    pub fn new(cx: &Context, goal: &Goal) -> GoalView {
        GoalView::in_scope(&cx.scope_of(goal), goal, None)
    }

    /// For an editor: with what the goal computes to, and [as people write](Scope::as_written).
    pub fn computed(session: &mut Session, goal: &Goal) -> GoalView {
        let computed = session.computes_to(goal);
        GoalView::in_scope(&session.context().scope_of(goal).as_written(), goal, computed)
    }

    fn in_scope(scope: &Scope, goal: &Goal, computed: Option<Term>) -> GoalView {
        let ty = show_type(scope, &goal.ty);
        let computes_to = computed.map(|it| scope.show_briefly(&it)).filter(|it| *it != ty);
        let hypothesis = |(x, local): (Name, &Local)| Hypothesis {
            name: x.text(),
            ty: show_type(scope, &local.ty),
            value: local.value.as_ref().map(|value| scope.show_briefly(value)),
        };
        GoalView {
            number: goal.number,
            ty,
            computes_to,
            context: scope.hypotheses().map(hypothesis).collect(),
        }
    }

    /// The hypotheses, oldest first with their colons in line, then a bar, then what is to be proved.
    pub fn over_bar(session: &mut Session, goal: &Goal) -> String {
        let computed = session.computes_to(goal);
        let scope = session.context().scope_of(goal);
        let names = scope.hypotheses().map(|(name, _)| name.text().width()).max().unwrap_or(0);
        let scope = scope.width(WIDTH.saturating_sub(names + 5).max(WIDTH / 2));
        let view = GoalView::in_scope(&scope, goal, computed);
        let indented = |text: &str, indent: usize| text.replace('\n', &format!("\n{:indent$}", ""));
        let hypothesis = |Hypothesis { name, ty, value }: &Hypothesis| {
            let text = value.as_ref().map_or(ty.clone(), |value| format!("{ty} := {value}"));
            format!("  {:1$}{name} : {2}\n", "", names - name.width(), indented(&text, names + 5))
        };
        let above: String = view.context.iter().rev().map(hypothesis).collect();
        let below = format!("  {}", indented(&view.ty, 2));
        let widest = above.lines().chain(below.lines()).map(|line| line.width() - 2).max();
        let bar = "─".repeat(widest.unwrap_or(0).max(SHORTEST_BAR));
        let computed =
            view.computes_to.map(|it| format!("\nwhich computes to\n  {}", indented(&it, 2)));
        format!("{above}  {bar} ?{}\n{below}{}", goal.number, computed.unwrap_or_default())
    }
}
