//! The typing rules. `check` is given a type; `infer` finds one.

use proust_base::{Context, Error, Form, Result, Term};

/// Γ ⊢ term ⇐ goal
pub fn check(cx: &mut Context, term: &Term, goal: &Term) -> Result<()> {
    match term.form() {
        // →I: if Γ, x : T ⊢ e ⇐ W, then Γ ⊢ (λ x => e) ⇐ T -> W
        // Exercise checking: Implement →I and Turn. `cx.expect_arrow(goal)?` gives the two sides
        // of an implication, `cx.assume(name, &ty, |cx| …)` runs the closure with one more
        // variable in Γ, and `cx.expect_same(expected, found)` fails unless two types agree. For a
        // premise, call `cx.check` or `cx.infer`, never the functions in this file, so that later
        // stages can join in. Var and Ann, below, are worked cases.
        Form::Lambda(x, e) => todo!("exercise checking"),
        // Turn: if Γ ⊢ e ⇒ T, then Γ ⊢ e ⇐ T
        _ => todo!("exercise checking"),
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
        // Exercise arrow-elim: Implement →E. `cx.infer_arrow(f)?` infers the type of `f`, makes
        // sure that it is an implication, and gives its two sides.
        Form::App(f, a) => todo!("exercise arrow-elim"),
        _ => Err(Error::cannot_infer(term)),
    }
}
