use proust_base::ErrorKind::Mismatch;
use proust_testing::Tester;

use crate::with_domain;

/// Goal 0 is a thing, and goal 1 a proof about that thing.
fn started() -> Tester {
    with_domain()
        .given("(axiom use (∀ (x : D) -> (P x) -> ⊥)) (axiom pc (P c)) (set-task! ((use ? ?) : ⊥))")
}

#[test]
fn filling_a_hole_updates_the_goals_that_mention_it() {
    let mut proust = started();
    proust.prints("(print-goal 1)", "Goal 1 has type (P ?0)");
    proust.accepts("(refine 0 d)");
    proust.prints("(print-goal 1)", "Goal 1 has type (P d)");
}

#[test]
fn a_comparison_that_waited_is_made_in_the_end() {
    let mut proust = started().given("(refine 1 pc)");
    proust.rejects("(refine 0 «d»)", Mismatch);
    assert!(!proust.accepts("(refine 0 c)").is_open());
}

#[test]
fn a_comparison_waits_for_a_hole_behind_a_let() {
    let mut proust = started().given("(set-task! ((let ([x (? : D)]) (use x pc)) : ⊥))");
    proust.rejects("(refine 0 «d»)", Mismatch);
    assert!(!proust.accepts("(refine 0 c)").is_open());
}

#[test]
fn a_hole_excuses_no_other_comparison() {
    started().rejects("(set-task! («(use ? pc)» : D))", Mismatch);
}

#[test]
fn goals_show_motives_applied_and_definitions_folded() {
    insta::assert_snapshot!(with_domain().transcript(
        "(def Loop ((λ x => (R x x)) : D -> Type))
         (axiom spread (∀ (Q : D -> Type) -> (Q c) -> (∀ (x : D) -> (Q x))))
         (set-task! (∀ (y : D) -> (Loop y) ∧ (P y)))
         (refine 0 (λ y => (spread ? ? y)))
         (print-goal)
         (refine 1 P)
         (refine 1 (λ z => ((Loop z) ∧ (P z))))
         (print-goal)"
    ));
}
