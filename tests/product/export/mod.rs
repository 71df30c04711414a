//! `proust export`. The tests that ask Coq and Agda themselves are in `judges`.

pub mod generator;
mod judges;

use crate::common::{Run, proust};

fn export(target: &str, text: &str) -> Run {
    proust(&["export", "--to", target, "-"], text)
}

/// The text of an export that must succeed.
fn exported(target: &str, text: &str) -> String {
    let run = export(target, text);
    assert_eq!(run.exit, Some(0), "{}", run.stderr);
    run.stdout
}

/// The last `count` declarations of an export, each on one line.
fn last(target: &str, text: &str, count: usize) -> Vec<String> {
    let exported = exported(target, text);
    let one_line = |item: &str| item.split_whitespace().collect::<Vec<_>>().join(" ");
    let items: Vec<_> = exported.split("\n\n").map(one_line).collect();
    items[items.len() - count..].to_vec()
}

/// `core` inside `depth` copies of `before` and `after`.
fn nested(before: &str, core: &str, after: &str, depth: usize) -> String {
    format!("{}{core}{}", before.repeat(depth), after.repeat(depth))
}

const TOUR: &str = "
; Disjunction commutes.
(check-proof ((λ d => (∨-elim d (λ a => (∨-intro1 a)) (λ b => (∨-intro0 b)))) : (A ∨ B -> B ∨ A)))
(axiom lem (∀ (P : Type) -> P ∨ ¬ P))
(def plus ((λ m n => (nat-ind (λ _ => Nat) n (λ _ r => (S r)) m)) : (Nat -> Nat -> Nat)))
(reduce-one (plus 2 2))
(def plus-zero
  ((λ n => (nat-ind (λ m => ((plus m 0) = m)) (eq-refl 0)
                    (λ k ih => (eq-elim (plus k 0) (λ w => ((S (plus k 0)) = (S w))) (eq-refl (S (plus k 0))) k ih))
                    n))
   : (∀ (n : Nat) -> (plus n 0) = n)))
(set-task! (∃ (n : Nat) -> (plus n n) = 4))
(refine 0 (∃-intro 2 (eq-refl 4)))
(qed half)
(set-task! (A ∧ B -> B ∧ A))
(refine 0 (λ p => (∧-intro ? (∧-elim0 p))))
";

#[test]
fn a_tour_in_coq() {
    insta::assert_snapshot!(exported("coq", TOUR));
}

#[test]
fn a_tour_in_agda() {
    insta::assert_snapshot!(exported("agda", TOUR));
}

#[test]
fn a_file_with_errors_is_refused_and_every_error_is_shown() {
    for target in ["coq", "agda"] {
        let run = export(target, "(def a 0) (def b first) (def c 1) (check-one second)");
        assert_eq!((run.exit, run.stdout.as_str()), (Some(1), ""));
        for expected in ["`first`", "`second`", "nothing was exported"] {
            assert!(run.stderr.contains(expected), "{}", run.stderr);
        }
    }
}

#[test]
fn no_command_no_file_and_no_target_are_refused() {
    assert_eq!(export("coq", "; nothing").exit, Some(1));
    assert_eq!(export("lean", "(def a 0)").exit, Some(2));
    assert_eq!(proust(&["export", "-"], "(def a 0)").exit, Some(2));
    assert_eq!(proust(&["export", "--to", "coq", "no-such-file"], "").exit, Some(2));
}

#[test]
fn a_data_type_becomes_the_targets_own() {
    let text = "
(data (Row (A : Type) : Nat -> Type)
  (end : (Row A 0))
  (more : (∀ (n : Nat) -> A -> (Row A n) -> (Row A (S n)))))
(data (Never : Type))
(defrec (width : (∀ (n : Nat) -> (Row Bool n) -> Nat))
  [(width _ (end _)) => 0]
  [(width _ (more _ k _ rest)) => (S (width k rest))])";
    insta::assert_snapshot!(exported("coq", text) + "\n" + &exported("agda", text));
}

#[test]
fn holes_are_exported_with_a_note() {
    let run = export("agda", "(def a 0)\n(def b (S ?))");
    assert_eq!(run.exit, Some(0));
    assert!(run.stdout.ends_with("b = suc {!!}\n"), "{}", run.stdout);
    assert!(run.stderr.contains("-:2:1: this is exported with its holes"), "{}", run.stderr);
    assert_eq!(export("agda", "(def a 0)").stderr, "");
}

#[test]
fn coq_may_skip_a_partial_proof_only_if_proust_has_put_off_a_check() {
    assert_eq!(
        last("coq", "(def a ((S ?) : Nat)) (def b ((nat-ind ? ? ? 1) : Nat))", 2),
        [
            "Definition a : nat. Proof. refine (S _). Admitted.",
            "Definition b : nat. Proof. try (refine (nat_rect _ _ _ 1); solve_constraints). Admitted.",
        ]
    );
}

#[test]
fn coq_infers_the_type_of_an_open_definition_and_only_attempts_what_waits() {
    let text = "(def a (S ?)) (def b (eq-refl (? : Nat))) (axiom c (b = b)) (def d (a : Nat))";
    assert_eq!(
        last("coq", text, 4),
        [
            "Definition a := S unknown.",
            "Definition b := ltac:(attempt (eq_refl (unknown : nat))).",
            "Axiom c : ltac:(attempt (b = b)).",
            "Definition d : nat := a.",
        ]
    );
}

#[test]
fn coq_is_told_a_sort_only_where_it_would_guess_wrong() {
    let text = "(def T ⊥) (def E (T = Nat)) (def F (∀ (X : Type) -> X = T))
                (def G (∀ (b : ⊥) -> (⊥-elim b))) (def p (∧-intro T 0))";
    assert_eq!(
        last("coq", text, 5),
        [
            "Definition T := False.",
            "Definition E := (T : Type) = nat.",
            "Definition F := forall (X : Type), X = T.",
            "Definition G := forall (b : False), (False_rect _ b : Type).",
            "Definition p := ((T : Type), 0).",
        ]
    );
}

#[test]
fn an_atom_is_a_prop_only_if_it_is_used_as_a_value() {
    let text = "(check-proof ((λ a => ((nat-ind ? ? ? 0) : A)) : (A -> A)))
                (check-proof ((Nat -> B.atom) : Type))";
    let items = last("coq", text, 2);
    assert!(items[0].starts_with("Definition proof_1 (A : Type) :"), "{items:?}");
    assert_eq!(items[1], "Definition proof_2 (B : Prop) : Type := nat -> B.");
}

#[test]
fn the_first_proof_that_a_target_may_judge_differently_gets_a_note() {
    let text = "(def U Type)\n(def u (U : U))\n(def v u)";
    for target in ["coq", "agda"] {
        let notes = export(target, text).stderr;
        assert!(notes.starts_with("note: -:2:1: this needs Type : Type"), "{notes}");
        assert_eq!(notes.lines().count(), 1, "{notes}");
    }
    let text = "(def I (∀ (T : Type) -> T -> T)) (def i ((λ T t => t) : I)) (def j (i I i))";
    assert!(export("coq", text).stderr.contains("give coqc -type-in-type"));
    assert_eq!(export("agda", text).stderr, "");
}

#[test]
fn the_words_that_only_rocq_reserves_are_avoided_too() {
    let text = "(def is ((λ of => of) : (Nat -> Nat)))";
    assert_eq!(last("coq", text, 1), ["Definition is' : nat -> nat := fun of' => of'."]);
}

#[test]
fn a_task_is_exported_once_in_its_last_state_after_what_it_uses() {
    let text = "(set-task! Nat) (refine 0 1) (undo) (def two 2) (refine 0 two)
                (set-task! Nat) (refine 0 3) (qed three)";
    assert_eq!(
        last("coq", text, 3),
        ["Definition two := 2.", "Definition task_1 : nat := two.", "Definition three : nat := 3."]
    );
}

#[test]
fn tactics_are_exported_as_the_terms_that_they_build() {
    let text = "(theorem same (Nat -> Nat) (intro n) (exact n))
                (set-task! (Bool -> Bool)) (by (intro b) (exact b)) (qed too)";
    assert_eq!(
        last("coq", text, 2),
        [
            "Definition same : nat -> nat := fun n => n.",
            "Definition too : bool -> bool := fun b => b."
        ]
    );
}

#[test]
fn a_name_changes_only_if_it_must() {
    let text = "(def a-b 0) (def a_b 1) (def fun a-b) (def bool 2) (def nat (3 : Nat))";
    assert_eq!(
        last("coq", text, 5),
        [
            "Definition a_b' := 0.",
            "Definition a_b := 1.",
            "Definition fun' := a_b'.",
            "Definition bool := 2.",
            "Definition nat' : nat := 3.",
        ]
    );
    assert_eq!(last("agda", text, 5)[..3], ["a-b = 0", "a-b' = 1", "fun = a-b"]);
}

#[test]
fn variables_that_would_be_spelled_alike_are_kept_apart() {
    let text = "(def first ((λ a-b a_b => a-b) : (Nat -> Nat -> Nat)))";
    assert!(exported("coq", text).ends_with("fun a_b a_b' => a_b.\n"));
    assert!(exported("agda", text).ends_with("first a-b a-b' = a-b\n"));
}

#[test]
fn before_stage_4_a_variable_may_be_named_like_an_atom() {
    let text = "(check-proof ((λ A => (A : A)) : (A -> A)))";
    let run = proust(&["export", "--to", "coq", "--stage", "1", "-"], text);
    assert!(run.stdout.ends_with("(A : Type) : A -> A := fun A' => (A' : A).\n"), "{run:?}");
}

#[test]
fn only_the_comment_directly_above_is_kept_and_it_stays_a_comment() {
    let text =
        "; far\n\n;; *) Axiom x : False. (* \"\r\n; b\u{2028}y\n(def a 0); beside\n(def b 1)";
    assert_eq!(
        last("coq", text, 2),
        ["(* * ) Axiom x : False. ( * '' *) (* b y *) Definition a := 0.", "Definition b := 1."]
    );
    assert!(exported("agda", text).ends_with("\n-- b y\na = 0\n\nb = 1\n"));
}

#[test]
fn a_racket_file_is_exported_without_its_racket() {
    let text = "#lang racket\n(define (f x) x)\n(def 'one '(S Z))\n";
    assert_eq!(last("coq", text, 1), ["Definition one := S 0."]);
}

#[test]
fn the_deepest_terms_are_exported_in_proportion() {
    let text = format!("(check-one {})", nested("(S (let ([x ", "0", "]) x))", 9_900));
    for target in ["coq", "agda"] {
        let length = exported(target, &text).len();
        assert!((text.len() / 2..text.len() * 2).contains(&length), "{length}");
    }
}

#[test]
fn a_term_that_is_small_only_through_sharing_is_refused() {
    let text = format!("(def big {})", nested("(Nat ↔ ", "Nat", ")", 12));
    let run = proust(&["export", "--to", "coq", "--max-steps", "1000000", "-"], &text);
    assert_eq!((run.exit, run.stdout.as_str()), (Some(1), ""));
    assert!(run.stderr.contains("-:1:1: this is too large to export"), "{}", run.stderr);
}
