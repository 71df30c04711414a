//! `data` and `defrec` in the editor.

use super::actions::offers;
use super::editor::Editor;
use super::names::{assert_defined, labels};

const TEXT: &str = "\
(data (Chain (A : Type) : Type) (stop : (Chain A)) (link : A -> (Chain A) -> (Chain A)))
(data (Side : Type) (port : Side) (starboard : Side))
(defrec (other : Nat -> Side -> Side) [(other n port) => starboard] [(other n starboard) => port])
(defrec (copy : (∀ (B : Type) -> (Chain B) -> (Chain B)))
  [(copy B (stop _)) => (stop B)]
  [(copy T (link _ x rest)) => ?])
(check-one Side-ind)
";

#[test]
fn a_name_leads_to_its_constructor_parameter_or_pattern() {
    let mut editor = Editor::on(TEXT);
    for (from, to) in [
        ("link : ‸A", "Chain (‸A :"),
        ("=> (‸stop B", "(‸stop :"),
        ("(stop ‸B)", "(copy ‸B"),
        ("=> ‸port", "(‸port :"),
        ("n ‸starboard", "(‸starboard :"),
        ("‸Side-ind", "(‸Side :"),
        ("(‸copy T", "(‸copy :"),
        ("(‸Chain A)) (link", "(‸Chain (A"),
    ] {
        assert_defined(&mut editor, from, to);
    }
    let outline = editor.ask("documentSymbol", "");
    let names: Vec<_> = outline.as_array().unwrap().iter().map(|it| &it["name"]).collect();
    assert_eq!(names, ["Chain", "Side", "other", "copy"]);
    assert_eq!(labels(&mut editor, "=> ‸?")[..3], ["rest", "x", "T"]);
}

#[test]
fn hover_knows_the_patterns_and_the_calls_that_a_clause_may_make() {
    let mut editor = Editor::on(TEXT);
    let mut hover = |at| editor.ask("hover", at)["contents"]["value"].as_str().unwrap().to_owned();
    assert_eq!(hover("x ‸rest"), "rest : (Chain T)");
    assert_eq!(hover("Chain (‸A :"), "A : Type");
    assert!(hover("‸?").contains("(copy T rest) : (Chain T)"));
}

#[test]
fn a_hole_in_a_clause_is_offered_constructors_and_its_recursive_call() {
    let offered = offers(&mut Editor::on(TEXT), "‸?");
    let titles: Vec<_> = offered.iter().map(|(title, _)| title).collect();
    let expected =
        ["Use: (copy T rest)", "Use: rest", "Introduce: (stop T)", "Introduce: (link T ? ?)"];
    assert_eq!(titles, expected);
}

#[test]
fn the_missing_clauses_can_be_added() {
    let start = "(defrec (f : Nat -> Bool -> Nat)\r\n    [(f 0 true) => 0] ; first\r\n";
    let offered = offers(&mut Editor::on(&format!("{start})")), "(‸f :");
    let whole = format!("{start}    [(f 0 false) => ?]\r\n    [(f (S n) b) => ?]\r\n)");
    assert_eq!(offered, [("Add the missing clauses".into(), whole)]);
}

#[test]
fn a_variable_deep_in_a_pattern_is_found() {
    let clauses = "[(f (link _ port (link _ side more))) => (g side more)] [(f _) => 0]";
    let mut editor = Editor::on(&format!(
        "{TEXT}(axiom g (Side -> (Chain Side) -> Nat))\n(defrec (f : (Chain Side) -> Nat) {clauses})"
    ));
    assert_defined(&mut editor, "(g ‸side", "_ ‸side");
    assert_defined(&mut editor, "_ ‸port", "(‸port :");
    assert_eq!(editor.ask("hover", "side ‸more)]")["contents"]["value"], "more : (Chain Side)");
}
