//! Declared types: their levels, their eliminators, and the declarations that must be refused.

use proust_base::{Command, Context, Language, Outcome, Result, Role, Rules, Session, Term};
use stage6_data::Data;

use crate::common::*;
use crate::gullible::Gullible;

#[track_caller]
fn gets(expected: &str, texts: &[&str]) {
    for text in texts {
        let answer = last(&mut checked(&Data), &format!("(def U Type) {text}"));
        assert_eq!(word(&answer), expected, "{text}\n{answer:?}");
    }
}

#[test]
fn a_declared_type_is_never_at_level_zero() {
    let at_zero = "(def it (∧-intro ((∀ (X : U) -> X) : U) (D : U)))";
    for data in ["(data (D : Type))", "(data (D : U) (only : D))"] {
        gets(TYPE_IN_TYPE, &[&format!("{data} {at_zero}")]);
        gets(PREDICATIVE, &[&format!("{data} (def it (D : U))")]);
    }
}

#[test]
fn it_is_no_lower_than_any_field() {
    let large = [
        "(data (D : U) (c : U -> D))",
        "(data (D : U) (a : D) (c : Nat -> (Nat -> U) -> D) (b : D))",
        "(data (D : U) (c : (U -> D) -> D))",
        "(data (D : U -> U) (c : (∀ (X : U) -> (D X))))",
        "(data (D : Type) (c : U -> D)) (def it (c D))",
        "(data (Box (A : Type) : U) (box : A -> (Box A))) (def it (Box U))",
        "(def To ((λ A B => (A -> B)) : (Type -> Type -> Type))) (data (D : U) (c : (To U D)))",
    ];
    gets(TYPE_IN_TYPE, &large);
    gets(PREDICATIVE, &["(data (D : Type) (c : U -> D))", "(data (D : U) (c : (U -> ⊥) -> D))"]);
}

#[test]
fn parameters_and_indices_may_stand_higher() {
    gets(PREDICATIVE, &["(data (D (A : U) : U) (c : (D A)))", "(data (D : U -> U) (c : (D Nat)))"]);
}

#[test]
fn each_use_of_its_eliminator_has_a_level_of_its_own() {
    let data = "(data (D : Type) (c : D)) (def pick (D-ind (λ _ => U) Nat))";
    gets(PREDICATIVE, &[&format!("{data} (def it (D-ind (λ _ => (pick c)) 0 c))")]);
    let into = |f, sort| format!("({f} : (∀ (P : D -> {sort}) -> (P c) -> (∀ (d : D) -> (P d))))");
    for (f, verdict) in [("D-ind", PREDICATIVE), ("once", TYPE_IN_TYPE)] {
        let both = format!("(∧-intro (U : V) (∧-intro {} {}))", into(f, "U"), into(f, "V"));
        gets(verdict, &[&format!("{data} (def V Type) (def once D-ind) (def it {both})")]);
    }
    gets(TYPE_IN_TYPE, &[&format!("{data} (def it (D-ind (λ _ => U) U c))")]);
}

/// Sees the declared type nowhere but at the head of a field, and takes any parameter for its own.
struct Careless;

impl Language for Careless {
    const RULES: Rules = Rules {
        normalize: |_, _| Ok(Term::bottom()),
        equivalent: |_, _, _| Ok(true),
        ..Data::RULES
    };
}

#[test]
fn the_kernel_judges_positivity_for_itself() {
    let prelude = "(def Not ((λ A => (¬ A)) : (Type -> Type))) (axiom F (Type -> Type))";
    let declarations = [
        "(data (D : Type) (c : (¬ D) -> D))",
        "(data (D : Type) (c : (D -> D) -> D))",
        "(data (D : Type) (c : (Nat -> D -> D) -> D))",
        "(data (D : Type) (c : (¬ (¬ D)) -> D))",
        "(data (D : Type) (c : (Not D) -> D))",
        "(data (D : Type) (c : (F D) -> D))",
        "(data (D : Type) (c : (List D) -> D))",
        "(data (D : Type) (c : (∀ (x : D) -> (x = x) -> D)))",
        "(data (D : Type -> Type) (c : (D (D Nat))))",
        "(data (D : Type -> Type) (c : (D (D Nat)) -> (D Nat)))",
        "(data (D (A : Type) : Type) (c : (D Nat)))",
        "(data (D (A : Type) : Type) (c : (D Nat) -> (D A)))",
        "(data (D (A B : Type) : Type) (c : (D B A)))",
    ];
    for data in declarations {
        let text = format!("{prelude} {data}");
        assert_eq!(word(&last(&mut Session::new(&Careless), &text)), "ok", "{data}");
        let mut session = checked(&Careless);
        let error = last(&mut session, &text).expect_err(data);
        assert!(error.headline.starts_with("the kernel refuses `c`"), "{data}\n{error}");
        assert_eq!(words(&mut session, "(data (D : Type) (c : D))"), [PREDICATIVE]);
    }
}

#[test]
fn a_definition_may_hide_a_right_field() {
    let texts = [
        "(def Stream ((λ A => (Nat -> A)) : (Type -> Type))) (data (D : Type) (c : (Stream D) -> D))",
        "(def Drop ((λ _ => Nat) : (Type -> Type))) (data (D : Type) (c : ((Drop D) -> D) -> D))",
        "(data (D (A : Type) : Type) (c : (let ([B A]) (D B)) -> (D A)))",
    ];
    gets(PREDICATIVE, &texts);
}

#[test]
fn the_eliminator_has_the_type_that_the_stage_prints() {
    fn boast(cx: &mut Context, command: &Command) -> Result<Outcome> {
        let mut copy = cx.clone();
        let outcome = (Data::RULES.run)(&mut copy, command)?;
        for it in copy.definitions() {
            let is_eliminator = matches!(it.role, Role::Eliminator(_));
            let ty = if is_eliminator { Term::bottom() } else { it.ty.clone() };
            cx.add_declared(it.name, &ty, it.role.clone());
        }
        Ok(outcome)
    }
    struct Boasting;
    impl Language for Boasting {
        const RULES: Rules = Rules { run: boast, ..Data::RULES };
    }
    let text = "(data (D : Type) (c : D))";
    assert_eq!(words(&mut Session::new(&Boasting), text), ["ok"]);
    assert_eq!(words(&mut checked(&Boasting), text), ["mismatch"]);
}

#[test]
fn the_eliminator_gives_each_case_its_fields_and_hypotheses() {
    let mut session = checked(&Gullible);
    let prelude = "
        (data (Tree (A : Type) : Nat -> Type)
          (tip : A -> (Tree A 0))
          (fork : (∀ (n : Nat) -> (Bool -> (Tree A n)) -> A -> (Tree A 0) -> (Tree A (S n)))))
        (axiom on-tip (Nat -> Nat)) (axiom on-fork (Nat -> Nat -> Nat -> Nat -> Nat))
        (axiom unknown (Tree Nat 0))
        (def fold
          (Tree-ind Nat (λ _ _ => Nat) on-tip (λ n _ below a _ last => (on-fork n (below true) a last))))
        (def tree (fork Nat 0 (λ b => (tip Nat (bool-ind (λ _ => Nat) 1 2 b))) 3 (tip Nat 4)))";
    last(&mut session, prelude).unwrap();
    let cases = [
        ("(fold 1 tree)", "(on-fork 0 (on-tip 1) 3 (on-tip 4))", PREDICATIVE),
        ("(fold 1 tree)", "(on-fork 0 (on-tip 2) 3 (on-tip 4))", "mismatch"),
        ("(fold 1 tree)", "(on-fork 0 (on-tip 4) 3 (on-tip 1))", "mismatch"),
        ("(fold 0 unknown)", "(fold 0 unknown)", PREDICATIVE),
        ("(fold 0 unknown)", "(on-tip 0)", "mismatch"),
        ("(fold 0 tree)", "(fold 0 tree)", "mismatch"),
    ];
    for (a, b, expected) in cases {
        let proof = format!("(check-proof ((eq-refl {a}) : ({a} = {b})))");
        assert_eq!(words(&mut session, &proof), [expected], "{proof}");
    }
}
