//! The editor as a web page uses it: one thread, and a clock that stands still.

use std::sync::Arc;
use std::time::Duration;

use proust_base::{DEFAULT_MAX_STEPS, Session};
use proust_editor::{Document, Editor};
use serde_json::{Value, json};

fn document(version: i32, text: &str) -> Arc<Document> {
    Arc::new(Document::new("page.proust".into(), version, text.into()))
}

#[test]
fn a_text_gives_answers_goals_and_a_tree_through_its_edits() {
    let first = "(set-task! (A -> A))\n(refine 0 (λ a => ?))\n(refine 1 b)";
    let session = Session::new(&stage3_holes::Holes);
    let mut editor = Editor::new(session, DEFAULT_MAX_STEPS, || Duration::ZERO, document(1, first));
    let check = |editor: &mut Editor| {
        let mut count = 0;
        editor.check(&mut |diagnostics| count = diagnostics.len());
        let answers = editor.answers();
        (
            count,
            answers.as_array().unwrap().iter().map(|it| it["status"].clone()).collect::<Value>(),
        )
    };
    assert_eq!(check(&mut editor), (2, json!(["open", "open", "error"])));
    assert_eq!(json!(editor.goals(first.len()))[0]["context"][0]["name"], "a");
    assert!(editor.tree(first.len(), false).is_none());

    editor.load(document(2, &first.replace("1 b", "1 a")));
    assert_eq!(check(&mut editor), (0, json!(["open", "open", "ok"])));
    assert!(editor.goals(first.len()).is_empty());
    let tree = editor.tree(first.len(), false).unwrap().unwrap();
    assert_eq!(tree.text(80).last().unwrap().plain().trim(), "A → A");
}

#[test]
fn a_clash_with_an_earlier_proof_outlasts_an_edit() {
    let text = "(def U Type) (def V Type)\n(check-proof (U : V))\n(check-proof (V : U))";
    let session = Session::new(&stage4_dependent::Dependent);
    let session = session.checked_by(proust_kernel::Ledger::default());
    let mut editor = Editor::new(session, DEFAULT_MAX_STEPS, || Duration::ZERO, document(1, text));
    for (version, text) in [(2, text.into()), (3, text.replace("(V : U)", "( V : U)"))] {
        let mut said = String::new();
        editor.load(document(version, &text));
        editor.check(&mut |diagnostics| said = json!(diagnostics).to_string());
        assert!(said.contains("cannot stand together with the earlier proof of V"), "{said}");
    }
}
