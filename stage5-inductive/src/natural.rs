//! Nat: `Z`, `S`, and induction, which is also recursion.

use proust_base::{Constant, Context, Form, Name, Result, Step, Term};

use crate::motive::check_motive;

/// Γ ⊢ P ⇐ Nat -> Type    Γ ⊢ z ⇐ (P Z)
/// Γ ⊢ s ⇐ ∀ (k : Nat) -> (P k) -> (P (S k))    Γ ⊢ n ⇐ Nat
/// ──────────────────────────────────────────────────────── NatE
/// Γ ⊢ (nat-ind P z s n) ⇒ (P n)
pub fn infer_elim(cx: &mut Context, p: &Term, z: &Term, s: &Term, n: &Term) -> Result<Term> {
    // homework: nat-induction
    let nat = Term::constant(Constant::Nat);
    check_motive(cx, p, &nat)?;
    cx.check(z, &Term::app(p, &Term::constant(Constant::Zero)))?;
    // P may mention a k of the user's, which this binder must not capture.
    let k = Name::new("k").fresh();
    let successor = Term::app(&Term::constant(Constant::Succ), &Term::var(k));
    let step = Term::arrow(&Term::app(p, &Term::var(k)), &Term::app(p, &successor));
    cx.check(s, &Term::forall(k, &nat, &step))?;
    cx.check(n, &nat)?;
    Ok(Term::app(p, n))
    // end homework
}

/// (nat-ind P z s 0) ⟶ z
/// (nat-ind P z s (S k)) ⟶ (s k (nat-ind P z s k))
pub fn contract(p: &Term, z: &Term, s: &Term, n: &Term) -> Option<Step> {
    // homework: nat-reduction
    if matches!(n.form(), Form::Constant(Constant::Zero) | Form::Numeral(0)) {
        return Step::by("nat-ind", z.clone());
    }
    let k = predecessor(n)?;
    let below = Term::new(Form::NatInd(p.clone(), z.clone(), s.clone(), k.clone()));
    Step::by("nat-ind", Term::app(&Term::app(s, &k), &below))
    // end homework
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
