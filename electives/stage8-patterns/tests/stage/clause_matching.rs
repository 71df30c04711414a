use crate::{computes, refuses};

#[test]
fn a_variable_takes_its_value() {
    computes("(defrec (f : Nat -> Nat -> Nat) [(f m n) => (plus n n)])", &[("(f 1 4)", "8")]);
}

#[test]
fn the_first_clause_that_matches_counts() {
    let f =
        "(defrec (f : Bool -> Bool -> Nat) [(f true true) => 1] [(f _ true) => 2] [(f _ _) => 3])";
    computes(f, &[("(f true true)", "1"), ("(f false true)", "2"), ("(f true false)", "3")]);
}

#[test]
fn patterns_nest() {
    let f = "(defrec (f : (List Nat) -> Nat) [(f (cons _ 0 (cons _ (S n) _))) => n] [(f _) => 9])";
    let calls = [
        ("(f (cons Nat 0 (cons Nat 5 (nil Nat))))", "4"),
        ("(f (cons Nat 1 (cons Nat 5 (nil Nat))))", "9"),
    ];
    computes(f, &calls);
}

#[test]
fn a_clause_after_one_that_takes_its_cases_is_never_reached() {
    refuses(
        "(defrec (f : Nat -> Nat) [(f (S _)) => 0] [«(f 2)» => 1] [(f _) => 2])",
        "never reached",
    );
}
