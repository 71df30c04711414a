use proust_base::ErrorKind::Mismatch;

use crate::{stage, with_abc};

#[test]
fn elim0_gives_the_left_half() {
    with_abc().infers("(∧-elim0 (∧-intro a b))", "A");
    stage().proves("(λ p a => ((∧-elim0 p) a))", "(A ↔ B) -> A -> B");
    stage().refuses("(λ p => «(∧-elim0 p)»)", "A ∧ B -> B", Mismatch);
}

#[test]
fn elim1_gives_the_right_half() {
    with_abc().infers("(∧-elim1 (∧-intro a b))", "B");
    stage().proves("(λ p => (∧-elim0 (∧-elim1 p)))", "A ∧ B ∧ C -> B");
    stage().refuses("(λ p => «(∧-elim1 p)»)", "A ∧ B -> A", Mismatch);
}

#[test]
fn only_a_conjunction_has_halves() {
    stage().refuses("(λ d => (∧-elim0 «d»))", "A ∨ B -> A", Mismatch);
    stage().refuses("(λ f => (∧-elim1 «f»))", "(A -> B) -> B", Mismatch);
}

#[test]
fn the_other_half_is_still_checked() {
    with_abc().infers_nothing("(∧-elim0 (∧-intro a («b» : C)))", Mismatch);
    with_abc().infers_nothing("(∧-elim1 (∧-intro («a» : C) b))", Mismatch);
}
