//! Inside a script of tactics.

use super::editor::Editor;

const THEOREM: &str = "(theorem swap (∀ (A B : Type) -> A ∧ B -> B ∧ A)
  (intro A B both) (cases both [first second]) (split) (exact second) (exact first))";

fn goals(editor: &mut Editor, at: &str) -> Vec<String> {
    let goals = editor.request("proust/goals", editor.params(at))["result"].take();
    let summary = |goal: &serde_json::Value| {
        let names =
            goal["context"].as_array().unwrap().iter().map(|it| it["name"].as_str().unwrap());
        format!("{} ⊢ {}", names.collect::<Vec<_>>().join(" "), goal["type"].as_str().unwrap())
    };
    goals.as_array().unwrap().iter().map(summary).collect()
}

#[test]
fn the_goals_follow_the_cursor() {
    let mut editor = Editor::on(THEOREM);
    assert_eq!(goals(&mut editor, "(cases ‸both"), ["both B A ⊢ (B ∧ A)"]);
    assert_eq!(goals(&mut editor, "(split)‸"), ["second first B A ⊢ B", "second first B A ⊢ A"]);
    assert_eq!(goals(&mut editor, "(exact first)‸"), [""; 0]);
}

#[test]
fn the_goals_stay_where_a_tactic_has_failed() {
    let mut editor = Editor::on("(set-task! (A -> A ∧ A)) (by (intro a) (left) (refl))");
    assert_eq!(goals(&mut editor, "(‸refl)"), ["a ⊢ (A ∧ A)"]);
}

#[test]
fn a_tactic_shows_its_term_and_a_hypothesis_its_origin() {
    let mut editor = Editor::on(THEOREM);
    let hover = editor.ask("hover", "(sp‸lit)")["contents"]["value"].take();
    assert!(
        hover.as_str().unwrap().contains("filled with\n(∧-intro ?3 ?4)\n\n(split): "),
        "{hover}"
    );
    assert_eq!(
        editor.ask("hover", "exact sec‸ond")["contents"]["value"]
            .as_str()
            .unwrap()
            .split(" :=")
            .next(),
        Some("second : B")
    );
    let place = editor.ask("definition", "exact sec‸ond")["range"].take();
    assert_eq!(editor.offset(&place["start"]), THEOREM.find("second]").unwrap());
}

#[test]
fn tactics_and_hypotheses_are_completed() {
    let mut editor = Editor::on("(theorem t (Nat -> Nat) (intro number) (exact nu) (sim))");
    let mut labels = |at| {
        let items = editor.ask("completion", at)["items"].take();
        let labels =
            items.as_array().unwrap().iter().map(|it| it["label"].as_str().unwrap().to_owned());
        labels.collect::<Vec<_>>()
    };
    assert_eq!(labels("exact nu‸")[0], "number");
    let tactics = labels("(sim‸");
    assert!(tactics.contains(&"simplify".into()) && !tactics.contains(&"Nat".into()));
}
