//! Goals, variables and types as plain text, shortened if they are huge.

use proust_base::{Goal, Local, Locals, Name, Scope, Session, Term};

/// A term with more parts is shortened.
const LARGEST_SHOWN: u64 = 500;
pub const MOST_LINES: usize = 100;

/// A goal in the words of `print-goal`.
pub fn show_goal(session: &Session, goal: &Goal) -> String {
    show_hole(session, goal.number, &goal.locals, &goal.ty, None)
}

/// The same, with what it computes to.
pub fn explain_goal(session: &mut Session, goal: &Goal) -> String {
    let computed = session.computes_to(goal);
    show_hole(session, goal.number, &goal.locals, &goal.ty, computed)
}

pub fn show_hole(
    session: &Session,
    number: u32,
    locals: &Locals,
    ty: &Term,
    computed: Option<Term>,
) -> String {
    let scope = session.scope(locals, [ty]).as_written();
    let mut lines = vec![show_type(&scope, &format!("Goal {number} has type"), ty)];
    lines.extend(computed.map(|it| show_type(&scope, "which computes to", &it)));
    lines.extend(scope.hypotheses().next().map(|_| "in context".into()));
    let hypotheses = scope.hypotheses().take(MOST_LINES);
    lines.extend(hypotheses.map(|(x, local)| show_variable(&scope, x, local)));
    lines.extend(scope.hypotheses().nth(MOST_LINES).map(|_| "…".into()));
    lines.join("\n")
}

/// `x : T`, and `:= e` if a `let` has given it a value.
pub fn show_variable(scope: &Scope, x: Name, variable: &Local) -> String {
    let value = variable.value.as_ref().map(|value| format!(" := {}", scope.show_briefly(value)));
    show_type(scope, &format!("{x} :"), &variable.ty) + &value.unwrap_or_default()
}

pub fn show_type(scope: &Scope, label: &str, ty: &Term) -> String {
    let in_full = (ty.size() <= LARGEST_SHOWN).then(|| scope.show_type(label, ty).ok());
    in_full.flatten().unwrap_or_else(|| format!("{label} {}", scope.show_briefly(ty)))
}
