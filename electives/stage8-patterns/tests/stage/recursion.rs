use crate::{computes, proust, refuses};

#[test]
fn a_call_takes_a_part_at_any_depth_and_the_clause_holds_by_refl() {
    let f =
        "(defrec (f : Nat -> Nat) [(f (S (S (S n)))) => (plus (f (S (S n))) (f n))] [(f _) => 1])";
    computes(f, &[("(f 10)", "28")]);
    proust().given(f).accepts("(theorem t (∀ (n : Nat) -> (f (plus 3 n)) = (plus (f (plus 2 n)) (f n))) (intro n) (refl))");
}

#[test]
fn each_result_is_computed_once() {
    let both =
        "(defrec (both : Bool -> Bool -> Bool) [(both true b) => b] [(both false b) => false])";
    let f = "(defrec (f : Nat -> Bool) [(f (S (S n))) => (both (f (S n)) (f n))] [(f _) => true])";
    computes(&format!("{both} {f}"), &[("(f 100)", "true")]);
}

#[test]
fn the_argument_that_gets_smaller_need_not_be_split_first() {
    let f = "(defrec (f : Nat -> Nat -> Nat) [(f 0 _) => 0] [(f m 0) => m] [(f (S m) (S n)) => (f (S (S m)) n)])";
    computes(f, &[("(f 2 3)", "5")]);
    proust().given(f).accepts("(theorem t (∀ (n : Nat) -> (f 0 n) = 0) (intro n) (refl))");
}

#[test]
fn a_part_may_be_the_result_of_a_field() {
    let wide = "(data (Wide : Type) (leaf : Nat -> Wide) (over : Wide -> Wide) (fan : (Nat -> Wide) -> Wide))";
    let f = "(defrec (f : Wide -> Nat) [(f (leaf n)) => n] [(f (over (fan g))) => (f (g (f (g 1))))] [(f _) => 0])";
    computes(&format!("{wide} {f}"), &[("(f (over (fan (λ n => (leaf (S n))))))", "3")]);
}

#[test]
fn it_may_be_on_a_value_whose_index_is_a_constructor() {
    let f = "(defrec (f : (∀ (m n : Nat) -> (Upto (S m) (S n)) -> (Upto m n)))
      [(f m _ (same _)) => (same m)] [(f m (S n) (next _ _ p)) => (next m n (f m n p))])";
    computes(f, &[("(f 0 1 (next 1 1 (same 1)))", "(next 0 0 (same 0))")]);
}

#[test]
fn no_call_that_might_not_end_gets_through() {
    for call in [
        "«(f (S (S n)) b)»",
        "«(f (plus n 0) b)»",
        "«(f b n)»",
        "(let ([n (S (S n))]) «(f n b)»)",
        "(f n «(f b b)»)",
        "((«f» : (Nat -> Nat -> Nat)) n b)",
    ] {
        refuses(
            &format!("(defrec (f : Nat -> Nat -> Nat) [(f (S (S n)) b) => {call}] [(f _ _) => 0])"),
            "might not end",
        );
    }
    refuses(
        "(defrec (f : Nat -> Nat -> Nat) [(f 0 0) => 0] [(f (S m) n) => (f m (S n))] [(f 0 (S n)) => «(f 1 n)»])",
        "one and the same",
    );
}

#[test]
fn the_head_of_a_list_of_lists_is_no_smaller_list() {
    let ty = "(∀ (A : Type) -> (List A) -> Nat)";
    refuses(
        &format!(
            "(defrec (f : {ty}) [(f A (cons _ x (cons _ y r))) => «(f (List A) (nil (List A)))»] [(f _ _) => 0])"
        ),
        "might not end",
    );
}
