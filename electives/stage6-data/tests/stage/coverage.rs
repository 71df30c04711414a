use crate::{SIGN, refuses, stage};

#[test]
fn clauses_come_in_any_order() {
    let mut proust = stage()
        .given(SIGN)
        .given("(defrec (f : Sign -> Nat) [(f zero) => 1] [(f positive) => 2] [(f minus) => 0])");
    for (sign, number) in [("minus", "0"), ("zero", "1"), ("positive", "2")] {
        proust.prints(&format!("(reduce-one (f {sign}))"), number);
    }
}

#[test]
fn every_missing_clause_is_named() {
    let mut proust = stage().given(SIGN);
    refuses(&mut proust, "(defrec (f : Sign -> Nat) [(f zero) => 1])", "for `minus`, `positive`");
    refuses(&mut proust, "(defrec (f : Bool -> Nat) [(f true) => 1])", "for `false`");
}

#[test]
fn a_constructor_has_only_one() {
    let command = "(defrec (f : Bool -> Nat) [(f true) => 1] [(f false) => 0] [(f «true») => 2])";
    refuses(&mut stage(), command, "already a clause");
}

#[test]
fn no_constructor_needs_no_clause() {
    stage()
        .given("(data (Void : Type))")
        .prints("(defrec (f : Nat -> Void -> ⊥))", "f : (Nat -> (Void -> ⊥))");
}
