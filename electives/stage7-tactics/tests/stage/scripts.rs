use proust_base::ErrorKind;

use crate::{leaves, task};

#[test]
fn goals_stay_as_tactics_left_them() {
    let mut proust = task("(A ∧ B -> (C ∧ D) ∧ E)");
    let goals = proust.accepts("(by (intro h) (split) (cases h [a b]) (split))").output;
    proust.prints("(print-goal)", &goals);
    proust = proust.given("(by (exfalso)) (undo)");
    proust.prints("(print-goal)", &goals);
    proust = proust.given("(refine 5 (⊥-elim ?))");
    proust.prints("(print-goal)", &goals.replace("5 has type C", "7 has type ⊥"));
    proust.rejects("(by (exact «h»))", ErrorKind::Unbound);
}

#[test]
fn a_new_task_starts_afresh_and_a_failed_one_does_not() {
    let mut proust = task("(A ∧ B -> C)");
    let goals = proust.accepts("(by (intro h) (cases h))").output;
    proust.rejects("(set-task! (0 = true))", ErrorKind::Mismatch);
    proust.prints("(print-goal)", &goals);
    proust = proust.given("(set-task! ((λ x => ?) : (A -> B)))");
    proust.prints("(print-goal)", "Goal 0 has type B\nin context\nx : A");
}

#[test]
fn after_refine_the_first_goal_is_the_leftmost() {
    let mut proust =
        task("((A ∧ B) ∧ C)").given("(refine 0 (∧-intro ? ?)) (refine 1 (∧-intro ? ?))");
    proust.prints("(by)", "Goal 3 has type A\nGoal 4 has type B\nGoal 2 has type C");
}

#[test]
fn a_goal_that_mentions_a_hole_learns_what_fills_it() {
    let mut proust = task("(∃ (n : Nat) -> n = 2)").given("(refine 0 (∃-intro ? ?))");
    proust.rejects("(by (exact 3) «(refl)»)", ErrorKind::Mismatch);
    proust.prints("(by (exact 2) (refl))", "No goals are left");
}

#[test]
fn a_hidden_variable_goes_by_the_name_that_is_shown() {
    leaves("(A -> B -> A)", "(intro x x) (exact x1)", &[]);
}

#[test]
fn a_used_hypothesis_shows_while_the_goal_mentions_it() {
    let statement = "(∀ (p : Nat ∧ Nat) -> (P (∧-elim0 p)))";
    leaves(
        statement,
        "(intro p) (cases p [a b])",
        &["p : (Nat ∧ Nat), a : Nat, b : Nat ⊢ (P (∧-elim0 p))"],
    );
}

#[test]
fn what_is_not_a_tactic_is_refused() {
    let mut proust = task("(A -> A)");
    for script in [
        "«split»",
        "«()»",
        "«((intro a))»",
        "«(exact f a)»",
        "«(rewrite)»",
        "(intro «3»)",
        "(intro a) (cases a «b»)",
    ] {
        proust.rejects(&format!("(by {script})"), ErrorKind::Syntax);
    }
    proust.rejects("(by (exact «(λ a => ?)»))", ErrorKind::Command);
    proust.rejects("(theorem alone)", ErrorKind::Syntax);
    proust.rejects("(theorem one Nat (exact 0))", ErrorKind::Command);
}
