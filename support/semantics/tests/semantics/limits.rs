//! Formulas that are very deep, or very large through sharing, and a search with no time.

use std::time::Duration;

use proust_semantics::{Budget, Verdict, decide};

use crate::{Logic, closed};

#[test]
fn no_time_gives_no_verdict() {
    let mut logic = Logic::default();
    let a = logic.atom("A");
    let goal = logic.implies(a, a);
    let within = |budget| decide(&logic.0, &closed(goal), &budget);
    assert_eq!(within(Budget::new(Duration::ZERO)), Verdict::Unknown);
    assert_eq!(within(Budget::new(Duration::MAX).unless(|| true)), Verdict::Unknown);
    assert!(matches!(within(Budget::new(Duration::MAX)), Verdict::Provable(_)));
}

#[test]
fn a_deep_formula_does_not_overflow_the_stack() {
    let mut logic = Logic::default();
    let (a, b) = (logic.atom("A"), logic.atom("B"));
    let goal = (0..20_000).fold(a, |rest, _| logic.or(b, rest));
    assert!(!logic.proves(goal));
    let goal = logic.implies(a, goal);
    let Verdict::Provable(proof) = logic.decide(goal) else { panic!("it has a proof") };
    assert_eq!(proof.matches("∨-intro1").count(), 20_000);
    assert_eq!(logic.0.show(goal).chars().count(), logic.0.width(goal));
}

#[test]
fn a_shared_formula_is_never_written_out() {
    let mut logic = Logic::default();
    let (a, b) = (logic.atom("A"), logic.atom("B"));
    let tower = |logic: &mut Logic, base| (0..70).fold(base, |part, _| logic.or(part, part));
    let (of_a, of_b) = (tower(&mut logic, a), tower(&mut logic, b));
    let (back, across) = (logic.implies(of_a, of_a), logic.implies(of_a, of_b));
    assert_eq!(logic.0.width(back), usize::MAX);
    assert_eq!(logic.decide(back), Verdict::Provable("(λ d => d)".into()));
    assert!(!logic.proves(across));
}
