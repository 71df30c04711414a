use proust_base::ErrorKind::{CannotInfer, Mismatch, Unbound};
use proust_testing::Tester;

use crate::{reduces, stage};

fn with_some() -> Tester {
    stage().given(
        "(axiom D Type) (axiom d D) (axiom P (D -> Type)) (axiom some (∃ (x : D) -> (P x)))
         (axiom V Type) (axiom use (∀ (x : D) -> (P x) -> V))",
    )
}

#[test]
fn a_function_gets_the_witness_and_the_proof() {
    with_some().proves("(∃-elim use some)", "V");
    with_some().proves("(∃-elim (λ y p => (∃-intro y p)) some)", "(∃ (z : D) -> (P z))");
}

#[test]
fn it_infers_only_if_the_result_type_is_written() {
    with_some().infers("(∃-elim V use some)", "V");
    with_some().infers_nothing("«(∃-elim use some)»", CannotInfer);
    with_some().infers_nothing("(∃-elim «d» use some)", Mismatch);
}

#[test]
fn both_parts_are_checked() {
    with_some().refuses("(∃-elim «use» some)", "⊥", Mismatch);
    with_some().refuses("(∃-elim (λ y p => (use d «p»)) some)", "V", Mismatch);
    with_some().refuses("(∃-elim use «use»)", "V", Mismatch);
}

#[test]
fn the_witness_cannot_escape() {
    with_some().refuses("(∃-elim (λ d p => «p») some)", "(P d)", Mismatch);
    with_some().infers_nothing("(∃-elim (P «x») (λ x p => p) some)", Unbound);
}

#[test]
fn the_witness_is_not_a_variable_of_the_goal_with_the_same_name() {
    let statement = "(∀ (x : D) -> (P x))";
    let some = "(∃ (x : D) -> (P x))";
    let escape = format!("((λ e x => (∃-elim (λ y p => p) e)) : {some} -> {statement})");
    with_some().checks_as_written(&escape, false);
    let fine =
        format!("((λ e x q => (∃-elim (λ y p => q) e)) : {some} -> (∀ (x : D) -> (P x) -> (P x)))");
    with_some().checks_as_written(&fine, true);
}

#[test]
fn it_reduces_on_exists_intro() {
    stage().steps("(∃-elim f (∃-intro a p))", "by ∃-elim: (f a p)");
    stage().steps("(∃-elim V f (∃-intro T a p))", "by ∃-elim: (f a p)");
    stage().steps("(∃-elim f e)", "no step");
}

#[test]
fn reduction_drops_the_written_types() {
    reduces("(∃-elim V f e)", "(∃-elim f e)");
    reduces("(∃-intro T a p)", "(∃-intro a p)");
}
