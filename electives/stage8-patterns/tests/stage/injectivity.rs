use crate::leaves;

#[test]
fn equal_successors_have_equal_predecessors() {
    leaves(
        "(theorem t (∀ (m n : Nat) -> (S m) = (S n) -> (R m n)) (intro m n h) (inversion h))",
        &["m : Nat ⊢ (R m m)"],
    );
}

#[test]
fn each_field_gives_an_equation_the_same_way_round() {
    let statement = "(∀ (f : Nat -> Nat) -> (∧-intro (f 0) (S (f 1))) = (∧-intro 2 4) -> ⊥)";
    leaves(
        &format!("(theorem t {statement} (intro f h) (inversion h [p q]))"),
        &["p : ((f 0) = 2), q : ((f 1) = 3) ⊢ ⊥"],
    );
}
