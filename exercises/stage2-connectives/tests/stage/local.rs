use proust_base::ErrorKind::{CannotInfer, Mismatch, Unbound};

use crate::with_abc;

#[test]
fn let_checks_its_body() {
    with_abc().proves("(let ([x a]) (∨-intro0 x))", "A ∨ B");
    with_abc().refuses("(let ([x a]) «x»)", "B", Mismatch);
}

#[test]
fn let_infers_its_body() {
    with_abc().infers("(let ([x a] [y (∧-intro x b)]) (∧-intro y x))", "((A ∧ B) ∧ A)");
    with_abc().infers_nothing("(let ([x a]) «(λ y => x)»)", CannotInfer);
}

#[test]
fn the_value_must_infer_even_if_it_is_unused() {
    with_abc().refuses("(let ([x «(λ y => y)»]) a)", "A", CannotInfer);
    with_abc().infers_nothing("(let ([x («a» : B)]) a)", Mismatch);
}

#[test]
fn the_name_is_in_scope_only_in_the_body() {
    with_abc().infers("(let ([a (∧-intro a b)]) a)", "(A ∧ B)");
    with_abc().infers_nothing("(let ([x «x»]) x)", Unbound);
    with_abc().infers_nothing("(∧-intro (let ([x a]) x) «x»)", Unbound);
}
