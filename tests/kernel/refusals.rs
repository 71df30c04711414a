//! A command that the kernel refuses changes nothing, in the stage or in the kernel.

use proust_base::Session;

use crate::common::*;

const PRELUDE: &str = "
    (def U Type)
    (def Goal (((λ x => x) : (Bool -> Bool)) = (λ x => x)))
    (def right (eq-refl ((λ x => x) : (Bool -> Bool))))
    (def wrong (eq-refl ((λ x => x) : (Nat -> Nat))))";

/// Runs `test` with each kind of refusal: a session, a bad proof of `Goal`, and the error's kind.
fn each_refusal(test: impl Fn(&mut Session, &str, &str)) {
    let looping = "(let ([x (U : U)]) right)";
    for (mut session, proof, kind) in
        [(session(), "wrong", "mismatch"), (session().strict(), looping, "universe")]
    {
        last(&mut session, PRELUDE).unwrap();
        test(&mut session, proof, kind);
    }
}

#[test]
fn a_refused_definition_leaves_its_name_free() {
    each_refusal(|session, proof, kind| {
        let text = format!(
            "(def it ({proof} : Goal)) (check-one it) (def it 7) (def seven ((eq-refl 7) : (it = 7)))"
        );
        assert_eq!(words(session, &text), [kind, "unbound", PREDICATIVE, PREDICATIVE]);
    });
}

#[test]
fn a_refused_step_leaves_the_task_as_it_was() {
    each_refusal(|session, proof, kind| {
        last(session, "(set-task! Goal) (refine 0 (let ([n 0]) ?))").unwrap();
        let before = last(session, "(print-task)").unwrap().output;
        for command in [format!("(refine 1 {proof})"), format!("(set-task! ({proof} : Goal))")] {
            assert_eq!(words(session, &command), [kind]);
            assert_eq!(last(session, "(print-task)").unwrap().output, before);
            assert!(session.is_anything_open());
        }
        let rest = "(undo) (refine 0 right) (qed it)";
        assert_eq!(words(session, rest), ["open", PREDICATIVE, PREDICATIVE]);
        assert!(!session.is_anything_open());
    });
}

#[test]
fn a_refused_qed_keeps_the_task() {
    let mut session = session();
    last(&mut session, "(def U Type) (set-task! U) (refine 0 U)").unwrap();
    let text = "(qed it) (print-task) (undo) (refine 0 Nat) (qed it)";
    let expected = ["universe", "ok", "open", PREDICATIVE, PREDICATIVE];
    assert_eq!(words(&mut session.strict(), text), expected);
}

#[test]
fn a_refused_proof_leaves_no_constraint_behind() {
    let text = "(def U Type) (def V Type) (def it (∧-intro (U : V) (U : U))) (def it (V : U))";
    let expected = [PREDICATIVE, PREDICATIVE, "universe", PREDICATIVE];
    assert_eq!(words(&mut session().strict(), text), expected);
}

#[test]
fn after_clear_defs_a_name_means_only_its_new_definition() {
    let text = "(def U Type) (def it (U : U)) (def n 1) (clear-defs)
                (def it 0) (def n it) (def U Nat) (def zero ((eq-refl (0 : U)) : (n = 0)))";
    assert_eq!(words(&mut session(), text)[4..], [PREDICATIVE; 4]);
    let mut gullible = checked(&crate::gullible::Gullible);
    let text = "(axiom no ⊥) (clear-defs) (check-proof ((⊥-elim no) : Nat))";
    assert_eq!(words(&mut gullible, text), [PREDICATIVE, "ok", "mismatch"]);
}

#[test]
fn a_cloned_session_has_a_kernel_of_its_own() {
    each_refusal(|session, proof, kind| {
        let mut copy = session.clone();
        let define = |n| format!("(def n {n}) (check-proof ((eq-refl {n}) : (n = {n})))");
        assert_eq!(words(&mut copy, &define(1)), [PREDICATIVE; 2]);
        assert_eq!(
            words(&mut copy, &format!("(def it ({proof} : Goal)) (clear-defs)")),
            [kind, "ok"]
        );
        assert_eq!(words(session, &define(2)), [PREDICATIVE; 2]);
        assert_eq!(words(session, "(def it (right : Goal))"), [PREDICATIVE]);
    });
}

#[test]
fn check_one_meets_the_kernel() {
    each_refusal(|session, proof, kind| {
        let text =
            format!("(check-one ({proof} : Goal)) (check-one (let ([p ({proof} : Goal)]) 0))");
        assert_eq!(words(session, &text), [kind; 2]);
        assert_eq!(
            words(session, "(check-one right) (check-one (? : Goal))"),
            [PREDICATIVE, "open"]
        );
    });
}

#[test]
fn and_the_type_that_it_prints_is_the_kernels() {
    use proust_base::{Language, Rules, Term};
    struct Boastful;
    impl Language for Boastful {
        const RULES: Rules =
            Rules { infer: |_, _| Ok(Term::bottom()), ..stage5_inductive::Inductive::RULES };
    }
    let error = last(&mut checked(&Boastful), "(check-one 0)").unwrap_err();
    assert!(error.headline.contains(STAGE_AT_FAULT), "{error}");
}

/// The type of this equation has 2^30 parts when it is written out.
#[test]
fn a_refusal_stands_however_few_steps_are_left_to_word_it() {
    let doubles: String = (0..30).map(|n| format!("[T{} (T{n} ∧ T{n})]", n + 1)).collect();
    let text = format!(
        "(def zero ((λ _ => 0) : (Nat -> Nat)))
         (check-proof ((∃-intro (λ _ => 0) (eq-refl zero))
                       : (∃ (f : (let ([T0 ⊥] {doubles}) T30) -> Nat) -> f = f)))"
    );
    let answer = |steps| last(&mut checked(&crate::gullible::Gullible).max_steps(steps), &text);
    let answers: Vec<_> = (1..40).map(|n| word(&answer(n * 100))).collect();
    let first = answers.iter().position(|it| *it == "mismatch").expect("a refusal");
    assert!(answers[first..].iter().all(|it| *it == "mismatch"), "{answers:?}");
    assert!(answer(u64::MAX / 2).unwrap_err().headline.starts_with(OTHER_TYPE));
}
