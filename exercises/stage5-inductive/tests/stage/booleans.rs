use proust_base::ErrorKind::Mismatch;
use proust_testing::Tester;

use crate::{reduces, stage};

fn with_cases() -> Tester {
    stage().given("(axiom P (Bool -> Type)) (axiom t (P true)) (axiom f (P false)) (axiom b Bool)")
}

#[test]
fn two_cases_give_every_boolean() {
    with_cases().infers("(bool-ind P t f b)", "(P b)");
}

#[test]
fn every_part_is_checked() {
    for term in [
        "(bool-ind «S» t f b)",
        "(bool-ind P «f» f b)",
        "(bool-ind P t «t» b)",
        "(bool-ind P t f «0»)",
    ] {
        with_cases().infers_nothing(term, Mismatch);
    }
}

#[test]
fn it_reduces_to_one_case() {
    reduces("(bool-ind P t f true)", "t");
    reduces("(bool-ind P t f false)", "f");
    stage().steps("(bool-ind P t f b)", "no step");
}

#[test]
fn a_goal_can_be_computed_by_cases() {
    let goal = |b| format!("(bool-ind (λ _ => Type) (Nat -> Nat) ⊥ {b})");
    stage().proves("(λ n => n)", &goal("true"));
    stage().refuses("«(λ n => n)»", &goal("false"), Mismatch);
}
