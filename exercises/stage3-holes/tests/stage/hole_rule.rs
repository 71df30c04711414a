use proust_base::ErrorKind::{CannotInfer, Mismatch};

use crate::stage;

#[test]
fn a_hole_is_a_goal_and_not_a_proof() {
    stage().prints("(check-proof (? : ⊥))", "Goal 0 has type ⊥");
}

#[test]
fn a_goal_has_the_variables_in_scope_at_its_hole() {
    let command = "(check-proof ((λ f _ a => (f ?)) : (B -> C) -> C -> A -> C))";
    insta::assert_snapshot!(stage().accepts(command).output);
}

#[test]
fn each_hole_has_a_goal_of_its_own() {
    stage().prints(
        "(check-proof ((∧-intro (λ a => ?) ?) : (A -> B) ∧ C))",
        "Goal 0 has type B\nin context\na : A\nGoal 1 has type C",
    );
}

#[test]
fn holes_cannot_be_inferred() {
    stage().refuses("(λ a => («?» a))", "A -> B", CannotInfer);
    stage().prints("(check-proof ((∧-elim0 (? : A ∧ B)) : A))", "Goal 0 has type (A ∧ B)");
}

#[test]
fn the_rest_of_the_proof_is_still_checked() {
    stage().refuses("(λ a => (∧-intro ? «a»))", "A -> A ∧ B", Mismatch);
}
