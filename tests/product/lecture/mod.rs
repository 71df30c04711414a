//! `tree`, `steps` and `walk`. The tests that need a browser, tmux or TeX are in `tests/lecture`.

mod limits;
mod steps;
mod tree;
mod walk;

use crate::common::{Run, finish, program, root};

const TRANSITIVITY: &str = "stage3-holes/examples/walkthrough.proust";
const INDUCTION: &str = "stage5-inductive/examples/walkthrough.proust";
const HOSTILE: &str = "tests/lecture/hostile.proust";

/// Runs the program with the default width, whatever terminal the tests run in.
fn proust(arguments: &[&str], input: &str) -> Run {
    finish(program(root(), arguments).env_remove("COLUMNS"), input)
}

/// The output of a run that must succeed without a remark.
#[track_caller]
fn shown(arguments: &[&str], input: &str) -> String {
    let run = proust(arguments, input);
    assert_eq!((run.exit, run.stderr.as_str()), (Some(0), ""), "{arguments:?}");
    run.stdout
}

#[track_caller]
fn refused(arguments: &[&str], input: &str, exit: i32, reason: &str) {
    let run = proust(arguments, input);
    assert_eq!(run.exit, Some(exit), "{arguments:?}: {}", run.stderr);
    assert!(run.stderr.contains(reason), "{arguments:?}: {}", run.stderr);
}

#[test]
fn the_prompt_shows_what_the_subcommands_show() {
    let file = "(def id ((λ A a => a) : (∀ (A : Type) -> A -> A)))\n(set-task! (B -> B))\n";
    let before = shown(&["repl"], file);
    for (entry, arguments) in [
        (":tree", &["tree", "-"][..]),
        (":tree id --terms", &["tree", "-", "--name", "id", "--terms"]),
        (":tree --format latex", &["tree", "-", "--format", "latex"]),
        (":steps (id\n Type)", &["steps", "-", "(id Type)"]),
        (&format!(":walk {TRANSITIVITY} --html -"), &["walk", TRANSITIVITY, "--html", "-"]),
    ] {
        let said = shown(&["repl"], &format!("{file}{entry}\n"));
        assert_eq!(said, before.clone() + &shown(arguments, file), "{entry}");
    }
    assert!(shown(&["repl"], &format!("{file}:walk\n")).contains("goal     ?0 : (B -> B)"));
}

#[test]
fn a_mistake_at_the_prompt_is_explained_and_the_task_is_kept() {
    let entries =
        ":tree\n:walk\n(set-task! (B -> B))\n:tree --tree\n:steps\n:steps x\n(refine 0 (λ b => b))";
    let run = proust(&["repl"], entries);
    for reason in ["no proof or task", "no command has", "'--tree'", "needs a term", "`x`"] {
        assert!(run.stderr.contains(reason), "{reason}: {}", run.stderr);
    }
    assert!(run.stdout.contains("((λ b => b) : (B -> B))"), "{}", run.stdout);
}

#[test]
fn no_control_character_gets_from_a_file_into_a_view() {
    let file = "; \x1b[2J \x07 \u{202e} \u{ffff} \0\n(def \u{9b}2J ((λ \u{9b}x => \u{9b}x) : (Nat -> Nat)))";
    for arguments in [
        &["walk", "-"][..],
        &["walk", "-", "--html", "-"],
        &["tree", "-", "--terms"],
        &["tree", "-", "--terms", "--format", "svg"],
        &["tree", "-", "--terms", "--format", "latex"],
        &["steps", "-", "(\u{9b}2J 1)"],
    ] {
        // With colour on, nothing takes escapes out on the way.
        let run = finish(
            program(root(), arguments).env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR"),
            file,
        );
        assert!(run.stdout.contains('�') || run.stdout.contains("U+FFFD"), "{run:?}");
        for bad in ["\x1b[2J", "\x07", "\u{202e}", "\u{ffff}", "\0", "\u{9b}"] {
            assert!(!run.stdout.contains(bad), "{arguments:?} prints {bad:?}");
        }
    }
}

#[test]
fn an_output_file_gets_what_would_be_printed_and_never_replaces_proofs() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_string();
    let (out, proofs) = (path("λ out"), path("mine.proust"));
    let text = "(check-proof ((λ a => a) : (A -> A)))";
    std::fs::write(&proofs, text).unwrap();
    for command in [
        &["tree", "-"][..],
        &["tree", "-", "--format", "svg"],
        &["tree", "-", "--format", "latex"],
        &["export", "-", "--to", "coq"],
    ] {
        let printed = shown(command, text);
        assert_eq!(shown(&[command, &["-o", "-"]].concat(), text), printed);
        assert_eq!(shown(&[command, &["-o", &out]].concat(), text), "");
        refused(&[command, &["-o", &out]].concat(), "(check-one x)", 1, "error");
        assert_eq!(std::fs::read_to_string(&out).unwrap(), printed);
        refused(&[command, &["-o", &proofs]].concat(), text, 2, "would replace the proofs");
    }
    assert_eq!(std::fs::read_to_string(&proofs).unwrap(), text);
}
