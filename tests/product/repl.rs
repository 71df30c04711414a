//! `proust repl`, with piped input.

use std::io::{BufRead, BufReader, Write};

use crate::common::{finish, program, proust, root};

#[test]
fn each_step_shows_the_next_goal_and_the_last_says_done() {
    let input = "(set-task! '(A ∧ B -> C -> B ∧ A))\n(refine 0\n  '(λ pair c => ; both\n (∧-intro ? ?)))\n\
                 :goals\n(refine 1 '(∧-elim1 pair))\n(refine 2 '(∧-elim0 pair))\n";
    let run = proust(&["repl", "--stage", "3"], input);
    assert_eq!((run.exit, run.stderr.as_str()), (Some(0), ""));
    insta::assert_snapshot!(run.stdout);
}

#[test]
fn plain_proust_is_the_prompt_and_help_shows_only_the_stages_words() {
    assert_eq!(proust(&[], "(reduce-one (S 1))\n:quit\n(reduce-one 0)").stdout, "2\n");
    let help = proust(&["repl", "--stage", "2"], ":help").stdout;
    assert_eq!(proust(&["repl", "--stage", "2"], "help\nquit\nhelp").stdout, help);
    assert!(
        help.contains("(axiom name T)") && help.contains(":save FILE") && help.contains("\\and ∧")
    );
    assert!(!help.contains("(refine") && !help.contains('∀'), "{help}");
}

#[test]
fn errors_lose_nothing() {
    let input = "(def two 2)\n(def two 3)\n:nonsense\n:load nowhere\n(check-one (two\n(reduce-one two)\n\
                 )\n#|\n(def two 4)\n|#\n#;(skipped\n(def two 5))\n(check-one\n (two\n: Nat))\n(check-one";
    let run = proust(&["repl"], input);
    assert_eq!((run.exit, run.stdout.as_str()), (Some(0), "two : Nat\n2\nNat\n"));
    assert_eq!(
        run.stderr.lines().filter(|line| line.starts_with("error")).count(),
        6,
        "{}",
        run.stderr
    );
}

#[test]
fn an_entry_is_answered_before_the_input_ends() {
    let mut child = program(root(), &["repl"]).spawn().unwrap();
    writeln!(child.stdin.as_ref().unwrap(), "(reduce-one\n7)").unwrap();
    let answer = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!(answer, "7");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_saved_file_replays_what_was_accepted_and_loaded() {
    let folder = tempfile::tempdir().unwrap();
    let racket = "#lang racket\n(define one '{S 0})\n(begin (def 'one one))";
    std::fs::write(folder.path().join("first.rkt"), racket).unwrap();
    std::fs::write(folder.path().join("second one.proust"), "(def two (S one)) ; end").unwrap();
    let input = ":load \"second one.proust\"\n(def bad oops)\n(set-task! (two = 2))\n(refine 0 (eq-refl 3))\n\
                 (refine 0 (eq-refl 2)) (undo)\n(refine 0 (eq-refl two))\n(qed done)\n:save out.proust\n";
    let run = finish(&mut program(folder.path(), &["repl", "first.rkt"]), input);
    assert!(run.stdout.ends_with("Saved 7 commands to out.proust.\n"), "{}", run.stdout);
    let replay = finish(&mut program(folder.path(), &["check", "out.proust"]), "");
    assert_eq!((replay.exit, replay.stdout.lines().last()), (Some(0), Some("done : (two = 2)")));
}

#[test]
fn saving_keeps_what_it_replaces_and_leaves_nothing_half_written() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.proust"), "; my notes").unwrap();
    let input = ":save a.proust\n(axiom a A)\n:save a.proust\n(axiom b B)\n:save a.proust\n:save no/a.proust\n:save .\n:save";
    let run = finish(&mut program(folder.path(), &["repl"]), input);
    let read = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(read("a.proust"), "(axiom a A)\n(axiom b B)\n");
    assert_eq!(read("a.proust.bak"), "; my notes");
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    assert_eq!(run.stderr.lines().count(), 4, "{}", run.stderr);
}

#[test]
fn the_work_goes_on_with_the_goals_of_the_latest_step() {
    let input = "(set-task! (A -> (A ∧ A) ∧ A))\n(refine 0 (λ a => (∧-intro ? ?)))\n\
                 (refine 1 (∧-intro ? ?))\n(refine 3 a)\n(undo)\n(refine 4 a)\n(refine 3 a)";
    let run = proust(&["repl"], input);
    let shown: Vec<_> = run.stdout.lines().filter_map(|line| line.split_once("─ ?")).collect();
    assert_eq!(shown.iter().map(|it| it.1).collect::<String>(), "0134332");
}

#[test]
fn a_goal_shows_the_value_of_a_let() {
    let run = proust(&["repl"], "(set-task! ((let ([j 3]) ?) : Nat))");
    assert!(run.stdout.contains("  j : Nat := 3\n"), "{}", run.stdout);
}

#[test]
fn a_goal_shows_what_it_computes_to_and_lends_its_variables_to_questions() {
    let folder = tempfile::tempdir().unwrap();
    let input = "(def twice ((λ m => (nat-ind (λ _ => Nat) 0 (λ _ r => (S (S r))) m)) : (Nat -> Nat)))\n\
                 (set-task! ((λ k => (let ([j (S k)]) ?)) : (∀ (k : Nat) -> (twice (S k)) = 2)))\n\
                 (reduce-one j)\n(check-one (eq-refl k))\n(equiv? j (S k))\n:steps j\n:save a.proust\n\
                 (clear-defs)\n(reduce-one j)";
    let run = finish(&mut program(folder.path(), &["repl"]), input);
    insta::assert_snapshot!(run.stdout);
    assert_eq!(run.stderr.matches("error").count(), 1, "{}", run.stderr);
    assert_eq!(finish(&mut program(folder.path(), &["check", "a.proust"]), "").exit, Some(3));
}

#[test]
fn help_explains_a_word_of_the_stage_however_it_is_spelled() {
    let help = |word| proust(&["repl", "--stage", "2"], format!(":help {word}"));
    assert!(help("/\\-intro").stdout.starts_with("(∧-intro a b): Proves (T ∧ W)"));
    assert!(help("application").stdout.contains("For example:\n  (check-proof"));
    let later = help("nat-ind");
    assert!(later.stdout.is_empty() && later.stderr.contains("∨-elim"), "{}", later.stderr);
}

#[test]
fn an_open_defrec_with_nested_patterns_is_replaced_by_the_next() {
    let defrec = |e| format!("(defrec (f : Nat -> Nat) [(f 1) => {e}] [(f _) => 0])\n");
    let run = proust(&["repl"], format!("{}{}(reduce-one (f 1))", defrec("?"), defrec("7")));
    assert_eq!(run.stdout.lines().last(), Some("7"), "{}", run.stderr);
}
