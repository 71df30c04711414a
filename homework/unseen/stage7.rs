//! Stage 7's unseen tests.

use proust_base::{Name, Source};
use stage7_tactics::{Matcher, Tactics};

use crate::random::{Case, Kinds, shown, unseen};

const KINDS: Kinds = &[
    (
        'T',
        &[
            "Nat",
            "($T ∧ $T)",
            "($T ∧ $T)",
            "($T -> $T)",
            "($T -> $T)",
            "(Id $T)",
            "($T ∨ $T)",
            "(∀ (i : Nat) -> $T)",
        ],
    ),
    ('x', &["p", "p q", "p q r", "_ q"]),
    // A pattern, a term, and the shape that they may share.
    ('p', &["u", "v", "u", "a", "(S $p)", "(g $p $p)", "(λ y => (g y $p))", "(λ y => $p)"]),
    ('t', &["a", "a", "2", "y", "(S $t)", "(g $t $t)", "(λ y => (g y $t))"]),
    ('n', &["a", "a", "b", "0", "(S $n)", "(f $n)"]),
    ('q', &["i", "j", "i", "(S $q)", "(f $q)"]),
    ('d', &["", "<-"]),
    ('h', &["", "in h"]),
    ('c', &["cases", "induction"]),
    ('v', &["a", "b", "b", "(f a)", "w"]),
];

macro_rules! task {
    ($rest:literal) => {
        concat!(
            "(def Id ((λ A => A) : Type -> Type)) (axiom f (Nat -> Nat)) (axiom R (Nat -> Nat -> Type))
             (data (W : Nat -> Type) (w0 : (W 0)) (w1 : (∀ (k : Nat) -> (W k) -> (W (f k))))) ⊢ ",
            $rest
        )
    };
}

/// What the last command prints, or the headline of its error: each task says which to give.
fn goals(input: &str) -> String {
    let mut case = Case::new(&Tactics, input);
    let last = case.session.run_text(case.text).pop().expect("there is a command");
    last.map_or_else(|error| error.headline, |outcome| outcome.output)
}

unseen!(
    split_tactic,
    KINDS,
    [
        task!("(set-task! $T) (by (split))"),
        task!("(set-task! (Id ($T ∧ $T))) (by (split) (split))")
    ],
    goals
);

unseen!(
    intro_tactic,
    KINDS,
    [task!("(set-task! $T) (by (intro $x))"), task!("(set-task! (Nat -> $T)) (by (intro $x))")],
    goals
);

unseen!(
    matching,
    KINDS,
    [
        "$p ~ $t",
        "(g u $p) ~ (g $t $t)",
        "(g u (S u)) ~ (g $t1 (S $t1))",
        "(λ x => (g x $p)) ~ (λ y => (g y $t))"
    ],
    |it| {
        let (mut case, (pattern, term)) = (Case::new(&Tactics, ""), it.split_once(" ~ ").unwrap());
        let [pattern, term] =
            [pattern, term].map(|text| case.session.read_term(&Source::new("", text)).unwrap());
        case.compute(|cx| {
            let mut matcher = Matcher::new(vec![Name::new("u"), Name::new("v")]);
            match matcher.matches(cx, &pattern, &term)? {
                true => shown(cx, &matcher.instantiate(cx, &pattern)?),
                false => Ok("no match".into()),
            }
        })
    }
);

unseen!(
    apply_tactic,
    KINDS,
    [
        task!(
            "(set-task! (∀ (a b : Nat) -> (∀ (i j : Nat) -> (R j $q) -> (R $q $q)) -> (R $n $n))) (by (intro a b h) (apply h))"
        ),
        task!("(set-task! (($T -> $T1 -> $T2) -> $T1 -> $T2)) (by (intro h) (apply h))"),
    ],
    goals
);

unseen!(
    rewrite_tactic,
    KINDS,
    [task!(
        "(set-task! (∀ (a b : Nat) -> $n1 = $n2 -> (R $n1 $n2) -> (R $n2 (f $n1)))) (by (intro a b e h) (rewrite $d e $h))"
    )],
    goals
);

unseen!(
    induction_tactic,
    KINDS,
    [task!(
        "(set-task! (∀ (a b : Nat) -> (R $n $n) -> (W $n) -> (R $n b) -> (R $n $n))) (by (intro a b g w h) ($c $v))"
    )],
    goals
);
