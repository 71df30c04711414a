use proust_base::ErrorKind;

use crate::{fails, leaves, task};

const TWO: &str = "a : Nat, b : Nat, e : (a = b)";

#[test]
fn the_goal_is_rewritten_either_way() {
    let statement = "(∀ (a b : Nat) -> a = b -> (R a (plus a b)))";
    leaves(statement, "(intro a b e) (rewrite e)", &[&format!("{TWO} ⊢ (R b (plus b b))")]);
    leaves(statement, "(intro a b e) (rewrite <- e)", &[&format!("{TWO} ⊢ (R a (plus a a))")]);
}

#[test]
fn a_hypothesis_is_rewritten_either_way() {
    let statement = "(∀ (a b : Nat) -> a = b -> (R a b) -> (P a))";
    leaves(
        statement,
        "(intro a b e h) (rewrite e in h)",
        &[&format!("{TWO}, h : (R b b) ⊢ (P a)")],
    );
    leaves(
        statement,
        "(intro a b e h) (rewrite <- e in h)",
        &[&format!("{TWO}, h : (R a a) ⊢ (P a)")],
    );
}

#[test]
fn the_first_match_is_the_outermost_and_leftmost() {
    leaves("(P (plus (plus 1 0) Z))", "(rewrite neutral)", &["⊢ (P (plus 1 0))"]);
    leaves("(R (plus 1 0) (plus 2 0))", "(rewrite neutral)", &["⊢ (R 1 (plus 2 0))"]);
}

#[test]
fn a_lone_unknown_matches_only_its_own_type() {
    leaves("(P 4)", "(rewrite <- neutral)", &["⊢ (P (plus 4 0))"]);
}

#[test]
fn a_premise_is_left_for_later() {
    let e = "e : (Bool -> (1 = 2))";
    leaves(
        "((Bool -> 1 = 2) -> (P 1))",
        "(intro e) (rewrite e)",
        &[&format!("{e} ⊢ (P 2)"), &format!("{e} ⊢ Bool")],
    );
}

#[test]
fn a_side_may_be_a_function() {
    leaves(
        "(∀ (f : Nat -> Nat) -> f = (λ x => x) -> (f 1) = 1)",
        "(intro f e) (rewrite e) (refl)",
        &[],
    );
}

#[test]
fn a_rewrite_that_breaks_a_type_is_not_offered_again() {
    let statement =
        "(∀ (a b : Nat) (Q : (∀ (n : Nat) -> (P n) -> Type)) (p : (P a)) -> a = b -> (Q a p))";
    let error = task(statement)
        .rejects("(by (intro a b Q p e) «(rewrite e)»)", ErrorKind::Mismatch)
        .to_string();
    assert!(error.contains("well typed") && !error.contains("(rewrite e)"), "{error}");
}

#[test]
fn a_failure_shows_the_pattern() {
    fails("(P (plus 0 1))", "«(rewrite neutral)»", "matches (plus ?n 0)");
    fails("(∀ (n : Nat) -> (P (plus n 0)))", "«(rewrite neutral)»", "matches (plus ?n 0)");
    fails("(P 0)", "«(rewrite one)»", "needs the proof of an equation");
}
