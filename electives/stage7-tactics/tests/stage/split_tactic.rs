use crate::{fails, leaves};

#[test]
fn each_side_becomes_a_goal() {
    leaves("(A ∧ B)", "(split)", &["⊢ A", "⊢ B"]);
    leaves("((A ∧ B) ∧ C)", "(split) (split)", &["⊢ A", "⊢ B", "⊢ C"]);
}

#[test]
fn it_sees_through_a_definition() {
    leaves("(Pair Nat)", "(split)", &["⊢ Nat", "⊢ Nat"]);
}

#[test]
fn no_other_goal_splits() {
    fails("(A ∨ B)", "«(split)»", "`split` proves a conjunction");
    fails("(A -> A ∧ A)", "«(split)»", "`split` proves a conjunction");
}
