//! The records of `proust check --json`.

use proust_base::{Command, Diagnostic, Goal, Outcome, Session, Source, Term};
use serde::Serialize;

use crate::goal::show_type;

#[derive(Serialize)]
struct Record<'r> {
    file: &'r str,
    line: usize,
    command: &'r str,
    status: &'r str,
    output: &'r str,
    axioms: Vec<&'r str>,
    goals: Vec<GoalRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<ErrorRecord>,
}

#[derive(Serialize)]
struct GoalRecord {
    number: u32,
    r#type: String,
    context: Vec<Hypothesis>,
}

#[derive(Serialize)]
struct Hypothesis {
    name: &'static str,
    r#type: String,
}

#[derive(Serialize)]
struct ErrorRecord {
    kind: &'static str,
    message: String,
    line: usize,
    column: usize,
}

/// One command's result as one line of JSON.
pub fn record(
    source: &Source,
    command: &Command,
    session: &Session,
    result: &Result<Outcome, Diagnostic>,
) -> String {
    let mut record = Record {
        file: source.name(),
        line: source.line(command.span().range().start),
        command: command.name().unwrap_or_default(),
        status: "error",
        output: "",
        axioms: Vec::new(),
        goals: Vec::new(),
        error: None,
    };
    match result {
        Ok(outcome) => {
            record.status = if outcome.is_open() { "open" } else { "ok" };
            record.output = &outcome.output;
            record.axioms = outcome.axioms.iter().map(|axiom| axiom.text()).collect();
            record.goals = goals(session, &outcome.goals);
        }
        Err(diagnostic) => {
            let at = source.position(diagnostic.span.range().start);
            let (kind, message) = (diagnostic.kind.text(), diagnostic.to_string());
            record.error = Some(ErrorRecord { kind, message, line: at.line, column: at.column });
        }
    }
    serde_json::to_string(&record).expect("a record is only strings and numbers")
}

fn goals(session: &Session, goals: &[Goal]) -> Vec<GoalRecord> {
    let cx = session.context();
    let record = |goal: &Goal| {
        let scope = cx.scope_of(goal);
        let show = |ty: &Term| show_type(&scope, ty);
        let context = scope.hypotheses();
        let context = context.map(|(x, it)| Hypothesis { name: x.text(), r#type: show(&it.ty) });
        GoalRecord { number: goal.number, r#type: show(&goal.ty), context: context.collect() }
    };
    goals.iter().map(record).collect()
}
