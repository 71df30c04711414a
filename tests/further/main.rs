//! A stage that `support/` knows nothing of, in the whole command line. To be a `proust` with that
//! stage, this program starts itself again, so it does without the test harness.

mod stage;

use std::io::Write;
use std::process::{Command, ExitCode, Stdio};

use stage::Further;

const AS_PROUST: &str = "PROUST_FURTHER_STAGE";
const PROOF: &str = "(theorem twice (∀ (A : Type) -> A -> A ∧ A) (intro A a) (both a))";

fn main() -> ExitCode {
    if std::env::var_os(AS_PROUST).is_some() {
        return proust_cli::main(&[&stage7_tactics::Tactics, &Further]);
    }
    check_runs_the_command_and_the_tactic();
    errors_know_them();
    the_prompt_lists_them_and_takes_the_tactic_alone();
    an_editor_completes_and_explains_them();
    println!("a further stage ... ok");
    ExitCode::SUCCESS
}

/// `proust` with these `arguments` ends with `exit` on `input`, and prints each of `phrases`.
#[track_caller]
fn says(arguments: &str, input: &str, exit: i32, phrases: &[&str]) {
    let mut proust = Command::new(std::env::current_exe().unwrap());
    proust.args(arguments.split(' ')).env(AS_PROUST, "").env_remove("CLICOLOR_FORCE");
    proust.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = proust.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let run = child.wait_with_output().unwrap();
    let text = String::from_utf8([run.stdout, run.stderr].concat()).unwrap();
    let is_said = phrases.iter().all(|phrase| text.contains(phrase));
    assert!(is_said && run.status.code() == Some(exit), "{input}\n{}:\n{text}", run.status);
}

fn check_runs_the_command_and_the_tactic() {
    says("check --json -", PROOF, 0, &[r#""kernel":"predicative""#]);
    let open = "(conjecture hard (0 = 1)) (def corollary hard)";
    says("check -", open, 3, &["hard : (0 = 1)", "rests on `hard`, which has a hole"]);
    says("export --to coq -", open, 0, &["hard", "0 = 1"]);
}

fn errors_know_them() {
    for (input, phrase) in [
        ("(conjecture hard)", "write (conjecture name T)"),
        ("(conjectur hard ⊥)", "did you mean `conjecture`?"),
        ("(theorem t (Nat ∧ Nat) (both))", "write (both e)"),
        ("(theorem t (Nat ∧ Nat) (boht 0))", "did you mean (both e)?"),
        ("(theorem t (Nat ∧ ⊥) (both 0))", "expected: ⊥"),
        ("(both 0)", "`both` is a tactic"),
    ] {
        says("check -", input, 1, &[phrase]);
    }
    says("check --stage 7 -", "(conjecture hard ⊥)", 1, &["there is no command `conjecture`"]);
    says("check --stage 7 -", PROOF, 1, &["there is no tactic `both`"]);
}

fn the_prompt_lists_them_and_takes_the_tactic_alone() {
    let rows = ["(conjecture name T)", "state T, to be", "(both e)", "(def name e)", "(intro x …)"];
    says("repl", ":help\n", 0, &rows);
    says("repl", "(set-task! (Nat ∧ Nat))\n(both 0)\n", 0, &["The proof is done."]);
}

fn an_editor_completes_and_explains_them() {
    use proust_editor::{Document, Editor};
    let text = format!("(conjecture hard ⊥)\n{PROOF}");
    let document = Document::new("further.proust".into(), 1, text.clone());
    let session = proust_base::Session::new(&Further);
    let mut editor = Editor::new(session, 100_000, Default::default, document.into());
    for (start, name) in [("(conj", "conjecture"), ("(bo", "both")] {
        let offered = editor.complete(text.find(start).unwrap() + start.len()).unwrap().items;
        assert!(offered.iter().any(|item| item.label == name), "{offered:?}");
    }
    let hover = format!("{:?}", editor.hover(text.find("both").unwrap(), false));
    assert!(hover.contains("(both e): prove both sides"), "{hover}");
}
