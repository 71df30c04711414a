use crate::{SIGN, TREE, VEC, WIDE, stage};

#[test]
fn a_constructor_picks_its_case() {
    let mut proust = stage().given(SIGN);
    proust.steps("(Sign-ind P a b c minus)", "by Sign-ind: a");
    proust.steps("(Sign-ind P a b c zero)", "by Sign-ind: b");
    proust.steps("(Sign-ind P a b c positive)", "by Sign-ind: c");
}

#[test]
fn each_recursive_field_comes_with_its_result() {
    stage().given(TREE).steps(
        "(Tree-ind A P a b (node A l x r))",
        "by Tree-ind: (b l (Tree-ind A P a b l) x r (Tree-ind A P a b r))",
    );
    stage().given(WIDE).steps(
        "(Wide-ind P u v (branch f))",
        "by Wide-ind: (v f (λ b => (λ n => (Wide-ind P u v (f b n)))))",
    );
}

#[test]
fn a_result_is_at_the_index_of_its_field() {
    stage().given(VEC).steps(
        "(Vec-ind A P a b (S k) (vcons A k x v))",
        "by Vec-ind: (b k x v (Vec-ind A P a b k v))",
    );
}

#[test]
fn later_arguments_are_kept() {
    stage().given(SIGN).steps("(Sign-ind P a b c zero x y)", "by Sign-ind: (b x y)");
}

#[test]
fn it_waits_for_a_constructor_in_the_right_place() {
    let mut proust = stage().given(SIGN).given(VEC);
    for stuck in
        ["Sign-ind", "(Sign-ind P a b zero)", "(Sign-ind P a b c s)", "(Sign-ind P a b c (f zero))"]
    {
        proust.steps(stuck, "no step");
    }
    proust.steps("(Vec-ind A P a b (vnil A))", "no step");
}

#[test]
fn a_type_is_found_behind_any_chain_of_subjects() {
    let mut proust = stage().given(SIGN).given(
        "(def flip (Sign-ind (λ _ => Sign) positive zero minus))
         (def is-minus (Sign-ind (λ _ => Bool) true false false))",
    );
    let ty = proust.read("(bool-ind (λ _ => Type) (Nat -> Nat) ⊥ (is-minus (flip positive)))");
    let expected = proust.read("(Nat -> Nat)");
    proust.gives("a bool-ind on (is-minus (flip positive))", &expected, |cx| cx.outer(&ty));
}
