use crate::stage;

#[test]
fn a_type_with_no_constructor_has_no_case() {
    let mut proust = stage().given("(data (Void : Type))");
    proust.proves("Void-ind", "(∀ (P : Void -> Type) (t : Void) -> (P t))");
}

#[test]
fn the_parameters_come_before_the_motive() {
    let mut proust = stage().given("(data (D (A : Type) (a : A) : Type))");
    proust.proves("D-ind", "(∀ (A : Type) (a : A) (P : (D A a) -> Type) (t : (D A a)) -> (P t))");
}

#[test]
fn the_motive_is_about_every_index() {
    stage().given("(data (D (A : Type) : Nat -> A -> Type))").proves(
        "D-ind",
        "(∀ (A : Type) (P : (∀ (n : Nat) (a : A) -> (D A n a) -> Type))
            (n : Nat) (a : A) (t : (D A n a)) -> (P n a t))",
    );
}

#[test]
fn no_binder_captures_a_type_of_the_users() {
    for name in ["t", "x", "v", "value"] {
        let ty = format!("(∀ (Q : {name} -> Type) (it : {name}) -> (Q it))");
        stage().given(&format!("(data ({name} : Type))")).proves(&format!("{name}-ind"), &ty);
    }
}
