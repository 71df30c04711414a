use proust_base::ErrorKind::Mismatch;

use crate::{reduces, stage};

#[test]
fn each_has_its_type() {
    for (name, ty) in [
        ("Nat", "Type"),
        ("Z", "Nat"),
        ("12", "Nat"),
        ("S", "(Nat -> Nat)"),
        ("Bool", "Type"),
        ("true", "Bool"),
        ("false", "Bool"),
        ("List", "(Type -> Type)"),
        ("nil", "(∀ (A : Type) -> (List A))"),
        ("cons", "(∀ (A : Type) -> (A -> ((List A) -> (List A))))"),
    ] {
        stage().infers(name, ty);
    }
    stage().infers_nothing("(cons Nat «true» (nil Nat))", Mismatch);
    stage().infers_nothing("(cons Nat 0 «(nil Bool)»)", Mismatch);
}

#[test]
fn closed_naturals_reduce_to_digits() {
    reduces("Z", "0");
    reduces("(S (S 40))", "42");
    reduces("(S (S n))", "(S (S n))");
}

#[test]
fn a_definition_hides_a_constant_but_does_not_change_it() {
    let mut proust = stage().given("(def Z 1) (def Nat Bool)");
    proust.prints("(reduce-one (S Z))", "2");
    proust.refuses("«(eq-refl 0)»", "Z = 0", Mismatch);
    proust.refuses("«0»", "Nat", Mismatch);
}

#[test]
fn in_a_propositional_formula_s_and_z_are_atoms() {
    stage().proves("(λ s _ => s)", "S -> Z -> S");
    stage().proves("S", "Nat -> Nat");
}
