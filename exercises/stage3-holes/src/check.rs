//! The one new rule.

use proust_base::{Context, Form, Result, Term};

/// Γ ⊢ term ⇐ goal
pub fn check(cx: &mut Context, term: &Term, goal: &Term) -> Result<()> {
    match term.form() {
        // Hole: Γ ⊢ ?n ⇐ T for any T, at the price of a goal: to prove T in Γ
        // Exercise hole-rule: Implement the rule for holes. `cx.add_goal(hole, number, ty)` records
        // that the term `hole` is still to be replaced by a proof of `ty`, in the present Γ.
        Form::Hole(Some(n)) => todo!("exercise hole-rule"),
        _ => stage2_connectives::check(cx, term, goal),
    }
}
