//! Stage 2's unseen tests.

use crate::random::{Case, Kinds, unseen};

const KINDS: Kinds = &[
    ('v', &["a", "b", "c", "p", "q", "x", "y", "z"]),
    ('A', &["A", "B", "C", "⊥"]),
    ('T', &["$A", "$A", "$A", "($T -> $T)", "($T ∧ $T)", "($T ∨ $T)"]),
    (
        'e',
        &[
            "$v",
            "$v",
            "($e $e)",
            "($e : $T)",
            "(∧-intro $e $e)",
            "(∧-elim$s $e)",
            "(∨-intro$s $e)",
            "(∨-elim $e $e $e)",
            "(⊥-elim $e)",
        ],
    ),
    ('s', &["0", "1"]),
    ('h', &["∧-intro", "∨-elim", "⊥-elim"]),
    ('o', &["∧", "∧", "∧", "∨", "->"]),
    ('u', &["∨", "∨", "∨", "∧", "->"]),
    ('F', &["⊥", "⊥", "⊥", "A", "(A -> ⊥)"]),
];

fn case(input: &str) -> Case<'_> {
    Case::new(&stage2_connectives::Connectives, input)
}

unseen!(
    connective_syntax,
    KINDS,
    ["$e", "($h $e)", "($h $e $e)", "($h $e $e $e)", "($h $e $e $e $e)"],
    |it| case(it).tree()
);

unseen!(print_connectives, KINDS, ["$e", "(∨-elim $e $e ($e : $T ∨ $T))"], |it| case(it)
    .reprinted());

// A `let` asks for the type of what it names, so these pairs are inferred.
unseen!(
    and_intro,
    KINDS,
    [
        "((λ $v1 $v2 => (let ([r (∧-intro $v1 $v2)]) r)) : $T1 -> $T2 -> $T1 ∧ $T2)",
        "((λ $v1 $v2 => (let ([r (∧-intro (∧-intro $v2 $v1) $v2)]) r))
          : $T1 -> $T2 -> ($T2 ∧ $T1) ∧ $T2)",
    ],
    |it| case(it).verdict()
);

unseen!(
    and_elim,
    KINDS,
    [
        "((λ $v1 => (∧-elim$s $v1)) : ($T1 $o $T2) -> $T1)",
        "((λ $v1 => (∧-elim$s $v1)) : ($T1 $o $T2) -> $T2)",
        "((λ $v1 => (∧-elim0 (∧-elim1 $v1))) : $T1 ∧ ($T2 ∧ $T3) -> $T2)",
        "((λ $v1 $v2 => (∧-elim1 (∧-intro $v1 $v2))) : $T1 -> $T2 -> $T2)",
    ],
    |it| case(it).verdict()
);

unseen!(
    or_intro,
    KINDS,
    [
        "((λ $v1 => (∨-intro$s $v1)) : $T1 -> ($T1 $u $T2))",
        "((λ $v1 => (∨-intro$s $v1)) : $T2 -> ($T1 $u $T2))",
        "((∨-intro1 (∨-intro0 (λ $v1 => $v1))) : $T1 ∨ (($T2 -> $T2) ∨ $T3))",
        "((∨-intro0 (∨-intro1 (λ $v1 => $v1))) : ($T1 ∨ ($T2 -> $T2)) ∨ $T3)",
    ],
    |it| case(it).verdict()
);

unseen!(
    or_elim,
    KINDS,
    [
        "((λ d f g => (∨-elim d f g)) : ($T1 $u $T2) -> ($T1 -> $T3) -> ($T2 -> $T3) -> $T3)",
        "((λ d => (∨-elim d (λ $v1 => $v1) (λ $v2 => (∧-elim1 $v2)))) : $T1 ∨ ($T2 ∧ $T1) -> $T1)",
        "((λ d g => (∨-elim d (λ $v1 _ => $v1) g)) : $T1 ∨ $T2 -> ($T2 -> $T3 -> $T1) -> $T3 -> $T1)",
    ],
    |it| case(it).verdict()
);

unseen!(
    bottom_elim,
    KINDS,
    [
        "((λ $v1 => (⊥-elim $v1)) : $F -> $T)",
        "((λ n $v1 => (⊥-elim (n $v1))) : ($T1 -> $F) -> $T1 -> $T)",
        "((λ $v1 => (⊥-elim (⊥-elim $v1))) : $F -> $T)",
    ],
    |it| case(it).verdict()
);
