use crate::{reduces, stage};

#[test]
fn at_zero_it_gives_the_base() {
    stage().steps("(nat-ind P z s Z)", "by nat-ind: z");
    stage().steps("(nat-ind P z s 0)", "by nat-ind: z");
}

#[test]
fn at_a_successor_it_takes_one_step() {
    stage().steps("(nat-ind P z s (S k))", "by nat-ind: (s k (nat-ind P z s k))");
    stage().steps("(nat-ind P z s 5)", "by nat-ind: (s 4 (nat-ind P z s 4))");
}

#[test]
fn elsewhere_it_is_stuck() {
    stage().steps("(nat-ind P z s n)", "no step");
    stage().steps("(nat-ind P z s (f 0))", "no step");
}

#[test]
fn steps_add_up() {
    reduces("(nat-ind P z s 3)", "(s 2 (s 1 (s 0 z)))");
    reduces("(nat-ind P 4 (λ _ sum => (S sum)) (S (S Z)))", "6");
    reduces("(nat-ind P z s (S (S n)))", "(s (S n) (s n (nat-ind P z s n)))");
}
