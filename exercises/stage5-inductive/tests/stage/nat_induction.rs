use proust_base::ErrorKind::Mismatch;
use proust_testing::Tester;

use crate::{LIKELY_NAMES, stage};

fn with_cases() -> Tester {
    stage().given(
        "(axiom P (Nat -> Type)) (axiom z (P 0)) (axiom s (∀ (j : Nat) -> (P j) -> (P (S j))))",
    )
}

#[test]
fn base_and_step_give_every_number() {
    let commands = "(check-one (nat-ind P z s 7))
                    (check-one (nat-ind (λ _ => Bool) true (λ _ b => b) 2))";
    insta::assert_snapshot!(with_cases().transcript(commands));
    with_cases().proves("(λ n => (nat-ind P z (λ k ih => (s k ih)) n))", "(∀ (n : Nat) -> (P n))");
}

#[test]
fn every_part_is_checked() {
    for term in [
        "(nat-ind «S» z s 7)",
        "(nat-ind P «(s 0 z)» s 7)",
        "(nat-ind P z «z» 7)",
        "(nat-ind P z s «true»)",
    ] {
        with_cases().infers_nothing(term, Mismatch);
    }
}

#[test]
fn the_step_must_go_up_by_one() {
    with_cases().infers_nothing("(nat-ind P z (λ k ih => «ih») 7)", Mismatch);
    with_cases().infers_nothing("(nat-ind P z (λ k ih => «(s (S k) (s k ih))») 7)", Mismatch);
    with_cases().infers_nothing("(nat-ind P z (λ k ih => (s 0 «ih»)) 7)", Mismatch);
}

#[test]
fn the_step_does_not_capture_a_name_in_the_motive() {
    for k in LIKELY_NAMES {
        let mut proust = stage().given(&format!(
            "(axiom {k} Nat) (axiom R (Nat -> Nat -> Type)) (axiom base (R {k} 0))
             (axiom good (∀ (j : Nat) -> (R {k} j) -> (R {k} (S j))))
             (axiom diagonal (∀ (j : Nat) -> (R j j) -> (R j (S j))))"
        ));
        proust.infers(&format!("(nat-ind (R {k}) base good 7)"), &format!("(R {k} 7)"));
        proust.infers_nothing(&format!("(nat-ind (R {k}) base «diagonal» 7)"), Mismatch);
    }
}
