use crate::{computes, leaves, refuses};

#[test]
fn different_constructors_rule_a_case_out() {
    computes("(defrec (f : (Row 0) -> Nat) [(f end) => 3])", &[("(f end)", "3")]);
    refuses("(defrec (f : (Row 1) -> Nat) [(f «end») => 3])", "rule out `end`");
}

#[test]
fn equal_constructors_give_equations_between_their_fields() {
    let f = "(defrec (f : (∀ (n : Nat) -> (Row (S n)) -> (R n n))) [(f _ (more k _ r)) => ?])";
    leaves(f, &["k : Nat, r : (Row k) ⊢ (R k k)"]);
}

#[test]
fn a_variable_that_meets_a_constructor_is_split() {
    leaves(
        "(defrec (f : (Row 2) -> ⊥) [(f (more _ b r)) => ?])",
        &["b : Bool, r : (Row (S 0)) ⊢ ⊥"],
    );
    leaves(
        "(defrec (f : (∀ (m : Nat) -> (Upto m 0) -> (R m m))) [(f _ (same _)) => ?])",
        &["⊢ (R 0 0)"],
    );
}

#[test]
fn nothing_follows_from_a_function() {
    let twice = "(data (Twice : Nat -> Type) (twice : (∀ (n : Nat) -> (Twice (plus n n)))))";
    let error = crate::proust().given(twice).rejects(
        "(defrec (f : (Twice 1) -> Nat) [(f «(twice n)») => 0])",
        proust_base::ErrorKind::Command,
    );
    proust_testing::compare(
        twice,
        "nothing tells whether a constructor's index (plus n n) is 1",
        error.headline,
    );
}
