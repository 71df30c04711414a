//! Errors and goals, as the text changes.

use serde_json::json;

use super::editor::{Editor, headlines};

fn marked(diagnostics: Vec<String>) -> Vec<String> {
    diagnostics.iter().map(|it| it.split(" → ").next().unwrap().into()).collect()
}

#[test]
fn the_rest_of_the_file_is_checked_below_an_error() {
    let mut editor = Editor::on(
        "(check-proof ((λ x => oops) : (A -> A)))\n\
         (check-one (A -> A)\n\
         (check-proof ((λ x y => ?) : (A -> B -> A)))\n",
    );
    let found = editor.diagnostics();
    assert_eq!(marked(found.clone()), ["oops", "(", "?"]);
    assert_eq!(found[2], "? → Goal 0 has type A\nin context\ny : B\nx : A");
    editor.change("(check-proof ((λ x => x) : (A -> A)))");
    assert_eq!(editor.diagnostics(), [""; 0]);
}

#[test]
fn an_error_has_its_kind_and_a_goal_is_not_an_error() {
    let mut editor = Editor::on("(check-one nothing)\n(check-one (? : A))");
    let found = &editor.publication()["diagnostics"];
    assert_eq!((&found[0]["severity"], &found[0]["code"]), (&json!(1), &json!("unbound")));
    assert_eq!((&found[1]["severity"], &found[1]["code"]), (&json!(3), &json!("goal")));
}

#[test]
fn positions_count_utf16_units_under_any_line_ending() {
    let lines =
        ["; 😀", "#| 😀 |# (check-proof ((𝜆 𝒜 => (𝒜 𝒜)) :", "  (é -> é))) (check-one 𝒵𝒵)", ""];
    for (mark, ending) in [("", "\n"), ("", "\r\n"), ("", "\r"), ("\u{feff}", "\r\n")] {
        let mut editor = Editor::on(&format!("{mark}(check-one 𝒜) {}", lines.join(ending)));
        assert_eq!(marked(editor.diagnostics()), ["𝒜", "𝒜", "𝒵𝒵"], "{mark:?} {ending:?}");
        let binder = editor.ask("definition", "(𝒜 ‸𝒜)");
        assert_eq!(binder["range"]["start"], json!({ "line": 1, "character": 27 }));
    }
}

#[test]
fn a_hole_that_a_refine_fills_is_no_goal() {
    let start = "(set-task! (A -> A ∧ A))\n";
    let mut editor = Editor::on(start);
    assert_eq!(editor.diagnostics(), ["(A -> A ∧ A) → Goal 0 has type (A -> A ∧ A)"]);
    let mut text = start.to_string();
    for (step, expected) in [
        ("(refine 0 (λ x => (∧-intro ?1 ?2)))", &["?1", "?2"][..]),
        ("(refine 1 x) (print-goal)", &["?2"]),
        ("(undo)", &["?1", "?2"]),
        ("(refine 2 x)", &["?1"]),
        ("(qed early)", &["?1", "(qed early)"]),
        ("(refine 1 x)", &["(qed early)"]),
    ] {
        text += step;
        editor.change(&text);
        assert_eq!(marked(editor.diagnostics()), expected, "after {step}");
    }
}

#[test]
fn a_task_that_is_given_up_stays_open_and_so_does_what_rests_on_a_hole() {
    let mut editor = Editor::on(
        "(set-task! A) (set-task! B) (clear-defs)\n(def gap (? : Nat))\n(check-one (S gap))",
    );
    assert_eq!(
        editor.diagnostics(),
        [
            "A → Goal 0 has type A",
            "B → Goal 0 has type B",
            "? → Goal 0 has type Nat",
            "(check-one (S gap)) → this is still open: it rests on `gap`, which has a hole",
        ]
    );
}

#[test]
fn a_goal_is_updated_when_its_motive_is_filled() {
    let mut editor = Editor::on(
        "(set-task! ((λ b => (bool-ind ? ?1 ?2 b)) : (∀ (b : Bool) -> b = b)))\n\
         (refine 0 (λ c => (c = c))) (refine 2 (eq-refl false))",
    );
    assert_eq!(headlines(editor.diagnostics()), ["?1 → Goal 1 has type (true = true)"]);
    let hover = editor.ask("hover", "‸?1");
    assert_eq!(hover["contents"]["value"], "Goal 1 has type (true = true)\nin context\nb : Bool");
}

#[test]
fn after_any_edit_the_diagnostics_are_those_of_a_fresh_start() {
    let text = "(def n 1)\n(set-task! (n = 1))\n(refine 0 ?)\n(def m (S n))\n(check-one m)\n";
    let (mut editor, mut fresh) = (Editor::on(text), Editor::on(text));
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let mut edited = if rng.u8(..3) == 0 { text.to_string() } else { editor.text.clone() };
        let at = rng.usize(..edited.len());
        let new = ["", ")", "(", "\n", ";", "#;", "?", "(undo)", "(clear-defs)", " n "];
        edited.replace_range(at..at + rng.usize(..2), new[rng.usize(..new.len())]);
        editor.change(&edited);
        fresh.open("file:///fresh.proust", &edited);
        assert_eq!(editor.diagnostics(), fresh.diagnostics(), "in\n{edited}");
    }
}

#[test]
fn a_change_may_name_a_range() {
    let mut editor = Editor::on("; 😀\r\n(check-one (𝒜 : Nat))");
    let at = |from: u32, to: u32| json!({ "start": { "line": 1, "character": from }, "end": { "line": 1, "character": to } });
    let changes =
        json!([{ "range": at(12, 14), "text": "?" }, { "range": at(16, 19), "text": "B" }]);
    editor.change_by(changes, "; 😀\r\n(check-one (? : B))");
    assert_eq!(editor.diagnostics(), ["? → Goal 0 has type B"]);
}

#[test]
fn the_stage_is_the_one_asked_for() {
    let mut editor = Editor::with(&["--stage", "1"], json!({}));
    editor.open("untitled:1", "(check-proof ((λ x => x) : (⊥ -> A)))\n()");
    assert_eq!(editor.publication()["diagnostics"][0]["code"], "later-stage");
    assert_eq!(editor.ask("completion", "\n(‸)")["items"].as_array().unwrap().len(), 2);
}

#[test]
fn only_the_commands_of_a_racket_file_are_checked() {
    let mut editor = Editor::on("");
    editor.open(
        "file:///C%3A/λ proofs/a.RKT",
        "(define (f x) \"(\" #\\()\n(define id '((λ x => ?) : (A -> A)))\n\
         (check-expect (check-proof id) true)\n(check-proof id)\n(begin (check-one 'y))",
    );
    assert_eq!(marked(editor.diagnostics()), ["?", "y"]);
    assert_eq!(editor.ask("hover", "λ ‸x")["contents"]["value"], "x : A");
    assert_eq!(editor.ask("hover", "(f ‸x)"), json!(null));
    assert_eq!(editor.ask("codeAction", "‸?")[0]["title"], "Use: x");
}

#[test]
fn the_kernels_warning_leads_to_the_types_of_the_cycle() {
    let mut editor = Editor::on(crate::kernel::CIRCLE);
    let found = editor.publication()["diagnostics"].take();
    let found = found.as_array().unwrap();
    assert_eq!(found.iter().map(|it| &it["severity"]).collect::<Vec<_>>(), [2, 2]);
    let related = &found[0]["relatedInformation"][0]["location"]["range"];
    assert_eq!((editor.slice(related), &related["start"]["line"]), ("Type", &1.into()));
}

#[test]
fn a_panel_gets_the_goals_at_the_cursor() {
    let mut editor =
        Editor::on("(set-task! ((let ([j 3]) (∧-intro ? ?)) : Nat ∧ Bool))\n(refine 0 j)");
    let mut goals = |at| editor.request("proust/goals", editor.params(at))["result"].take();
    let context = serde_json::json!([{ "name": "j", "type": "Nat", "value": "3" }]);
    let second = serde_json::json!({ "number": 1, "type": "Bool", "context": context });
    assert_eq!(goals("‸set-task!")[1], second);
    assert_eq!(goals("? ‸?")[0], second);
    assert_eq!(goals("‸refine"), serde_json::json!([second]));
    assert_eq!(editor.ask("hover", "0 ‸j")["contents"]["value"], "j : Nat := 3");
}

#[test]
fn an_ascii_connective_is_not_completed() {
    let mut editor = Editor::on("(set-task! (A /\\B))");
    assert!(
        editor.ask("completion", "\\B‸").is_null() && editor.ask("completion", "\\‸B").is_null()
    );
}

#[test]
fn a_racket_file_is_followed_past_the_end_of_a_command() {
    let text = "#lang racket\n(module+ test (check-proof p))\n(define p '((λ a => ?) : (A -> A)))\n\
                (check-expect (equiv? 0 0) #t)";
    let mut editor = Editor::on(text);
    assert_eq!(marked(editor.diagnostics()), ["?"]);
    assert_eq!(editor.ask("codeAction", "‸?")[0]["title"], "Use: a");
    editor.change(&text.replace("#t", "#f"));
    assert_eq!(editor.diagnostics().len(), 2);
    editor.change(&text.replace('?', "a").replace("equiva", "equiv?"));
    assert_eq!(editor.diagnostics().len(), 0);
}

#[test]
fn a_skipped_form_that_nearly_spells_a_command_is_a_warning_everywhere() {
    let text = "#lang racket\n(check-prof '(x : A))\n(check-one 0)";
    assert_eq!(Editor::on(text).publication()["diagnostics"][0]["severity"], 2);
    for command in
        [&["check"][..], &["check", "--json"], &["walk"], &["tree"], &["export", "--to=coq"]]
    {
        let run = crate::common::proust(&[command, &["-"]].concat(), text);
        assert!(run.stderr.starts_with("warning: -:2:"), "{command:?}: {}", run.stderr);
    }
}
