use proust_base::ErrorKind::{CannotInfer, Mismatch, Unbound};

use crate::with_abc;

#[test]
fn a_pair_infers_a_conjunction() {
    with_abc().infers("(∧-intro a b)", "(A ∧ B)");
    with_abc().infers("(∧-intro (∧-intro c a) b)", "((C ∧ A) ∧ B)");
}

#[test]
fn both_halves_must_infer() {
    with_abc().infers_nothing("(∧-intro «(λ x => x)» b)", CannotInfer);
    with_abc().infers_nothing("(∧-intro a «(λ x => x)»)", CannotInfer);
    with_abc().infers_nothing("(∧-intro a «d»)", Unbound);
}

#[test]
fn checking_a_pair_checks_each_half() {
    with_abc().proves("(∧-intro a (λ x => x))", "A ∧ (B -> B)");
    with_abc().proves("(∧-intro (λ _ => b) (λ _ => a))", "A ↔ B");
    with_abc().refuses("(∧-intro «c» b)", "A ∧ B", Mismatch);
    with_abc().refuses("(∧-intro a «c»)", "A ∧ B", Mismatch);
    with_abc().refuses("«(∧-intro a b)»", "A ∨ B", Mismatch);
}
