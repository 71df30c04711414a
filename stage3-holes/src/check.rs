//! The one new rule.

use proust_base::{Context, Form, Result, Term};

/// Γ ⊢ term ⇐ goal
pub fn check(cx: &mut Context, term: &Term, goal: &Term) -> Result<()> {
    match term.form() {
        // Hole: Γ ⊢ ?n ⇐ T for any T, at the price of a goal: to prove T in Γ
        // homework: hole-rule
        Form::Hole(Some(n)) => cx.add_goal(term, *n, goal),
        // end homework
        _ => stage2_connectives::check(cx, term, goal),
    }
}
