//! The reference: a rule and an example for each form, predefined name and command of the five
//! stages. A later stage explains its own, in its [`Table`](crate::Table)s.

use crate::{Constant, Help, Keyword, Verb};

/// A rule in a sentence, and a file that shows it at work.
pub(crate) type Entry = (&'static str, &'static str);

/// The forms that have no keyword: the stage that brings each, its name, and how it is written.
pub(crate) const UNMARKED: [(u8, &str, &str, Entry); 4] = [
    (
        1,
        "variable",
        "x",
        (
            "A variable proves what was assumed under its name.",
            "(check-proof ((λ x => x) : (B -> B)))",
        ),
    ),
    (
        1,
        "application",
        "(f a)",
        (
            "If f proves (T -> W) and a proves T, this proves W; (f a b) is short for ((f a) b).",
            "(check-proof ((λ f a => (f a)) : ((A -> B) -> A -> B)))",
        ),
    ),
    (
        3,
        "hole",
        "?",
        (
            "A hole stands for a part that is still to come, and leaves a goal that says what it must prove.",
            "(check-proof ((λ a b => ?) : (A -> B -> A)))",
        ),
    ),
    (
        5,
        "numeral",
        "2",
        ("A numeral is short for so many S around Z: 2 is (S (S Z)).", "(equiv? 2 (S (S Z)))"),
    ),
];

pub(crate) fn form(keyword: Keyword) -> Help {
    use Keyword::*;
    let entry = match keyword {
        MapsTo => return form(Lambda),
        Lambda => (
            "Proves (T -> W), if e proves W once x is assumed to prove T; (λ x y => e) makes two assumptions.",
            "(check-proof ((λ a b => a) : (A -> B -> A)))",
        ),
        Arrow => (
            "The statement \"if T then W\", which a λ proves and an application uses; arrows group to the right.",
            "(check-proof ((λ f a => (f (f a))) : ((A -> A) -> A -> A)))",
        ),
        Colon => (
            "Says that e proves T, for the checker to check, and so tells it the type of a term such as a λ.",
            "(check-one ((λ x => x) : (B -> B)))",
        ),
        Unused => (
            "Stands in place of a variable that is never used.",
            "(check-proof ((λ a _ => a) : (A -> B -> A)))",
        ),
        And => (
            "The statement \"T and W\", whose proof is a pair.",
            "(check-proof ((λ p => (∧-intro (∧-elim1 p) (∧-elim0 p))) : (A ∧ B -> B ∧ A)))",
        ),
        AndIntro => (
            "Proves (T ∧ W), if a proves T and b proves W.",
            "(check-proof ((λ a b => (∧-intro a b)) : (A -> B -> A ∧ B)))",
        ),
        AndElim0 => (
            "If p proves (T ∧ W), this proves T.",
            "(check-proof ((λ p => (∧-elim0 p)) : (A ∧ B -> A)))",
        ),
        AndElim1 => (
            "If p proves (T ∧ W), this proves W.",
            "(check-proof ((λ p => (∧-elim1 p)) : (A ∧ B -> B)))",
        ),
        Or => (
            "The statement \"T or W\", whose proof is a proof of one side, marked with which.",
            "(check-proof ((λ p => (∨-intro0 (∧-elim0 p))) : (A ∧ B -> A ∨ B)))",
        ),
        OrIntro0 => (
            "Proves (T ∨ W), if a proves T.",
            "(check-proof ((λ a => (∨-intro0 a)) : (A -> A ∨ B)))",
        ),
        OrIntro1 => (
            "Proves (T ∨ W), if b proves W.",
            "(check-proof ((λ b => (∨-intro1 b)) : (B -> A ∨ B)))",
        ),
        OrElim => (
            "Proves any goal V by cases, if d proves (T ∨ W), f proves (T -> V) and g proves (W -> V).",
            "(check-proof ((λ d => (∨-elim d (λ left => left) (λ right => right))) : (A ∨ A -> A)))",
        ),
        Bottom => (
            "The statement \"false\", which has no proof unless the assumptions contradict each other.",
            "(check-proof ((λ a not-a => (not-a a)) : (A -> ¬ A -> ⊥)))",
        ),
        BottomElim => {
            ("Proves any goal, if e proves ⊥.", "(check-proof ((λ e => (⊥-elim e)) : (⊥ -> A)))")
        }
        Not => (
            "The statement \"not T\", which is short for (T -> ⊥): a λ proves it, and an application uses it.",
            "(check-proof ((λ not-a p => (not-a (∧-elim0 p))) : (¬ A -> ¬ (A ∧ B))))",
        ),
        Iff => (
            "The statement \"T if and only if W\", which is short for ((T -> W) ∧ (W -> T)).",
            "(check-proof ((∧-intro (λ a => (∧-intro a a)) (λ p => (∧-elim0 p))) : (A ↔ A ∧ A)))",
        ),
        Let => (
            "Gives e the name x in b; if e is a term such as a λ, write it with its type, as (e : T).",
            "(check-proof ((λ f a => (let ([b (f a)]) (∧-intro b b))) : ((A -> B) -> A -> B ∧ B)))",
        ),
        Type => (
            "The type of all types and statements.",
            "(def Endo ((λ T => (T -> T)) : (Type -> Type)))",
        ),
        Forall => (
            "The statement \"for every x in T, W\", which a λ proves, and which an application uses at one x.",
            "(def same ((λ T x => x) : (∀ (T : Type) -> T -> T)))\n(check-one (same ⊥))",
        ),
        Equals => (
            "The statement that a and b, which have one type, are equal.",
            "(check-proof ((λ n => (eq-refl n)) : (∀ (n : Nat) -> n = n)))",
        ),
        EqRefl => (
            "Proves (a = a), and so any equation whose two sides compute to a.",
            "(check-proof ((eq-refl 3) : ((S 2) = 3)))",
        ),
        EqElim => (
            "If eq proves (a = b) and pa proves (P a), this proves (P b); the motive P marks where b is to stand.",
            "(check-proof ((λ n eq => (eq-elim n (λ x => (x = n)) (eq-refl n) 2 eq))\n              : (∀ (n : Nat) -> n = 2 -> 2 = n)))",
        ),
        NatInd => (
            "Recursion or induction on n: gives (P n), if z gives (P Z), and s takes any k and (P k) to (P (S k)).",
            "(reduce-one (nat-ind (λ _ => Nat) 0 (λ k double => (S (S double))) 3))",
        ),
        BoolInd => (
            "An \"if\", or proof by cases on b: gives (P b), if t gives (P true) and f gives (P false).",
            "(reduce-one (bool-ind (λ _ => Nat) 1 0 true))",
        ),
        ListInd => (
            "Recursion or induction on l: gives (P l), if n gives (P (nil A)), and c takes any x, xs and (P xs) to (P (cons A x xs)).",
            "(reduce-one (list-ind (λ _ => Nat) 0 (λ x xs count => (S count)) (cons Nat 7 (nil Nat))))",
        ),
        Exists => (
            "The statement \"for some x in T, W\", whose proof is such an x with a proof of W about it.",
            "(check-proof ((∃-intro true (eq-refl true)) : (∃ (b : Bool) -> b = true)))",
        ),
        ExistsIntro => (
            "Proves (∃ (x : T) -> W), if p proves W with the witness a for x; T may be left out.",
            "(check-proof ((∃-intro Nat 2 (eq-refl 3)) : (∃ (n : Nat) -> (S n) = 3)))",
        ),
        ExistsElim => (
            "Proves any goal V, if e proves an ∃, and f takes its witness and the proof about that to V; V may be left out.",
            "(check-proof ((λ e => (∃-elim (λ n absurd => absurd) e)) : (¬ (∃ (n : Nat) -> ⊥))))",
        ),
    };
    Help::of_form(keyword.text(), keyword.usage(), entry)
}

pub(crate) fn predefined(constant: Constant) -> Option<Help> {
    use Constant::*;
    let (usage, rule, example) = match constant {
        Nat => (
            "Nat",
            "The type of the numbers 0, 1, 2, …, which Z and S make.",
            "(check-proof (2 : Nat))",
        ),
        Zero => ("Z", "The number 0.", "(equiv? Z 0)"),
        Succ => ("(S n)", "The successor of the number n, which is n + 1.", "(reduce-one (S 4))"),
        Bool => ("Bool", "The type of true and false.", "(check-proof (false : Bool))"),
        True => (
            "true",
            "The boolean for which bool-ind takes its first case; it is a value, not a statement.",
            "(reduce-one (bool-ind (λ _ => Nat) 1 0 true))",
        ),
        False => (
            "false",
            "The boolean for which bool-ind takes its second case; it is a value, unlike the statement ⊥.",
            "(reduce-one (bool-ind (λ _ => Nat) 1 0 false))",
        ),
        List => (
            "(List A)",
            "The type of lists whose elements have the type A, which nil and cons make.",
            "(check-proof ((nil Bool) : (List Bool)))",
        ),
        Nil => ("(nil A)", "The empty list of the type (List A).", "(check-one (nil Nat))"),
        Cons => (
            "(cons A x xs)",
            "The list that has x in front of the list xs, where A is the type of x.",
            "(check-one (cons Nat 1 (cons Nat 2 (nil Nat))))",
        ),
        _ => return None,
    };
    Some(Help::of_form(constant.text(), usage, (rule, example)))
}

/// `None` for an elective's command.
pub(crate) fn command(verb: Verb) -> Option<Entry> {
    use Verb::*;
    Some(match verb {
        CheckProof => (
            "Checks that e proves T, and names any axiom that the proof rests on.",
            "(check-proof ((λ a b => a) : (A -> B -> A)))",
        ),
        CheckOne => {
            ("Works out the type of e, and prints it.", "(check-one ((λ x => x) : (B -> B)))")
        }
        Axiom => (
            "Assumes T without proof, so that the name proves it from here on.",
            "(axiom both (A ∧ B))\n(check-proof ((∧-elim0 both) : A))",
        ),
        SetTask => (
            "Starts a proof of T that is one hole, with the goal 0, in place of any earlier task.",
            "(set-task! (A -> B -> A))",
        ),
        Refine => (
            "Fills the hole of goal n with e, whose own holes become new goals.",
            "(set-task! (A -> B -> A))\n(refine 0 (λ a b => ?))\n(refine 1 a)",
        ),
        Undo => (
            "Takes back the last step of the task.",
            "(set-task! (A -> A ∨ B))\n(refine 0 (λ a => (∨-intro1 ?)))\n(undo)",
        ),
        PrintTask => (
            "Prints the task's proof so far, with its holes and its statement.",
            "(set-task! (A -> B -> A))\n(refine 0 (λ a => ?))\n(print-task)",
        ),
        PrintGoal => (
            "Prints goal n with the assumptions that it may use, or without n every goal.",
            "(set-task! (A -> B -> A))\n(refine 0 (λ a => ?))\n(print-goal 1)",
        ),
        Def => (
            "Checks e, and gives it a name that later commands can use and compute with.",
            "(def same ((λ T x => x) : (∀ (T : Type) -> T -> T)))",
        ),
        Qed => (
            "Makes a definition of the task, once that has no goal left.",
            "(set-task! (∀ (T : Type) -> T -> T))\n(refine 0 (λ T x => x))\n(qed same)",
        ),
        ReduceOne => (
            "Computes e as far as it goes, and prints the result.",
            "(reduce-one (((λ T => (T -> T)) : (Type -> Type)) ⊥))",
        ),
        Equiv => (
            "Prints #t if a and b compute to the same, but for the names of bound variables, and #f if not.",
            "(def Absurd ⊥)\n(equiv? (Absurd -> ⊥) (¬ ⊥))",
        ),
        ClearDefs => (
            "Forgets every definition and axiom, and the task, so that the names are free again.",
            "(def T ⊥)\n(clear-defs)\n(def T (⊥ -> ⊥))",
        ),
        Data | Defrec | By | Theorem => return None,
    })
}
