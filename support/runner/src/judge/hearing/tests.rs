//! What needs a theorem or a checker of its own. The answers kept in `homework/` try the rest.

use proust_base::{Form, Language, Rules, Term};
use stage1_implication::Implication;
use stage4_dependent::Dependent;
use stage5_inductive::Inductive;

use super::*;

fn theorem(name: &str, given: &str, statement: &str) -> Theorem {
    let name = (!name.is_empty()).then(|| name.into());
    Theorem { name, given: given.into(), statement: statement.into(), ..Theorem::default() }
}

/// The objection, or nothing.
fn says(stage: &'static dyn Stage, theorem: &Theorem, text: &str) -> String {
    let result = hear(stage, theorem, &Source::new("f", text));
    result.map_or_else(|objection| format!("no: {objection}"), |()| String::new())
}

#[test]
fn a_checker_that_accepts_too_much_is_named() {
    struct Lax;
    impl Language for Lax {
        const RULES: Rules = Rules {
            check: |cx, term, goal| match term.form() {
                Form::Var(_) => Ok(()),
                _ => stage1_implication::check(cx, term, goal),
            },
            ..Implication::RULES
        };
    }
    let said = says(&Lax, &theorem("", "", "(P -> Q)"), "(check-proof ((λ p => p) : (P -> Q)))");
    assert!(said.contains("stage 1's checker accepted this, and should not have"), "{said}");
}

#[test]
fn a_reducer_that_finds_all_equal_passes_no_test() {
    struct Lax;
    impl Language for Lax {
        const RULES: Rules = Rules {
            equivalent: |_, _, _| Ok(true),
            normalize: |_, _| Ok(Term::new(Form::Numeral(1))),
            ..Inductive::RULES
        };
    }
    let theorem = Theorem { tests: vec![("n".into(), "1".into())], ..theorem("n", "", "Nat") };
    assert_eq!(says(&Lax, &theorem, "(def n 2)"), "no: input:    n\nexpected: 1\nfound:    2");
}

#[test]
fn no_objection_suggests_a_flag() {
    let theorem = theorem("t", "", "Nat");
    let long = "(def count ((λ z => (nat-ind (λ n => Nat) z (λ k r => r) 9000)) : (Nat -> Nat)))
                (def t ((eq-refl 0) : (0 = (nat-ind (λ n => Nat) 0 (λ k r => (count r)) 9000))))";
    let said = says(&Inductive, &theorem, long);
    assert!(said.contains("make it compute less") && !said.contains("--"), "{said}");
    let said =
        says(&Implication, &Theorem { name: None, ..theorem }, "(check-proof (x : (A ∧ B)))");
    assert!(said.contains("it belongs to stage 2") && !said.contains("--"), "{said}");
}

#[test]
fn a_hole_shows_its_goal_before_stage_3() {
    let theorem = theorem("", "", "((P -> Q) -> P -> Q)");
    let said = |proof| {
        says(&Implication, &theorem, &format!("(check-proof ({proof} : {}))", theorem.statement))
    };
    assert_eq!(
        said("(λ f p => (f ?))"),
        "no: A hole is left.\n\nf:1:28: replace this ? with a proof.\n  f : (P -> Q)\n  p : P\n  \
         ────────────────────────\n  P"
    );
    assert!(said("(λ f p => (? p))").contains("f:1:26: nothing here says what this ? must prove"));
    assert!(said("(λ f p => ((?7 : P -> Q) ?))").starts_with("no: 2 holes are left."));
    assert!(said("(λ ? => ?)").contains("replace this ?"));
}

#[test]
fn a_given_axiom_keeps_its_meaning_where_the_exercise_mentions_it() {
    let theorem = theorem("t", "(axiom T Type)", "(T -> ⊥)");
    let said = says(&Dependent, &theorem, "(def T ⊥) (def t ((λ x => x) : (T -> ⊥)))");
    assert!(said.contains("T is given"), "{said}");
}

#[test]
fn a_given_axiom_cannot_be_restated_by_way_of_proving_it() {
    let theorem = theorem("t", "(axiom lemma (0 = 0))", "(0 = 1)");
    for (text, objection) in [
        ("(def lemma (eq-refl 0)) (axiom lemma (0 = 1)) (def t lemma)", "lemma is given"),
        ("(axiom lemma (0 = 1)) (def t lemma) (def lemma (eq-refl 0))", "lemma"),
        ("(axiom lemma (0 = 1)) (def t lemma) (def lemma oops)", "lemma"),
        ("(def lemma (? : (0 = 1))) (def t lemma)", "A hole is left"),
    ] {
        let said = says(&Inductive, &theorem, text);
        assert!(said.contains(objection), "{text}: {said}");
    }
}

#[test]
fn a_theorem_that_does_not_say_takes_any_levels() {
    let json = r#"{"name":"t","given":"(def I (∀ (T : Type) -> T -> T))","statement":"(I -> I)","tests":[]}"#;
    let (released, text) =
        (serde_json::from_str(json).unwrap(), "(def t ((λ i => (i I i)) : (I -> I)))");
    assert_eq!(says(&Dependent, &released, text), "");
    let said = says(&Dependent, &Theorem { levels: Levels::Predicative, ..released }, text);
    assert!(said.contains("the kernel finds it impredicative"), "{said}");
}

#[test]
fn a_file_needs_one_choice_of_levels_whichever_proof_comes_first() {
    let universes = "(def U Type) (def V Type)";
    let (answer, rival) = ("(def t (U : V))", "(check-proof (V : U))");
    let theorem = theorem("t", universes, "V");
    assert_eq!(says(&Dependent, &theorem, answer), "");
    for (theorem, text) in [
        (&theorem, format!("{rival} {answer}")),
        (&theorem, format!("{answer} {rival}")),
        (&Theorem { given: format!("{universes} {rival}"), ..theorem.clone() }, answer.into()),
        // The demand is made only by the statement that the exercise asks for.
        (&theorem, format!("{rival} (def t U)")),
    ] {
        let said = says(&Dependent, theorem, &text);
        assert!(said.contains("cannot stand together with"), "{text}: {said}");
    }
}
