//! `:hint`

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};

use super::{doubling, random_formulas};
use crate::common::{program, proust, root};

/// A running prompt. Errors are not captured, so a test that fails shows them.
struct Prompt(Child, BufReader<ChildStdout>);

impl Prompt {
    fn at(stage: &str) -> Prompt {
        let mut child =
            program(root(), &["repl", "--stage", stage]).stderr(Stdio::null()).spawn().unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        Prompt(child, output)
    }

    fn ask(&mut self, entry: &str) -> String {
        writeln!(
            self.0.stdin.as_ref().unwrap(),
            "{entry}\n(check-one ((λ x => x) : (End -> End)))"
        )
        .unwrap();
        let lines = (&mut self.1).lines().map(Result::unwrap);
        lines.take_while(|line| line != "(End -> End)").collect::<Vec<_>>().join("\n")
    }

    /// Takes hints until no goal is open, and gives them.
    fn follow_hints(&mut self) -> Vec<String> {
        let mut hints = Vec::new();
        while self.ask(":goals") != "No goal is open." {
            let hint = self.ask(":hint");
            assert!(hint.starts_with("(refine") && hints.len() < 500, "{hint} after {hints:?}");
            assert!(self.ask(&hint).starts_with("Task is now"), "{hint}");
            hints.push(hint);
        }
        hints
    }
}

impl Drop for Prompt {
    fn drop(&mut self) {
        self.0.wait().unwrap();
    }
}

fn hint_after(stage: &str, commands: &str) -> String {
    let mut prompt = Prompt::at(stage);
    prompt.ask(commands);
    prompt.ask(":hint")
}

#[test]
fn a_hint_is_one_step() {
    let mut prompt = Prompt::at("3");
    prompt.ask("(set-task! (A ∨ B -> (A -> B) -> B))");
    let expected = [
        "(refine 0 (λ d => ?))",
        "(refine 1 (λ f => ?))",
        "(refine 2 (∨-elim d (λ a => ?) (λ b => ?)))",
        "(refine 3 (f ?))",
        "(refine 5 a)",
        "(refine 4 b)",
    ];
    assert_eq!(prompt.follow_hints(), expected);
}

#[test]
fn following_hints_finishes_every_provable_task() {
    for stage in ["3", "5"] {
        let (mut prompt, mut finished) = (Prompt::at(stage), 0);
        for formula in random_formulas(120).chain([doubling(12)]) {
            prompt.ask(&format!("(set-task! {formula})"));
            if prompt.ask(&format!(":decide {formula}")).starts_with("; Provable") {
                prompt.follow_hints();
                finished += 1;
            } else {
                assert!(
                    prompt.ask(":hint").ends_with("statement itself has no proof."),
                    "{formula}"
                );
            }
        }
        assert!(finished >= 30, "only {finished} formulas were provable");
    }
}

#[test]
fn a_dead_end_comes_with_a_countermodel_and_the_way_back() {
    let mut prompt = Prompt::at("3");
    prompt.ask("(set-task! (A ∨ B -> B ∨ A)) (refine 0 (λ d => ?)) (refine 1 (∨-intro0 ?))");
    assert!(prompt.ask(":hint").ends_with("To take back the wrong turn, (undo) once."));
    prompt.ask("(refine 2 (∨-elim d (λ b => ?) (λ a => ?)))");
    assert_eq!(prompt.ask(":hint ?4"), "(refine 4 a)");
    prompt.ask("(refine 4 a)");
    insta::assert_snapshot!(prompt.ask(":hint 3"));
    prompt.ask("(undo) (undo) (undo)");
    assert_eq!(prompt.follow_hints().len(), 5);
}

#[test]
fn a_dead_end_in_any_goal_comes_first() {
    let hint =
        hint_after("3", "(set-task! ((λ a => (∧-intro ? (∨-intro1 ?))) : (A -> A ∧ (A ∨ B))))");
    assert!(
        hint.starts_with("Goal 1 is a dead end") && hint.ends_with("from its statement alone."),
        "{hint}"
    );
}

#[test]
fn hints_use_just_the_names_in_scope() {
    let hidden = "(set-task! ((λ x => (λ x => ?)) : (A -> B -> A)))";
    assert_eq!(hint_after("3", hidden), "(refine 0 x1)");
    let unnamed = "(set-task! ((λ _ => ?) : (A -> A)))";
    assert!(hint_after("3", unnamed).contains("dead end"));
    let taken = "(axiom a C) (set-task! ((λ a2 => ?) : (B -> A -> A)))";
    assert_eq!(hint_after("3", taken), "(refine 0 (λ a3 => ?))");
}

#[test]
fn axioms_are_used_only_when_they_are_needed() {
    for stage in ["3", "5"] {
        let mut prompt = Prompt::at(stage);
        prompt.ask("(axiom lem (A ∨ ¬ A)) (axiom cheat (B -> B)) (set-task! (¬ ¬ A -> A))");
        assert!(prompt.follow_hints().concat().contains("(∨-elim lem "));
        prompt.ask("(set-task! (B -> B))");
        assert!(!prompt.follow_hints().concat().contains("cheat"));
        prompt.ask("(set-task! ((λ lem => ?) : (¬ ¬ A -> A)))");
        assert!(prompt.follow_hints().concat().contains("lem.def"));
    }
}

#[test]
fn later_stages_get_hints_for_what_is_propositional() {
    let mut prompt = Prompt::at("5");
    prompt.ask("(def not ((λ X => (X -> ⊥)) : (Type -> Type)))");
    for task in [
        "((λ A => ?) : (∀ (A : Type) -> A -> (not (not A))))",
        "((λ n => ?) : (∀ (n : Nat) -> (n = 1) ∧ (n = 2) -> (n = 2)))",
        "((λ A => ?) : (∀ (A : Type) (x : A) -> A))",
    ] {
        prompt.ask(&format!("(set-task! {task})"));
        assert!(!prompt.follow_hints().is_empty(), "{task}");
    }
    prompt.ask("(set-task! ((λ A => ?) : (∀ (A : Type) -> A ∨ (not A))))");
    assert!(prompt.ask(":hint").contains("dead end"));
}

#[test]
fn a_goal_that_may_have_a_proof_is_never_called_a_dead_end() {
    for commands in [
        "(set-task! (1 = 1))",
        "(set-task! Nat)",
        "(set-task! Type)",
        "(set-task! (∀ (A : Type) -> A -> A))",
        "(axiom lem (∀ (X : Type) -> X ∨ ¬ X)) (set-task! (A ∨ ¬ A))",
        "(set-task! ((λ e => ?) : ((0 = 1) -> ⊥)))",
        "(set-task! ((nat-ind ? ? ? 0) : (0 = 0)))",
        "(set-task! ((λ n => (∃-intro ? ?)) : (Nat -> (∃ (m : Nat) -> m = 0))))",
        "(def T (? : Type)) (set-task! T)",
    ] {
        assert!(hint_after("5", commands).starts_with("No hint for goal 0"), "{commands}");
    }
}

#[test]
fn a_hint_needs_an_open_goal() {
    let run = proust(
        &["repl"],
        ":hint\n(set-task! (A -> A))\n:hint 7\n:hint x\n(refine 0 (λ x => x))\n:hint\n",
    );
    let expected = [
        "there is no task",
        "no goal 7; the open goals are 0",
        "write :hint",
        "the task is finished",
    ];
    assert_eq!(run.stderr.lines().count(), expected.len(), "{run:?}");
    assert!(
        run.stderr.lines().zip(expected).all(|(line, message)| line.contains(message)),
        "{run:?}"
    );
}
