use proust_base::ErrorKind::{Command, Mismatch, Unbound};
use proust_base::Source;
use proust_testing::{Tester, compare};

use crate::stage;

fn started() -> Tester {
    stage().given("(set-task! ((λ a b => (∧-intro ? ?)) : A -> B -> A ∧ (C -> B)))")
}

/// The task of `started`, with these two halves.
fn task(halves: &str) -> String {
    format!("((λ a => (λ b => (∧-intro {halves}))) : (A -> (B -> (A ∧ (C -> B)))))")
}

fn now(halves: &str) -> String {
    format!("Task is now\n{}", task(halves))
}

#[test]
fn a_step_is_printed_and_stored() {
    let commands = "(refine 0 a) (print-task) (refine 1 (λ _ => b))";
    insta::assert_snapshot!(started().transcript(commands));
}

#[test]
fn new_holes_get_new_numbers() {
    let mut proust = started();
    proust.prints("(refine 1 (λ c => ?))", &now("?0 (λ c => ?2)"));
    proust.prints("(refine 0 ?0)", &now("?3 (λ c => ?2)"));
    proust.prints("(print-goal 2)", "Goal 2 has type B\nin context\nc : C\nb : B\na : A");
}

#[test]
fn only_an_open_goal_can_be_refined() {
    stage().rejects("(refine 0 a)", Command);
    started().rejects("(refine «2» a)", Command);
    started().given("(refine 0 a)").rejects("(refine «0» a)", Command);
}

#[test]
fn the_filling_must_prove_its_goal_in_its_context() {
    started().rejects("(refine 0 «b»)", Mismatch);
    started().given("(refine 1 (λ c => ?))").rejects("(refine 0 «c»)", Unbound);
}

#[test]
fn the_task_survives_a_refused_step() {
    let mut proust = started();
    proust.rejects("(refine 0 (∧-intro ? ?))", Mismatch);
    proust.prints("(print-task)", &task("?0 ?1"));
    proust.prints("(refine 1 (λ c => ?))", &now("?0 (λ c => ?2)"));
}

/// A session takes back whatever a failed command has done, so this calls the stage without one.
#[test]
fn a_refused_step_is_never_stored() {
    let step = "(refine 0 (∧-intro ? ?))";
    let states = started().compute(step, |cx| {
        let mut cx = cx.clone();
        for command in Source::new("", step).commands() {
            assert!(stage3_holes::run(&mut cx, &command).is_err(), "{step} was accepted");
        }
        Ok(cx.history().len())
    });
    compare(step, "0 steps stored", format!("{} steps stored", states - 1));
}

#[test]
fn undo_takes_back_one_step_at_a_time() {
    let mut proust = started().given("(refine 0 a) (refine 1 (λ c => ?))");
    proust.prints("(undo)", &now("a ?1"));
    proust.prints("(undo)", &now("?0 ?1"));
    proust.rejects("(undo)", Command);
    proust.prints("(refine 0 ?)", &now("?2 ?1"));
}

#[test]
fn variables_that_are_hidden_can_still_be_used() {
    let mut proust = stage().given("(set-task! ((λ x x => (∧-intro ? ?)) : A -> B -> A ∧ A))");
    proust.accepts("(refine 0 x1)");
    proust.prints("(print-goal 1)", "Goal 1 has type A\nin context\nx : B\nx1 : A");
}
