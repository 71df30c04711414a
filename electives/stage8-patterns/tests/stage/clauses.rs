//! What a pattern may be, and what a person sees of a function afterwards.

use proust_base::ErrorKind;

use crate::{computes, leaves, proust, refuses};

#[test]
fn an_index_that_is_no_pattern_is_refused_by_name() {
    refuses(
        "(defrec (f : (∀ (m n : Nat) -> (Row (plus m n)) -> Nat)) [(f _ _ «end») => 0])",
        "(plus m n)",
    );
    refuses(
        "(defrec (f : (∀ (n : Nat) -> (Upto n n) -> Nat)) [(f _ «(same _)») => 0])",
        "a parameter depends on `n`",
    );
    refuses("(defrec (f : (Row 1000) -> Nat) [(f «(more _ _ _)») => 0])", "more than 64");
    refuses(
        "(defrec (f : (∀ (n : Nat) -> (Upto n n) -> Nat)) [(f (S k) «(same _)») => 0])",
        "depends on `k`",
    );
    let pair = "(data (Two : Nat -> Nat -> Type) (two : (Two 0 0)))";
    proust().given(pair).rejects(
        "(defrec (f : (∀ (n : Nat) -> (Two n n) -> Nat)) [(f _ «two») => 0])",
        ErrorKind::Command,
    );
}

#[test]
fn a_pattern_that_makes_no_sense_is_refused_where_it_stands() {
    for (patterns, words) in [
        ("(S «(cons _ x y)») _", "no constructor of Nat"),
        ("«(∧-intro a b)» _", "no pattern starts with"),
        ("«(S m n)» _", "write (S x1)"),
        ("1 «nil»", "write (nil _)"),
        ("1 (nil «Nat»)", "a parameter is written `_`"),
        ("«1000000000000» _", "at most"),
        ("1 _ «x»", "one pattern too many"),
        ("(S x) x", "stands twice"),
    ] {
        refuses(
            &format!(
                "(defrec (f : Nat -> (List Nat) -> Nat) [(f {patterns}) => 0] [(f _ _) => 1])"
            ),
            words,
        );
    }
}

#[test]
fn extra_brackets_do_no_harm_but_what_is_no_pattern_is_called_so() {
    let f = |pattern| format!("(defrec (f : Nat -> Nat) [(f (S {pattern})) => 1] [(f _) => 0])");
    for pattern in ["(1)", "((S 0))", "(S (Z))", "(_)"] {
        computes(&f(pattern), &[("(f 2)", "1"), ("(f 0)", "0")]);
    }
    for pattern in ["«?»", "«()»", "«(1 n)»", "«((S n) n)»"] {
        assert_eq!(proust().rejects(&f(pattern), ErrorKind::Syntax).headline, "this is no pattern");
    }
}

#[test]
fn a_name_for_a_determined_argument_stands_for_its_value() {
    let f = "(defrec (f : (∀ (n : Nat) -> (Row n) -> (Upto n n))) [(f n end) => (same 0)] [(f n (more k _ _)) => (same n)])";
    proust().given(f).prints("(reduce-one (f 1 (more 0 true end)))", "(same 1)");
}

#[test]
fn a_clause_that_overlaps_no_earlier_one_holds_by_refl() {
    let f = "(defrec (f : Nat -> Nat -> Nat) [(f 0 0) => 0] [(f (S _) 0) => 1] [(f _ (S _)) => 2])";
    proust().given(f).accepts("(theorem t (∀ (m n : Nat) -> (f m (S n)) = 2) (intro m n) (refl))");
}

#[test]
fn a_hole_in_a_clause_for_many_cases_is_one_goal() {
    leaves(
        "(defrec (f : Nat -> Nat -> Nat) [(f 2 2) => 0] [(f m n) => ?])",
        &["m : Nat, n : Nat ⊢ Nat"],
    );
}

#[test]
fn a_tree_that_is_too_large_is_refused() {
    let clause = |place: usize| {
        let patterns =
            (0..28).map(|at| if at == place || at == place + 14 { " true" } else { " _" });
        format!("[(f{}) => 0]", String::from_iter(patterns))
    };
    let (ty, clauses) = ("Bool -> ".repeat(28), String::from_iter((0..14).map(clause)));
    let command = format!("(defrec (f : {ty} Nat) {clauses} [(f{}) => 1])", " _".repeat(28));
    let error = proust_base::Session::new(&stage8_patterns::Patterns)
        .run_text(&command)
        .remove(0)
        .unwrap_err();
    assert_eq!(error.headline, "these clauses make a tree of more than 10000 cases");
}
