//! Stage 5's unseen tests.

use proust_base::Source;
use stage5_inductive::Inductive;

use crate::random::{Case, Kinds, unseen};

const KINDS: Kinds = &[
    ('v', &["j", "k", "x", "xs", "y"]),
    ('e', &["$v", "$v", "($e $e)", "(λ $v => $e)", "($e = $e)"]),
    ('h', &["eq-elim", "nat-ind", "list-ind"]),
    ('n', &["0", "Z", "3", "(S 1)", "m", "(S m)", "(S (S Z))", "true"]),
    ('P', &["P", "P", "P", "Q", "S"]),
    ('T', &["Nat", "Nat", "Bool"]),
    ('l', &["l", "(nil Nat)", "(cons Nat m l)", "(cons Nat 2 (nil Nat))", "(nil Bool)", "m"]),
    // What an eliminator may meet, of any type.
    (
        's',
        &[
            "$v",
            "$n",
            "$n",
            "(S $e)",
            "($v $e)",
            "nil",
            "(nil $e)",
            "(cons $e $e)",
            "(cons $e $e $e)",
            "($v $e $e $e)",
            "(eq-refl $e)",
            "(∃-intro $e $e)",
            "(∃-intro $e $e $e)",
        ],
    ),
];

/// What the inputs that have a type are about.
macro_rules! numbers {
    ($rest:literal) => {
        concat!("(axiom m Nat) (axiom P (Nat -> Type)) (axiom Q (Nat -> Type)) ", $rest)
    };
}

fn case(input: &str) -> Case<'_> {
    Case::new(&Inductive, input)
}

/// The step that `step TERM` takes, or whether any other input has a type.
fn result(input: &str) -> String {
    let Some(text) = input.strip_prefix("step ") else { return case(input).verdict() };
    let mut case = case("");
    let term = case.session.read_term(&Source::new("", text)).unwrap_or_else(|it| panic!("{it}"));
    case.step(&term)
}

unseen!(
    inductive_syntax,
    KINDS,
    [
        "($h $e $e $e)",
        "($h $e $e $e $e)",
        "($h $e $e $e $e $e)",
        "(∃ ($v : $e) ($v : $e -> $e) -> $e = $e)",
        "(∃ ($v : $e) -> $e -> $e)",
    ],
    |it| case(it).tree()
);

unseen!(
    equality,
    KINDS,
    [
        numbers!("⊢ ($n = $n)"),
        numbers!("⊢ ((eq-refl $n1) : $n1 = $n1)"),
        numbers!("⊢ (eq-refl ($P $n))"),
        numbers!("⊢ ((λ p q => (eq-elim $n1 $P1 p $n2 q)) : ($P1 $n1) -> $n1 = $n2 -> ($P1 $n2))"),
        numbers!(
            "⊢ ((λ q => (eq-elim $n1 (λ $v1 => ($v1 = $n1)) (eq-refl $n1) $n2 q))
                     : $n1 = $n2 -> $n2 = $n1)"
        ),
        "step (eq-elim $e $e $e $e $s)",
        "step (eq-elim $e $e $e $e (eq-refl $e))",
    ],
    result
);

unseen!(nat_reduction, KINDS, ["step (nat-ind $e $e $e $s)", "step (nat-ind $e $e $e $n)"], result);

unseen!(
    nat_induction,
    KINDS,
    [
        numbers!(
            "(axiom z ($P1 0)) (axiom s (∀ ($v1 : Nat) -> ($P1 $v1) -> ($P1 (S $v1))))
             ⊢ ((nat-ind $P1 z s $n1) : ($P1 $n1))"
        ),
        numbers!("⊢ (nat-ind (λ _ => Nat) $n (λ $v1 $v2 => (S $v2)) $n)"),
        numbers!(
            "⊢ ((λ $v1 => (nat-ind (λ _ => ($v1 = $v1)) (eq-refl $v1) (λ _ h => h) $n))
                : (∀ (i : $T) -> i = i))"
        ),
        numbers!("(axiom z (P $n)) (axiom s (∀ (i : Nat) -> (P i) -> (P $n))) ⊢ (nat-ind P z s m)"),
    ],
    result
);

unseen!(
    exists_intro,
    KINDS,
    [
        numbers!("⊢ ((λ p => (∃-intro $n1 p)) : ($P1 $n1) -> (∃ ($v1 : Nat) -> ($P1 $v1)))"),
        numbers!("⊢ ((∃-intro $n1 (eq-refl $n1)) : (∃ ($v1 : $T) -> $v1 = $n1))"),
        numbers!("⊢ ((∃-intro $n $n) : (∃ ($v : $T) -> $T))"),
        "((∃-intro (λ $v1 => $v1) (∨-intro0 1)) : (∃ (f : $T1 -> $T1) -> $T ∨ ⊥))",
    ],
    result
);

unseen!(
    exists_elim,
    KINDS,
    [
        numbers!(
            "⊢ ((λ e f => (∃-elim f e))
                : (∃ ($v1 : Nat) -> ($P1 $v1)) -> (∀ ($v2 : Nat) -> ($P1 $v2) -> $T1) -> $T1)"
        ),
        numbers!(
            "(axiom e (∃ ($v1 : Nat) -> (P $v1))) (axiom $v1 Nat) (axiom q (P $v1))
             ⊢ ((∃-elim (λ _ p => q) e) : (P $v1))"
        ),
        numbers!(
            "(axiom e (∃ ($v1 : Nat) -> (P $v1))) (axiom $v1 Nat) ⊢ ((∃-elim (λ _ p => p) e) : (P $v1))"
        ),
        "((λ e => (∃-elim (λ $v1 _ => $v1) e)) : (∃ ($v : $T1) -> $T) -> $T1)",
        "step (∃-elim $e $s)",
        "step (∃-elim $e $e (∃-intro $e $e))",
    ],
    result
);

unseen!(
    list_reduction,
    KINDS,
    ["step (list-ind $e $e $e $s)", "step (list-ind $e $e $e $l)"],
    result
);

unseen!(
    list_induction,
    KINDS,
    [
        "(axiom m Nat) (axiom l (List Nat)) (axiom P ((List Nat) -> Type)) (axiom n (P (nil Nat)))
         (axiom c (∀ ($v1 : Nat) (t : (List Nat)) -> (P t) -> (P (cons Nat $v1 t))))
         ⊢ ((list-ind P n c $l1) : (P $l1))",
        "(axiom m Nat) (axiom l (List Nat)) ⊢ (list-ind (λ _ => Nat) $n (λ $v1 $v2 $v3 => (S $v)) $l)",
        "(axiom $v1 Type) (axiom l (List $v1))
         ⊢ (list-ind (λ _ => (List $v1)) (nil $v1) (λ h _ t => (cons $v1 h t)) l)",
        "(axiom m Nat) (axiom l (List Nat)) (axiom P ((List Nat) -> Type)) (axiom n (P $l))
         ⊢ (list-ind P n (λ _ _ p => p) $l)",
    ],
    result
);
