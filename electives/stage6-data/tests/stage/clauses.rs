use proust_base::ErrorKind::{Mismatch, Syntax};

use crate::{PLUS, TREE, VEC, refuses, stage};

#[test]
fn it_is_a_def_of_the_eliminator_term() {
    let term = "((λ m => (nat-ind (λ _ => (Nat -> Nat)) (λ n => n) (λ _ r n => (S (r n))) m)) : Nat -> Nat -> Nat)";
    stage().given(PLUS).prints(&format!("(equiv? plus {term})"), "#t");
}

#[test]
fn it_steps_by_its_clauses_and_never_unfolds() {
    let mut proust = stage().given(PLUS);
    proust.steps("(plus (S k) n)", "by plus: (S (plus k n))");
    proust.steps("(plus 2 n)", "by plus: (S (plus 1 n))");
    proust.steps("(plus 0)", "by plus: (λ n => n)");
    proust.steps("(plus k 1)", "no step");
    proust.steps("plus", "no step");
}

#[test]
fn one_with_a_hole_does_not_compute() {
    let mut proust = stage().given("(defrec (f : Bool -> Nat) [(f true) => 1] [(f false) => ?])");
    proust.steps("(f true)", "no step");
    proust.refuses("(eq-refl 1)", "((f true) = 1)", Mismatch);
}

#[test]
fn a_clause_has_the_type_of_its_left_side() {
    let mut proust = stage().given(
        "(defrec (Sum : Nat -> Type) [(Sum Z) => Nat] [(Sum (S k)) => Bool -> (Sum k)])
         (defrec (zeros : (∀ (n : Nat) -> (Sum n))) [(zeros Z) => 0] [(zeros (S k) _) => (zeros k)])",
    );
    proust.prints("(reduce-one (zeros 2 true false))", "0");
    proust.rejects(
        "(defrec (f : (∀ (n : Nat) -> (Sum n))) [(f Z) => 0] [(f (S k)) => «0»])",
        Mismatch,
    );
}

#[test]
fn the_type_may_hide_behind_definitions() {
    let mut proust = stage().given(TREE).given(
        "(def Every ((λ A P => (∀ (t : (Tree A)) -> (P t))) : (∀ (A : Type) -> ((Tree A) -> Type) -> Type)))",
    );
    proust.accepts(
        "(defrec (f : (Every Nat (λ t => (t = t))))
           [(f (leaf _)) => (eq-refl (leaf Nat))] [(f (node _ l x r)) => (eq-refl (node Nat l x r))])",
    );
}

#[test]
fn the_motive_keeps_the_annotations_of_the_type() {
    stage().accepts(
        "(defrec (f : Bool -> (((λ g => (g = g)) : (Nat -> Nat) -> Type) (λ x => x)) -> Nat)
           [(f true _) => 0] [(f false _) => 1])",
    );
}

#[test]
fn the_head_of_a_list_of_lists_is_not_smaller() {
    let command = "(defrec (f : (∀ (A : Type) -> (List (List A)) -> Nat))
      [(f A (nil _)) => 0] [(f A (cons _ x xs)) => (S (f A xs))])";
    let call = "(reduce-one (f Nat (cons (List Nat) (cons Nat 1 (nil Nat)) (nil (List Nat)))))";
    stage().given(command).prints(call, "1");
}

#[test]
fn a_constructor_of_another_type_is_only_a_name() {
    let command = "(defrec (f : Nat -> Nat -> Nat) [(f Z true) => true] [(f (S nil) _) => nil])";
    stage().given(command).prints("(reduce-one (f 5 0))", "4");
}

#[test]
fn a_pattern_is_one_constructor_on_variables() {
    for (clauses, words) in [
        ("[(f Z _) => 0] [(f (S «Z») _) => 0]", "one layer deep"),
        ("[(f Z _) => 0] [(f (S «(S k)») _) => 0]", "one layer deep"),
        ("[(f Z «true») => 0] [(f (S k) _) => 0]", "one layer deep"),
        ("[(f Z _) => 0] [(f «1» _) => 0]", "needs a constructor"),
        ("[(f Z _) => 0] [(f «n» _) => 0]", "needs a constructor"),
        ("[(f Z _) => 0] [«(f)» => 0]", "needs a constructor"),
        ("[(f Z _) => 0] [(f «(S j k)» _) => 0]", "write (S x1)"),
        ("[(f Z _) => 0] [«(f (S k) k)» => 0]", "twice"),
        ("[(f Z _ «c») => 0] [(f (S k) _) => 0]", "too many"),
        ("[(f n b) => 0]", "no clause splits"),
        ("", "no clause splits"),
    ] {
        refuses(&mut stage(), &format!("(defrec (f : Nat -> Bool -> Nat) {clauses})"), words);
    }
    refuses(
        &mut stage(),
        "(defrec (f : Nat ∧ Nat -> Nat) [(f «(∧-intro a b)») => a])",
        "no pattern can split",
    );
}

#[test]
fn parameters_and_indices_are_blank() {
    let mut proust = stage().given(VEC);
    let function = |ty: &str, left: &str, body: &str| {
        format!(
            "(defrec (f : (∀ (n : Nat) {ty} -> Nat)) [{left} => 0] [(f _ (vcons _ k _ v)) => {body}])"
        )
    };
    let plain = "-> (Vec Nat n)";
    refuses(&mut proust, &function(plain, "(f «0» (vnil _))", "0"), "an index is written");
    refuses(&mut proust, &function(plain, "(f _ (vnil «A»))", "0"), "a parameter is written");
    refuses(&mut proust, &function(plain, "(f _ (vnil _))", "(f «?» v)"), "cannot hold a hole");
    let dropped = "(f (let ([x «(f 0 (vnil Nat))»]) k) v)";
    refuses(&mut proust, &function(plain, "(f _ (vnil _))", dropped), "might not end");
    for ty in ["-> (Vec Nat (S n))", "-> (Vec (n = n) n)"] {
        refuses(&mut proust, &function(ty, "(f _ (vnil _))", "0"), "the arguments just before");
    }
}

#[test]
fn a_malformed_clause_is_a_syntax_error() {
    for clause in [
        "«f»",
        "«[(f true)]»",
        "«[(f true) =>]»",
        "«[(g true) => 0]»",
        "«[f true => 0]»",
        "«[() => 0]»",
    ] {
        stage().rejects(&format!("(defrec (f : Bool -> Nat) {clause})"), Syntax);
    }
    stage().rejects("«(defrec)»", Syntax);
    stage().rejects("(defrec «f» [(f true) => 0])", Syntax);
}
