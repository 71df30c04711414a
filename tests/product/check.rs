//! `proust check`: its output, exit statuses and options.

use std::io::{BufRead, BufReader};

use serde_json::json;

use crate::common::{check_json, files_in, finish, program, proust, root, stages};

const IDENTITY: &str = "(check-proof '((λ x => x) : (A -> A)))\n";
const WRONG: &str = "(check-proof '((λ x => x) : (A -> B)))\n";

#[test]
fn output_goes_to_standard_output_and_errors_to_standard_error() {
    let run = proust(&["check", "-"], format!("{WRONG}{IDENTITY}"));
    assert_eq!((run.exit, run.stdout.as_str()), (Some(1), "Proved (A -> A)\n"));
    insta::assert_snapshot!(run.stderr);
}

#[test]
fn the_exit_status_tells_proved_from_open_from_failed() {
    for (exit, input) in [
        (0, IDENTITY),
        (0, "(set-task! (A -> A)) (print-goal) (refine 0 (λ a => a))"),
        (0, "(set-task! (A -> A)) (refine 0 (λ a => a)) (qed id) (clear-defs)"),
        (3, "(check-proof (? : A))"),
        (3, "(check-one (? : A))"),
        (3, "(def wish (? : ⊥)) (clear-defs)"),
        (3, "(set-task! (A -> A)) (refine 0 (λ a => a)) (undo)"),
        (3, "(set-task! (A -> B)) (set-task! (A -> A)) (refine 0 (λ a => a))"),
        (3, "(set-task! (A -> B)) (clear-defs)"),
        (1, WRONG),
        (1, "(check-proof (? : A)) (undo)"),
        (1, ""),
        (1, "; only a comment"),
    ] {
        assert_eq!(proust(&["check", "-"], input).exit, Some(exit), "{input}");
    }
}

#[test]
fn wrong_usage_and_unreadable_files_exit_with_2() {
    for arguments in [
        &["check"][..],
        &["check", "--stage", "9", "-"],
        &["check", "--max-steps", "many", "-"],
        &["check", "--watch", "-"],
        &["check", "no-such-file.proust"],
        &["repl", "no-such-file.proust"],
        &["chekc"],
    ] {
        let run = proust(arguments, IDENTITY);
        assert_eq!((run.exit, run.stdout.as_str()), (Some(2), ""), "{arguments:?}");
        assert!(run.stderr.starts_with("error"), "{arguments:?}: {}", run.stderr);
    }
}

#[test]
fn each_file_starts_afresh_and_an_unreadable_one_does_not_stop_the_rest() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.proust"), "(axiom a A)").unwrap();
    let run = finish(&mut program(folder.path(), &["check", "a.proust", "gone", "a.proust"]), "");
    assert_eq!((run.exit, run.stdout.as_str()), (Some(2), "a : A\na : A\n"));
    assert!(run.stderr.contains("cannot read gone"), "{}", run.stderr);
}

#[test]
fn json_has_one_record_for_each_command() {
    let run = check_json(
        5,
        "(axiom b B)\n(check-proof\n ((λ x => (∧-intro b ?)) : (A -> B ∧ A)))\n(check-one α)",
    );
    let records = run.records();
    assert_eq!(
        records[1],
        json!({
            "file": "-", "line": 2, "command": "check-proof", "status": "open",
            "output": "Goal 0 has type A\nin context\nx : A", "axioms": ["b"],
            "goals": [{"number": 0, "type": "A", "context": [{"name": "x", "type": "A"}]}],
        })
    );
    let error = &records[2]["error"];
    assert_eq!(json!([error["kind"], error["line"], error["column"]]), json!(["unbound", 4, 12]));
    assert_eq!((records.len(), run.stderr.as_str()), (3, ""));
}

#[test]
fn a_name_whose_definition_failed_is_reported_in_one_line() {
    let input = "(def T (oops : Type))\n(def id ((λ x => x) : (T -> T)))\n(check-proof (0 : T))\n(check-one id)";
    let run = proust(&["check", "-"], input);
    let later: Vec<_> = run.stderr.lines().skip_while(|line| !line.contains("-:2:")).collect();
    assert_eq!(
        later,
        [
            "error: -:2:24: `T` is not defined, because its `def` failed; mend that first",
            "error: -:3:19: `T` is not defined, because its `def` failed; mend that first",
            "error: -:4:12: `id` is not defined, because its `def` failed; mend that first",
        ]
    );
}

#[test]
fn colour_is_only_for_those_who_want_it() {
    let has_colour = |variables: &[(&str, &str)]| {
        let mut command = program(root(), &["check", "-"]);
        command.env_remove("NO_COLOR").envs(variables.iter().copied());
        finish(&mut command, WRONG).stderr.contains('\x1b')
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn watching_checks_again_after_a_save() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.proust");
    std::fs::write(&file, WRONG).unwrap();
    let mut child = program(folder.path(), &["check", "--watch", "a.proust"]).spawn().unwrap();
    let lines = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let mut verdicts = lines.filter(|line| line.contains("Watching"));
    let first = verdicts.next().unwrap();
    std::fs::write(folder.path().join("new"), IDENTITY.repeat(2)).unwrap();
    std::fs::rename(folder.path().join("new"), &file).unwrap();
    let second = verdicts.next().unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(
        first.contains("there are errors") && second.contains("all is proved"),
        "{first}\n{second}"
    );
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for arguments in
        [&["check", "-"][..], &["check", "--json", "-"], &["repl"], &["completions", "bash"]]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = finish(program(root(), arguments).stdout(writer), IDENTITY.repeat(50));
        assert_eq!((run.exit, run.stderr.as_str()), (Some(2), ""), "{arguments:?}");
    }
}

#[test]
fn every_help_has_an_example_and_every_subcommand_completes() {
    let help = proust(&["--help"], "").stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names =
        listed.map_while(|line| line.split_whitespace().next()).filter(|name| *name != "help");
    let (names, script): (Vec<_>, _) =
        (names.collect(), proust(&["completions", "bash"], "").stdout);
    assert!(help.contains("Examples:") && names.contains(&"check"), "{help}");
    for name in names {
        let help = proust(&[name, "--help"], "").stdout;
        let examples = help.split_once("Example").map_or("", |(_, examples)| examples);
        assert!(examples.contains(&format!("proust {name}")), "{help}");
        assert!(script.contains(&format!("proust,{name})")), "{name}");
    }
}

#[test]
fn each_stages_examples_give_the_same_output_at_every_later_stage() {
    for (first, folder) in stages() {
        for example in files_in(&folder.join("examples"), "proust") {
            let text = std::fs::read(&example).unwrap();
            let at_first = check_json(first, &text);
            assert_eq!(at_first.exit, Some(0), "{}: {}", example.display(), at_first.stdout);
            for later in first + 1..=8 {
                assert_eq!(
                    check_json(later, &text),
                    at_first,
                    "{} at stage {later}",
                    example.display()
                );
            }
        }
    }
}

#[test]
fn a_mismatch_in_an_induction_shows_what_computes_and_names_the_motive() {
    let input = "
(def plus ((λ m n => (nat-ind (λ _ => Nat) n (λ _ r => (S r)) m)) : (Nat -> Nat -> Nat)))
(def times ((λ m n => (nat-ind (λ _ => Nat) 0 (λ _ r => (plus n r)) m)) : (Nat -> Nat -> Nat)))
(def rec ((λ C z s n => (nat-ind (λ _ => C) z (λ _ => s) n)) : (∀ (C : Type) -> C -> (C -> C) -> Nat -> C)))
(def add ((λ m => (rec (Nat -> Nat) (λ n => n) (λ f n => (S (f n))) m)) : (Nat -> Nat -> Nat)))
(axiom k Nat) (axiom n Nat)
(check-proof ((eq-refl (plus (plus (S k) n) 2)) : (times (S k) n) = (plus 2 n)))
(check-proof ((eq-refl n) : (add (S k) n) = (add k (add 1 n))))
(check-proof ((nat-ind (λ i => ((plus i 0) = i)) (eq-refl 0) (λ j ih => ih) n) : (plus n 0) = n))
(check-proof ((nat-ind (λ i => (0 = 0)) (eq-refl 0) (λ j ih => ih) n) : (plus n 0) = n))
(check-one (nat-ind Nat 0 (λ _ => S) n))";
    insta::assert_snapshot!(check_json(5, input).messages());
}

#[test]
fn a_slip_in_filling_a_hole_is_named() {
    for (proof, said) in [
        ("", "the proof is missing before this colon"),
        ("(λ a => )", "the body is missing after this `=>`"),
        ("(λ a => a)?", "this `?` is left over"),
        ("?(λ a => a)", "this `?` is left over"),
        ("(λ a => a ?)", "this `?` is left over"),
        ("(λ a => ? a)", "this `?` is left over"),
        ("(λ ? a => a)", "this `?` is left over"),
        ("(λ a => ?)a", "this stands after the proof"),
        ("(λ a, => a)", "a comma counts as part of a name"),
        ("(λ a => (\\/-intro ?))", "did you mean `\\/-intro0`"),
        ("(λ a => a?)", "a `?` is stuck to `a`"),
        ("(λ a => ?a)", "a `?` is stuck to `a`"),
        ("(λ a => (a ?))", "the `?` after it is an argument too many"),
    ] {
        for stage in ["3", "5"] {
            let run = proust(
                &["check", "--stage", stage, "-"],
                format!("(check-proof ({proof} : (A -> A)))"),
            );
            assert!(run.stderr.contains(said), "{proof}: {}", run.stderr);
        }
    }
    let nameless = proust(&["check", "-"], "(check-one (∀ ( : Type) -> Type))");
    assert!(nameless.stderr.contains("needs each variable"), "{}", nameless.stderr);
}

#[test]
fn a_call_inside_a_call_is_told_of_its_brackets() {
    let error = |proof: &str| {
        let text = format!("(check-proof ((λ f g a => {proof}) : (B -> C) -> (A -> B) -> A -> C))");
        proust(&["check", "-"], &text).stderr
    };
    assert!(error("(f g a)").contains("if (g a) is meant"));
    assert!(error("(f g)").contains("apply it to") && !error("(f g)").contains("is meant"));
}
