use proust_base::ErrorKind::{CannotInfer, Mismatch};
use proust_testing::Tester;

use crate::with_abc;

fn with_cases() -> Tester {
    with_abc().given("(axiom d (A ∨ B)) (axiom f (A -> C)) (axiom g (B -> C))")
}

#[test]
fn a_case_is_any_proof_of_an_implication() {
    with_cases().proves("(∨-elim d f g)", "C");
    with_cases().proves("(∨-elim d (λ x => (∨-intro1 x)) (λ y => (∨-intro0 y)))", "B ∨ A");
}

#[test]
fn each_case_assumes_its_own_side() {
    with_cases().refuses("(∨-elim d «g» g)", "C", Mismatch);
    with_cases().refuses("(∨-elim d f «f»)", "C", Mismatch);
    with_cases().refuses("(∨-elim d «c» g)", "C", Mismatch);
}

#[test]
fn each_case_must_reach_the_goal() {
    with_cases().refuses("(∨-elim d (λ x => x) (λ y => «y»))", "A", Mismatch);
    with_cases().refuses("(∨-elim d (λ x => «x») (λ y => y))", "B", Mismatch);
}

#[test]
fn the_subject_must_infer_a_disjunction() {
    with_cases().refuses("(∨-elim «(∧-intro a b)» f g)", "C", Mismatch);
    with_cases().refuses("(∨-elim «(∨-intro0 a)» f g)", "C", CannotInfer);
}

#[test]
fn the_result_cannot_be_inferred() {
    with_cases().infers_nothing("«(∨-elim d f g)»", CannotInfer);
}
