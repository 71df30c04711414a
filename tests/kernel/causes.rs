//! The advice in a warning that no levels fit.

use crate::common::*;

const SET: &str = "(def Set (Nat -> Type))";
const ID: &str = "(def id ((λ T x => x) : (∀ (T : Type) -> T -> T)))";

fn advice(text: &str) -> String {
    let outcome = last(&mut checked(&stage6_data::Data), text).unwrap();
    assert_eq!(outcome.kernel.unwrap().text(), TYPE_IN_TYPE, "{text}");
    outcome.warning.unwrap().help.unwrap()
}

#[test]
fn the_sum_that_keeps_a_level_from_0_is_named_and_no_copy_is_offered() {
    for (body, symbol, part) in [
        ("(∃ (X : Set) -> (F X) ∧ (X n))", "this ∃ in `it`", "(∃ (X : Set) -> ((F X) ∧ (X n)))"),
        ("(∀ (X : Set) -> (⊥ ∨ ⊥) -> (X n) ∨ (F X))", "this ∨ in `it`", "((X n) ∨ (F X))"),
        ("(∀ (X : Set) -> Either)", "this ∨ in `Either`", "(⊥ ∨ ⊥)"),
    ] {
        let said = advice(&format!(
            "{SET} (def Either (⊥ ∨ ⊥)) (def it ((λ F n => {body}) : ((Set -> Type) -> Set)))"
        ));
        assert!(said.contains(symbol) && said.contains(part) && !said.contains("copy"), "{said}");
    }
}

#[test]
fn and_its_church_encoding_does_fit() {
    let body = "(∀ (C : Type) -> (∀ (X : Set) -> (F X) ∧ (X n) -> C) -> C)";
    expect(
        SET,
        IMPREDICATIVE,
        &[&format!("(def it ((λ F n => {body}) : ((Set -> Type) -> Set)))")],
    );
}

#[test]
fn a_sum_that_is_not_to_blame_is_not_named() {
    let said = advice("(def it (let ([U Type] [Either (Nat ∨ Nat)]) (U : U)))");
    assert!(!said.contains('∨'), "{said}");
}

#[test]
fn a_data_type_has_one_level_unlike_list() {
    let said =
        advice("(data (Box (A : Type) : Type) (box : A -> (Box A))) (def b (box Type (Box Nat)))");
    assert!(
        said.contains("`Box` is a `data` type, which has one level for all its uses, unlike List")
    );
    expect("", PREDICATIVE, &["(def b (cons Type (List Nat) (nil Type)))"]);
}

#[test]
fn a_copy_is_offered_only_where_it_would_do() {
    let large = "(id (∀ (T : Type) -> T -> T) id)";
    for uses in [
        format!("(check-one (∧-intro (id Nat) {large}))"),
        format!("(def small (id Nat)) (def large {large}) (def it (∧-intro small large))"),
    ] {
        let said = advice(&format!("{ID} {uses}"));
        assert!(said.contains("`id` is used at more than one level; make a copy"), "{said}");
    }
    for text in [
        "(def it (let ([U Type]) (U : U)))",
        "(def U Type) (def it (let ([V U]) (V : V)))",
        &format!("{ID} (def it (let ([f id]) (∧-intro (f Nat) (f (∀ (T : Type) -> T -> T) f))))"),
    ] {
        let said = advice(text);
        assert!(!said.contains("copy"), "{text}: {said}");
    }
}
