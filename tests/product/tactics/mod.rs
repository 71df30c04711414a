//! Tactics in the whole product: the homework, random scripts, the prompt and the slides.

mod advice;
mod prompt;
mod random;

use std::fs;

use proust_base::{Source, Token, lex};
use toml_edit::{DocumentMut, Table};

use crate::common::{check_json, files_in, proust, root};

/// A proof exercise, with what it is given.
struct Exercise {
    name: String,
    given: String,
    statement: String,
    answer: String,
}

impl Exercise {
    fn proved_by(&self, tactics: &str) -> String {
        format!("{}\n(theorem {} {}\n{tactics})", self.given, self.name, self.statement)
    }
}

/// The exercises of `stage` that ask for a proof, not a function.
fn exercises(stage: u8) -> Vec<Exercise> {
    let text = fs::read_to_string(root().join(format!("homework/stage{stage}/proofs.toml")));
    let sheet: DocumentMut = text.unwrap().parse().unwrap();
    let all = sheet["exercise"].as_array_of_tables().unwrap();
    let field = |entry: &Table, key: &str| entry[key].as_str().unwrap().to_owned();
    let name = |entry: &Table| Some(field(entry, "id").strip_prefix("prove-")?.to_owned());
    let given = |key: &str| match all.iter().find(|entry| field(entry, "id") == key) {
        Some(it) => format!("(axiom {} {})\n", name(it).unwrap(), field(it, "statement")),
        None => format!("{}\n", sheet["given"][key].as_str().unwrap()),
    };
    let exercise = |entry: &Table| {
        let keys = entry.get("given").and_then(|it| it.as_array()).into_iter().flatten();
        Some(Exercise {
            name: name(entry)?,
            given: keys.map(|key| given(key.as_str().unwrap())).collect(),
            statement: field(entry, "statement"),
            answer: field(entry, "answer"),
        })
    };
    all.iter().filter_map(exercise).collect()
}

/// Each proof exercise of stage 5, with the tactics that prove it again.
fn stage_5_again() -> Vec<(Exercise, &'static str)> {
    let text = include_str!("stage5.proust");
    let source = Source::new("", text);
    let pair = |exercise: Exercise| {
        let entry = source.commands().find(|it| it.name() == Some(&exercise.name));
        let entry = entry.unwrap_or_else(|| panic!("no tactics for {}", exercise.name));
        let arguments = entry.all_arguments();
        (exercise, &text[arguments[0].span().range().start..entry.span().range().end - 1])
    };
    exercises(5).into_iter().map(pair).collect()
}

/// The name and the file of each proof by tactics in the homework.
pub fn model_answers() -> Vec<(String, String)> {
    let again = stage_5_again().into_iter().map(|(it, tactics)| (it.proved_by(tactics), it));
    let own = exercises(7).into_iter().map(|it| (it.proved_by(&it.answer), it));
    again.chain(own).map(|(text, exercise)| (exercise.name, text)).collect()
}

#[test]
fn the_kernel_accepts_every_model_answer() {
    let files: Vec<_> = model_answers().into_iter().map(|(_, text)| text).collect();
    let run = check_json(7, files.join("\n(clear-defs)\n"));
    let theorems = run.records().into_iter().filter(|it| it["command"] == "theorem");
    assert_eq!(theorems.filter(|it| it["kernel"] == "predicative").count(), files.len());
    assert_eq!(run.exit, Some(0), "{}", run.stdout);
}

#[test]
fn stage_5s_proofs_take_under_a_third_of_the_words() {
    let words =
        |text: &str| lex(text).filter(|it| !matches!(it.token, Token::Open | Token::Close)).count();
    let all = stage_5_again();
    let terms: usize = all.iter().map(|(exercise, _)| words(&exercise.answer)).sum();
    let tactics: usize = all.iter().map(|(_, tactics)| words(tactics)).sum();
    println!("{} proofs: {terms} words as terms, {tactics} as tactics", all.len());
    assert!(3 * tactics < terms, "{tactics} words against {terms}");
}

#[test]
fn every_example_is_proved_and_makes_slides() {
    let examples = files_in(&root().join("electives/stage7-tactics/examples"), "proust");
    assert!(!examples.is_empty());
    for example in examples {
        for subcommand in ["check", "walk"] {
            let run = proust(&[subcommand, example.to_str().unwrap()], "");
            assert_eq!(run.exit, Some(0), "{}: {}", example.display(), run.stderr);
        }
    }
}

#[test]
fn each_tactic_has_a_slide_and_so_has_the_one_that_fails() {
    let text = "(theorem both (∀ (A : Type) -> A -> A ∧ A) (intro A a) (split) (exact a) (exact a))
(set-task! (A -> A ∨ B))
(by (intro a) (split))";
    insta::assert_snapshot!(proust(&["walk", "-"], text).stdout);
}

#[test]
fn the_json_lists_new_goals_first_and_no_used_hypothesis() {
    let run = check_json(
        7,
        "(set-task! (A ∨ B -> (A ∧ B) ∧ C)) (by (intro d) (split) (cases d [a] [b]))",
    );
    let goal = |number: u32, ty: &str, name: &str, of: &str| serde_json::json!({ "number": number, "type": ty, "context": [{ "name": name, "type": of }] });
    let expected =
        [goal(4, "(A ∧ B)", "a", "A"), goal(5, "(A ∧ B)", "b", "B"), goal(3, "C", "d", "(A ∨ B)")];
    assert_eq!(run.records()[1]["goals"].as_array().unwrap()[..], expected);
}

#[test]
fn an_axiom_that_an_earlier_command_used_is_still_named() {
    let text = "(axiom given A) (set-task! (A ∧ B ∧ B)) (by (split) (exact given)) (by (split))";
    assert_eq!(check_json(7, text).records()[3]["axioms"], serde_json::json!(["given"]));
}

#[test]
fn a_theorem_names_its_axioms_and_is_open_if_a_lemma_is() {
    let text = "(axiom given (0 = 1)) (theorem gap (1 = 2))
(theorem first (1 = 0) (symmetry) (apply given))
(theorem second (0 = 2) (rewrite <- gap) (exact given))";
    let records = check_json(7, text).records();
    for (record, status) in records[2..].iter().zip(["ok", "open"]) {
        assert_eq!(
            (&record["status"], &record["axioms"]),
            (&status.into(), &serde_json::json!(["given"]))
        );
    }
}

#[test]
fn the_kernel_refuses_an_equation_that_a_tactic_takes_to_another_type() {
    let text = "(def zero ((λ _ => 0) : (Nat -> Nat)))
(theorem t (∃ (f : ⊥ -> Nat) -> f = f) (witness (λ _ => 0)) (exact (eq-refl zero)))";
    let records = check_json(7, text).records();
    assert!(
        records[1]["error"]["message"].as_str().unwrap().contains("an equation holds in one type")
    );
}

#[test]
fn a_long_computation_is_still_compared() {
    let prelude =
        "(defrec (twice : Nat -> Nat) [(twice Z) => 0] [(twice (S n)) => (S (S (twice n)))])";
    for (number, status) in [(40_000, "ok"), (40_001, "error")] {
        let run = check_json(7, format!("{prelude} (theorem t ((twice 20000) = {number}) (refl))"));
        assert_eq!(run.records()[1]["status"], status);
    }
}
