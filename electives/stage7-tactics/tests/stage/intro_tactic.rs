use crate::{fails, leaves};

#[test]
fn each_name_assumes_one_thing() {
    leaves("(A -> B -> C)", "(intro a)", &["a : A ⊢ (B -> C)"]);
    leaves("(∀ (n : Nat) -> (P n) -> (P 0))", "(intro m p)", &["m : Nat, p : (P m) ⊢ (P 0)"]);
    leaves("(A -> B -> C)", "(intro _ b)", &["b : B ⊢ C"]);
}

#[test]
fn it_sees_through_a_definition_at_any_name() {
    leaves("(Nat -> (Step Bool))", "(intro n b)", &["n : Nat, b : Bool ⊢ Bool"]);
}

#[test]
fn with_no_name_it_chooses_one() {
    leaves(
        "(∀ (n : Nat) -> (P n) -> (P n) -> ⊥)",
        "(intro) (intro) (intro)",
        &["n : Nat, h : (P n), h1 : (P n) ⊢ ⊥"],
    );
}

#[test]
fn the_first_name_too_many_is_blamed() {
    fails("(A ∧ B)", "«(intro a)»", "nothing to assume as `a`");
    fails("(A -> B)", "«(intro a b c)»", "nothing to assume as `b`");
}
