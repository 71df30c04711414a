use proust_base::ErrorKind::{Command, LaterStage, Mismatch, Syntax};

use crate::stage;

#[test]
fn a_task_is_a_statement_or_a_start_on_its_proof() {
    stage().prints("(set-task! (A -> B))", "Task is now\n(?0 : (A -> B))");
    stage().prints("(set-task! ((λ a => ?9) : A -> B))", "Task is now\n((λ a => ?0) : (A -> B))");
    stage().rejects("(set-task! (A -> «?»))", Command);
}

#[test]
fn a_new_task_starts_afresh_unless_it_is_refused() {
    let mut proust = stage().given("(set-task! (A -> B)) (refine 0 (λ a => ?))");
    proust.rejects("(set-task! («(λ a => ?)» : C))", Mismatch);
    proust.prints("(print-task)", "((λ a => ?1) : (A -> B))");
    proust.prints("(set-task! C)", "Task is now\n(?0 : C)");
    proust.rejects("(undo)", Command);
}

#[test]
fn the_other_commands_need_a_task() {
    for command in ["(undo)", "(print-task)", "(print-goal)", "(print-goal 0)"] {
        stage().rejects(command, Command);
    }
}

#[test]
fn print_goal_takes_the_number_of_an_open_goal() {
    let mut proust = stage().given("(set-task! ((∧-intro ? ?) : A ∧ B))");
    proust.prints("(print-goal 1)", "Goal 1 has type B");
    proust.prints("(print-goal)", "Goal 0 has type A\nGoal 1 has type B");
    proust.rejects("(print-goal «2»)", Command);
    proust.rejects("(print-goal «a»)", Syntax);
    proust.rejects("(print-task «1»)", Syntax);
}

#[test]
fn a_task_is_open_until_its_last_goal_is_filled() {
    let mut proust = stage().given("(set-task! (B -> B))");
    assert!(proust.accepts("(refine 0 (λ b => ?))").is_open());
    assert!(!proust.accepts("(refine 1 b)").is_open());
    assert!(proust.accepts("(undo)").is_open());
}

#[test]
fn later_forms_are_refused() {
    stage().rejects("(«qed» done)", LaterStage);
    stage().rejects("(set-task! («∀» (A : Type) -> A))", LaterStage);
}

#[test]
fn a_proof_with_mistakes_on_the_way() {
    insta::assert_snapshot!(stage().transcript(
        "(refine 0 ?)
         (set-task! (A ∨ B -> B ∨ A))
         (undo)
         (refine 0 (λ d => (∨-elim ? ? ?)))
         (refine 0 (λ d => (∨-elim d (λ a => ?) ?)))
         (print-goal)
         (refine 0 d)
         (refine 1 (∨-intro0 a))
         (refine 1 (∨-intro1 a))
         (refine 2 (λ b => (∨-intro0 b)))
         (refine 2 d)
         (print-task)"
    ));
}
