//! The typing rules. `check` is given a type; `infer` finds one.

use proust_base::{Context, Error, Form, Result, Term};

/// Γ ⊢ term ⇐ goal
pub fn check(cx: &mut Context, term: &Term, goal: &Term) -> Result<()> {
    match term.form() {
        // →I: if Γ, x : T ⊢ e ⇐ W, then Γ ⊢ (λ x => e) ⇐ T -> W
        // homework: checking
        Form::Lambda(x, e) => {
            let (t, w) = cx.expect_arrow(goal)?;
            cx.assume(*x, &t, |cx| cx.check(e, &w))
        }
        // Turn: if Γ ⊢ e ⇒ T, then Γ ⊢ e ⇐ T
        _ => {
            let found = cx.infer(term)?;
            cx.expect_same(goal, &found)
        } // end homework
    }
}

/// Γ ⊢ term ⇒ the result
pub fn infer(cx: &mut Context, term: &Term) -> Result<Term> {
    match term.form() {
        // Var: if x : T is in Γ, then Γ ⊢ x ⇒ T
        Form::Var(x) => cx.lookup(*x).ok_or_else(|| Error::unbound(*x)),
        // Ann: if Γ ⊢ e ⇐ T, then Γ ⊢ (e : T) ⇒ T
        Form::Ann(e, t) => {
            cx.check(e, t)?;
            Ok(t.clone())
        }
        // →E: if Γ ⊢ f ⇒ T -> W and Γ ⊢ a ⇐ T, then Γ ⊢ (f a) ⇒ W
        // homework: arrow-elim
        Form::App(f, a) => {
            let (t, w) = cx.infer_arrow(f)?;
            cx.check(a, &t)?;
            Ok(w)
        }
        // end homework
        _ => Err(Error::cannot_infer(term)),
    }
}
