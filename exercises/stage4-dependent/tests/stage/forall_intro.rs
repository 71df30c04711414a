use proust_base::ErrorKind::Mismatch;

use crate::stage;

#[test]
fn a_lambda_proves_a_forall() {
    stage().proves("(λ T x => x)", "(∀ (T : Type) -> T -> T)");
    stage().proves("(λ a _ => a)", "A -> B -> A");
    stage().proves("(λ T => (T -> T))", "Type -> Type");
}

#[test]
fn its_variable_may_have_another_name() {
    stage().proves("(λ U x => (x : U))", "(∀ (T : Type) -> T -> T)");
    stage().proves("(λ U T x _ => (x : U))", "(∀ (T : Type) (U : Type) -> T -> U -> T)");
}

#[test]
fn the_body_must_prove_the_conclusion() {
    stage().refuses("(λ T U x => «x»)", "(∀ (T : Type) (U : Type) -> T -> U)", Mismatch);
    stage().refuses("(λ T T x => «x»)", "(∀ (T : Type) (U : Type) -> T -> U)", Mismatch);
    stage().refuses("(λ T => «T»)", "(∀ (T : Type) -> T)", Mismatch);
}

#[test]
fn the_goal_must_reduce_to_a_forall() {
    stage().given("(def Same (∀ (T : Type) -> T -> T))").proves("(λ T x => x)", "Same");
    stage().refuses("«(λ x => x)»", "Type", Mismatch);
}
