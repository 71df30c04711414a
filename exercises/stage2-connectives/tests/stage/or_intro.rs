use proust_base::ErrorKind::{CannotInfer, Mismatch};

use crate::with_abc;

#[test]
fn intro0_proves_the_left_side() {
    with_abc().proves("(∨-intro0 a)", "A ∨ B");
    with_abc().proves("(∨-intro0 (λ x => x))", "(B -> B) ∨ ⊥");
    with_abc().refuses("(∨-intro0 «b»)", "A ∨ B", Mismatch);
}

#[test]
fn intro1_proves_the_right_side() {
    with_abc().proves("(∨-intro1 b)", "A ∨ B");
    with_abc().proves("(∨-intro1 (∨-intro0 b))", "A ∨ B ∨ C");
    with_abc().refuses("(∨-intro1 «a»)", "A ∨ B", Mismatch);
}

#[test]
fn the_goal_must_be_a_disjunction() {
    with_abc().refuses("«(∨-intro0 a)»", "A ∧ B", Mismatch);
    with_abc().refuses("«(∨-intro1 b)»", "A -> B", Mismatch);
}

#[test]
fn the_other_side_cannot_be_inferred() {
    with_abc().infers_nothing("«(∨-intro0 a)»", CannotInfer);
    with_abc().infers_nothing("«(∨-intro1 b)»", CannotInfer);
}
