//! Stage 3's unseen tests.

use stage3_holes::Holes;

use crate::random::{Case, Kinds, unseen};

const KINDS: Kinds = &[
    ('v', &["a", "b", "x", "y"]),
    ('n', &["0", "1", "2", "3"]),
    ('A', &["A", "B", "C"]),
    ('T', &["$A", "$A", "$A", "($T -> $T)", "($T ∧ $T)"]),
    ('l', &["?", "?", "?7", "a", "x"]),
    (
        'e',
        &[
            "$l",
            "(λ $v => $e)",
            "($e $e)",
            "($e : $T)",
            "(∧-intro $e $e)",
            "(∧-elim1 $e)",
            "(∨-intro0 $e)",
            "(∨-elim $e $e $e)",
            "(⊥-elim $e)",
            "(let ([$v $e]) $e)",
        ],
    ),
    ('f', &["?", "$v", "(λ $v => ?)", "(∧-intro ? ?)", "(⊥-elim ?)", "((? : $A -> $A) ?)"]),
    ('c', &["(refine $n $f)", "(refine $n $f)", "(refine $n $f)", "(undo)"]),
];

fn case(input: &str) -> Case<'_> {
    Case::new(&Holes, input)
}

unseen!(hole_syntax, KINDS, ["$e"], |it| case(it).tree());

unseen!(number_holes, KINDS, ["$e numbered from $n"], |it| {
    let (text, first) = it.split_once(" numbered from ").unwrap();
    let (term, mut next) = (case("").parse(text), first.parse().unwrap());
    format!("{:?}, and next is {next}", stage3_holes::number_holes(&term, &mut next))
});

unseen!(
    hole_rule,
    KINDS,
    [
        "(check-proof ((λ $v $v => ?) : $T -> $T -> $T))",
        "(check-proof ((λ f => (∧-intro (f ? ?) (λ $v => ?))) : ($T -> $T -> $T1) -> $T1 ∧ ($T -> $T)))",
    ],
    |it| case(it).outputs()
);

unseen!(replace_goal, KINDS, ["($e $e) numbered from 0, with $e for ?$n"], |it| {
    let (text, rest) = it.split_once(" numbered from 0, with ").unwrap();
    let (filling, n) = rest.split_once(" for ?").unwrap();
    let term = stage3_holes::number_holes(&case("").parse(text), &mut 0);
    format!("{:?}", stage3_holes::replace_goal(&term, n.parse().unwrap(), &case("").parse(filling)))
});

unseen!(
    refine,
    KINDS,
    ["(set-task! ((λ $v $v => (∧-intro ? ?)) : $A -> $A -> $T ∧ $T)) $c $c $c $c $c (print-task)"],
    |it| case(it).outputs()
);
