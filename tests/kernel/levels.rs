//! The level at which each type may stand, and the verdicts that follow.

use proust_base::Stage;

use crate::common::*;

const U: &str = "(def U Type)";

/// A type that holds its own `∀` must be at level 0.
const SMALL: &str = "(def Prop Type) (def pinned ((∀ (X : Prop) -> X) : Prop))";

/// The verdict on putting each of `types` at level 0.
#[track_caller]
fn at_zero(expected: &str, types: &[&str]) {
    for ty in types {
        expect(SMALL, expected, &[&format!("(def it (∧-intro pinned ({ty} : Prop)))")]);
    }
}

/// The verdict on putting each of `types` in `U`.
#[track_caller]
fn in_u(expected: &str, types: &[&str]) {
    for ty in types {
        expect(U, expected, &[&format!("(def it ({ty} : U))")]);
    }
}

#[test]
fn a_type_stands_above_its_own_level() {
    in_u(PREDICATIVE, &["Type", "(Type : Type)"]);
    in_u(TYPE_IN_TYPE, &["U", "(U : Type)"]);
    at_zero(TYPE_IN_TYPE, &["Type"]);
    let tower = "(def U Type) (def V Type) (def W Type) (def uv (U : V)) (def vw (V : W))";
    expect(tower, PREDICATIVE, &["(def it (∧-intro (∧-intro uv vw) (U : W)))"]);
    expect(tower, TYPE_IN_TYPE, &["(def it (∧-intro (∧-intro uv vw) (W : U)))"]);
}

#[test]
fn falsity_atoms_and_equations_may_stand_at_zero() {
    at_zero(IMPREDICATIVE, &["⊥", "(0 = 1)", "(Nat = Bool)", "(Prop = Prop)"]);
    in_u(PREDICATIVE, &["⊥", "(U = U)"]);
    // An atom gets out of a formula only as a part of an inferred type.
    let atom = "(check-proof ((λ a => (let ([p pinned] [e ((a = a) : Prop)]) a)) : (A -> A)))";
    expect(SMALL, IMPREDICATIVE, &[atom]);
}

#[test]
fn a_function_type_may_stand_at_zero_if_its_result_may() {
    at_zero(IMPREDICATIVE, &["(Nat -> ⊥)", "(Type -> ⊥)", "(∀ (X : Type) -> X -> (0 = 0))"]);
    at_zero(TYPE_IN_TYPE, &["(⊥ -> Nat)", "(∀ (X : Prop) -> Prop)"]);
    in_u(PREDICATIVE, &["(U -> ⊥)", "(∀ (X : U) -> (X = X))"]);
    in_u(IMPREDICATIVE, &["(∀ (X : U) -> X)", "(∀ (X : U) -> X -> X)"]);
}

#[test]
fn any_other_function_type_is_no_lower_than_either_part() {
    in_u(PREDICATIVE, &["(Nat -> Nat)", "(Type -> Nat)", "(∀ (X : Type) -> X)"]);
    in_u(TYPE_IN_TYPE, &["(U -> Nat)", "(⊥ -> U)", "(∀ (X : U) -> (X ∨ X))"]);
}

#[test]
fn a_condition_comes_into_force_when_a_later_proof_meets_it() {
    let prelude = "(def U Type) (def big ((∀ (X : U) -> X) : U)) (def data (Nat : U))";
    expect(prelude, TYPE_IN_TYPE, &["(def it (∧-intro big data))", "(def it (∧-intro data big))"]);
    expect(prelude, PREDICATIVE, &["(def it data)"]);
    expect(prelude, IMPREDICATIVE, &["(def it big)"]);
}

#[test]
fn a_conjunction_is_no_lower_than_either_part() {
    at_zero(IMPREDICATIVE, &["(⊥ ∧ (0 = 0))"]);
    at_zero(TYPE_IN_TYPE, &["(⊥ ∧ Nat)", "(Bool ∧ ⊥)"]);
    in_u(TYPE_IN_TYPE, &["(U ∧ ⊥)", "(⊥ ∧ U)", "(Nat ∧ U)", "(U ∧ Nat)"]);
}

#[test]
fn level_zero_holds_no_data() {
    let data = ["Nat", "Bool", "(List ⊥)", "(⊥ ∨ ⊥)", "(∃ (x : ⊥) -> ⊥)"];
    at_zero(TYPE_IN_TYPE, &data);
    in_u(PREDICATIVE, &data);
}

#[test]
fn data_is_no_lower_than_what_it_holds() {
    let holders = ["(List U)", "(U ∨ ⊥)", "(⊥ ∨ U)", "(∃ (X : U) -> ⊥)", "(∃ (n : Nat) -> U)"];
    in_u(TYPE_IN_TYPE, &holders);
    for ty in holders {
        in_u(PREDICATIVE, &[&ty.replace('U', "Type")]);
    }
}

#[test]
fn no_disguise_lowers_a_type() {
    let disguises = [
        "(let ([X U]) X)",
        "(∧-elim0 (∧-intro U 0))",
        "(((λ X => X) : (Type -> Type)) U)",
        "(bool-ind (λ _ => Type) ⊥ U true)",
        "(nat-ind (λ _ => Type) ⊥ (λ _ _ => U) 0)",
        "(list-ind (λ _ => Type) U (λ _ _ R => R) (nil Nat))",
        "(eq-elim 0 (λ _ => Type) U 0 (eq-refl 0))",
        "(∨-elim ((∨-intro0 0) : (Nat ∨ Nat)) (λ _ => ⊥) (λ _ => U))",
        "(∃-elim Type (λ X _ => X) ((∃-intro U 0) : (∃ (X : Type) -> Nat)))",
    ];
    for ty in disguises {
        in_u(TYPE_IN_TYPE, &[ty, &format!("({ty} ∧ ⊥)")]);
        in_u(PREDICATIVE, &[&ty.replace('U', "Nat")]);
    }
}

/// `Low` is strictly below `High`, in any proof that mentions `gap`.
const TWO: &str = "(def Low Type) (def High Type) (def gap (Low : High))";

#[track_caller]
fn passes_for(expected: &str, pairs: &[(&str, &str)]) {
    for (found, wanted) in pairs {
        let proof = format!("(def it ((λ x => (let ([g gap]) x)) : ({found} -> {wanted})))");
        expect(&format!("{TWO} (def Id ((λ X => X) : (Type -> Type)))"), expected, &[&proof]);
    }
}

#[test]
fn a_lower_level_will_do_at_the_top_and_in_a_result() {
    let pairs = [
        ("Low", "High"),
        ("(Nat -> Low)", "(Nat -> High)"),
        ("(∀ (n : Nat) -> Bool -> Low)", "(∀ (n : Nat) -> Bool -> High)"),
        ("(Id Low)", "(Id High)"),
    ];
    passes_for(PREDICATIVE, &pairs);
    passes_for(TYPE_IN_TYPE, &pairs.map(|(low, high)| (high, low)));
}

#[test]
fn anywhere_else_the_levels_are_equal() {
    let places = [
        "(# -> Nat)",
        "(# ∧ Nat)",
        "(Nat ∨ #)",
        "(List #)",
        "(∃ (n : Nat) -> #)",
        "(∃ (X : #) -> Nat)",
        "(# = Nat)",
        "((Nat : #) = Nat)",
        "((Id #) ∧ Nat)",
        "(((λ _ => #) : (Nat -> Type)) = (λ _ => Nat))",
    ];
    for place in places {
        let [low, high] = ["Low", "High"].map(|name| place.replace('#', name));
        passes_for(TYPE_IN_TYPE, &[(&low, &high), (&high, &low)]);
        passes_for(PREDICATIVE, &[(&low, &low)]);
    }
}

#[test]
fn the_type_written_in_an_existential_has_the_level_of_the_goals() {
    let proof = |ty| format!("(def it ((∃-intro {ty} Nat gap) : (∃ (X : High) -> High)))");
    expect(TWO, PREDICATIVE, &[&proof("High"), &proof("Type")]);
    expect(TWO, TYPE_IN_TYPE, &[&proof("Low")]);
}

#[test]
fn a_type_that_a_definition_drops_asks_nothing_of_the_levels() {
    let prelude = format!("{TWO} (def Drop ((λ _ => Nat) : (Type -> Type)))");
    let proof = "(def it ((λ x => (let ([g gap]) x)) : ((Drop High) -> (Drop Low))))";
    expect(&prelude, PREDICATIVE, &[proof]);
}

#[test]
fn each_use_of_a_list_or_an_eliminator_has_its_own_level() {
    let uses = [
        "(def it ((List (List Type)) : Type))",
        "(def it (cons Type (List Type) (nil Type)))",
        "(def it (∧-intro ((List Nat) : U) (∧-intro (nil U) (List U))))",
        "(def it (cons U (list-ind (λ _ => U) Nat (λ _ _ R => R) (cons Nat 0 (nil Nat))) (nil U)))",
        "(def it (nat-ind (λ _ => U) (nat-ind (λ _ => U) Nat (λ _ R => R) 1) (λ _ R => R) 1))",
    ];
    expect(U, PREDICATIVE, &uses);
    expect(U, TYPE_IN_TYPE, &["(def it (cons U (List U) (nil U)))"]);
}

#[test]
fn a_definition_keeps_its_levels_wherever_it_is_used() {
    let id = |name| format!("(def {name} ((λ X x => x) : (∀ (X : Type) -> X -> X)))");
    let prelude = id("id") + &id("copy") + "(def Poly (∀ (X : Type) -> X -> X))";
    expect(&prelude, PREDICATIVE, &["(def it (id Nat 0))", "(def it (copy Poly id))"]);
    expect(&prelude, IMPREDICATIVE, &["(def it (id Poly id))"]);
    expect(&prelude, TYPE_IN_TYPE, &["(def it (∧-intro (id Poly id) (id Nat 0)))"]);
    expect(&prelude, PREDICATIVE, &["(def it (∧-intro (copy Poly id) (id Nat 0)))"]);
}

#[test]
fn a_verdict_is_handed_on_through_bodies_statements_and_axioms() {
    let prelude = "(def U Type) (def big ((∀ (X : U) -> X) : U)) (def loop (U : U))";
    for (name, verdict) in [("big", IMPREDICATIVE), ("loop", TYPE_IN_TYPE)] {
        let commands = [
            "(def a #) (def b a) (def c b)",
            "(axiom given #) (check-proof ((let ([g given]) 0) : Nat))",
            "(check-proof ((λ x => x) : (# -> #)))",
            "(set-task! Nat) (refine 0 (let ([unused #]) 0))",
            "(set-task! ((let ([unused #]) 0) : Nat)) (qed done)",
        ];
        for command in commands {
            expect(prelude, verdict, &[&command.replace('#', name)]);
        }
    }
    expect(prelude, PREDICATIVE, &["(def it (Nat : U))", "(def it (let ([loop 0]) loop))"]);
}

#[test]
fn two_proofs_that_exclude_each_other_each_have_levels() {
    let text = "(def U Type) (def V Type) (def up (U : V)) (def down (V : U))
                (def up2 up) (def down2 (∧-intro down Type)) (def both (∧-intro up2 down2))
                (def up3 (∧-intro up2 Type))";
    let mut expected = [PREDICATIVE; 8];
    expected[6] = TYPE_IN_TYPE;
    assert_eq!(words(&mut session(), text), expected);
}

#[test]
fn every_finished_proof_gets_a_verdict_at_every_stage() {
    let stages: [&dyn Stage; 5] = [
        &stage1_implication::Implication,
        &stage2_connectives::Connectives,
        &stage3_holes::Holes,
        &stage4_dependent::Dependent,
        &stage5_inductive::Inductive,
    ];
    let commands = [
        (1, "(check-proof ((λ a => a) : (A -> A)))", PREDICATIVE),
        (1, "(check-one ((λ a => a) : (A -> A)))", PREDICATIVE),
        (2, "(axiom given (A ∨ (¬ A)))", PREDICATIVE),
        (3, "(check-proof (? : A))", "open"),
        (3, "(set-task! ((λ a => a) : (B -> B)))", PREDICATIVE),
        (3, "(set-task! (⊥ -> ⊥))", "open"),
        (3, "(refine 0 (λ a => ?))", "open"),
        (3, "(refine 1 a)", PREDICATIVE),
        (3, "(print-task)", "ok"),
        (3, "(undo)", "open"),
        (3, "(refine 1 (⊥-elim a))", PREDICATIVE),
        (4, "(qed done)", PREDICATIVE),
        (4, "(def Later (? : Type))", "open"),
        (4, "(axiom later Later)", "open"),
        (4, "(def again later)", "open"),
        (4, "(reduce-one done)", "ok"),
        (4, "(clear-defs)", "ok"),
    ];
    for stage in stages {
        let mut session = checked(stage);
        for (_, command, expected) in commands.iter().filter(|it| it.0 <= stage.number()) {
            assert_eq!(words(&mut session, command), [*expected], "{command}");
        }
    }
}
