use crate::{PLUS, VEC, WIDE, refuses, stage};

#[test]
fn a_call_on_a_field_is_its_hypothesis() {
    stage().given(PLUS).prints("(reduce-one (plus 3 4))", "7");
}

#[test]
fn later_arguments_may_vary_and_hold_calls() {
    let f = "(defrec (f : Nat -> Nat -> Nat) [(f Z n) => (S n)] [(f (S k) n) => (f k (f k n))])";
    stage().given(f).prints("(reduce-one (f 3 0))", "8");
}

#[test]
fn the_indices_are_dropped_and_the_earlier_arguments_too() {
    let last = "(defrec (last : (∀ (A : Type) (n : Nat) -> (Vec A n) -> A -> A))
      [(last A _ (vnil _) a) => a] [(last A _ (vcons _ k x v) _) => (last A k v x)])";
    let call = "(reduce-one (last Nat 2 (vcons Nat 1 5 (vcons Nat 0 6 (vnil Nat))) 0))";
    stage().given(VEC).given(last).prints(call, "6");
}

#[test]
fn a_field_that_is_a_function_passes_on_its_arguments() {
    let f = "(defrec (f : Wide -> Nat) [(f stop) => 0] [(f (branch g)) => (S (f (g true (f (g false 0)))))])";
    stage()
        .given(WIDE)
        .given(f)
        .prints("(reduce-one (f (branch (λ _ _ => (branch (λ _ _ => stop))))))", "2");
}

#[track_caller]
fn might_not_end(body: &str, words: &str) {
    let command = format!(
        "(defrec (f : Nat -> Nat -> Nat -> Nat) [(f a Z n) => 0] [(f a (S k) n) => {body}])"
    );
    refuses(&mut stage().given(PLUS), &command, words);
}

#[test]
fn only_a_recursive_field_is_smaller() {
    for body in [
        "«(f a (S k) n)»",
        "«(f a n k)»",
        "«(f a 0 n)»",
        "(f a k «(f a a n)»)",
        "«(f a (plus k 1) n)»",
    ] {
        might_not_end(body, "a recursive field of the pattern: `k`");
    }
    might_not_end("(let ([k (S k)]) «(f a k n)»)", "a recursive field");
    let head = "(defrec (f : (List (List Nat)) -> Nat) [(f (nil _)) => «(f (nil (List Nat)))»] [(f (cons _ _ _)) => 0])";
    refuses(&mut stage(), head, "no recursive field");
}

#[test]
fn an_earlier_argument_stays_as_it_is() {
    for body in ["«(f n k n)»", "«(f (S a) k n)»", "(let ([a n]) «(f a k n)»)"] {
        might_not_end(body, "pass it on unchanged");
    }
}

#[test]
fn the_function_cannot_be_passed_around() {
    might_not_end("(let ([g «f»]) (g a (S k) n))", "at least its arguments");
    might_not_end("(let ([g «(f a)»]) (g (S k) n))", "at least its arguments");
}
