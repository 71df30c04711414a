//! Each premise of each of the kernel's rules, with no stage in front to refuse first.

use proust_base::{Claim, Kernel, Source};
use proust_kernel::Ledger;

use crate::common::*;
use crate::gullible::Gullible;

const PRELUDE: &str = "
    (axiom P (Nat -> Type)) (axiom p0 (P 0)) (axiom p1 (P 1)) (axiom n Nat) (axiom m Nat)
    (axiom up (∀ (k : Nat) -> (P k) -> (P (S k)))) (axiom same (∀ (k : Nat) -> (P k) -> (P k)))
    (axiom Q (Bool -> Type)) (axiom yes (Q true)) (axiom no (Q false)) (axiom b Bool)
    (axiom R ((List Nat) -> Type)) (axiom empty (R (nil Nat))) (axiom l (List Nat))
    (axiom longer (∀ (x : Nat) (xs : (List Nat)) -> (R xs) -> (R (cons Nat x xs))))
    (axiom pair (Nat ∧ Bool)) (axiom either (Nat ∨ Bool)) (axiom some (∃ (k : Nat) -> (P k)))
    (axiom absurd ⊥) (axiom e (0 = n)) (axiom f (Nat -> Nat)) (axiom g (Nat -> Nat))
    (def first ((λ x y => x) : (Nat -> Nat -> Nat))) (def second ((λ x y => y) : (Nat -> Nat -> Nat)))";

/// Each `{right|wrong|…}` is a place where one slip can be made. The proof passes with no slip, and
/// is refused with any one.
#[track_caller]
fn slips(proofs: &[&str]) {
    let mut session = checked(&Gullible);
    last(&mut session, PRELUDE).unwrap();
    for proof in proofs {
        let pieces: Vec<Vec<&str>> =
            proof.split(['{', '}']).map(|it| it.split('|').collect()).collect();
        let mut answer = |place, choice| {
            let chosen =
                pieces.iter().enumerate().map(|(at, it)| it[if at == place { choice } else { 0 }]);
            let text = format!("(check-proof ({}))", chosen.collect::<String>());
            (last(&mut session, &text), text)
        };
        let (right, text) = answer(0, 0);
        assert_eq!(word(&right), PREDICATIVE, "{text}\n{right:?}");
        for (place, choices) in pieces.iter().enumerate() {
            for choice in 1..choices.len() {
                let (wrong, text) = answer(place, choice);
                let error = wrong.expect_err(&text);
                assert!(error.headline.contains(STAGE_AT_FAULT), "{text}\n{error}");
            }
        }
    }
}

#[test]
fn functions() {
    slips(&[
        "(λ x y => {x|y|z}) : {(A -> B -> A)|(A ∧ (B -> A))}",
        "(λ x x => x) : (A -> B -> {B|A})",
        "({f|n|(λ x => x)} {0|true|?}) : {Nat|Bool}",
        "(up {0|1} p0) : (P {1|0|2})",
        "({0|true} : {Nat|Bool|0}) : Nat",
        "(λ X Y x => x) : (∀ (X : Type) (Y : Type) -> X -> {X|Y})",
        "(let ([k {0|1|(f f)}]) (p0 : (P k))) : (P 0)",
        "(∧-intro (let ([k 0]) k) {0|k}) : (Nat ∧ Nat)",
    ]);
}

#[test]
fn connectives() {
    slips(&[
        "(∧-intro {0|true} {true|0}) : (Nat {∧|∨|->} Bool)",
        "({∧-elim0|∧-elim1} {pair|either|(∧-intro true 0)}) : Nat",
        "({∧-elim1|∧-elim0} pair) : Bool",
        "({∨-intro0|∨-intro1} 0) : (Nat {∨|∧} Bool)",
        "({∨-intro1|∨-intro0} true) : (Nat {∨|∧} Bool)",
        "(∨-elim {either|pair} {f|(λ x => true)} {(λ x => 0)|f|(λ x => x)}) : Nat",
        "(⊥-elim {absurd|0}) : {Nat|0}",
    ]);
}

#[test]
fn types() {
    slips(&[
        "({Nat|0} -> {Nat|0|P}) : {Type|Nat}",
        "(({Nat|0} ∧ {Nat|0}) ∨ {Nat|0|List}) : Type",
        "(∀ (k : {Nat|Bool|0}) -> {(P k)|k|(f k)}) : Type",
        "(∃ (k : {Nat|Bool|0}) -> {(P k)|k}) : Type",
        "({0|true|(λ x => x)} = {1|true}) : Type",
        "(List {Nat|0}) : Type",
        "{Type|(Type 0)} : Type",
        "{(0 = 0)|((0 = 0) Nat)} : Type",
    ]);
}

#[test]
fn data() {
    slips(&[
        "(S {Z|true|S}) : {Nat|Bool}",
        "(cons {Nat|Bool|0} {0|true} {l|0|(nil Bool)}) : (List {Nat|Bool})",
        "(nat-ind {P|Q|f} {p0|p1} {up|same} {n|m}) : (P {n|0})",
        "(nat-ind (λ _ => {Nat|0}) 0 (λ _ r => r) {n|b}) : Nat",
        "(bool-ind {Q|P} {yes|no} {no|yes} {b|true}) : (Q {b|false})",
        "(bool-ind (λ _ => Nat) 0 0 {b|n}) : Nat",
        "(list-ind {R|P} {empty|p0} {longer|(λ _ _ r => r)} {l|(nil Nat)|n}) : (R l)",
        "(list-ind (λ _ => Nat) 0 (λ x xs _ => {x|xs}) {l|(nil Bool)|p0}) : Nat",
        "(∃-intro {Nat|Bool|0} {0|1} {p0|p1}) : ({∃|∀} (k : Nat) -> (P k))",
        "(∃-intro {0|true} 0) : (∃ (k : Nat) -> Nat)",
        "(∃-elim (λ k p => {k|p}) {some|pair|f}) : Nat",
        "(∃-elim {Nat|Bool|0} (λ k p => (let ([q (p : (P {k|0}))]) k)) some) : Nat",
    ]);
}

#[test]
fn equality() {
    slips(&[
        "(eq-refl {0|1}) : ({0|1} = {0|1})",
        "(eq-elim {0|1} {P|f} {p0|p1} {n|m} {e|(eq-refl 0)|p0}) : (P {n|0})",
        "(eq-elim 0 (λ _ => Nat) 0 {n|(first n true)} e) : Nat",
    ]);
}

#[test]
fn comparison() {
    slips(&[
        "(eq-refl (f n)) : ((f n) = ({f|g|S} {n|m}))",
        "(eq-refl 2) : (2 = {(S (S Z))|(S Z)|(S (S (S Z)))|(S (S n))|3})",
        "(eq-refl first) : (first = {(λ y x => y)|(λ y x => x)|second})",
        "(eq-refl f) : (f = {f|(λ x => (f x))})",
        "(eq-refl n) : ((first n 0) = ({first|second} {n|m} m))",
        "(λ x => x) : ((Nat -> Bool) -> ({Nat|Bool} {->|∧} {Bool|Nat}))",
        "(λ x => x) : ((∃ (j : Nat) -> (P j)) -> ({∃|∀} (k : Nat) -> (P {k|n})))",
        "(λ x => x) : ((∀ (i : Nat) (j : Nat) -> (P i)) -> (∀ (j : Nat) (i : Nat) -> (P {j|i})))",
        "(λ x => x) : ((∀ (T : Type) -> {Type|T}) -> (Type -> Type))",
        "(λ x => x) : ((Type -> Type) -> (∀ (T : Type) -> {Type|T}))",
        "(eq-refl 0) : ((eq-elim 0 (λ _ => Nat) 0 {0 (eq-refl 0)|n e}) = 0)",
        "(eq-refl 0) : ((bool-ind (λ _ => Nat) 0 1 {true|false|b}) = 0)",
        "(eq-refl 1) : ((((λ c => ((bool-ind (λ _ => (Bool -> Nat)) (λ _ => 0) (λ _ => 1) c) true))
                          : (Bool -> Nat)) {false|true}) = 1)",
        "(eq-refl 0) : ((nat-ind (λ _ => Nat) 5 (λ k _ => k) {1|0|2|n}) = 0)",
        "(eq-refl 0) : (({∧-elim0|∧-elim1} (∧-intro 0 1)) = 0)",
        "(eq-refl 0) : (0 = (∨-elim (({∨-intro0|∨-intro1} 0) : (Nat ∨ Nat)) (λ x => x) S))",
    ]);
}

/// A stuck eliminator's type may vary with its subject, so two uses can differ in their arguments.
#[test]
fn an_extra_argument_is_a_difference() {
    let mut session = checked(&Gullible);
    let text = "(axiom absurd ⊥)
                (check-proof ((λ x => x) : (((⊥-elim absurd) : Type)
                                            -> (((⊥-elim absurd) : (Nat -> Type)) 0))))";
    assert_eq!(words(&mut session, text), [PREDICATIVE, "mismatch"]);
}

#[test]
fn an_axiom_must_state_a_type() {
    assert_eq!(
        words(&mut checked(&Gullible), "(axiom a (S 0)) (axiom b (0 = true))"),
        ["mismatch"; 2]
    );
}

#[test]
fn the_error_is_placed_at_the_part_at_fault() {
    let text = "(check-proof ((λ a b => (∧-intro a (∨-intro0 b))) : (A -> B -> (A ∧ (A ∨ B)))))";
    let error = last(&mut checked(&Gullible), text).unwrap_err();
    assert!(text[error.span.range().start..].starts_with("b))) :"), "{:?}", error.span);
    assert_eq!(error.span.range().len(), 1);
}

/// Reading gives every binder a name of its own, but the kernel does not count on that.
#[test]
fn binders_that_share_a_name_are_kept_apart() {
    let proofs = [
        ("((λ X x X => x) : (∀ (X : Type) -> X -> (∀ (Y : Type) -> X)))", true),
        ("((λ X x X => x) : (∀ (X : Type) -> X -> (∀ (Y : Type) -> Y)))", false),
        ("((λ x => (∧-intro (λ x => x) x)) : (Type -> ((⊥ -> ⊥) ∧ Type)))", true),
        ("((∧-intro (λ x => x) x) : ((⊥ -> ⊥) ∧ ⊥))", false),
    ];
    for (text, is_right) in proofs {
        let term = session().parse_term(&Source::new("", text)).unwrap();
        let finding = Ledger::default().check(Claim::Proof(&term), &|_| Ok(()));
        assert_eq!(finding.is_ok(), is_right, "{text}");
    }
}
