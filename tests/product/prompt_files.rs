//! A file at the prompt: its open `def` as the task, `:save` and `:reload`.

use std::fs;
use std::io::{BufRead, BufReader, Write};

use crate::common::{Run, finish, program, proust};

const EXERCISE: &str = "\
; An exercise.

; Given.
(def two 2) ; a numeral

; Yours.
(def mine
  (?
   : (∀ (n : Nat) -> n = n))) ; the end
(def user (mine two))
; Goodbye.
";

/// Loads `text`, types `input` and saves. Gives the conversation and the file.
fn edit(text: &str, input: &str) -> (Run, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.proust");
    fs::write(&path, text).unwrap();
    let input = format!(":load a.proust\n{input}\n:save a.proust");
    let run = finish(&mut program(folder.path(), &["repl"]), input);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1, "nothing is lost, so nothing is kept");
    (run, fs::read_to_string(path).unwrap())
}

fn exit(text: &str) -> Option<i32> {
    proust(&["check", "--strict", "-"], text).exit
}

#[test]
fn an_open_def_becomes_the_task_and_its_proof_goes_in_its_place() {
    let steps = "(refine 0 (λ n => ?))\n(refine 1 (eq-refl 0))\n(print-goal)\n(refine 1 (eq-refl n))\n\
                 (qed 'mine)\n(reduce-one user)";
    let (run, saved) = edit(EXERCISE, steps);
    insta::assert_snapshot!(run.stdout);
    assert_eq!(saved, EXERCISE.replace('?', "(λ n => (eq-refl n))") + "(reduce-one user)\n");
    assert_eq!(exit(&saved), Some(0));
}

#[test]
fn a_proof_that_is_half_done_is_saved_and_taken_up_again() {
    let (_, half) = edit(&EXERCISE.replace('\n', "\r\n"), "(refine 0 (λ n => ?))");
    assert_eq!(half, EXERCISE.replace('?', "(λ n => ?1)").replace('\n', "\r\n"));
    assert_eq!(exit(&half), Some(3));
    assert_eq!(exit(&edit(&half, "(refine 0 (eq-refl n))").1), Some(0));
}

#[test]
fn the_def_moves_below_the_lemmas_that_its_proof_uses() {
    let by_def = "(def lemma ((λ n => (eq-refl n)) : (∀ (n : Nat) -> n = n)))\n(check-one mine)";
    let by_task =
        "(set-task! (∀ (n : Nat) -> n = n))\n(refine 0 (λ n => (eq-refl n)))\n(qed lemma)";
    for lemma in [by_def, by_task] {
        let (run, saved) = edit(EXERCISE, &format!("{lemma}\n(refine 0 lemma)"));
        assert_eq!(exit(&saved), Some(0), "{saved}{}", run.stderr);
        assert!(saved.contains("; Yours.\n(def mine\n  (lemma\n"), "{saved}");
        assert!(EXERCISE.lines().all(|line| line.contains('?') || saved.contains(line)), "{saved}");
    }
}

#[test]
fn a_retyped_statement_completes_the_def_only_if_it_proves_it() {
    let retyped =
        |statement| format!("(set-task! {statement})\n(refine 0 (λ n => (eq-refl n)))\n(qed mine)");
    let (_, saved) = edit(EXERCISE, &retyped("(∀ (k : Nat) -> k = k)"));
    assert_eq!(saved, EXERCISE.replace('?', "(λ n => (eq-refl n))"));
    let (run, saved) =
        edit("(def mine (? : (∀ (n : Nat) -> n = 0)))", &retyped("(∀ (k : Nat) -> k = k)"));
    assert!(run.stderr.contains("`mine` is still open"), "{}", run.stderr);
    assert_eq!(exit(&saved), Some(3));
}

#[test]
fn a_def_is_not_completed_by_itself_or_by_a_new_meaning_of_its_statement() {
    let text = "(def mine (? : (true = false)))\n(def user mine)";
    for steps in [
        "(refine 0 mine)",
        "(refine 0 user)",
        "(def false true)\n(set-task! (true = false))\n(refine 0 (eq-refl false))\n(qed mine)",
    ] {
        let (run, saved) = edit(text, steps);
        assert!(run.stderr.contains("`mine` is still open"), "{}", run.stderr);
        assert!(saved.starts_with(text) && exit(&saved) == Some(3), "{saved}");
    }
}

#[test]
fn open_defs_come_in_turn_and_no_comment_or_failed_command_is_lost() {
    let text = "(def a (S ?)) (oops\n 1) (def b ((S ; why\n ?) : Nat))\n#| done |#";
    let (run, saved) = edit(text, "(refine 0 0)\n(refine 0 a)\n(reduce-one b)");
    assert!(run.stdout.contains("\n2\n"), "{}{}", run.stdout, run.stderr);
    assert_eq!(exit(&saved), Some(0), "{saved}");
    assert!(
        ["; (oops\n;  1)", "; why", "#| done |#"].iter().all(|it| saved.contains(it)),
        "{saved}"
    );
}

#[test]
fn loading_again_checks_against_the_file_as_it_is_now() {
    for again in [":reload", ":load ./a.proust", ":reload a.proust"] {
        let folder = tempfile::tempdir().unwrap();
        let write = |n| {
            let text = format!("(def n {n})\n(check-proof ((eq-refl 1) : (n = 1)))");
            fs::write(folder.path().join("a.proust"), text).unwrap();
        };
        write(1);
        let mut child = program(folder.path(), &["repl", "a.proust"]).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        assert!(lines.nth(1).unwrap().starts_with("Proved"));
        write(2);
        writeln!(
            child.stdin.take().unwrap(),
            ":reload nowhere\n(reduce-one n)\n{again}\n(reduce-one n)"
        )
        .unwrap();
        assert_eq!(lines.collect::<Vec<_>>(), ["1", "n : Nat", "2"]);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_command_that_failed_for_want_of_the_proof_gets_a_second_try() {
    let text = "(def n (? : Nat))\n(check-proof\n ((eq-refl 1) : (n = 1)))\n";
    assert_eq!(edit(text, "(refine 0 1)").1, text.replace('?', "1"));
    let failed = "(def n (2 : Nat))\n; failed: (check-proof\n; failed:  ((eq-refl 1) : (n = 1)))\n";
    assert_eq!(edit(text, "(refine 0 2)").1, failed);
}

#[test]
fn a_def_moves_below_a_type_of_which_its_proof_names_only_a_constructor() {
    let steps = "(data (Coin : Type) (heads : Coin))\n(refine 0 (let ([c heads]) 1))";
    let (run, saved) = edit("(def n (? : Nat))\n", steps);
    assert_eq!(exit(&saved), Some(0), "{saved}{}", run.stderr);
}

const HALF: &str = "\
; Twice n.
(defrec (twice : Nat -> Nat) [(twice Z) => Z] ; easy
  [(twice (S k)) => ?]) ; the end
(def four (twice 2))
";

fn twice(step: &str) -> String {
    format!("(defrec (twice : Nat -> Nat) [(twice Z) => Z] [(twice (S k)) => {step}])")
}

#[test]
fn an_open_defrec_is_finished_by_entering_it_again() {
    let (half, whole) = (twice("(S ?)"), twice("(add-two (twice k))"));
    let helper = "(def add-two ((λ n => (S (S n))) : (Nat -> Nat)))";
    let (run, saved) = edit(HALF, &format!("{half}\n{helper}\n{whole}\n(reduce-one four)"));
    assert_eq!(run.stderr.matches("enter the whole defrec again").count(), 2, "{}", run.stderr);
    assert!(run.stdout.contains("\n4\n"), "{}{}", run.stdout, run.stderr);
    assert_eq!(exit(&saved), Some(0), "{saved}");
    assert!(["; Twice n.", "; easy", "; the end"].iter().all(|it| saved.contains(it)), "{saved}");
    assert!(!proust(&["check", "-"], HALF).stderr.contains("again"));
}

#[test]
fn a_defrec_that_is_refused_or_finished_is_not_replaced() {
    for wrong in ["true", "(twice (S k))", "four"] {
        let (run, saved) = edit(HALF, &twice(wrong));
        assert!(run.stderr.contains("`twice` is still open"), "{}", run.stderr);
        assert!(!run.stderr.contains("mend that first"), "{}", run.stderr);
        assert_eq!(saved, HALF);
    }
    let finished = twice("k") + "\n";
    assert_eq!(edit(&finished, &twice("Z")).1, finished);
}

#[test]
fn the_task_outlasts_a_new_defrec() {
    let text = format!("{}\n(def pair (? : (Nat ∧ Nat)))\n", twice("?"));
    let steps = format!("(refine 0 (∧-intro 1 ?))\n{}\n(refine 1 (twice 1))", twice("k"));
    let (run, saved) = edit(&text, &steps);
    let expected = format!("{}\n(def pair ((∧-intro 1 (twice 1)) : (Nat ∧ Nat)))\n", twice("k"));
    assert_eq!(saved, expected, "{}", run.stderr);
}
