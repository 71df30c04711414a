//! Stage 3's tests. Each exercise has a module of its name, which needs only the exercises before.

mod commands;
mod hole_rule;
mod hole_syntax;
mod number_holes;
mod refine;
mod replace_goal;

use proust_testing::Tester;

fn stage() -> Tester {
    Tester::new(&stage3_holes::Holes)
}
