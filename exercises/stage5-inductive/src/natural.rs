//! Nat: `Z`, `S`, and induction, which is also recursion.

use proust_base::{Constant, Context, Form, Name, Result, Step, Term};

use crate::motive::check_motive;

/// Γ ⊢ P ⇐ Nat -> Type    Γ ⊢ z ⇐ (P Z)
/// Γ ⊢ s ⇐ ∀ (k : Nat) -> (P k) -> (P (S k))    Γ ⊢ n ⇐ Nat
/// ──────────────────────────────────────────────────────── NatE
/// Γ ⊢ (nat-ind P z s n) ⇒ (P n)
pub fn infer_elim(cx: &mut Context, p: &Term, z: &Term, s: &Term, n: &Term) -> Result<Term> {
    // Exercise nat-induction: Implement NatE. You have to build the type of the step yourself, from
    // `Term::forall`, `Term::arrow`, `Term::app`, `Term::var` and the constants `Nat`, `Zero` and
    // `Succ`. `Name::new("k")` is the name that users write as k, and `name.fresh()` is one that
    // looks the same but differs from every other. Take the premises in the order of the rule.
    todo!("exercise nat-induction")
}

/// (nat-ind P z s 0) ⟶ z
/// (nat-ind P z s (S k)) ⟶ (s k (nat-ind P z s k))
pub fn contract(p: &Term, z: &Term, s: &Term, n: &Term) -> Option<Step> {
    // Exercise nat-reduction: Implement the two rules above; name both steps "nat-ind". Zero is
    // either the constant `Constant::Zero` or the numeral 0. `predecessor`, below, takes apart both
    // (S k) and the other numerals. `Term::new(form)` makes a term of any form.
    todo!("exercise nat-reduction")
}

/// `k`, if `n` is `(S k)` or the numeral after `k`.
fn predecessor(n: &Term) -> Option<Term> {
    match n.form() {
        Form::Numeral(n) => Some(Term::new(Form::Numeral(n.checked_sub(1)?))),
        Form::App(f, k) if matches!(f.form(), Form::Constant(Constant::Succ)) => Some(k.clone()),
        _ => None,
    }
}

/// Z ⟶ 0, (S 0) ⟶ 1, (S 1) ⟶ 2, …
pub fn as_numeral(term: &Term) -> Option<Term> {
    match term.form() {
        Form::Constant(Constant::Zero) => Some(Term::new(Form::Numeral(0))),
        Form::App(f, k) => match (f.form(), k.form()) {
            (Form::Constant(Constant::Succ), Form::Numeral(k)) => {
                Some(Term::new(Form::Numeral(k + 1)))
            }
            _ => None,
        },
        _ => None,
    }
}
