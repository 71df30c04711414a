use stage4_dependent::strong;

use crate::reduces;

#[test]
fn every_part_is_reduced() {
    reduces(strong, "(f e ((λ x => x) a))", "(f c a)");
    reduces(strong, "(e2 -> e ∧ (A : Type))", "(c -> c ∧ A)");
    reduces(strong, "(∨-elim (f e) e (∨-intro0 e))", "(∨-elim (f c) c (∨-intro0 c))");
}

#[test]
fn binders_are_no_barrier() {
    reduces(strong, "(λ x => ((λ y => y) x))", "(λ x => x)");
    reduces(strong, "(∀ (x : e2) -> (P e x))", "(∀ (x : c) -> (P c x))");
}

#[test]
fn names_of_bound_variables_are_not_definitions() {
    reduces(strong, "(λ e => e)", "(λ x => x)");
    reduces(strong, "(∀ (e : e) -> (e e2))", "(∀ (x : c) -> (x c))");
}

#[test]
fn what_unfolds_is_not_captured() {
    reduces(strong, "(λ c => e)", "(λ x => c)");
}

#[test]
fn two_to_the_power_of_three() {
    reduces(
        strong,
        "((λ s z => (s (s (s z)))) (λ s z => (s (s z))))",
        "(λ s z => (s (s (s (s (s (s (s (s z)))))))))",
    );
}
