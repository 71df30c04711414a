//! Which cases are left, which variable gives way, and the names.

use proust_base::ErrorKind;

use crate::{leaves, proust};

fn theorem(variables: &str, hypothesis: &str, goal: &str, lists: &str) -> String {
    format!(
        "(theorem t (∀ ({variables} : Nat) -> {hypothesis} -> {goal}) (intro {variables} h) (inversion h {lists}))"
    )
}

#[test]
fn a_case_whose_indices_clash_is_closed() {
    leaves(&theorem("n", "(Spot 0)", "⊥", ""), &[]);
    leaves(&theorem("n", "(Upto (S n) 0)", "⊥", ""), &[]);
}

#[test]
fn a_field_gives_way_to_an_old_variable_and_a_newer_variable_to_an_older() {
    let goals = ["n : Nat ⊢ (R (S n) n)", "m : Nat, n : Nat, p : (Upto m n) ⊢ (R m n)"];
    leaves(&theorem("m n", "(Upto m (S n))", "(R m n)", "[] [p]"), &goals);
    leaves(&theorem("m n", "(n = m)", "(R m n)", ""), &["m : Nat ⊢ (R m m)"]);
}

#[test]
fn an_equation_stays_if_its_variable_is_on_both_sides() {
    leaves(&theorem("n", "((S n) = (S (S n)))", "⊥", "[e]"), &["n : Nat, e : (n = (S n)) ⊢ ⊥"]);
    leaves(&theorem("n", "(n = (S n))", "⊥", ""), &["n : Nat, h : (n = (S n)) ⊢ ⊥"]);
}

#[test]
fn a_variable_in_two_indices_is_not_forgotten() {
    let lt = "(data (Lt : Nat -> Nat -> Type) (lt : (∀ (n : Nat) -> (Lt 0 (S n)))))";
    assert!(!proust().given(lt).accepts(&theorem("n", "(Lt n n)", "⊥", "")).is_open());
}

#[test]
fn a_field_that_only_stands_for_a_variable_may_keep_its_name() {
    let mut proust =
        proust().given("(data (Tag : Nat -> Type) (tag : (∀ (k : Nat) -> (R k 0) -> (Tag k))))");
    for (name, lists, x) in [("a", "[r]", "n"), ("b", "[j r]", "j")] {
        let script = format!("(intro n h) (inversion h {lists}) (exact (r : (R {x} 0)))");
        assert!(
            !proust
                .accepts(&format!("(theorem {name} (∀ (n : Nat) -> (Tag n) -> (R n 0)) {script})"))
                .is_open()
        );
    }
}

#[test]
fn a_field_whose_type_varies_gives_an_equation_only_if_an_index_fixes_it() {
    let rows = "(∀ (n : Nat) (r s : (Row n)) -> (more n true r) = (more n true s) -> r = s)";
    proust().accepts(&format!("(theorem t {rows} (intro n r s h) (inversion h) (refl))"));
    let pack = "(data (Pack : Type) (pack : (∀ (A : Type) -> A -> Pack)))";
    let packs = "(∀ (m n : Nat) -> (pack Nat m) = (pack Nat n) -> m = n)";
    proust().given(pack).rejects(
        &format!("(theorem t {packs} (intro m n h) (inversion h) «(refl)»)"),
        ErrorKind::Mismatch,
    );
}

#[test]
fn it_takes_nothing_else_and_counts_the_names() {
    for (hypothesis, lists) in
        [("((R n n) ∧ ⊥)", ""), ("(Upto 0 (S n))", "[] []"), ("(Upto 0 (S n))", "[p q]")]
    {
        proust().rejects(&theorem("n", hypothesis, "⊥", lists), ErrorKind::Mismatch);
    }
}

#[test]
fn what_one_case_replaces_stays_in_the_others() {
    let statement = "(∀ (m n : Nat) -> (R m m) -> (Upto m (S n)) -> ⊥)";
    let goals =
        ["n : Nat, r : (R (S n) (S n)) ⊢ ⊥", "m : Nat, n : Nat, r : (R m m), p : (Upto m n) ⊢ ⊥"];
    leaves(&format!("(theorem t {statement} (intro m n r h) (inversion h [] [p]))"), &goals);
}

#[test]
fn an_index_may_stand_in_the_types_that_the_goal_needs() {
    let statement = "(∀ (n : Nat) (r : (Row (S n))) -> (Upto 0 (S n)) -> (more (S n) true r) = (more (S n) true r))";
    assert!(
        !proust()
            .accepts(&format!("(theorem t {statement} (intro n r h) (inversion h) (refl))"))
            .is_open()
    );
}
