//! Stage 1's tests. Each exercise has a module of its name, which needs only the exercises before.

mod arrow_elim;
mod checking;
mod commands;
mod print_terms;
mod term_syntax;

use proust_testing::Tester;

fn stage() -> Tester {
    Tester::new(&stage1_implication::Implication)
}

/// `input` gives the text of `file`, whatever line ends that was saved with.
#[track_caller]
fn reads_as(input: &str, file: &str, found: &str) {
    proust_testing::compare(input, file.replace('\r', "").trim_end(), found.trim_end());
}
