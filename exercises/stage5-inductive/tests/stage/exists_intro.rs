use proust_base::ErrorKind::{CannotInfer, Mismatch};

use crate::stage;

const TWO_BEFORE_THREE: &str = "(∃ (n : Nat) -> (S n) = 3)";

#[test]
fn a_witness_and_a_proof_about_it() {
    stage().proves("(∃-intro Nat 2 (eq-refl 3))", TWO_BEFORE_THREE);
    stage().proves("(∃-intro 2 (eq-refl 3))", TWO_BEFORE_THREE);
    stage()
        .proves("(∃-intro Bool (∃-intro true (eq-refl true)))", "(∃ (T : Type) (x : T) -> x = x)");
    stage().proves("(∃-intro (λ n => n) (eq-refl 1))", "(∃ (f : Nat -> Nat) -> (f 1) = 1)");
}

#[test]
fn the_proof_must_be_about_that_witness() {
    stage().refuses("(∃-intro 1 «(eq-refl 3)»)", TWO_BEFORE_THREE, Mismatch);
}

#[test]
fn the_witness_must_be_in_the_domain() {
    stage().refuses("(∃-intro «true» (eq-refl 0))", "(∃ (n : Nat) -> 0 = 0)", Mismatch);
    stage().refuses("(∃-intro «Bool» 2 (eq-refl 3))", TWO_BEFORE_THREE, Mismatch);
    stage().refuses("(∃-intro «0» 2 (eq-refl 3))", TWO_BEFORE_THREE, Mismatch);
}

#[test]
fn there_must_be_an_exists_to_prove() {
    stage().refuses("«(∃-intro 0 0)»", "Nat ∧ Nat", Mismatch);
    stage().infers_nothing("«(∃-intro Nat 0 0)»", CannotInfer);
}

#[test]
fn exists_is_formed_like_forall() {
    stage().infers(TWO_BEFORE_THREE, "Type");
    stage().infers_nothing("(∃ (n : «0») -> Nat)", Mismatch);
    stage().infers_nothing("(∃ (n : Nat) -> «n»)", Mismatch);
}
