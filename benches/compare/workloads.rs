//! The workloads, as Proust text.

use std::collections::HashSet;

pub struct Workload {
    pub name: &'static str,
    pub description: &'static str,
    pub text: fn() -> String,
    /// The same scripts in Coq, if they are to be timed and not the export. Agda has no tactics.
    pub coq: Option<fn() -> String>,
}

pub const WORKLOADS: &[Workload] = &[
    Workload {
        name: "semiring",
        description: "15 definitions: the semiring laws of Nat",
        text: || SEMIRING.into(),
        coq: None,
    },
    Workload {
        name: "copies",
        description: "the same, renamed 200 times (1 MB)",
        text: || (1..=200).map(|copy| renamed(SEMIRING, SEMIRING, copy)).collect(),
        coq: None,
    },
    Workload {
        name: "numerals",
        description: "two Church numerals for 1,000,000 are equal",
        text: || [NUMERALS, MILLIONS].concat(),
        coq: None,
    },
    Workload {
        name: "trees",
        description: "two full Church trees of depth 20 are equal",
        text: || [NUMERALS, TREES, SAME_TREES].concat(),
        coq: None,
    },
    Workload {
        name: "fold",
        description: "folding \"and\" over one such tree gives true",
        text: || [NUMERALS, TREES, FOLD].concat(),
        coq: None,
    },
    Workload {
        name: "factorial",
        description: "8! is the same, multiplying in either order",
        text: || FACTORIAL.into(),
        coq: None,
    },
    Workload {
        name: "tactics",
        description: "12 theorems proved by tactics, renamed 100 times",
        text: || (1..=100).map(|copy| renamed(TACTICS, TACTICS, copy)).collect(),
        coq: Some(|| (1..=100).map(|copy| renamed(COQ_TACTICS, TACTICS, copy)).collect()),
    },
];

const SEMIRING: &str = include_str!("semiring.proust");

const TACTICS: &str = include_str!("tactics.proust");
const COQ_TACTICS: &str = include_str!("tactics.v");

const NUMERALS: &str = "
(def Church (∀ (N : Type) -> (N -> N) -> N -> N))
(def mul ((λ a b N s z => (a N (b N s) z)) : (Church -> Church -> Church)))
(def two ((λ N s z => (s (s z))) : Church))
(def five ((λ N s z => (s (s (s (s (s z)))))) : Church))
(def ten-a (mul two five))
(def ten-b (mul five two))
";

const MILLIONS: &str = "
(def hundred-a (mul ten-a ten-a))
(def hundred-b (mul ten-b ten-b))
(def million-a (mul (mul hundred-a hundred-a) hundred-a))
(def million-b (mul (mul hundred-b hundred-b) hundred-b))
(def same ((eq-refl million-a) : (million-a = million-b)))
";

const TREES: &str = "
(def Tree (∀ (T : Type) -> (T -> T -> T) -> T -> T))
(def leaf ((λ T n l => l) : Tree))
(def node ((λ a b T n l => (n (a T n l) (b T n l))) : (Tree -> Tree -> Tree)))
(def full ((λ depth => (depth Tree (λ t => (node t t)) leaf)) : (Church -> Tree)))
";

/// The trees are not given names, which would keep Coq from comparing just their depths.
const SAME_TREES: &str = "
(def same ((eq-refl (full (mul two ten-a))) : ((full (mul two ten-a)) = (full (mul two ten-b)))))
";

const FOLD: &str = "
(def and ((λ a b => (bool-ind (λ _ => Bool) b false a)) : (Bool -> Bool -> Bool)))
(def all-true ((eq-refl true) : ((full (mul two ten-a) Bool and true) = true)))
";

const FACTORIAL: &str = "
(def plus ((λ m n => (nat-ind (λ _ => Nat) n (λ _ r => (S r)) m)) : (Nat -> Nat -> Nat)))
(def times ((λ m n => (nat-ind (λ _ => Nat) 0 (λ _ r => (plus n r)) m)) : (Nat -> Nat -> Nat)))
(def fact-a ((λ n => (nat-ind (λ _ => Nat) 1 (λ k r => (times (S k) r)) n)) : (Nat -> Nat)))
(def fact-b ((λ n => (nat-ind (λ _ => Nat) 1 (λ k r => (times r (S k))) n)) : (Nat -> Nat)))
(def same ((eq-refl (fact-a 8)) : ((fact-a 8) = (fact-b 8))))
";

/// `text` with the number of the copy after every name that the Proust text `library` defines.
fn renamed(text: &str, library: &str, copy: usize) -> String {
    let ends_word = |c: char| c.is_whitespace() || "()[].,".contains(c);
    let definitions =
        ["(def ", "(defrec (", "(theorem "].into_iter().flat_map(|it| library.split(it).skip(1));
    let defined: HashSet<_> = definitions.filter_map(|it| it.split(ends_word).next()).collect();
    let rename = |piece: &str| {
        let word = piece.trim_end_matches(ends_word);
        let end = &piece[word.len()..];
        if defined.contains(word) { format!("{word}{copy}{end}") } else { piece.into() }
    };
    text.split_inclusive(ends_word).map(rename).collect()
}
