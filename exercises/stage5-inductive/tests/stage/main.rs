//! Stage 5's tests. Each exercise has a module of its name, which needs only the exercises before.

mod booleans;
mod constants;
mod equality;
mod exists_elim;
mod exists_intro;
mod inductive_syntax;
mod list_induction;
mod list_reduction;
mod nat_induction;
mod nat_reduction;
mod transcripts;

use proust_testing::{Tester, compare};
use stage4_dependent::strong;

/// Names that a rule might pick for a binder of its own, and a user for something else.
const LIKELY_NAMES: [&str; 10] = ["k", "n", "m", "i", "x", "xs", "h", "t", "head", "tail"];

fn stage() -> Tester {
    Tester::new(&stage5_inductive::Inductive)
}

/// The reduction rules take `text` to `expected`, and so does the evaluator.
#[track_caller]
fn reduces(text: &str, expected: &str) {
    let mut proust = stage();
    let term = proust.read(text);
    compare(text, expected, proust.compute(text, |cx| cx.show("", &strong(cx, &term)?)));
    compare(text, expected, proust.compute(text, |cx| cx.show("", &cx.normalize(&term)?)));
}
