use proust_base::ErrorKind::{Mismatch, Unbound};
use proust_testing::compare;

use crate::stage;

#[test]
fn a_lambda_proves_an_implication() {
    stage().proves("(λ b => b)", "B -> B");
    stage().proves("(λ a b => a)", "A -> B -> A");
    stage().proves("(λ _ f => f)", "C -> (A -> B) -> A -> B");
}

#[test]
fn a_lambda_proves_nothing_else() {
    stage().refuses("«(λ a => a)»", "A", Mismatch);
    stage().refuses("(λ a => «(λ b => a)»)", "A -> A", Mismatch);
}

#[test]
fn the_body_must_prove_the_conclusion() {
    stage().refuses("(λ a => «a»)", "A -> B", Mismatch);
    stage().refuses("(λ a b => «b»)", "A -> B -> A", Mismatch);
    stage().refuses("(λ f => «f»)", "(A -> B) -> B -> A", Mismatch);
    stage().refuses("(λ a => «a»)", "A -> a", Mismatch);
}

#[test]
fn the_newest_variable_of_a_name_wins() {
    stage().proves("(λ x x => x)", "A -> B -> B");
    stage().refuses("(λ x x => «x»)", "A -> B -> A", Mismatch);
}

#[test]
fn variables_must_be_in_scope() {
    stage().refuses("«a»", "A", Unbound);
    stage().refuses("(λ a => «b»)", "A -> A", Unbound);
}

#[test]
fn annotations_are_checked_and_compared() {
    stage().proves("(λ a => (a : A))", "A -> A");
    stage().refuses("(λ a => («a» : B))", "A -> B", Mismatch);
    stage().refuses("(λ a => «(a : A)»)", "A -> B", Mismatch);
}

#[test]
fn the_goal_is_what_an_error_calls_expected() {
    let error = stage().refuses("(λ a => a)", "A -> B", Mismatch);
    let sides = [error.expected, error.found].map(Option::unwrap_or_default);
    let message = format!("an error that expects {} and finds {}", sides[0], sides[1]);
    compare("((λ a => a) : A -> B)", "an error that expects B and finds A", message);
}
