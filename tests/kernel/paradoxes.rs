//! Proofs of ⊥ that the stages accept, and for which there are no levels.

use crate::common::*;

const PARADOX: &str = include_str!("retract.proust");

/// Propositions stand for themselves, so nothing is assumed.
const TYPES: &str = "
    (def Code Type)
    (def Holds ((λ P => P) : (Code -> Type)))
    (def code ((λ P => P) : (Type -> Code)))
    (def wrap ((λ P p => p) : (∀ (P : Type) -> P -> (Holds (code P)))))
    (def unwrap ((λ P p => p) : (∀ (P : Type) -> (Holds (code P)) -> P)))";

/// Classical logic decides each proposition. These axioms are true of any type with two values.
fn decided(data: &str, yes: &str) -> String {
    format!(
        "(def Code {data})
         (def Holds ((λ c => (c = {yes})) : (Code -> Type)))
         (axiom code (Type -> Code))
         (axiom wrap (∀ (P : Type) -> P -> (Holds (code P))))
         (axiom unwrap (∀ (P : Type) -> (Holds (code P)) -> P))"
    )
}

#[test]
fn the_paradox_of_type_in_type_has_no_levels() {
    for stage in [checked(&stage4_dependent::Dependent), session()].iter_mut() {
        let outcome = last(stage, &format!("{TYPES} {PARADOX}")).unwrap();
        assert_eq!((outcome.output.as_str(), &outcome.axioms[..]), ("contradiction : ⊥", &[][..]));
        assert_eq!(word(&Ok(outcome)), TYPE_IN_TYPE);
    }
}

/// With any one of these at level 0, the same argument would refute classical logic.
#[test]
fn nor_has_it_with_data_for_truth_values() {
    let data = [
        ("Bool", "true"),
        ("Nat", "0"),
        ("(List (0 = 0))", "(nil (0 = 0))"),
        ("((0 = 0) ∨ (0 = 0))", "(∨-intro0 (eq-refl 0))"),
        ("(∃ (b : Bool) -> 0 = 0)", "(∃-intro true (eq-refl 0))"),
    ];
    for (ty, yes) in data {
        expect(&decided(ty, yes), TYPE_IN_TYPE, &[PARADOX]);
        expect("", PREDICATIVE, &[&decided(ty, yes)]);
    }
}

/// Here the axioms are absurd, and the argument is right.
#[test]
fn it_has_levels_if_the_truth_values_are_proofs() {
    expect(&decided("(0 = 0)", "(eq-refl 0)"), PREDICATIVE, &[PARADOX]);
}

#[test]
fn it_cannot_be_hidden() {
    let hidden = [
        "(check-proof ((⊥-elim contradiction) : (0 = 1)))",
        "(check-proof ((λ b => (bool-ind (λ _ => ⊥) contradiction contradiction b)) : (¬ Bool)))",
        "(def later ((λ _ => contradiction) : (¬ Nat))) (check-proof ((later 0) : ⊥))",
        "(set-task! ⊥) (refine 0 (let ([c contradiction]) ?)) (refine 1 c) (qed it)",
    ];
    expect(&format!("{TYPES} {PARADOX}"), TYPE_IN_TYPE, &hidden);
}

#[test]
fn it_cannot_be_folded_into_one_term() {
    let text = format!("{TYPES}\n{PARADOX}");
    let code: String = text.lines().filter(|line| !line.starts_with(';')).collect();
    let bindings = code.split("(def ").skip(1).map(|it| it.trim().strip_suffix(')').unwrap());
    let bindings: String = bindings.map(|it| format!("[{it}]")).collect();
    expect("", TYPE_IN_TYPE, &[&format!("(check-proof ((let ({bindings}) contradiction) : ⊥))")]);
}
