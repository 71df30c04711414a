use proust_testing::compare;
use stage3_holes::number_holes;

use crate::stage;

#[track_caller]
fn numbers(text: &str, first: u32, expected: &str, next_after: u32) {
    let (mut proust, mut next) = (stage(), first);
    let term = proust.parse(text);
    let input = format!("{text}, with next = {first}");
    let found = proust.compute(&input, |cx| cx.show("", &number_holes(&term, &mut next)));
    compare(&input, format!("{expected}, next = {next_after}"), format!("{found}, next = {next}"));
}

#[test]
fn a_hole_takes_the_next_number() {
    numbers("?", 0, "?0", 1);
    numbers("?", 5, "?5", 6);
    numbers("(f a)", 3, "(f a)", 3);
}

#[test]
fn holes_are_numbered_from_left_to_right() {
    numbers("(? (? ?) ?)", 0, "(?0 (?1 ?2) ?3)", 4);
    numbers("(∨-elim ? (λ x => ?) (∧-intro ? x))", 2, "(∨-elim ?2 (λ x => ?3) (∧-intro ?4 x))", 5);
    numbers("(let ([x (? : A)]) (⊥-elim ?))", 0, "(let ([x (?0 : A)]) (⊥-elim ?1))", 2);
}

#[test]
fn old_numbers_are_replaced() {
    let proust = &mut stage();
    let term = proust.read("(f ? ?)");
    let input = "(f ?0 ?1), with next = 7";
    compare(
        input,
        "(f ?7 ?8)",
        proust.compute(input, |cx| cx.show("", &number_holes(&term, &mut 7))),
    );
}

#[test]
fn the_hole_keeps_its_place_in_the_text() {
    let place = |kept| if kept { "a hole in the same place" } else { "a hole with no place" };
    let proust = &mut stage();
    let (hole, numbered) = (proust.parse("?"), proust.read("?"));
    compare("?", place(true), place(numbered.span() == hole.span()));
}
