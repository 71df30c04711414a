use crate::{fails, leaves};

#[test]
fn the_premises_become_goals() {
    let context = "f : (A -> (B -> C))";
    leaves(
        "((A -> B -> C) -> C)",
        "(intro f) (apply f)",
        &[&format!("{context} ⊢ A"), &format!("{context} ⊢ B")],
    );
}

#[test]
fn it_takes_as_few_premises_as_will_do() {
    leaves("((A -> B -> C) -> B -> C)", "(intro f) (apply f)", &["f : (A -> (B -> C)) ⊢ A"]);
    leaves("(A -> A)", "(intro a) (apply a)", &[]);
}

#[test]
fn variables_are_found_by_matching() {
    leaves("(Odd 5)", "(apply later)", &["⊢ (Odd 3)"]);
    leaves("(Odd (plus 2 1))", "(apply later) (apply one)", &[]);
}

#[test]
fn a_type_is_found_from_a_value() {
    let turn = "(∀ (T : Type) (x y : T) -> x = y -> y = x)";
    leaves(&format!("({turn} -> true = true)"), "(intro turn) (apply turn) (refl)", &[]);
}

#[test]
fn a_conclusion_that_differs_is_shown() {
    fails("(¬ A -> B)", "(intro no) «(apply no)»", "what would fit: (exfalso)");
    fails("(Odd 0)", "«(apply later)»", "its conclusion is (Odd (S (S ?n)))");
    fails("((plus 1 0) = 2)", "«(apply neutral)»", "does not match");
    fails(
        "((∀ (n : Nat) -> n = n) -> true = true)",
        "(intro same) «(apply same)»",
        "does not match",
    );
}

#[test]
fn a_variable_left_unknown_is_named() {
    fails("((∀ (i j : Nat) -> (R i j) -> (P i)) -> (P 0))", "(intro f) «(apply f)»", "`j`");
}
