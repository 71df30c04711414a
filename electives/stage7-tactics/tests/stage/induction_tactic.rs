use crate::{fails, leaves};

#[test]
fn each_constructor_has_a_goal() {
    let statement = "(∀ (n : Nat) -> (P n))";
    leaves(
        statement,
        "(intro n) (induction n [] [j hj])",
        &["⊢ (P Z)", "j : Nat, hj : (P j) ⊢ (P (S j))"],
    );
    leaves(statement, "(intro n) (cases n)", &["⊢ (P Z)", "k : Nat ⊢ (P (S k))"]);
}

#[test]
fn hypotheses_about_the_variable_come_along() {
    leaves(
        "(∀ (m n : Nat) -> (P m) -> (P n) -> (R m n))",
        "(intro m n pm pn) (induction m)",
        &[
            "n : Nat, pn : (P n), pm : (P Z) ⊢ (R Z n)",
            "n : Nat, pn : (P n), k : Nat, ih : ((P k) -> (R k n)), pm : (P (S k)) ⊢ (R (S k) n)",
        ],
    );
}

#[test]
fn an_index_changes_with_the_proof() {
    leaves(
        "(∀ (n : Nat) -> (Odd n) -> (P n))",
        "(intro n o) (induction o [] [j o ih])",
        &["⊢ (P 1)", "j : Nat, o : (Odd j), ih : (P j) ⊢ (P (S (S j)))"],
    );
}

#[test]
fn cases_remembers_what_is_not_a_variable() {
    leaves(
        "(¬ (Odd 0))",
        "(intro o) (cases o [e] [j o e])",
        &["e : (0 = 1) ⊢ ⊥", "j : Nat, o : (Odd j), e : (0 = (S (S j))) ⊢ ⊥"],
    );
    leaves(
        "(∀ (n : Nat) -> (P (plus n n)))",
        "(intro n) (cases (plus n n))",
        &[
            "n : Nat, e : ((plus n n) = Z) ⊢ (P Z)",
            "n : Nat, k : Nat, e : ((plus n n) = (S k)) ⊢ (P (S k))",
        ],
    );
}

#[test]
fn the_wrong_number_of_names_shows_the_right_one() {
    fails("(∀ (n : Nat) -> (P n))", "(intro n) «(induction n [k ih])»", "(induction … [] [k ih])");
    fails("(∀ (n : Nat) -> (P n))", "(intro n) «(cases n [] [k ih])»", "(cases … [] [k])");
}
