use proust_base::ErrorKind::{CannotInfer, Mismatch, Unbound};

use crate::stage;

#[test]
fn an_application_proves_the_conclusion() {
    stage().proves("(λ f a => (f a))", "(A -> B) -> A -> B");
    stage().proves("(λ f a b => (f a b))", "(A -> B -> C) -> A -> B -> C");
    stage().proves("(λ f g a => (g (f a)))", "(A -> B) -> (B -> C) -> A -> C");
    stage().refuses("(λ f a => «(f a)»)", "(A -> B) -> A -> A", Mismatch);
}

#[test]
fn the_argument_must_prove_the_premise() {
    stage().refuses("(λ f c => (f «c»))", "(A -> B) -> C -> B", Mismatch);
    stage().refuses("(λ f b => (f «b»))", "(A -> B) -> B -> B", Mismatch);
    stage().refuses("(λ f => (f «a»))", "(A -> B) -> B", Unbound);
    stage().refuses("(λ f => (f «f»))", "(A -> B) -> B", Mismatch);
}

#[test]
fn the_argument_may_be_a_lambda() {
    stage().proves("(λ f => (f (λ b => b)))", "((B -> B) -> C) -> C");
    stage().infers("(((λ f _ => f) : (B -> B) -> C -> B -> B) (λ b => b))", "(C -> (B -> B))");
}

#[test]
fn only_an_implication_can_be_applied() {
    stage().refuses("(λ a b => («a» b))", "A -> B -> A", Mismatch);
    stage().refuses("(λ f a => («(f a)» a))", "(A -> B) -> A -> B", Mismatch);
}

#[test]
fn the_function_must_infer() {
    stage().refuses("(λ b => («(λ x => x)» b))", "B -> B", CannotInfer);
    stage().proves("(λ b => (((λ x => x) : B -> B) b))", "B -> B");
}

#[test]
fn variables_do_not_outlive_their_lambda() {
    stage().refuses("(λ f => (f (λ a => a) «a»))", "((B -> B) -> B -> C) -> C", Unbound);
}
