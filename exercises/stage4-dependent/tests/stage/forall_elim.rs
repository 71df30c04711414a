use proust_base::ErrorKind::{CannotInfer, Mismatch};
use proust_testing::Tester;

use crate::with_domain;

fn with_laws() -> Tester {
    with_domain().given(
        "(axiom all (∀ (x : D) -> (P x)))
         (axiom same (∀ (T : Type) -> T -> T))
         (axiom related (∀ (x : D) (y : D) -> (R x y)))",
    )
}

#[test]
fn the_result_is_about_the_argument() {
    let commands = "(check-one (all c)) (check-one (related d c)) (check-one (same D))";
    insta::assert_snapshot!(with_laws().transcript(commands));
    with_laws().refuses("«(all c)»", "(P d)", Mismatch);
}

#[test]
fn the_argument_must_be_in_the_domain() {
    with_laws().infers_nothing("(all «D»)", Mismatch);
    with_laws().infers_nothing("(same (P c) «(all d)»)", Mismatch);
}

#[test]
fn the_argument_may_be_a_lambda() {
    with_laws().infers("(same (D -> D) (λ x => x) c)", "D");
}

#[test]
fn the_function_must_infer_a_forall() {
    with_laws().infers_nothing("(«c» d)", Mismatch);
    with_laws().infers_nothing("(«(λ x => x)» d)", CannotInfer);
    with_laws().given("(def All (∀ (x : D) -> (P x))) (axiom h All)").infers("(h d)", "(P d)");
}

#[test]
fn the_argument_is_not_captured() {
    with_laws().proves("(λ y => (related y))", "(∀ (y : D) (x : D) -> (R y x))");
    with_laws().refuses("(λ y => «(related y)»)", "(∀ (x : D) (y : D) -> (R y y))", Mismatch);
}
