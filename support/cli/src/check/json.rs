//! The records of `proust check --json`.

use proust_base::{Ran, Session, Source};
use proust_views::GoalView;
use serde::Serialize;

#[derive(Serialize)]
struct Record<'r> {
    file: &'r str,
    line: usize,
    command: &'r str,
    status: &'r str,
    output: &'r str,
    axioms: Vec<&'r str>,
    goals: Vec<GoalView>,
    #[serde(skip_serializing_if = "Option::is_none")]
    kernel: Option<&'static str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    cautions: Vec<&'r str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<ErrorRecord>,
}

#[derive(Serialize)]
struct ErrorRecord {
    kind: &'static str,
    message: String,
    line: usize,
    column: usize,
}

/// One command's result as one line of JSON.
pub fn record(source: &Source, session: &Session, ran: &Ran) -> String {
    let Ran { command, result, .. } = ran;
    let mut record = Record {
        file: source.name(),
        line: source.line(command.span().range().start),
        command: command.name().unwrap_or_default(),
        status: ran.status(),
        output: "",
        axioms: Vec::new(),
        goals: Vec::new(),
        kernel: None,
        cautions: ran.cautions.iter().map(|it| it.text.as_str()).collect(),
        error: None,
    };
    match result {
        Ok(outcome) => {
            record.output = &outcome.output;
            record.axioms = outcome.axioms.iter().map(|axiom| axiom.text()).collect();
            record.kernel = outcome.kernel.map(|verdict| verdict.text());
            let cx = session.context();
            record.goals = outcome.goals.iter().map(|goal| GoalView::new(cx, goal)).collect();
        }
        Err(diagnostic) => {
            let at = source.position(diagnostic.span.range().start);
            let (kind, message) = (diagnostic.kind.text(), diagnostic.to_string());
            record.error = Some(ErrorRecord { kind, message, line: at.line, column: at.column });
        }
    }
    serde_json::to_string(&record).expect("a record is only strings and numbers")
}
