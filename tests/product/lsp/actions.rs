//! Filling holes. What an action leaves is checked by `proust check`.

use serde_json::json;

use super::editor::Editor;
use crate::common::check_json;

/// The title of each action at `context`, and the text that it leaves.
pub fn offers(editor: &mut Editor, context: &str) -> Vec<(String, String)> {
    let actions = editor.ask("codeAction", context);
    let offer = |action: &serde_json::Value| {
        let edited = editor.edited_by_all(&action["edit"]["changes"][&editor.uri]);
        (action["title"].as_str().unwrap().into(), edited)
    };
    actions.as_array().unwrap().iter().map(offer).collect()
}

#[test]
fn a_hole_is_offered_its_introduction_forms_and_the_hypotheses_that_fit() {
    let mut editor = Editor::on("");
    let definitions = "(def Both ((λ A => (A ∧ A)) : Type -> Type)) (def x 0) (def false 0)";
    for (proof, expected) in [
        ("? : (A -> B) -> A -> B", &["Introduce: (λ f => ?)", "Introduce: (λ f y => ?)"][..]),
        ("? : (∀ (n : Nat) -> n = n)", &["Introduce: (λ n => ?)"]),
        ("(λ a b c => ?) : A -> B -> A -> A", &["Use: c", "Use: a"]),
        ("(λ a a => ?) : A -> B -> A", &["Use: a1, and rename the hidden a to a1"]),
        ("(λ f g => ?) : (A -> B -> C) -> (A -> B) -> C", &["Apply: (f ? ?)"]),
        ("? : A ∨ B", &["Introduce: (∨-intro0 ?)", "Introduce: (∨-intro1 ?)"]),
        ("? : (Both Nat)", &["Introduce: (∧-intro ? ?)"]),
        ("(let ([T (Both Nat)]) (? : T)) : Nat ∧ Nat", &["Introduce: (∧-intro ? ?)"]),
        ("? : (∃ (n : Nat) -> n = n)", &["Introduce: (∃-intro ? ?)"]),
        ("? : (S x) = 1", &["Introduce: (eq-refl (S x))"]),
        ("? : x = 1", &[]),
        ("? : Nat", &["Introduce: Z", "Introduce: (S ?)"]),
        ("? : Bool", &["Introduce: true", "Introduce: false.builtin"]),
        ("? : (List Nat)", &["Introduce: (nil Nat)", "Introduce: (cons Nat ? ?)"]),
        ("? : ⊥", &[]),
    ] {
        editor.change(&format!("{definitions}\n(check-proof ({proof}))"));
        let (titles, results): (Vec<_>, Vec<_>) = offers(&mut editor, "‸?").into_iter().unzip();
        assert_eq!(titles, expected, "{proof}");
        for text in results {
            assert!(matches!(check_json(5, &text).exit, Some(0 | 3)), "{text}");
        }
    }
    assert_eq!(offers(&mut editor, "‸Both"), []);
}

#[test]
fn a_hole_before_an_error_can_still_be_filled() {
    let mut editor = Editor::on("(check-proof ((λ aa b => (∧-intro ? oops)) : A -> B -> A ∧ B))");
    let titles: Vec<_> = offers(&mut editor, "?‸").into_iter().map(|(title, _)| title).collect();
    assert_eq!(titles, ["Use: aa"]);
}

#[test]
fn a_goal_of_the_task_is_filled_without_renumbering_the_others() {
    let mut editor = Editor::on("(set-task! (A -> A ∧ A)) ; mine\r\n");
    let steps = [
        ("‸(A", "(set-task! (A -> A ∧ A)) ; mine\r\n(refine 0 (λ x => ?))\r\n"),
        ("‸?", "(set-task! (A -> A ∧ A)) ; mine\r\n(refine 0 (λ x => (∧-intro ? ?)))\r\n"),
    ];
    for (context, expected) in steps {
        assert_eq!(offers(&mut editor, context)[0].1, expected);
        editor.change(expected);
    }
    let text = format!("{}  (refine 2 x)\r\n(qed done)", editor.text);
    editor.change(&text);
    assert_eq!(offers(&mut editor, "? ‸?"), [], "this one is filled already");
    let (title, result) = offers(&mut editor, "‸? ?").remove(0);
    assert_eq!(title, "Use: (refine 1 x)");
    assert!(result.ends_with("  (refine 2 x)\r\n  (refine 1 x)\r\n(qed done)"), "{result}");
    assert_eq!(check_json(5, result).exit, Some(0));
}

#[test]
fn in_racket_a_new_refine_is_quoted() {
    let mut editor = Editor::on("#lang racket\n(begin\n  (set-task! '(A -> A)))");
    let (_, result) = offers(&mut editor, "‸(A").remove(0);
    assert!(result.ends_with("'(A -> A))\n  (refine 0 '(λ x => ?)))"), "{result}");
    assert_eq!(check_json(5, result).verdicts(), ["open", "open"]);
}

#[test]
fn an_editor_that_takes_no_actions_gets_commands_or_nothing() {
    for applies_edits in [false, true] {
        let mut editor = Editor::start(&[]);
        let can = json!({ "workspace": { "applyEdit": applies_edits } });
        editor.request("initialize", json!({ "capabilities": can }));
        editor.open("file:///a.proust", "(check-proof ((λ a => ?) : A -> A))");
        editor.diagnostics();
        let offered = editor.ask("codeAction", "‸?");
        assert_eq!(offered.as_array().unwrap().len(), usize::from(applies_edits));
        if applies_edits {
            assert_eq!(offered[0].get("edit"), None);
            editor.request("workspace/executeCommand", offered[0].clone());
            let edit = &editor.others()[0]["params"]["edit"]["changes"]["file:///a.proust"][0];
            assert_eq!(editor.edited(edit), "(check-proof ((λ a => a) : A -> A))");
        }
    }
}

#[test]
fn a_hidden_variable_is_renamed_to_what_the_goal_calls_it() {
    let mut editor = Editor::on("");
    for (text, renamed) in [
        (
            "(check-proof ((λ h => (∧-intro h (λ h => (∧-intro ‸h1 h)))) : A -> A ∧ (B -> A ∧ B)))",
            "(check-proof ((λ h1 => (∧-intro h1 (λ h => (∧-intro h1 h)))) : A -> A ∧ (B -> A ∧ B)))",
        ),
        (
            "(set-task! ((λ h => ?) : A -> B -> A ∧ B)) (refine 0 (λ h => (∧-intro ‸h1 h)))",
            "(set-task! ((λ h => ?) : A -> B -> A ∧ B)) (refine 0 (λ h1 => (∧-intro h h1)))",
        ),
    ] {
        editor.change(&text.replace('‸', ""));
        assert_eq!(offers(&mut editor, text)[0].1, renamed);
        assert_eq!(check_json(5, renamed).exit, Some(0));
    }
    let captured =
        "(check-proof ((λ h => (∧-intro (λ h1 => h) (λ h => ‸h1))) : A -> (B -> A) ∧ (B -> A)))";
    editor.change(&captured.replace('‸', ""));
    assert_eq!(offers(&mut editor, captured), []);
}
