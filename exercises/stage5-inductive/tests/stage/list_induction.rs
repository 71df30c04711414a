use proust_base::ErrorKind::Mismatch;
use proust_testing::Tester;

use crate::{LIKELY_NAMES, stage};

fn with_cases() -> Tester {
    stage().given(
        "(axiom A Type) (axiom l (List A)) (axiom P ((List A) -> Type)) (axiom n (P (nil A)))
         (axiom c (∀ (y : A) (ys : (List A)) -> (P ys) -> (P (cons A y ys))))",
    )
}

#[test]
fn base_and_step_give_every_list() {
    with_cases().infers("(list-ind P n c l)", "(P l)");
    with_cases().infers("(list-ind P n (λ x xs ih => (c x xs ih)) (nil A))", "(P (nil A))");
    stage().infers("(list-ind (λ _ => Bool) true (λ b _ _ => b) (nil Bool))", "Bool");
}

#[test]
fn every_part_is_checked() {
    for term in [
        "(list-ind (λ _ => «0») n c l)",
        "(list-ind «P» n c (nil Nat))",
        "(list-ind P «l» c l)",
        "(list-ind P n «n» l)",
        "(list-ind P n c «0»)",
    ] {
        with_cases().infers_nothing(term, Mismatch);
    }
}

#[test]
fn the_step_must_add_one_element() {
    with_cases().infers_nothing("(list-ind P n (λ x xs ih => «ih») l)", Mismatch);
    with_cases().infers_nothing("(list-ind P n (λ x xs ih => (c x l «ih»)) l)", Mismatch);
}

#[test]
fn the_step_does_not_capture_a_name_in_the_motive() {
    for x in LIKELY_NAMES {
        let mut proust = stage().given(&format!(
            "(axiom {x} Type) (axiom l (List {x})) (axiom R (Type -> (List {x}) -> Type))
             (axiom base (R {x} (nil {x})))
             (axiom step (∀ (y : {x}) (ys : (List {x})) -> (R {x} ys) -> (R {x} (cons {x} y ys))))"
        ));
        proust.infers(&format!("(list-ind (R {x}) base step l)"), &format!("(R {x} l)"));
    }
}
