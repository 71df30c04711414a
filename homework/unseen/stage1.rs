//! Stage 1's unseen tests.

use crate::random::{Case, Kinds, unseen};

const KINDS: Kinds = &[
    ('v', &["a", "b", "f", "g", "x", "y"]),
    ('A', &["A", "B", "C", "D"]),
    ('T', &["$A", "$A", "($T -> $T)", "($T -> $T -> $T)"]),
    ('e', &["$v", "(λ $v => $e)", "(λ $v _ => $e)", "($e $e)", "($e $e $e $e)", "($e : $T)"]),
];

fn case(input: &str) -> Case<'_> {
    Case::new(&stage1_implication::Implication, input)
}

unseen!(
    term_syntax,
    KINDS,
    ["$e", "($e $e $e)", "($e : $T -> $T)", "($e $e : $T)", "($e : $T : $T)"],
    |it| case(it).tree()
);

unseen!(print_terms, KINDS, ["$e", "($e $e $e)", "(λ $v $v => ($e : $T))"], |it| case(it)
    .reprinted());

unseen!(
    checking,
    KINDS,
    [
        "((λ $v1 => $v1) : $T1 -> $T1)",
        "((λ $v1 $v2 => $v1) : $T1 -> $T2 -> $T1)",
        "((λ $v1 $v2 $v3 => ($v2 : $T2)) : $T1 -> $T2 -> $T3 -> $T2)",
        "((λ $v1 => ((λ $v2 => $v1) : $T2 -> $T1)) : $T1 -> $T2 -> $T1)",
        "((λ $v1 $v2 => $v2) : $T1 -> $T)",
    ],
    |it| case(it).verdict()
);

unseen!(
    arrow_elim,
    KINDS,
    [
        "((λ $v1 $v2 => ($v1 $v2)) : ($T1 -> $T2) -> $T1 -> $T2)",
        "((λ h $v1 $v2 => (h $v2 $v1 $v2)) : ($T1 -> $T2 -> $T1 -> $T3) -> $T2 -> $T1 -> $T3)",
        "((λ h $v1 => (h (λ $v2 => $v1))) : (($T1 -> $T2) -> $T3) -> $T2 -> $T3)",
        "((λ $v1 => (((λ $v2 => $v2) : $T1 -> $T1) $v1)) : $T1 -> $T1)",
        "((λ h $v1 => (h (h $v1))) : ($T1 -> $T1) -> $T1 -> $T1)",
    ],
    |it| case(it).verdict()
);
