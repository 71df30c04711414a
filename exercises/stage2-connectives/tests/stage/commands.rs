use proust_base::ErrorKind::{Command, LaterStage, Syntax, Unbound};

use crate::{stage, with_abc};

#[test]
fn an_axiom_is_a_name_and_a_statement() {
    stage().prints("(axiom 'n '(¬ A))", "n : (A -> ⊥)");
    stage().rejects("(axiom «let» A)", Syntax);
    stage().rejects("(axiom a)", Syntax);
}

#[test]
fn an_axiom_that_is_refused_changes_nothing() {
    let mut proust = with_abc();
    proust.rejects("(axiom «a» B)", Command);
    proust.infers("a", "A");
    proust.rejects("(axiom d (A ∧))", Syntax);
    proust.infers_nothing("«d»", Unbound);
}

#[test]
fn a_proof_lists_just_the_axioms_it_uses() {
    with_abc().prints(
        "(check-proof ((∧-intro c (∧-intro a c)) : C ∧ A ∧ C))",
        "Proved (C ∧ (A ∧ C))\nusing the axiom a\nusing the axiom c",
    );
    with_abc().prints("(check-proof ((λ a => a) : B -> B))", "Proved (B -> B)");
}

#[test]
fn later_forms_are_refused() {
    stage().refuses("(λ a => «?»)", "A -> B", LaterStage);
    stage().rejects("(«set-task!» A)", LaterStage);
}

#[test]
fn errors() {
    insta::assert_snapshot!(stage().transcript(
        "(check-proof ((λ p => p) : (A ∧ B -> B)))
         (check-proof ((λ d => (∧-elim0 d)) : (A ∨ B -> A)))
         (check-proof ((λ a => (∧-intro a a)) : (A -> A ∨ B)))
         (check-proof ((λ a n => (n a)) : (A -> ¬ A -> B)))
         (check-proof ((λ a => (let ([d (∨-intro0 a)]) d)) : (A -> A ∨ B)))
         (check-proof ((λ d => (∨-elim d (λ a => a))) : (A ∨ A -> A)))
         (axiom all (A ↔ B ↔ C))
         (check-one all)"
    ));
}
