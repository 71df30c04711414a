//! What is said of a tactic that fails, or that leaves other goals than were meant.

use crate::common::{check_json, proust};

const PRELUDE: &str = "
(defrec (plus : Nat -> Nat -> Nat) [(plus Z n) => n] [(plus (S m) n) => (S (plus m n))])
(defrec (times : Nat -> Nat -> Nat) [(times Z n) => 0] [(times (S m) n) => (plus n (times m n))])
(data (Even : Nat -> Type) (ez : (Even 0)) (ess : (∀ (n : Nat) -> (Even n) -> (Even (S (S n))))))
(data (Bits : Nat -> Type) (none : (Bits 0)) (bit : (∀ (n : Nat) -> (Bits n) -> (Bits (S n)))))
(axiom unit (∀ (n : Nat) -> (plus n 0) = n))
(def add plus)";

/// Each of `commands` after the prelude, with its error or its cautions.
fn said(commands: &[&str]) -> String {
    let about = |command: &&str| {
        let record = check_json(7, format!("{PRELUDE} {command}")).records().pop().unwrap();
        let cautions = record["cautions"].as_array().into_iter().flatten();
        let all = cautions.chain([&record["error"]["message"]]).filter_map(|it| it.as_str());
        format!("{command}\n{}\n", all.collect::<Vec<_>>().join("\n"))
    };
    commands.iter().map(about).collect::<Vec<_>>().join("\n")
}

#[test]
fn a_refusal_names_its_true_cause() {
    let commands = &[
        "(theorem t (∀ (k : Nat) -> (plus k 0) = k) (rewrite unit))",
        "(theorem t (∃ (k : Nat) -> (plus k 0) = k) (rewrite unit))",
        "(theorem t (∀ (a b : Nat) -> (S a) = (plus b b) -> (plus b b) = 2) (intro a b h) (rewrite h))",
        "(theorem t (∀ (v : (Bits 0)) -> v = none) (intro v) (cases v))",
        "(theorem t (∀ (n : Nat) -> (add n 0) = n) (intro n) (induction n [] [k ih]) (refl) (simplify) (rewrite ih))",
        "(theorem t (∀ (n : Nat) -> (Even n) -> n = n) (intro n h) (apply Even-ind))",
        "(theorem t ((times 70 70) = 0) (refl))",
        "(theorem t (∀ (n : Nat) -> (plus n 0) = 1) (intro n) (cases n) (left))",
        "(theorem t (Even 2) (refl))",
        "(theorem t (∀ (R : Nat -> Type) -> (∀ (n : Nat) -> (R n) -> ⊥) -> ⊥) (intro R f) (apply f))",
        "(theorem t (Even 2) (apply ess with 0))",
        "(theorem t ((Even 0) -> 0 = 0) (intro h) (apply unit in h))",
        "(data (Seq (A : Type) : Type) (stop : (∀ (A : Type) -> (Seq A))))",
        "(data (Opt (A : Type) : Type) (no : Opt))",
        "(defrec (f : Nat -> Nat -> Nat) [(f Z) => (λ x => x)] [(f (S n)) => (λ n => (f n n))])",
    ];
    insta::assert_snapshot!(said(commands));
}

#[test]
fn habits_from_other_provers_are_recognised() {
    let commands = &[
        "(theorem t (∀ (m n : Nat) -> (S m) = (S n) -> m = n) (intro m n h) (injection h))",
        "(theorem t (0 ≠ 1))",
        "(theorem t (∀ (P : Prop) -> P -> P))",
        "(theorem t (∀ (A : Type) -> A ∧ A -> A) (intro A [a b]))",
        "(theorem t (0 = 0) (repeat refl))",
        "(theorem t (∀ (n : Nat) -> (plus n 0) = n) (intro n) (apply nat-ind))",
        "(theorem t ((plus 1 0) = 1) (rewrite unit <-))",
        "(theorem t ((Even 0) -> (Even 2)) (intro h) (apply ess in h with 0))",
    ];
    insta::assert_snapshot!(said(commands));
}

#[test]
fn a_goal_that_silently_goes_wrong_gets_a_caution() {
    let commands = &[
        "(theorem t (∀ (n : Nat) -> (plus n 0) = n) (intro n) (induction n [] [k ih]) (refl) (induction k [] [j ih]))",
        "(theorem t (¬ (Even 1)) (intro h) (induction h))",
        "(theorem t (∀ (g : Nat -> Nat) (m : Nat) -> (g m) = m) (intro g m) (induction (g m)))",
        "(theorem t (∀ (f : Nat -> Bool) -> (f 0) = true -> true = (f 0)) (intro f h) (cases (f 0)))",
        "(theorem t (∀ (f : Nat -> Bool) -> true = (f 0)) (intro f) (cases (f 0)))",
    ];
    insta::assert_snapshot!(said(commands));
}

#[test]
fn a_caution_is_told_at_its_tactic_and_changes_no_verdict() {
    let text =
        format!("{PRELUDE}\n(theorem t ((Even 2) -> 0 = 0) (intro h) (induction h) (all (refl)))");
    let run = proust(&["check", "--strict", "-"], &text);
    assert_eq!(run.exit, Some(0));
    assert!(run.stderr.contains(":8:42: `induction` forgets 2"), "{}", run.stderr);
}

#[test]
fn a_defrec_that_needs_stage_8_says_so_and_no_other_does() {
    let bits = "(∀ (n : Nat) -> (Bits (S n)) -> Nat)";
    for (ty, clauses, needs_it) in [
        ("Nat -> Nat", "[(f 0) => 0] [(f 1) => 0] [(f (S (S n))) => (f n)]", true),
        ("Nat -> Nat", "[(f 0) => 0] [(f _) => 1]", true),
        ("Nat -> Bool -> Nat", "[(f 0 b) => 0] [(f (S n) true) => 1] [(f (S n) false) => 1]", true),
        ("Nat -> Nat -> Nat", "[(f a 0) => a] [(f a (S n)) => (f (S a) n)]", true),
        (bits, "[(f _ (bit k r)) => k]", true),
        ("(Bits 0) -> (Even 1) -> ⊥", "", true),
        ("Nat -> Nat", "[(f 0) => 0]", false),
        ("Nat -> Nat", "[(f 0) => 0] [(f (S n)) => (f (S n))]", false),
    ] {
        let text = format!("{PRELUDE} (defrec (f : {ty}) {clauses})");
        let [six, eight] = [6, 8].map(|stage| check_json(stage, &text).records().pop().unwrap());
        let says_so = six["error"]["message"].as_str().unwrap().contains("needs stage 8");
        assert_eq!((says_so, eight["status"] == "ok"), (needs_it, needs_it), "{clauses}");
    }
}
