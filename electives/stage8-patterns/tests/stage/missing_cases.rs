use crate::{proust, refuses};

#[test]
fn a_missing_case_is_shown_as_a_clause() {
    refuses(
        "(defrec «(f : Nat -> Bool -> Nat)» [(f 0 _) => 0] [(f (S n) true) => 1])",
        "[(f (S n) false) => ?]",
    );
    refuses("(defrec (f : Nat -> Nat) [(f 1) => 0])", "(f 0), nor for 1 other case");
}

#[test]
fn a_case_needs_no_clause_if_a_variable_can_have_no_value() {
    proust().accepts("(defrec (f : (Spot 0) -> ⊥))");
    proust().accepts("(defrec (f : (Upto 2 1) -> ⊥))");
    proust()
        .accepts("(defrec (f : (∀ (n : Nat) -> (Spot n) -> Bool -> Nat)) [(f (S _) _ _) => 0])");
    proust().accepts("(defrec (f : Bool -> ⊥ -> Nat) [(f true _) => 0])");
}

#[test]
fn a_variable_with_one_possible_constructor_is_not_enough() {
    refuses("(defrec (f : (Spot 1) -> ⊥))", "(f (top _))\nhelp");
}
