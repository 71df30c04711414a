//! Stage 6's unseen tests.

use proust_base::{Name, Source};
use stage6_data::Data;

use crate::random::{Case, Kinds, shown, unseen};

const KINDS: Kinds = &[
    ('T', &["Nat", "Bool", "Type", "(Nat -> Bool)", "(List Nat)"]),
    ('n', &["0", "1", "2", "(S 4)"]),
    // The type of a field.
    (
        'F',
        &["D", "Nat", "Nat", "(Nat -> $F)", "($F -> $F)", "(K $F $F)", "(K $F $F)", "($F ∧ Nat)"],
    ),
    ('v', &["x", "y", "z"]),
    ('s', &["$v", "(none $v)", "(one $v $v)", "(two $v $v $v $v)", "($v $v)", "(S $v)"]),
    ('c', &["north", "east", "south"]),
    ('x', &["l", "r", "r", "l", "a", "(fork l a r)", "tip"]),
    ('a', &["a", "a", "a", "a", "n", "0"]),
    ('e', &["n", "(S $e)", "(f $a $x $e)", "(f $a $x $e)", "(let ([l r]) (S $e))"]),
];

fn case(input: &str) -> Case<'_> {
    Case::new(&Data, input)
}

unseen!(
    eliminator_type,
    KINDS,
    [
        "(data (D (a : $T1) (b : $T2) : $T3 -> $T4 -> Type)) ⊢
         (D-ind : (∀ (a : $T1) (b : $T2) (P : (∀ (i : $T3) (j : $T4) -> (D a b i j) -> Type))
                     (i : $T3) (j : $T4) (t : (D a b i j)) -> (P i j t)))",
        "(data (D (t : $T1) : (∀ (P : Type) -> P -> $T2 -> Type))) ⊢
         (D-ind : (∀ (a : $T1) (P : (∀ (X : Type) (i : X) (j : $T2) -> (D a X i j) -> Type))
                     (X : Type) (i : X) (j : $T2) (t : (D a X i j)) -> (P X i j t)))",
    ],
    |it| case(it).verdict()
);

unseen!(
    case_type,
    KINDS,
    ["(data (D (a : $T1) (b : Nat) : Nat -> Type)
        (c : (D a b $n1) -> $T2 -> (D a b $n2) -> $T3 -> (D a b $n3))) ⊢
      (D-ind : (∀ (a : $T1) (b : Nat) (P : (∀ (i : Nat) -> (D a b i) -> Type))
        -> (∀ (l : (D a b $n1)) -> (P $n1 l)
             -> (∀ (u : $T2) (r : (D a b $n2)) -> (P $n2 r)
                  -> (∀ (w : $T3) -> (P $n3 (c a b l u r w)))))
        -> (∀ (i : Nat) (t : (D a b i)) -> (P i t))))"],
    |it| case(it).verdict()
);

unseen!(
    positivity,
    KINDS,
    [
        "(def K ((λ A _ => A) : Type -> Type -> Type)) (data (D : Type) (c : ($F -> $F) -> D)) ⊢ D",
        "(def K ((λ A _ => A) : Type -> Type -> Type)) (data (D : Type) (c : $F -> D)) ⊢ D"
    ],
    |it| case(it).compute(|cx| match cx.definition(Name::new("D-ind")) {
        Some(eliminator) => shown(cx, &cx.normalize(&eliminator.ty)?),
        None => Ok("an error".into()),
    })
);

macro_rules! with_d {
    ($rest:literal) => {
        concat!(
            "(data (D (A : Type) : Nat -> Type) (none : (D A 0)) (one : A -> (D A 1))
               (two : (D A 1) -> A -> (Nat -> (D A 0)) -> (D A 2))) ⊢ ",
            $rest
        )
    };
}

unseen!(
    eliminator_reduction,
    KINDS,
    [
        with_d!("(D-ind A P c0 c1 c2 $n $s)"),
        with_d!("(D-ind A P c0 c1 c2 $n $s $v $s)"),
        with_d!("(D-ind A P c0 c1 c2 $s)"),
    ],
    |it| {
        let mut case = case(it);
        let term = case.session.read_term(&Source::new("", case.text));
        case.step(&term.unwrap_or_else(|error| panic!("{error}")))
    }
);

macro_rules! compass {
    ($clauses:literal) => {
        concat!(
            "(data (Way : Type) (north : Way) (east : Way) (south : Way)) ⊢ (defrec (f : Way -> Nat) ",
            $clauses,
            ") (reduce-one (f north)) (reduce-one (f east)) (reduce-one (f south))"
        )
    };
}

unseen!(
    coverage,
    KINDS,
    [
        compass!("[(f $c) => 1] [(f $c) => 2] [(f $c) => 3]"),
        compass!("[(f south) => 1] [(f $c) => 2] [(f east) => 3]"),
        compass!("[(f east) => 1] [(f south) => 2] [(f $c) => 3] [(f $c) => 4]"),
        compass!("[(f east) => 1] [(f $c) => 2]"),
    ],
    |it| case(it).outputs()
);

unseen!(
    recursive_calls,
    KINDS,
    ["(data (B : Type) (tip : B) (fork : B -> Nat -> B -> B)) ⊢
      (defrec (f : Nat -> B -> Nat -> Nat) [(f a tip n) => (S n)] [(f a (fork l _ r) n) => (f $a $x $e)])
      (reduce-one (f 5 (fork (fork tip 0 tip) 0 tip) 0))"],
    |it| case(it).outputs()
);
