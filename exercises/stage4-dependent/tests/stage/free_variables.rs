use proust_base::Name;
use proust_testing::compare;
use stage4_dependent::is_free;

use crate::stage;

#[track_caller]
fn free(x: &str, text: &str, expected: bool) {
    let mut proust = stage();
    let (input, term) = (format!("is {x} free in {text}?"), proust.parse(text));
    compare(&input, expected, proust.compute(&input, |cx| is_free(cx, Name::new(x), &term)));
}

#[test]
fn a_variable_is_free_in_itself_and_in_no_other() {
    // With this many names, some get past `may_mention`.
    for m in 0..33 {
        for n in 0..=m {
            free(&format!("x{m}"), &format!("x{n}"), m == n);
        }
    }
}

#[test]
fn every_part_is_searched() {
    for text in ["(x a)", "(f x)", "(a : x)", "(A -> x)", "(∨-elim d f x)", "(λ y => (f y x))"] {
        free("x", text, true);
    }
    for text in ["(∀ (y : x) -> y)", "(∀ (y : T) -> x)", "(let ([y x]) y)", "((λ x => x) x)"] {
        free("x", text, true);
    }
    free("x", "(f Type ⊥ ?)", false);
}

#[test]
fn in_the_body_of_its_binder_it_is_bound() {
    for text in ["(λ x => x)", "(∀ (x : T) -> x)", "(let ([x a]) x)", "(f (λ y x => (y x)))"] {
        free("x", text, false);
    }
}

#[test]
fn outside_the_body_of_its_binder_it_is_free() {
    free("x", "(∀ (x : (P x)) -> x)", true);
    free("x", "(let ([x x]) a)", true);
    free("x", "(∀ (x : (∀ (x : T) -> x)) -> x)", false);
}
