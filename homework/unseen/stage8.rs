//! Stage 8's unseen tests.

use stage8_patterns::Patterns;

use crate::random::{Case, Kinds, unseen};

const KINDS: Kinds = &[
    ('p', &["_", "_", "0", "(S $p)", "(S $p)"]),
    ('b', &["_", "true", "false"]),
    ('v', &["0", "1", "2", "3"]),
    ('i', &["n", "0", "(S $i)", "(S $i)"]),
    ('w', &["w0", "(w1 k r)", "(w2 k)"]),
    ('t', &["a", "b", "1", "(S $t)", "(S $t)", "(g $t)"]),
];

macro_rules! given {
    ($rest:literal) => {
        concat!(
            "(axiom g (Nat -> Nat)) (axiom R (Nat -> Nat -> Type))
             (data (W : Nat -> Type) (w0 : (W 0)) (w1 : (∀ (k : Nat) -> (W k) -> (W (S k)))) (w2 : (∀ (k : Nat) -> (W k))))
             (data (F : Nat -> Type) (f0 : (∀ (k : Nat) -> (F (S (S k)))))) ⊢ ",
            $rest
        )
    };
}

/// What the last command prints, with the type of each goal, or the headline of the first error.
fn result(input: &str) -> String {
    let mut case = Case::new(&Patterns, input);
    let results: Result<Vec<_>, _> = case.session.run_text(case.text).into_iter().collect();
    let last = match results {
        Ok(mut all) => all.pop().expect("there is a command"),
        Err(error) => return error.headline,
    };
    let cx = case.session.context();
    let goals =
        last.goals.iter().map(|goal| cx.scope_of(goal).show_briefly(&cx.simplify(&goal.ty)));
    format!("{} {}", last.output, String::from_iter(goals))
}

unseen!(
    clause_matching,
    KINDS,
    [given!(
        "(defrec (f : Nat -> Nat -> Bool -> Nat) [(f (S $p) (S m) $b) => m] [(f 0 $p true) => 7] [(f m _ _) => (S m)]) (reduce-one (f $v $v true))"
    )],
    result
);

unseen!(
    solving,
    KINDS,
    [given!(
        "(defrec (f : (∀ (n : Nat) -> (W (S $i)) -> (R n n))) [(f _ $w) => ?] [(f _ _) => ?])"
    )],
    result
);

unseen!(
    missing_cases,
    KINDS,
    [given!(
        "(defrec (f : (∀ (n : Nat) -> Bool -> (F $i) -> Nat -> Nat)) [(f (S $p) $b _ $p) => 0])"
    )],
    result
);

unseen!(
    injectivity,
    KINDS,
    [given!(
        "(set-task! (∀ (a b : Nat) -> (∧-intro $t (S $t)) = (∧-intro $t (S $t)) -> (R a b))) (by (intro a b h) (inversion h))"
    )],
    result
);
