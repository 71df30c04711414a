use proust_testing::compare;
use stage4_dependent::alpha_equivalent;

use crate::stage;

/// Asks both ways round.
#[track_caller]
fn alike(a: &str, b: &str, expected: bool) {
    let mut proust = stage();
    for (a, b) in [(a, b), (b, a)] {
        let input = format!("are {a} and {b} α-equivalent?");
        let (a, b) = (proust.parse(a), proust.parse(b));
        compare(&input, expected, proust.compute(&input, |cx| alpha_equivalent(cx, &a, &b)));
    }
}

#[test]
fn bound_names_do_not_matter() {
    alike("(λ x => x)", "(λ y => y)", true);
    alike("(λ x y => (x y))", "(λ y x => (y x))", true);
    alike("(∀ (T : Type) (x : T) -> (P x))", "(∀ (U : Type) (y : U) -> (P y))", true);
    alike("(let ([x a]) x)", "(let ([y a]) y)", true);
}

#[test]
fn free_names_do() {
    alike("x", "x", true);
    alike("x", "y", false);
    alike("(λ x => a)", "(λ x => b)", false);
}

#[test]
fn free_never_matches_bound() {
    alike("(λ x => x)", "(λ y => x)", false);
    alike("(λ x => y)", "(λ y => y)", false);
    alike("((λ x => x) x)", "((λ y => y) y)", false);
}

#[test]
fn the_nearest_binder_counts() {
    alike("(λ x y => x)", "(λ x y => y)", false);
    alike("(λ x x => x)", "(λ x y => y)", true);
    alike("(λ x x => x)", "(λ x y => x)", false);
    alike("(λ x => ((λ x => x) x))", "(λ y => ((λ z => z) y))", true);
}

#[test]
fn domains_are_compared_outside_their_binder() {
    alike("(∀ (x : A) -> x)", "(∀ (x : B) -> x)", false);
    alike("(∀ (x : x) -> x)", "(∀ (y : x) -> y)", true);
    alike("(∀ (x : x) -> x)", "(∀ (y : y) -> y)", false);
    alike("(let ([x a]) x)", "(let ([x b]) x)", false);
}

#[test]
fn an_arrow_is_a_forall_that_ignores_its_variable() {
    alike("(A -> B)", "(∀ (x : A) -> B)", true);
    alike("(A -> x)", "(∀ (x : A) -> x)", false);
    alike("(A -> B)", "(C -> B)", false);
}

#[test]
fn other_forms_are_compared_part_by_part() {
    alike("(∨-elim d f Type)", "(∨-elim d f Type)", true);
    alike("(∨-elim d f g)", "(∨-elim d f h)", false);
    alike("(f a)", "(g a)", false);
    alike("(A ∧ B)", "(A ∨ B)", false);
    alike("(let ([x A]) x)", "(∀ (x : A) -> x)", false);
    alike("((λ x => x) a)", "a", false);
}
