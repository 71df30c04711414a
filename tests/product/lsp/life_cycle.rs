//! Starting, stopping, bad requests, and checks that take long.

use serde_json::json;

use super::editor::Editor;
use crate::common::proust;

/// Applies the identity to 0 more times than anyone can wait for.
const ENDLESS: &str = "(let ([two ((λ A f x => (f (f x))) : (∀ (A : Type) -> (A -> A) -> A -> A))] \
    [F ((λ A => (A -> A)) : Type -> Type)]) \
    (two (F (F (F (F (F Nat))))) (two (F (F (F (F Nat))))) (two (F (F (F Nat)))) \
    (two (F (F Nat))) (two (F Nat)) (two Nat) (λ n => n) 0))";

/// Hurkens' paradox: a proof that has no normal form.
const PARADOX: &str = include_str!("../export/paradox.proust");

fn patient_editor(text: &str) -> Editor {
    let mut editor = Editor::with(&["--max-steps", "1000000000000000000"], json!({}));
    editor.open("file:///long.proust", text);
    editor
}

#[test]
fn the_exit_status_says_whether_the_server_was_shut_down() {
    for (shut_down, hang_up, status) in [(true, false, 0), (false, false, 1), (false, true, 1)] {
        let mut editor = Editor::on("");
        if shut_down {
            assert_eq!(editor.request("shutdown", json!(null)).get("result"), Some(&json!(null)));
            assert_eq!(editor.request("shutdown", json!(null))["error"]["code"], -32600);
        }
        if !hang_up {
            editor.notify("exit", json!(null));
        }
        assert_eq!(editor.exit_status(hang_up), Some(status));
    }
}

#[test]
fn a_bad_request_gets_an_error_and_the_server_goes_on() {
    let mut editor = Editor::start(&["--stdio", "--clientProcessId=7"]);
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32002);
    editor.request("initialize", json!({ "capabilities": {} }));
    editor.notify("textDocument/didOpen", json!({ "textDocument": 7 }));
    editor.notify("$/cancelRequest", json!({ "id": 1 }));
    assert_eq!(editor.request("textDocument/rename", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.request("textDocument/hover", editor.params(""))["error"]["code"], -32602);
    editor.open("file:///a.proust", "(check-one Z)");
    let mut params = editor.params("");
    params["position"] = json!({ "line": u32::MAX, "character": u32::MAX });
    assert_eq!(editor.request("textDocument/hover", params).get("result"), Some(&json!(null)));
    assert_eq!(editor.found("‸Z"), "Z : Nat");
}

#[test]
fn input_that_is_not_the_protocol_is_explained() {
    let run = proust(&["lsp"], "(check-one Z)\n");
    assert_eq!(run.exit, Some(2));
    assert!(run.stderr.contains("for an editor to start"), "{}", run.stderr);
}

#[test]
fn closing_a_document_clears_its_diagnostics() {
    let mut editor = Editor::on("(check-one x)");
    assert_eq!(editor.diagnostics().len(), 1);
    editor.notify("textDocument/didClose", editor.params(""));
    assert_eq!(editor.publication()["diagnostics"], json!([]));
}

#[test]
fn every_request_is_answered_at_every_place_in_a_broken_file() {
    let text = "(def f ((λ x (∀ [y : => ?) #;(a (let ([z) 𝜆\r(refine 0 '\\)) ) #| \r\n\
                (set-task! ⊥) |# (set-task! (A -> A)) (refine 0 (λ _ => ?)) #; \u{1}(";
    for uri in ["file:///a.proust", "file:///a.rkt"] {
        let mut editor = Editor::on("");
        editor.open(uri, text);
        for (at, _) in text.char_indices().filter(|(_, c)| *c != '\n') {
            for what in ["hover", "definition", "completion", "codeAction"] {
                editor.ask(what, &format!("{}‸", &text[..at]));
            }
        }
        assert!(editor.ask("semanticTokens/full", "")["data"].is_array());
        assert!(editor.ask("documentSymbol", "").is_array());
        assert!(editor.diagnostics().iter().all(|it| !it.contains("panicked")));
    }
}

#[test]
fn reducing_the_paradox_holds_up_nothing() {
    let text = format!("{PARADOX}\n(reduce-one absurd)\n(check-one below)");
    let mut editor = patient_editor(&text);
    let mut found = editor.next_diagnostics();
    found.retain(|it| !it.contains("needs Type : Type"));
    assert_eq!(found[0], "(reduce-one absurd) → still checking this command");
    assert!(found[1].starts_with("below → "), "{found:?}");
    let hover = editor.ask("hover", "(reduce-one ‸absurd)");
    assert_eq!(hover["contents"]["value"], "absurd : ⊥");
    editor.change("(check-one newer)");
    assert!(editor.next_diagnostics()[0].starts_with("newer → "));
    editor.change(&text);
    editor.next_diagnostics();
    editor.request("shutdown", json!(null));
    editor.notify("exit", json!(null));
    assert_eq!(editor.exit_status(false), Some(0));
}

#[test]
fn a_slow_definition_gives_way_to_an_edit_and_to_other_documents() {
    let mut editor = patient_editor(&format!(
        "(check-one above)\n(def slow ((eq-refl 0) : (0 = {ENDLESS})))\n(check-one slow)"
    ));
    let found = editor.next_diagnostics();
    assert!(found[0].starts_with("above → ") && found[1].ends_with("still checking this command"));
    assert_eq!(editor.ask("documentSymbol", "")[0]["name"], "slow");
    let params = editor.params("(check-one ‸slow)");
    editor.open("file:///other.proust", "(check-one other)");
    assert!(editor.diagnostics()[0].starts_with("other → "));
    editor.post("textDocument/hover", params);
    editor.uri = "file:///long.proust".into();
    editor.change("(check-one newer)");
    assert_eq!(editor.response()["error"]["code"], -32801);
    assert!(editor.diagnostics()[0].starts_with("newer → "));
}

#[test]
fn a_long_check_ends_in_its_verdict() {
    let mut editor = Editor::with(&["--max-steps", "1100000"], json!({}));
    editor.open("file:///a.proust", &format!("(reduce-one {ENDLESS})"));
    assert!(editor.next_diagnostics()[0].ends_with("still checking this command"));
    assert!(editor.next_diagnostics()[0].contains("gave up after 1100000 steps"));
}

#[test]
fn a_malformed_message_costs_only_itself() {
    let mut editor = Editor::on("(check-one Z)");
    editor.diagnostics();
    let framed =
        |body: &[u8]| [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
    for (bytes, code) in [
        (framed(b"{\"id\": 1,"), Some(-32700)),
        (framed(b"\xff"), Some(-32700)),
        (framed(b""), Some(-32700)),
        (framed(b"[]"), Some(-32600)),
        (framed(b"{\"id\": \"x\", \"method\": 3}"), Some(-32600)),
        (framed(b"{\"id\": 9876543210, \"method\": \"none\"}"), Some(-32601)),
        (framed(b"{\"id\": null, \"error\": {}}"), None),
        (b"Content-Length: many\r\n\r\n{}".to_vec(), None),
        (b"Content-Length: 1\r\n\r\n{}".to_vec(), Some(-32700)),
        (b"noise\n".to_vec(), None),
    ] {
        editor.write(&bytes);
        assert_eq!(editor.found("‸Z"), "Z : Nat");
        let codes: Vec<_> = editor.others().iter().map(|it| it["error"]["code"].as_i64()).collect();
        assert_eq!(codes, Vec::from_iter(code.map(Some)), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn a_cancelled_question_stops_and_makes_way_for_the_next() {
    let mut editor =
        patient_editor(&format!("(check-one Z)\n(def slow ((eq-refl 0) : (0 = {ENDLESS})))"));
    editor.post("textDocument/hover", editor.params("‸slow"));
    editor.notify("$/cancelRequest", json!({ "id": editor.count }));
    assert_eq!(editor.response()["error"]["code"], -32800);
    assert_eq!(editor.found("‸Z"), "Z : Nat");
}
