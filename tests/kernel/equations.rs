//! An equation holds in one type.

use proust_base::Session;
use stage5_inductive::Inductive;

use crate::common::*;

/// The stage alone accepts `text`, and the kernel refuses it, naming these two types.
#[track_caller]
fn refused(text: &str, expected: &str, found: &str) {
    last(&mut Session::new(&Inductive), text).expect("the stage accepts it");
    let error = last(&mut session(), text).expect_err(text);
    assert_eq!(error.kind.text(), "mismatch");
    assert!(error.headline.starts_with(OTHER_TYPE), "{error}");
    assert_eq!(error.expected, Some(format!("an equation in {expected}")));
    assert_eq!(error.found, Some(format!("an equation in {found}")));
}

const SAME: &str = "
    (def Same ((λ T => (((λ x => x) : (T -> T)) = (λ x => x))) : (Type -> Type)))
    (def on-nat ((eq-refl ((λ x => x) : (Nat -> Nat))) : (Same Nat)))";

#[test]
fn an_equation_cannot_change_its_type() {
    let text = "(check-proof ((eq-refl ((λ x => x) : (Nat -> Nat)))
                              : (((λ x => x) : (Bool -> Bool)) = (λ x => x))))";
    refused(text, "(Bool -> Bool)", "(Nat -> Nat)");
    refused(&format!("{SAME} (def it (on-nat : (Same Bool)))"), "(Bool -> Bool)", "(Nat -> Nat)");
}

#[test]
fn nor_can_it_deep_inside_another_type() {
    for place in ["(List #)", "(# -> ⊥)", "(Nat ∧ #)", "(∃ (n : Nat) -> #)", "(# = ⊥)"] {
        let [from, to] = ["(Same Nat)", "(Same Bool)"].map(|it| place.replace('#', it));
        let text = format!("{SAME} (check-proof ((λ h => h) : ({from} -> {to})))");
        refused(&text, "(Bool -> Bool)", "(Nat -> Nat)");
    }
}

/// The two sides differ on `Bool`, so the stage concludes that they differ on an empty type.
#[test]
fn a_false_statement_is_not_proved() {
    let text = "
        (def Truth ((λ b => (bool-ind (λ _ => Type) Nat ⊥ b)) : (Bool -> Type)))
        (def always ((λ _ => true) : (Bool -> Bool)))
        (def differ
          ((λ e => (eq-elim always (λ f => (Truth (f true))) 0 (λ _ => false) e))
           : (¬ always = (λ _ => false))))
        (check-proof (differ : (¬ ((λ _ => true) : (⊥ -> Bool)) = (λ _ => false))))";
    refused(text, "(⊥ -> Bool)", "(Bool -> Bool)");
}

#[test]
fn a_rewrite_needs_the_equation_in_its_own_type() {
    let rewrite =
        "(def it (eq-elim ((λ x => x) : (Bool -> Bool)) (λ _ => Nat) 0 (λ x => x) on-nat))";
    refused(&format!("{SAME} {rewrite}"), "(Bool -> Bool)", "(Nat -> Nat)");
}

#[test]
fn the_other_forms_without_a_type_are_kept_apart_too() {
    let sides = [
        ("(∨-intro0 0)", "(Nat ∨ Nat)", "(Nat ∨ ⊥)"),
        ("(∃-intro 0 0)", "(∃ (n : Nat) -> Nat)", "(∃ (m : Nat) -> (Maybe m))"),
        ("(⊥-elim no)", "Nat", "Bool"),
    ];
    for (side, from, to) in sides {
        let text = format!(
            "(axiom no ⊥) (def Maybe ((λ n => (nat-ind (λ _ => Type) Nat (λ _ _ => ⊥) n)) : (Nat -> Type)))
             (check-proof ((eq-refl ({side} : {from})) : (({side} : {to}) = {side})))"
        );
        let error = last(&mut session(), &text).expect_err(&text);
        assert!(error.headline.starts_with(OTHER_TYPE), "{error}");
    }
}

#[test]
fn the_types_need_only_agree() {
    let commands = [
        "(def Number Nat) (def it (on-nat : (Same Number)))",
        "(def it (on-nat : (Same (bool-ind (λ _ => Type) Nat Bool true))))",
        "(def it (on-nat : (((λ y => y) : (∀ (n : Nat) -> Nat)) = (λ z => z))))",
        "(def it ((eq-refl Nat) : (Nat = Nat)))",
        "(def it ((λ T x => (eq-refl x)) : (∀ (T : Type) (x : T) -> x = x)))",
        "(def it (let ([T Nat] [x (0 : T)]) (eq-refl x))) (def again (it : (0 = 0)))",
        "(def Drop ((λ _ => Nat) : (Type -> Type)))
         (def it ((λ x => x) : ((Drop (Same Nat)) -> (Drop (Same Bool)))))",
    ];
    expect(SAME, PREDICATIVE, &commands);
}

/// The type that the kernel writes into an equation may mention a name that is hidden there.
#[test]
fn the_type_of_an_equation_is_not_captured() {
    let prelude = "
        (def Loop ((λ T f => (∀ (T : Type) -> f = f)) : (∀ (T : Type) -> (T -> T) -> Type)))
        (def loop ((λ _ => (eq-refl ((λ x => x) : (Nat -> Nat)))) : (Loop Nat (λ x => x))))";
    expect(prelude, PREDICATIVE, &["(def it (loop : (Loop Nat (λ y => y))))"]);
    expect(prelude, "mismatch", &["(def it (loop : (Loop Bool (λ y => y))))"]);
}

#[test]
fn the_type_of_an_equation_is_not_written_out_in_full() {
    let types: String = (0..40).map(|n| format!("[T{} (T{n} ∧ T{n})]", n + 1)).collect();
    let lemma = "((λ x => (eq-refl x)) : (∀ (x : T40) -> x = x))";
    let proof = format!("(check-proof ((let ([T0 Nat] {types} [same {lemma}]) 0) : Nat))");
    assert_eq!(words(&mut session().max_steps(100_000), &proof), [PREDICATIVE]);
}

#[test]
fn a_let_variable_in_the_type_of_an_equation_stays_in_its_scope() {
    let prelude = "
        (def Same ((λ A => (let ([T A] [f ((λ x => x) : (T -> T))]) (f = f))) : (Type -> Type)))
        (def same (let ([T Nat] [U T] [f ((λ x => x) : (U -> T))]) (eq-refl f)))";
    expect(prelude, PREDICATIVE, &["(def it (let ([T Bool]) (same : (Same Nat))))"]);
    expect(prelude, "mismatch", &["(def it (let ([T Bool]) (same : (Same T))))"]);
}
