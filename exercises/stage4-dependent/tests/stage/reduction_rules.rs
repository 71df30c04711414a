use crate::{stage, with_definitions};

#[test]
fn beta() {
    stage().steps("((λ x => (f x x)) a)", "by β: (f a a)");
    stage().steps("((λ x => (x a)) (λ y => y))", "by β: ((λ y => y) a)");
}

#[test]
fn definitions_unfold_but_axioms_and_variables_do_not() {
    with_definitions().steps("e", "by unfold: c");
    with_definitions().steps("e2", "by unfold: e");
    with_definitions().steps("c", "no step");
    with_definitions().steps("x", "no step");
}

#[test]
fn annotations_are_dropped() {
    stage().steps("((a : A) : B)", "by annotation: (a : A)");
}

#[test]
fn cases() {
    stage().steps("(∨-elim (∨-intro0 a) f g)", "by ∨-elim: (f a)");
    stage().steps("(∨-elim (∨-intro1 b) f g)", "by ∨-elim: (g b)");
}

#[test]
fn pairs_and_let() {
    stage().steps("(∧-elim0 (∧-intro a b))", "by ∧-elim0: a");
    stage().steps("(∧-elim1 (∧-intro a b))", "by ∧-elim1: b");
    stage().steps("(let ([x a]) (f x))", "by let: (f a)");
}

#[test]
fn the_redex_must_be_the_whole_term() {
    for text in ["(f ((λ x => x) a))", "((λ x y => x) a b)", "(∨-elim d f g)", "(λ x => e)"] {
        with_definitions().steps(text, "no step");
    }
}
