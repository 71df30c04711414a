//! The answers that the pages rely on, without a browser.

use serde_json::{Value, json};
use stage1_implication::Implication;
use stage2_connectives::Connectives;
use stage3_holes::Holes;

fn ask(request: Value) -> Result<Value, String> {
    let request = request.to_string();
    let answer = proust_site::answer(&[&Implication, &Connectives, &Holes], request.as_bytes())?;
    Ok(serde_json::from_str(&answer).unwrap())
}

fn status(stage: u8, text: &str, holes: bool) -> Value {
    let report = ask(json!({ "ask": "check", "stage": stage, "text": text, "holes": holes }));
    report.unwrap()["answers"][0]["status"].take()
}

#[test]
fn each_request_is_checked_at_its_own_stage() {
    let text = "(check-proof ((λ p => (∧-elim0 p)) : (A ∧ B -> A)))";
    assert_eq!([2, 1, 3].map(|stage| status(stage, text, false)), ["ok", "error", "ok"]);
    assert_eq!(status(3, &text.replace("elim0", "elim1"), false), "error");
}

#[test]
fn an_early_stage_borrows_holes_if_asked() {
    let open = "(check-proof ((λ a => ?) : (A -> A)))";
    assert_eq!([true, false].map(|holes| status(1, open, holes)), ["open", "error"]);
}

#[test]
fn the_cursor_has_goals_a_tree_and_ways_to_go_on() {
    let (text, at) =
        ("(check-proof ((λ 𝔞 => ?) : (A -> A)))", json!({ "line": 0, "character": 23 }));
    let look = json!({ "ask": "look", "stage": 3, "text": text, "at": at, "terms": false });
    let look = ask(look).unwrap();
    assert_eq!(look["goals"][0]["context"], json!([{ "name": "𝔞", "type": "A" }]));
    assert!(look["tree"]["svg"].as_str().unwrap().starts_with("<svg"));
    assert_eq!(look["actions"][0]["edits"][0]["range"]["start"], at);
}

#[test]
fn the_judge_wants_the_statement_of_the_exercise() {
    let objection = |text: &str| {
        let theorem = json!({ "given": "", "statement": "(A -> A)", "tests": [] });
        let request =
            json!({ "ask": "judge", "stage": 1, "text": text, "file": "a", "theorem": theorem });
        ask(request).unwrap()["objection"].take()
    };
    assert!(objection("(check-proof ((λ a => a) : (A -> A)))").is_null());
    assert!(objection("(check-proof ((λ a b => a) : (A -> B -> A)))").is_string());
    assert!(objection("(check-proof (? : (A -> A)))").is_string());
}

#[test]
fn a_stage_that_the_site_lacks_is_refused() {
    let answer = ask(json!({ "ask": "check", "stage": 4, "text": "" }));
    assert_eq!(answer.unwrap_err(), "this site has no stage 4");
}

#[test]
fn advice_names_no_option_of_the_command_line() {
    let text = "(check-proof (? : (A -> A)))";
    let report = ask(json!({ "ask": "check", "stage": 1, "text": text })).unwrap();
    assert!(report["diagnostics"][0]["message"].as_str().unwrap().ends_with("choose stage 3"));
}

#[test]
fn an_example_goes_on_from_those_before_it() {
    let status = |before| {
        let text = "(check-proof (a : A))";
        let report = ask(json!({ "ask": "check", "stage": 2, "text": text, "before": before }));
        report.unwrap()["answers"][0]["status"].take()
    };
    assert_eq!(["(axiom a A)", "(axiom a B)", ""].map(status), ["ok", "error", "error"]);
}

#[test]
fn only_with_decide_is_a_dead_end_named() {
    let countermodel = |text: &str| {
        let at = json!({ "line": 0, "character": 0 });
        let look =
            ask(json!({ "ask": "look", "stage": 3, "text": text, "at": at, "terms": false }));
        look.unwrap()["goals"][0]["countermodel"].take()
    };
    let dead_end = "(check-proof ((λ a => (∨-intro1 ?)) : (A -> A ∨ B)))";
    assert_eq!(countermodel(dead_end).is_string(), cfg!(feature = "decide"));
    assert!(countermodel(&dead_end.replace("intro1", "intro0")).is_null());
    assert!(countermodel(&format!("(axiom b B) {dead_end}")).is_null());
}
