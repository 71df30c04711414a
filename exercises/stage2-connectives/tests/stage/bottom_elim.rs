use proust_base::ErrorKind::{CannotInfer, Mismatch};

use crate::stage;

#[test]
fn anything_follows_from_bottom() {
    stage().proves("(λ e => (⊥-elim e))", "⊥ -> A ∧ B");
    stage().proves("(λ a n => (⊥-elim (n a)))", "A -> ¬ A -> B");
}

#[test]
fn nothing_else_will_do() {
    stage().refuses("(λ a => (⊥-elim «a»))", "A -> B", Mismatch);
    stage().refuses("(λ n => (⊥-elim «n»))", "¬ A -> B", Mismatch);
}

#[test]
fn the_contradiction_is_checked_not_inferred() {
    stage().proves("(λ d => (⊥-elim (∨-elim d (λ e => e) (λ e => e))))", "⊥ ∨ ⊥ -> A");
}

#[test]
fn the_result_cannot_be_inferred() {
    stage().refuses("(λ e => (∧-elim0 «(⊥-elim e)»))", "⊥ -> A", CannotInfer);
}
