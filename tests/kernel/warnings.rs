//! What a user is told about a verdict that is not sound, and where.

use proust_base::{Diagnostic, Span};

use crate::common::*;

fn warning(text: &str) -> Diagnostic {
    *last(&mut session(), text).unwrap().warning.expect("a warning")
}

/// The text from the start of `span` to the end of its line.
fn from(text: &str, span: Span) -> &str {
    assert_eq!(&text[span.range()], "Type");
    text[span.range().start..].lines().next().unwrap()
}

#[test]
fn a_sound_verdict_has_no_warning() {
    for answer in session().strict().run_text("(def U Type) (def big ((∀ (X : U) -> X) : U))") {
        assert_eq!(answer.unwrap().warning, None);
    }
}

#[test]
fn the_warning_points_at_a_type_in_the_command() {
    let text = "(def it (let ([Other Type] [U Type]) (U : U)))";
    let warning = warning(text);
    assert_eq!(warning.headline, "this needs Type : Type, which can prove false statements");
    assert!(warning.to_string().contains("a Type in this proof would have to stand above itself"));
    assert_eq!(from(text, warning.span), "Type]) (U : U)))");
    assert_eq!((warning.cycle.len(), warning.is_consequence), (1, false));
}

#[test]
fn the_warning_names_the_definitions_of_the_cycle_and_no_others() {
    let text = "(def U Type) ; first\n(def V Type) ; second\n(def W Type)\n(def up (U : V))
                (def it (∧-intro (∧-intro up (U : W)) (V : U)))";
    let warning = warning(text);
    assert!(warning.to_string().contains("2 Types, in `U` and `V`,"), "{warning}");
    let places: Vec<_> = warning.cycle.iter().map(|it| from(text, it.span.unwrap())).collect();
    assert_eq!(places, ["Type) ; first", "Type) ; second"]);
    assert!(text[warning.span.range()].starts_with("(def it"));
}

#[test]
fn what_rests_on_it_gets_one_line_that_names_the_first_culprit() {
    let warning = warning("(def U Type) (def loop (U : U)) (def a loop) (def b (∧-intro U a))");
    assert_eq!(warning.to_string(), "this rests on `loop`, which needs Type : Type");
    assert!(warning.is_consequence && warning.cycle.is_empty());
}

#[test]
fn a_task_is_warned_of_inside_the_command_that_finishes_it() {
    let mut session = session();
    let long =
        format!("{}(set-task! ((let ([U Type]) (let ([x (U : U)]) ?)) : Nat))", " ".repeat(99));
    last(&mut session, &long).unwrap();
    for command in ["(refine 0 0)", "(qed it)"] {
        let warning = last(&mut session, command).unwrap().warning.expect("a warning");
        assert_eq!(&command[warning.span.range()], command);
        assert!(warning.cycle.iter().all(|it| it.span.is_none()), "{warning:?}");
    }
}

#[test]
fn a_warning_changes_no_output() {
    let outcome = last(&mut session(), "(def U Type) (check-proof (U : U))").unwrap();
    assert_eq!((outcome.output.as_str(), outcome.is_open()), ("Proved U", false));
}

#[test]
fn strict_makes_the_warning_an_error() {
    let text = "(def U Type) (def loop (U : U))";
    let error = last(&mut session().strict(), text).unwrap_err();
    assert_eq!(error.kind.text(), "universe");
    assert_eq!(error, warning(text));
}
