//! Stage 4's unseen tests.

use proust_base::{Context, Name, Result, Term};
use stage4_dependent::{Dependent, alpha_equivalent, is_free, strong, substitute, weak};

use crate::random::{Case, Kinds, shown, unseen};

const KINDS: Kinds = &[
    ('v', &["x", "y", "z", "e"]),
    // Any term.
    (
        'e',
        &[
            "$v",
            "$v",
            "(λ $v => $e)",
            "(∀ ($v : $e) -> $e)",
            "(let ([$v $e]) $e)",
            "($e $e)",
            "($e : $e)",
            "($e -> $e)",
            "($e ∧ $e)",
            "(∨-elim $e $e $e)",
        ],
    ),
    // A term that is likely to reduce.
    (
        'r',
        &[
            "$v",
            "(λ $v => $r)",
            "(∀ ($v : $r) -> $r)",
            "((λ $v => $r) $r)",
            "((λ $v $v => $r) $r $r)",
            "(let ([$v $r]) $r)",
            "($r $r)",
            "($r : Type)",
            "(∧-elim$s ((∧-intro $r $r) : T))",
            "(∧-elim$s $r)",
            "(∨-elim (∨-intro$s $r) $r $r)",
            "(∨-elim $r $r $r)",
        ],
    ),
    // A shape, whose names are drawn apart each time that it is used.
    (
        'a',
        &[
            "@",
            "@",
            "(λ @ => @)",
            "(λ @ => $a)",
            "(∀ (@ : $b) -> $a)",
            "(let ([@ $b]) $a)",
            "(f $a)",
        ],
    ),
    ('b', &["T", "T", "@"]),
    ('s', &["0", "1"]),
    ('X', &["X", "Y", "U", "V"]),
    ('o', &["c", "d", "(f c)", "D"]),
];

fn case(input: &str) -> Case<'_> {
    Case::new(&Dependent, input)
}

fn reduced(input: &str, reduce: fn(&Context, &Term) -> Result<Term>) -> String {
    let mut case = case(input);
    let term = case.parse(case.text);
    case.compute(|cx| shown(cx, &reduce(cx, &term)?))
}

unseen!(
    forall_syntax,
    KINDS,
    ["$e", "(∀ ($v : $e) (_ : $e -> $e) ($v : $e) -> $e -> $e)", "(∀ -> $e)", "(∀ ($v : $e) $e)"],
    |it| case(it).tree()
);

unseen!(
    free_variables,
    KINDS,
    ["is $v free in $e", "is $v1 free in (∀ ($v1 : $e) -> $e)"],
    |it| {
        let (x, text) = it["is ".len()..].split_once(" free in ").unwrap();
        let term = case("").parse(text);
        case("").compute(|cx| is_free(cx, Name::new(x), &term))
    }
);

unseen!(substitution, KINDS, ["$e with $e for $v", "(λ $v $v => $e) with ($v $v) for $v"], |it| {
    let (text, rest) = it.split_once(" with ").unwrap();
    let (value, x) = rest.split_once(" for ").unwrap();
    let [term, value] = [text, value].map(|text| case("").parse(text));
    case("").compute(|cx| shown(cx, &substitute(cx, &term, Name::new(x), &value)?))
});

unseen!(
    alpha_equivalence,
    KINDS,
    [
        "$a1 against $a1",
        "(λ @ @ => $a1) against (λ @ @ => $a1)",
        "((λ @ => @) $a1) against ((λ @ => @) $a1)",
        "$e1 against $e1",
        "(λ $v1 => $v1) against (λ $v => #0)",
        "(@ -> $a1) against (∀ (@ : @) -> $a1)",
    ],
    |it| {
        let (a, b) = it.split_once(" against ").unwrap();
        let [a, b] = [a, b].map(|text| case("").parse(text));
        case("").compute(|cx| alpha_equivalent(cx, &a, &b))
    }
);

const TO_REDUCE: [&str; 1] = ["(axiom c Type) (def d c) (def e d) ⊢ $r"];

unseen!(reduction_rules, KINDS, TO_REDUCE, |it| {
    let mut case = case(it);
    let term = case.parse(case.text);
    case.step(&term)
});

unseen!(weak_reduction, KINDS, TO_REDUCE, |it| reduced(it, weak));

unseen!(strong_reduction, KINDS, TO_REDUCE, |it| reduced(it, strong));

unseen!(
    forall_intro,
    KINDS,
    [
        "((λ $X1 $v1 => ($v1 : $X1)) : (∀ ($X2 : Type) -> $X2 -> $X2))",
        "((λ $X1 $X2 $v1 => ($v1 : $X1)) : (∀ ($X3 : Type) ($X4 : Type) -> $X3 -> $X3))",
        "((λ $X1 $X2 a b => (∧-intro b a)) : (∀ ($X3 : Type) ($X4 : Type) -> $X3 -> $X4 -> $X4 ∧ $X3))",
        "(def Both (∀ ($X1 : Type) -> $X1 -> $X1 ∧ $X1)) ⊢ ((λ $X2 $v1 => (∧-intro $v1 $v1)) : Both)",
    ],
    |it| case(it).verdict()
);

unseen!(
    forall_elim,
    KINDS,
    [
        "(axiom D Type) (axiom c D) (axiom d D) (axiom f (D -> D)) (axiom R (D -> D -> Type))
         (axiom all (∀ ($v1 : D) ($v2 : D) -> (R $v2 (f $v1)))) ⊢ ((all $o1 $o2) : (R $o2 (f $o1)))",
        "(axiom D Type) (axiom R (D -> D -> Type)) (axiom all (∀ ($v1 : D) ($v2 : D) -> (R $v1 $v2)))
         ⊢ ((λ $v3 => (all $v3)) : (∀ (a : D) (b : D) -> (R a b)))",
        "(axiom use (∀ ($X1 : Type) -> ($X1 -> $X1) -> $X1))
         ⊢ ((λ $X2 => (use $X2 (λ $v1 => $v1))) : (∀ ($X3 : Type) -> $X3))",
    ],
    |it| case(it).verdict()
);
