use crate::{reduces, stage};

#[test]
fn at_nil_it_gives_the_base() {
    stage().steps("(list-ind P n c (nil A))", "by list-ind: n");
}

#[test]
fn at_cons_it_takes_one_step() {
    stage().steps("(list-ind P n c (cons A x xs))", "by list-ind: (c x xs (list-ind P n c xs))");
}

#[test]
fn elsewhere_it_is_stuck() {
    for list in ["l", "(f A)", "(f A x xs)"] {
        stage().steps(&format!("(list-ind P n c {list})"), "no step");
    }
}

#[test]
fn steps_add_up() {
    let list = "(cons Nat 7 (cons Nat 8 (nil Nat)))";
    reduces(&format!("(list-ind P 0 (λ _ _ size => (S size)) {list})"), "2");
    reduces(&format!("(list-ind P n (λ x _ rest => (f x rest)) {list})"), "(f 7 (f 8 n))");
    reduces(&format!("(list-ind P n (λ _ xs _ => xs) {list})"), "(cons Nat 8 (nil Nat))");
}
