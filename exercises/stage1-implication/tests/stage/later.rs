//! Whether the rules will go on working in later stages. These tests carry no points: `cargo homework`
//! shows a failure as a warning.

use proust_testing::{Later, Tester};

fn later() -> Tester {
    Tester::new(&Later::<stage1_implication::Implication>::STAGE)
}

#[test]
fn checking() {
    later().proves("(λ x => x)", "Same -> A");
    later().proves("(λ x => anything)", "A -> B");
    later().proves("some-A", "A");
}

#[test]
fn arrow_elim() {
    later().proves("(λ f => (f anything))", "(A -> B) -> B");
}
