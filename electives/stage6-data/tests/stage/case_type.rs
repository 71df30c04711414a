use crate::{SIGN, TREE, VEC, stage};

#[test]
fn the_cases_are_in_the_order_of_the_constructors() {
    stage().given(SIGN).proves(
        "Sign-ind",
        "(∀ (P : Sign -> Type) -> (P minus) -> (P zero) -> (P positive) -> (∀ (t : Sign) -> (P t)))",
    );
}

#[test]
fn a_field_may_depend_on_an_earlier_one() {
    stage().given("(data (Pointed : Type) (point : (∀ (A : Type) -> A -> Pointed)))").proves(
        "Pointed-ind",
        "(∀ (P : Pointed -> Type) -> (∀ (A : Type) (a : A) -> (P (point A a)))
            -> (∀ (t : Pointed) -> (P t)))",
    );
}

#[test]
fn each_hypothesis_follows_its_field_at_once() {
    stage().given(TREE).proves(
        "Tree-ind",
        "(∀ (A : Type) (P : (Tree A) -> Type) -> (P (leaf A))
            -> (∀ (l : (Tree A)) -> (P l) -> (∀ (x : A) (r : (Tree A)) -> (P r) -> (P (node A l x r))))
            -> (∀ (t : (Tree A)) -> (P t)))",
    );
}

#[test]
fn a_case_concludes_at_the_indices_of_its_constructor() {
    stage().given(VEC).proves(
        "Vec-ind",
        "(∀ (A : Type) (P : (∀ (n : Nat) -> (Vec A n) -> Type)) -> (P 0 (vnil A))
            -> (∀ (n : Nat) (x : A) (v : (Vec A n)) -> (P n v) -> (P (S n) (vcons A n x v)))
            -> (∀ (n : Nat) (t : (Vec A n)) -> (P n t)))",
    );
}
