use proust_testing::compare;
use stage3_holes::{number_holes, replace_goal};

use crate::stage;

/// The holes of `text` are numbered from 0, and those of `filling` are not numbered.
#[track_caller]
fn fills(text: &str, n: u32, filling: &str, expected: &str) {
    let mut proust = stage();
    let input = format!("{text}, with {filling} for ?{n}");
    let (term, filling) = (number_holes(&proust.parse(text), &mut 0), proust.parse(filling));
    let found = proust.compute(&input, |cx| cx.show("", &replace_goal(&term, n, &filling)));
    compare(&input, expected, found);
}

#[test]
fn just_that_hole_is_filled() {
    fills("?0", 0, "(f a)", "(f a)");
    fills("(f ?0 ?1 ?2)", 1, "a", "(f ?0 a ?2)");
    fills("(f ?0)", 1, "a", "(f ?0)");
    fills("(f ?0)", 0, "(g ?)", "(f (g ?))");
}

#[test]
fn the_filling_goes_in_as_it_is() {
    let mut proust = stage();
    let [term, filling] = ["(f ?)", "(g ?)"].map(|text| number_holes(&proust.parse(text), &mut 0));
    let input = "(f ?0), with (g ?0) for ?0";
    let found = proust.compute(input, |cx| cx.show("", &replace_goal(&term, 0, &filling)));
    compare(input, "(f (g ?0))", found);
}

#[test]
fn the_filling_can_use_the_variables_around_the_hole() {
    fills("(λ x => ?0)", 0, "x", "(λ x => x)");
}

#[test]
fn the_hole_may_be_in_any_part_of_any_form() {
    for text in [
        "(?0 a)",
        "(?0 : A)",
        "(∧-intro ?0 b)",
        "(∧-intro a ?0)",
        "(∧-elim0 (∧-elim1 ?0))",
        "(∨-intro0 (∨-intro1 ?0))",
        "(∨-elim ?0 f g)",
        "(∨-elim d ?0 g)",
        "(∨-elim d f ?0)",
        "(⊥-elim ?0)",
        "(let ([x ?0]) x)",
        "(let ([x a]) ?0)",
    ] {
        fills(text, 0, "e", &text.replace("?0", "e"));
    }
}
