//! Tactics at the prompt.

use std::fs;

use crate::common::{finish, program, proust};

#[test]
fn a_tactic_alone_is_one_step() {
    let input = "(set-task! (A ∧ B -> B ∧ A))\n(intro h)\n(cases h [a b]) (split)\n(undo)\n\
                 (split)\n(exact b)\n(exact a)\n";
    let run = proust(&["repl"], input);
    assert_eq!(run.stderr, "");
    insta::assert_snapshot!(run.stdout);
    assert!(proust(&["repl", "--stage", "6"], "(intro h)").stderr.contains("no command `intro`"));
}

#[test]
fn following_the_hints_finishes_a_proof() {
    for task in
        ["((A -> C) -> A ∨ (B ∧ C) -> C ∧ (¬ C -> B))", "(∀ (b : Bool) -> b = true -> ¬ b = false)"]
    {
        let mut input = format!("(set-task! {task})\n(by)\n");
        let is_done = (0..20).any(|_| {
            let output = proust(&["repl"], format!("{input}:hint\n")).stdout;
            let hint = output.lines().last().unwrap();
            assert!(!hint.starts_with("(refine"), "{output}");
            input += &format!("{hint}\n");
            output.contains("The proof is done.")
        });
        assert!(is_done, "{input}");
    }
}

#[test]
fn the_hint_is_for_the_goal_that_is_shown_and_adds_a_tactic_aside() {
    let start = "(set-task! ((A -> A) ∧ (B -> B) ∧ (C -> C)))\n";
    let run = proust(&["repl"], format!("{start}:hint\n"));
    assert!(run.stdout.ends_with("(refine 0 (∧-intro ? ?))\n") && run.stderr.contains("(split)"));
    let input = format!("{start}(refine 0 (∧-intro ? ?))\n(refine 2 (∧-intro ? ?))\n:hint\n");
    let output = proust(&["repl", "--stage", "3"], input).stdout;
    assert!(output.lines().last().unwrap().starts_with("(refine 3 "), "{output}");
}

/// What is saved after `input`, typed with an open theorem loaded.
fn saved(input: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let text = "(theorem pair (∀ (A : Type) -> A -> A ∧ A)\n  (intro A a) ; so far\n  )\n";
    fs::write(folder.path().join("open.proust"), text).unwrap();
    let mut command = program(folder.path(), &["repl", "open.proust"]);
    finish(&mut command, format!("{input}\n:save done.proust\n"));
    fs::read_to_string(folder.path().join("done.proust")).unwrap()
}

#[test]
fn an_open_theorem_becomes_the_task_and_gets_the_tactics_that_stayed() {
    let start = "(theorem pair (∀ (A : Type) -> A -> A ∧ A)\n  (intro A a) ; so far\n";
    assert_eq!(saved("(exfalso) (undo) (split)"), format!("{start}  (split))\n"));
    let whole = saved("(split) (left) (by (exact a) (assumption))");
    assert_eq!(whole, format!("{start}  (split)\n  (exact a) (assumption))\n"));
}

#[test]
fn a_theorem_that_a_refine_has_finished_is_saved_as_a_def() {
    let text = saved("(refine 1 (∧-intro a a))");
    assert!(text.contains("(def pair") && text.contains("so far"), "{text}");
    assert_eq!(proust(&["check", "-"], text).exit, Some(0));
}
