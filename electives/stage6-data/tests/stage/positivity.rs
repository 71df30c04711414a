use proust_testing::Tester;

use crate::{WIDE, refuses, stage};

fn with_definitions() -> Tester {
    stage().given(
        "(def Not ((λ A => (A -> ⊥)) : Type -> Type))
         (def Many ((λ A => (Nat -> A)) : Type -> Type))
         (def First ((λ A _ => A) : Type -> Type -> Type))",
    )
}

#[track_caller]
fn refuses_field(field: &str, words: &str) {
    let command = format!("(data (D : Type) (fine : D) «(c : {field} -> D)»)");
    refuses(&mut with_definitions(), &command, words);
}

#[test]
fn a_function_may_give_the_type() {
    stage().given(WIDE).proves(
        "Wide-ind",
        "(∀ (P : Wide -> Type) -> (P stop)
            -> (∀ (f : Bool -> Nat -> Wide) -> (∀ (b : Bool) (n : Nat) -> (P (f b n))) -> (P (branch f)))
            -> (∀ (t : Wide) -> (P t)))",
    );
}

#[test]
fn its_index_may_depend_on_its_arguments() {
    stage().given("(data (D : Nat -> Type) (all : (∀ (n : Nat) -> (D (S n))) -> (D 0)))").proves(
        "D-ind",
        "(∀ (P : (∀ (n : Nat) -> (D n) -> Type))
            -> (∀ (f : (∀ (n : Nat) -> (D (S n)))) -> (∀ (n : Nat) -> (P (S n) (f n))) -> (P 0 (all f)))
            -> (∀ (n : Nat) (t : (D n)) -> (P n t)))",
    );
}

#[test]
fn no_function_may_take_the_type() {
    for field in
        ["(D -> Nat)", "(D -> D)", "(Nat -> D -> Nat)", "((D -> Nat) -> Nat)", "((Nat -> D) -> D)"]
    {
        refuses_field(field, "not strictly positive");
    }
}

#[test]
fn it_may_not_stand_inside_another_type() {
    for field in ["(List D)", "(D ∧ Nat)", "(Nat -> D ∨ ⊥)", "(∃ (d : D) -> Nat)"] {
        refuses_field(field, "nested");
    }
}

#[test]
fn a_definition_hides_nothing() {
    refuses_field("(Not D)", "not strictly positive");
    refuses_field("(Many (Not D))", "not strictly positive");
    with_definitions().given("(data (D : Type) (c : (Many D) -> D))").proves(
        "D-ind",
        "(∀ (P : D -> Type) -> (∀ (f : Nat -> D) -> (∀ (n : Nat) -> (P (f n))) -> (P (c f)))
            -> (∀ (t : D) -> (P t)))",
    );
}

#[test]
fn what_reduction_removes_does_not_count() {
    let declaration = "(data (D : Type) (c : ((First Nat D) -> (List (First Bool D))) -> D))";
    with_definitions().given(declaration).proves(
        "D-ind",
        "(∀ (P : D -> Type) -> (∀ (f : Nat -> (List Bool)) -> (P (c f))) -> (∀ (t : D) -> (P t)))",
    );
}

#[test]
fn an_equation_between_its_values_is_about_the_type() {
    let field = |ty: &str| format!("(data (D : Type) (c : (∀ (a b : D) -> {ty} -> D)))");
    refuses(&mut stage(), &field("(a = b)"), "nested");
    refuses(&mut stage(), &field("(¬ (a = b))"), "not strictly positive");
}
