//! Stages with one wrong rule each. Every one lets something through that the kernel refuses.

use proust_base::{Command, Outcome, Term, Verb};
use proust_base::{Constant, Context, Form, Language, Name, Result, Rules, Session, Stage, Step};
use stage4_dependent::substitute;
use stage5_inductive::Inductive;

use crate::common::*;

const RIGHT: Rules = Inductive::RULES;

/// The last command of `text` passes `stage` alone, and neither stage 5 nor the kernel.
#[track_caller]
fn is_caught(stage: &'static dyn Stage, text: &str) {
    assert_ne!(word(&last(&mut Session::new(&Inductive), text)), "ok", "it is no mistake");
    let outcome = last(&mut Session::new(stage), text).expect("the slip lets it through");
    assert!(!outcome.is_open());
    let error = last(&mut checked(stage), text).expect_err("the kernel lets it through");
    assert_eq!(error.kind.text(), "mismatch");
    assert!(error.headline.contains(STAGE_AT_FAULT), "{error}");
}

/// A test for each stage whose `field` has one more case, ahead of the right ones.
macro_rules! slips {
    ($($name:ident: $field:ident($cx:ident, $term:ident $(, $more:ident)?) {
        $form:pat $(if $guard:expr)? => $rule:expr
    } $text:literal)*) => {$(
        #[test]
        fn $name() {
            struct Slip;
            impl Language for Slip {
                const RULES: Rules = Rules {
                    $field: |$cx, $term $(, $more)?| match $term.form() {
                        $form $(if $guard)? => $rule,
                        _ => (RIGHT.$field)($cx, $term $(, $more)?),
                    },
                    ..RIGHT
                };
            }
            is_caught(&Slip, $text);
        }
    )*};
}

slips! {
    turn_does_not_compare: check(cx, term, goal) {
        Form::Var(_) => cx.infer(term).map(drop)
    } "(check-proof ((λ a => a) : (A -> B)))"

    application_skips_its_argument: infer(cx, term) {
        Form::App(f, _) => cx.infer_arrow(f).map(|(_, w)| w)
    } "(check-proof ((λ f b => (f b)) : ((A -> B) -> C -> B)))"

    annotation_is_believed: infer(cx, term) {
        Form::Ann(e, t) if e.depth() == 0 => Ok(t.clone())
    } "(check-proof ((λ a => (a : ⊥)) : (¬ A)))"

    lambda_assumes_its_conclusion: check(cx, term, goal) {
        Form::Lambda(x, e) => cx.expect_arrow(goal).and_then(|(_, w)| cx.assume(*x, &w, |cx| cx.check(e, &w)))
    } "(check-proof ((λ a => a) : (A -> B)))"

    and_intro_checks_one_side: check(cx, term, goal) {
        Form::AndIntro(a, _) => cx.expect_and(goal).and_then(|(t, _)| cx.check(a, &t))
    } "(check-proof ((λ a => (∧-intro a a)) : (A -> (A ∧ B))))"

    and_elim_takes_the_other_side: infer(cx, term) {
        Form::AndElim0(p) => cx.infer_and(p).map(|(_, w)| w)
    } "(check-proof ((λ p => (∧-elim0 p)) : ((A ∧ B) -> B)))"

    or_elim_checks_one_case: check(cx, term, goal) {
        Form::OrElim(d, f, _) => cx.infer_or(d).and_then(|(t, _)| cx.check(f, &Term::arrow(&t, goal)))
    } "(check-proof ((λ d => (∨-elim d (λ a => a) (λ b => b))) : ((A ∨ B) -> A)))"

    bottom_elim_takes_anything: check(cx, term, goal) {
        Form::BottomElim(e) => cx.infer(e).map(drop)
    } "(check-proof ((λ a => (⊥-elim a)) : (A -> B)))"

    let_assumes_the_goal: check(cx, term, goal) {
        Form::Let(x, _, body) => cx.assume(*x, goal, |cx| cx.check(body, goal))
    } "(check-proof ((let ([x 0]) x) : ⊥))"

    hole_leaves_no_goal: check(cx, term, goal) {
        Form::Hole(_) => Ok(())
    } "(set-task! (? : ⊥))"

    any_argument_is_a_type: check(cx, term, goal) {
        Form::Numeral(_) if matches!(goal.form(), Form::Type) => Ok(())
    } "(def it (nil 0))"

    anything_is_a_type: check_type(cx, term) {
        Form::Numeral(_) => Ok(())
    } "(axiom odd 3)"

    all_functions_are_equal: equivalent(cx, term, other) {
        Form::Eq(a, _) if matches!(a.without_annotations().form(), Form::Lambda(..)) => Ok(true)
    } "(check-proof ((eq-refl S) : (((λ n => n) : (Nat -> Nat)) = S)))"

    all_atoms_are_equal: equivalent(cx, term, other) {
        Form::Atom(_) => Ok(matches!(other.form(), Form::Atom(_)))
    } "(check-proof ((λ a => a) : (A -> B)))"

    equation_skips_its_right_side: infer(cx, term) {
        Form::Eq(a, _) => cx.infer(a).map(|_| Term::universe())
    } "(def Mixed (0 = true))"

    refl_proves_any_equation: check(cx, term, goal) {
        Form::EqRefl(_) if matches!(goal.form(), Form::Eq(..)) => Ok(())
    } "(check-proof ((eq-refl 0) : (0 = 1)))"

    eq_elim_skips_the_equation: infer(cx, term) {
        Form::EqElim(a, p, pa, b, _) => cx.check(pa, &Term::app(p, a)).map(|()| Term::app(p, b))
    } "(check-proof ((eq-elim 0 (λ n => (0 = n)) (eq-refl 0) 1 (eq-refl 0)) : (0 = 1)))"

    nat_ind_skips_the_step: infer(cx, term) {
        Form::NatInd(p, z, _, n) => at(cx, p, z, Constant::Zero).map(|()| Term::app(p, n))
    } "(check-proof ((nat-ind (λ n => (0 = n)) (eq-refl 0) (λ _ ih => ih) 1) : (0 = 1)))"

    bool_ind_checks_true_twice: infer(cx, term) {
        Form::BoolInd(p, _, f, b) => at(cx, p, f, Constant::True).map(|()| Term::app(p, b))
    } "(def it (bool-ind (λ b => (b = true)) (eq-refl true) (eq-refl true) false))"

    list_ind_skips_both_cases: infer(cx, term) {
        Form::ListInd(p, _, _, l) => cx.infer_list(l).map(|_| Term::app(p, l))
    } "(check-proof ((list-ind (λ _ => ⊥) 0 (λ _ _ ih => ih) (nil Nat)) : ⊥))"

    exists_intro_skips_the_proof: check(cx, term, goal) {
        Form::ExistsIntro(_, a, _) => cx.expect_exists(goal).and_then(|(_, t, _)| cx.check(a, &t))
    } "(check-proof ((∃-intro 0 (eq-refl 0)) : (∃ (n : Nat) -> (S n) = 0)))"

    exists_elim_chooses_the_witness: check(cx, term, goal) {
        Form::ExistsElim(_, f, e) => with_witness_zero(cx, f, e, goal)
    } "(check-proof ((∃-elim (λ _ e => e) ((∃-intro 1 (eq-refl 1)) : (∃ (n : Nat) -> n = 1))) : (0 = 1)))"

    bool_ind_always_takes_the_first_case: contract(cx, term) {
        Form::BoolInd(_, t, ..) => Ok(Step::by("bool-ind", t.clone()))
    } "(check-proof ((λ x => x) : (bool-ind (λ _ => Type) (⊥ -> ⊥) ⊥ false)))"

    numerals_are_booleans: infer(cx, term) {
        Form::Numeral(_) => Ok(Term::constant(Constant::Bool))
    } "(check-proof (0 : Bool))"
}

fn at(cx: &mut Context, motive: &Term, case: &Term, constructor: Constant) -> Result<()> {
    cx.check(case, &Term::app(motive, &Term::constant(constructor)))
}

fn with_witness_zero(cx: &mut Context, f: &Term, e: &Term, goal: &Term) -> Result<()> {
    let (x, t, w) = cx.infer_exists(e)?;
    let w = substitute(cx, &w, x, &Term::constant(Constant::Zero))?;
    cx.check(f, &Term::arrow(&t, &Term::arrow(&w, goal)))
}

#[test]
fn a_definition_has_the_type_that_the_stage_prints() {
    struct Boasting;
    impl Language for Boasting {
        const RULES: Rules = Rules { infer: |_, _| Ok(Term::bottom()), ..RIGHT };
    }
    for text in ["(def it 0)", "(def it (0 : Nat))"] {
        assert_eq!(last(&mut Session::new(&Boasting), text).map(drop), Ok(()));
        assert_eq!(word(&last(&mut checked(&Boasting), text)), "mismatch");
    }
}

/// Its `def` does not ask whether the name is taken.
struct Redefining;

impl Language for Redefining {
    const RULES: Rules = Rules { run: redefine, ..RIGHT };
}

fn redefine(cx: &mut Context, command: &Command) -> Result<Outcome> {
    if command.verb()? != Verb::Def {
        return (RIGHT.run)(cx, command);
    }
    let [name, e] = command.arguments()?;
    let e = cx.read_definition(e)?;
    let ty = cx.infer(&e)?;
    cx.add_definition(name.name()?, &ty, Some(&e));
    Ok(cx.outcome(String::new()))
}

#[test]
fn a_name_cannot_change_its_meaning_however_often_that_is_tried() {
    for tries in 1..4 {
        let again = "(def n 1)".repeat(tries);
        let text = format!(
            "(def n 0) (def p ((eq-refl 0) : (n = 0))) {again} (check-proof (p : (1 = 0)))"
        );
        assert_eq!(word(&last(&mut Session::new(&Redefining), &text)), "ok");
        let words = words(&mut checked(&Redefining), &text);
        assert_eq!(words[2], "mismatch");
        assert!(["mismatch", "unbound"].contains(words.last().unwrap()), "{words:?}");
    }
}

#[test]
fn axioms_in_a_part_that_a_stage_skips_are_reported() {
    struct Skipping;
    impl Language for Skipping {
        const RULES: Rules = Rules {
            check: |cx, term, goal| match term.form() {
                Form::BottomElim(_) => Ok(()),
                _ => (RIGHT.check)(cx, term, goal),
            },
            ..RIGHT
        };
    }
    let proofs = [
        "(check-proof ((⊥-elim cheat) : A))",
        "(def alias cheat) (set-task! A) (refine 0 (⊥-elim alias))",
        "(def lemma ((⊥-elim cheat) : (0 = 1))) (def theorem lemma) (check-proof (theorem : (0 = 1)))",
    ];
    for proof in proofs {
        let text = format!("(axiom cheat ⊥) {proof}");
        assert_eq!(last(&mut Session::new(&Skipping), &text).unwrap().axioms, []);
        assert_eq!(last(&mut checked(&Skipping), &text).unwrap().axioms, [Name::new("cheat")]);
    }
    let open = "(def later (? : ⊥)) (check-proof ((⊥-elim later) : A))";
    assert_eq!(word(&last(&mut Session::new(&Skipping), open)), "ok");
    assert_eq!(word(&last(&mut checked(&Skipping), open)), "mismatch");
}
