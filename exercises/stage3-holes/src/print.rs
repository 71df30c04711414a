//! Holes and goals as text.

use proust_base::{Context, Doc, Form, Goal, Printer, Result, Term};

/// Lays out a term or type.
pub fn print<'a>(p: &Printer<'a>, term: &Term) -> Doc<'a> {
    match term.form() {
        Form::Hole(Some(n)) => p.word(format!("?{n}")),
        Form::Hole(None) => p.word("?"),
        _ => stage2_connectives::print(p, term),
    }
}

/// Each goal with its context, newest variable first.
pub fn print_goals(cx: &Context, goals: &[Goal]) -> Result<String> {
    let mut lines = Vec::new();
    for goal in goals {
        let scope = cx.scope_of(goal);
        lines.push(scope.show_type(&format!("Goal {} has type", goal.number), &goal.ty)?);
        if scope.hypotheses().next().is_some() {
            lines.push("in context".to_string());
        }
        for (x, local) in scope.hypotheses() {
            lines.push(scope.show_type(&format!("{x} :"), &local.ty)?);
        }
    }
    Ok(lines.join("\n"))
}
