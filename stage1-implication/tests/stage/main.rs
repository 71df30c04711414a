//! Stage 1's tests. Each exercise has a module of its name, which needs only the exercises before.

mod arrow_elim;
mod checking;
mod commands;
mod later;
mod print_terms;
mod term_syntax;

use proust_testing::Tester;

fn stage() -> Tester {
    Tester::new(&stage1_implication::Implication)
}
