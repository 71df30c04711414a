use proust_base::ErrorKind::{Command, Mismatch, Syntax, Unbound};

use crate::{SIGN, refuses, stage};

#[test]
fn a_refused_declaration_defines_nothing() {
    let mut proust = stage();
    refuses(&mut proust, "(data (D : Type) (fine : D) «(c : Nat)»)", "does not build");
    for name in ["D", "fine", "D-ind"] {
        proust.infers_nothing(name, Unbound);
    }
    proust.accepts("(data (D : Type) (fine : D))");
}

#[test]
fn parameters_stay_and_indices_leave_the_type_out() {
    let mut proust = stage().given("(def same ((λ A => A) : Type -> Type))");
    refuses(
        &mut proust,
        "(data (D (A B : Type) : Type) (c : (D B A) -> (D A B)))",
        "changes a parameter",
    );
    refuses(
        &mut proust,
        "(data (D (A : Type) : Type) (c : (∀ (A : Type) -> (D A))))",
        "changes a parameter",
    );
    refuses(&mut proust, "(data (D : Type -> Type) (c : (D (D Nat)) -> (D Nat)))", "in an index");
    refuses(
        &mut proust,
        "(data (D : Type -> Type) (c : (∀ (d : (D Nat)) -> (D (d = d)))))",
        "in an index",
    );
    proust.accepts("(data (D (A : Type) : (same Type)) (c : (same (D (same A)))))");
}

#[test]
fn every_part_is_a_type_without_holes_or_atoms() {
    stage().rejects("(data (D (n : «0») : Type))", Mismatch);
    stage().rejects("(data (D : Type) (c : «true» -> D))", Mismatch);
    stage().rejects("(data (D : Type) (c : «X» -> D))", Unbound);
    stage().rejects("(data (D : «?» -> Type))", Command);
    stage().rejects("(data (D : «D» -> Type))", Unbound);
    refuses(&mut stage(), "(data (D : «Type -> Bool»))", "must end in Type");
}

#[test]
fn every_name_is_new() {
    let mut proust = stage().given(SIGN).given("(def E-ind 0)");
    refuses(&mut proust, "(data (D : Type) («zero» : D))", "already defined");
    refuses(&mut proust, "(data (D : Type) («D» : D))", "twice");
    for command in
        ["(data («E» : Type))", "(data («list» : Type))", "(data («D» : Type) (D-ind : D))"]
    {
        refuses(&mut proust, command, "which is taken");
    }
}

#[test]
fn a_predefined_name_can_be_declared_anew() {
    let mut proust = stage().given(
        "(data (Nat : Type) (Z : Nat) (S : Nat -> Nat))
         (defrec (size : Nat -> Nat.builtin) [(size Z) => 0] [(size (S k)) => (S.builtin (size k))])",
    );
    proust.prints("(reduce-one (size (S (S Z))))", "2");
    proust.infers_nothing("(size 2)", Mismatch);
}

#[test]
fn a_malformed_declaration_is_a_syntax_error() {
    for command in [
        "«(data)»",
        "(data «D»)",
        "(data «()»)",
        "(data «(: Type)»)",
        "(data «(D :)»)",
        "(data (D «A» : Type))",
        "(data (D «(: Type)» : Type))",
        "(data (D : Type) «(c)»)",
        "(data (D : Type) «(c d : D)»)",
        "(data (D : Type) («λ» : D))",
    ] {
        stage().rejects(command, Syntax);
    }
}
