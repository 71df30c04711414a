use stage4_dependent::weak;

use crate::reduces;

#[test]
fn steps_go_on_until_the_outer_form_shows() {
    reduces(weak, "((λ x => x) a)", "a");
    reduces(weak, "e2", "c");
    reduces(weak, "((λ x => x) ((λ T => (T -> T)) A))", "(A -> A)");
}

#[test]
fn the_subject_goes_first() {
    reduces(weak, "((λ x y => x) a b)", "a");
    reduces(weak, "(∧-elim1 (∧-elim0 (∧-intro (∧-intro a b) d)))", "b");
    reduces(weak, "(e2 a)", "(c a)");
}

#[test]
fn the_subject_goes_first_after_every_step() {
    reduces(weak, "((λ f => (f a b)) (λ x y => y))", "b");
    reduces(weak, "(∨-elim (∨-intro0 a) ((λ f => f) (λ x => x)) g)", "a");
}

#[test]
fn the_way_leads_through_annotations() {
    reduces(weak, "((A ∧ B) : Type)", "(A ∧ B)");
    reduces(weak, "(((λ x => x) : B -> B) b)", "b");
}

#[test]
fn what_is_inside_is_left_alone() {
    for text in ["(λ x => ((λ y => y) x))", "(e -> e)", "(f e)", "(∧-intro e e)", "Type"] {
        reduces(weak, text, text);
    }
}

#[test]
fn unused_arguments_are_never_reduced() {
    reduces(weak, "((λ _ => a) ((λ x => (x x)) (λ x => (x x))))", "a");
}
