use proust_base::Name;
use stage4_dependent::substitute;

use crate::stage;

/// text[x ↦ value] is `expected`, up to the names of bound variables.
#[track_caller]
fn for_x(text: &str, value: &str, expected: &str) {
    let mut proust = stage();
    let input = format!("{text}[x ↦ {value}]");
    let [term, value, expected] = [text, value, expected].map(|text| proust.parse(text));
    proust.gives(&input, &expected, |cx| substitute(cx, &term, Name::new("x"), &value));
}

#[test]
fn each_free_occurrence_is_replaced() {
    for_x("x", "(f a)", "(f a)");
    for_x("(x y x)", "f", "(f y f)");
    for_x("((∨-elim x x x) : x ∧ x -> Type)", "a", "((∨-elim a a a) : a ∧ a -> Type)");
    for_x("(λ y => (y x))", "a", "(λ y => (y a))");
}

#[test]
fn the_value_is_not_searched_again() {
    for_x("(f x)", "(g x)", "(f (g x))");
}

#[test]
fn occurrences_that_are_bound_stay() {
    for_x("(x (λ x => x))", "f", "(f (λ x => x))");
    for_x("(λ x => x)", "x", "(λ x => x)");
    for_x("(∀ (x : T) -> (P x))", "a", "(∀ (x : T) -> (P x))");
}

#[test]
fn the_part_outside_a_binder_is_always_substituted() {
    for_x("(∀ (y : x) -> (P x y))", "T", "(∀ (y : T) -> (P T y))");
    for_x("(∀ (x : x) -> (P x))", "T", "(∀ (x : T) -> (P x))");
    for_x("(∀ (y : (P x y)) -> (P x y))", "y", "(∀ (z : (P y y)) -> (P y z))");
    for_x("(let ([x x]) x)", "a", "(let ([x a]) x)");
}

#[test]
fn the_value_is_never_captured() {
    for_x("(λ y => x)", "y", "(λ z => y)");
    for_x("(λ y => (x y))", "(f y)", "(λ z => (f y z))");
    for_x("(let ([y a]) (x y))", "y", "(let ([z a]) (y z))");
    for_x("(λ y z => (x y z))", "(y z)", "(λ u v => (y z u v))");
}

#[test]
fn the_new_name_captures_nothing_either() {
    for_x("(λ y => (x y y1 y_ y0 z))", "(y y2)", "(λ u => (y y2 u y1 y_ y0 z))");
    for_x("(λ y => (y (λ y => (x y))))", "y", "(λ u => (u (λ v => (y v))))");
}
