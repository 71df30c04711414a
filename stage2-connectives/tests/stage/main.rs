//! Stage 2's tests. Each exercise has a module of its name, which needs only the exercises before.

mod and_elim;
mod and_intro;
mod bottom_elim;
mod commands;
mod connective_syntax;
mod later;
mod local;
mod or_elim;
mod or_intro;
mod print_connectives;

use proust_testing::Tester;

fn stage() -> Tester {
    Tester::new(&stage2_connectives::Connectives)
}

/// A proof of each of three atoms, to build other proofs from.
fn with_abc() -> Tester {
    stage().given("(axiom a A) (axiom b B) (axiom c C)")
}
