use crate::{fails, leaves, task};

#[test]
fn simplify_leaves_folded_what_meets_no_constructor() {
    leaves(
        "(∀ (n : Nat) -> (Pair (P (plus 1 (plus n 0)))))",
        "(intro n) (simplify)",
        &["n : Nat ⊢ (Pair (P (S (plus n 0))))"],
    );
    leaves("((P (plus 1 1)) -> ⊥)", "(intro h) (simplify in h)", &["h : (P 2) ⊢ ⊥"]);
}

#[test]
fn simplify_folds_a_def_back() {
    let mut proust = task("Nat").given(
        "(def twice ((λ n => (nat-ind (λ _ => Nat) 0 (λ _ r => (S (S r))) n)) : (Nat -> Nat)))",
    );
    let output = proust
        .accepts("(theorem t (∀ (n : Nat) -> (P (twice (S n)))) (intro n) (simplify))")
        .output;
    assert!(output.contains("has type (P (S (S (twice n))))"), "{output}");
}

#[test]
fn simplify_folds_back_an_inner_call_and_a_changed_argument() {
    let mut proust = task("Nat").given(
        "(def onto ((λ m => (nat-ind (λ _ => (Nat -> Nat)) (λ n => n) (λ _ f n => (f (S n))) m)) : (Nat -> Nat -> Nat)))
         (def own ((λ n => (onto n n)) : (Nat -> Nat)))",
    );
    let output = proust
        .accepts("(theorem t (∀ (n : Nat) -> (R (onto (S n) 0) (own n))) (intro n) (simplify))")
        .output;
    assert!(output.contains("has type (R (onto n 1) (own n))"), "{output}");
    let output =
        proust.accepts("(theorem u (∀ (n : Nat) -> (P (own (S n)))) (intro n) (simplify))").output;
    assert!(output.contains("has type (P (onto n (S (S n))))"), "{output}");
}

#[test]
fn unfold_writes_out_only_what_it_is_told() {
    leaves("(Pair (Step Nat))", "(unfold Step)", &["⊢ (Pair (Nat -> Nat))"]);
    leaves("(P (plus 2 3))", "(unfold plus)", &["⊢ (P (S (plus 1 3)))"]);
    fails("(Pair Nat)", "(unfold «Step»)", "does not occur");
    fails("(P 0)", "(unfold «P»)", "finished definition");
}

#[test]
fn show_needs_the_same_meaning() {
    leaves("(P (plus 1 1))", "(show (P 2))", &["⊢ (P 2)"]);
    fails("(P (plus 1 1))", "«(show (P 3))»", "(P 3)");
}

#[test]
fn have_proves_its_claim_first() {
    leaves("(P 0)", "(have h (P 1))", &["⊢ (P 1)", "h : (P 1) ⊢ (P 0)"]);
}

#[test]
fn revert_takes_along_what_mentions_the_variable() {
    let statement = "(∀ (m n : Nat) -> (P n) -> (R m n))";
    leaves(
        statement,
        "(intro m n h) (revert n)",
        &["m : Nat ⊢ (∀ (n : Nat) -> ((P n) -> (R m n)))"],
    );
    leaves(
        statement,
        "(intro m n h) (revert h n m)",
        &["⊢ (∀ (n : Nat) -> ((P n) -> (∀ (m : Nat) -> (R m n))))"],
    );
}

#[test]
fn discriminate_looks_inside_constructors_that_agree() {
    leaves("(¬ (plus 2 2) = 5)", "(intro e) (discriminate e)", &[]);
    leaves(
        "(¬ (cons Bool true (nil Bool)) = (cons Bool false (nil Bool)))",
        "(intro e) (discriminate e)",
        &[],
    );
    fails(
        "(∀ (n : Nat) -> ¬ (S n) = 2)",
        "(intro n e) «(discriminate e)»",
        "different constructors",
    );
    fails("(¬ Nat = Bool)", "(intro e) «(discriminate e)»", "different constructors");
}
