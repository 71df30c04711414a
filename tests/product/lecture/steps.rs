use insta::assert_snapshot;

use super::{INDUCTION, proust, refused, shown};

const DEFINITIONS: &str = "
(def plus ((λ m n => (nat-ind (λ _ => Nat) n (λ _ r => (S r)) m)) : (Nat -> Nat -> Nat)))
(def y 7)
(def first ((λ x y => x) : (Nat -> Nat -> Nat)))
(def some ((∃-intro Nat 2 (eq-refl 2)) : (∃ (n : Nat) -> n = 2)))";

#[test]
fn each_step_marks_its_redex_and_names_its_rule() {
    assert_snapshot!(shown(&["steps", INDUCTION, "(plus 1 2)"], ""));
}

#[test]
fn of_two_copies_of_a_redex_only_the_one_that_steps_is_marked() {
    let term = "(let ([命 (∧-elim0 (∧-intro 1 2))]) (∧-intro 命 命))";
    assert_snapshot!(shown(&["steps", "-", term, "--width", "44"], ""));
}

#[test]
fn the_last_term_is_what_reduce_one_prints() {
    for term in [
        "(plus 3 (plus Z 2))",
        "(first y)",
        "((λ y => (first y)) : (Nat -> Nat -> Nat))",
        "((λ n => (plus 2 n)) : (Nat -> Nat))",
        "(∃-elim Nat (λ n _ => (S n)) some)",
        "some",
        "(bool-ind (λ _ => Nat) y 0 true)",
        "(list-ind (λ _ => Nat) 0 (λ x _ r => (plus x r)) (cons Nat 2 (cons Nat y (nil Nat))))",
        "(eq-elim 1 (λ _ => Nat) y 1 (eq-refl (plus 1 0)))",
        "((∨-elim ((∨-intro1 y) : (⊥ ∨ Nat)) (λ _ => 0) S) : Nat)",
        "(∀ (n : Nat) -> (plus 1 n) = y)",
    ] {
        let steps = shown(&["steps", "-", term], DEFINITIONS);
        let normal = shown(&["check", "-"], &format!("{DEFINITIONS}(reduce-one {term})"));
        let last = steps.lines().rfind(|line| line.starts_with('→'));
        assert_eq!(last.and_then(|line| line.strip_prefix("→ ")), normal.lines().last(), "{term}");
    }
}

#[test]
fn the_limit_counts_steps() {
    let within = |limit| proust(&["steps", "-", "(S y)", "--limit", limit], DEFINITIONS);
    assert!(within("2").stdout.ends_with("→ 8\nNormal form after 2 steps.\n"));
    let short = within("1");
    assert_eq!((short.exit, short.stdout.matches('→').count()), (Some(1), 1));
    assert!(short.stderr.contains("within the limit of 1 step;"), "{}", short.stderr);
    assert_eq!(shown(&["steps", "-", "3", "--limit", "0"], ""), "  3\nAlready in normal form.\n");
}

#[test]
fn only_a_term_that_has_been_checked_is_reduced() {
    let run = proust(&["steps", "-", "(((λ x => (x x)) : (Nat -> Nat)) (λ x => (x x)))"], "");
    assert_eq!((run.exit, run.stdout.as_str()), (Some(1), ""));
    refused(&["steps", "-", "(plus 1"], DEFINITIONS, 1, "never closed");
    refused(&["steps", "-", ""], DEFINITIONS, 1, "nothing to read");
    refused(&["steps", "-", "x", "--stage", "3"], "", 2, "reduction comes in stage 4");
}
