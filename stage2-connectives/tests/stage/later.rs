//! Whether the rules will go on working in later stages. These tests carry no points: `cargo homework`
//! shows a failure as a warning.

use proust_testing::{Later, Tester};

fn later() -> Tester {
    Tester::new(&Later::<stage2_connectives::Connectives>::STAGE)
}

#[test]
fn and_intro() {
    later().infers("(∧-intro some-A some-B)", "(A ∧ B)");
}

#[test]
fn and_elim() {
    later().infers("(∧-elim0 some-Pair)", "A");
    later().infers("(∧-elim1 some-Pair)", "B");
}

#[test]
fn or_intro() {
    later().proves("(∨-intro0 anything)", "Either");
    later().proves("(∨-intro1 anything)", "Either");
}

#[test]
fn or_elim() {
    later().proves("(∨-elim some-Either anything anything)", "C");
}

#[test]
fn bottom_elim() {
    later().proves("(⊥-elim some-Absurd)", "C");
    later().proves("(⊥-elim anything)", "C");
}
