//! Reasoning forwards, and the tactics that are made of others.

use proust_base::ErrorKind;

use crate::{fails, leaves, task};

#[test]
fn apply_in_takes_the_first_premise_that_fits() {
    let statement = "((∀ (n : Nat) -> (P 7) -> (R n 0) -> (R n n)) -> (R 2 0) -> ⊥)";
    let f = "f : (∀ (n : Nat) -> ((P 7) -> ((R n 0) -> (R n n))))";
    let goals = [format!("{f}, h : (R 2 0) ⊢ (P 7)"), format!("{f}, h : (R 2 2) ⊢ ⊥")];
    leaves(statement, "(intro f h) (apply f in h)", &[&goals[0], &goals[1]]);
    fails("((A -> B) -> B -> A)", "(intro f h) «(apply f in h)»", "no premise");
}

#[test]
fn with_gives_just_what_matching_leaves() {
    let statement = "((∀ (m n : Nat) -> (R m n) -> (P n)) -> (P 1))";
    let f = "f : (∀ (m : Nat) -> (∀ (n : Nat) -> ((R m n) -> (P n))))";
    leaves(statement, "(intro f) (apply f with 7)", &[&format!("{f} ⊢ (R 7 1)")]);
    fails(statement, "(intro f) (apply f with 7 «1»)", "no variable for this value");
    fails(statement, "(intro f) (apply f with «true»)", "");
}

#[test]
fn either_half_of_an_iff_is_applied() {
    let e = "e : ((A -> B) ∧ (B -> A))";
    leaves("((A ↔ B) -> A)", "(intro e) (apply e)", &[&format!("{e} ⊢ B")]);
    leaves("((A ↔ B) -> B)", "(intro e) (apply e)", &[&format!("{e} ⊢ A")]);
    leaves("((A ↔ B) -> B -> C)", "(intro e h) (apply e in h)", &[&format!("{e}, h : A ⊢ C")]);
    fails("((A ↔ B) -> C)", "(intro e) «(apply e)»", "does not match");
}

#[test]
fn have_names_a_proof_and_still_states_a_type() {
    leaves("(P 0)", "(have h (neutral 1)) (revert h)", &["⊢ (((plus 1 0) = 1) -> (P 0))"]);
    leaves("(P 0)", "(have h (P 1))", &["⊢ (P 1)", "h : (P 1) ⊢ (P 0)"]);
}

#[test]
fn several_equations_rewrite_in_order() {
    leaves("(P (plus (plus 3 0) 0))", "(rewrite neutral neutral)", &["⊢ (P 3)"]);
    leaves("(P (plus 3 0))", "(rewrite neutral <- (neutral 3))", &["⊢ (P (plus 3 0))"]);
    fails("(P (plus 3 0))", "«(rewrite neutral neutral)»", "nothing in the goal matches");
}

#[test]
fn try_is_all_or_nothing_but_hides_no_slip_of_the_pen() {
    leaves("(A ∨ B)", "(try (left) (refl))", &["⊢ (A ∨ B)"]);
    leaves("(A ∨ B)", "(try (left) (exact nobody))", &["⊢ (A ∨ B)"]);
    leaves("(A ∨ B)", "(try (left))", &["⊢ A"]);
    task("(A ∨ B)").rejects("(by (try «(lfet)»))", ErrorKind::Syntax);
}

#[test]
fn repeat_stops_when_nothing_changes() {
    leaves("(Odd 7)", "(repeat (apply later))", &["⊢ (Odd 1)"]);
    leaves("(P (plus 1 1))", "(repeat (simplify))", &["⊢ (P 2)"]);
    task("(1 = 2)").rejects("(by «(repeat (symmetry))»)", ErrorKind::Limit);
}

#[test]
fn all_keeps_the_order_of_the_goals() {
    leaves("((A ∧ B) ∧ C ∧ D)", "(split) (all (split))", &["⊢ A", "⊢ B", "⊢ C", "⊢ D"]);
    fails("(0 = 0 ∧ 0 = 1)", "(split) (all «(refl)»)", "do not compute to the same");
}
