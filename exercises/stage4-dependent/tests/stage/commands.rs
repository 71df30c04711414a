use proust_base::ErrorKind::{CannotInfer, Command, LaterStage, Mismatch, Syntax, Unbound};
use proust_testing::Tester;

use crate::{stage, with_domain};

fn with_id() -> Tester {
    with_domain().given("(def id ((λ x => x) : D -> D))")
}

#[test]
fn def_names_a_term_that_infers() {
    with_id().prints("(def 'e '(id c))", "e : D");
    with_id().rejects("(def f «(λ x => x)»)", CannotInfer);
    with_id().rejects("(def «id» c)", Command);
    with_id().rejects("(def loop («loop» : ⊥))", Unbound);
}

#[test]
fn a_def_that_fails_defines_nothing() {
    let mut proust = with_id();
    proust.rejects("(def e («c» : ⊥))", Mismatch);
    proust.refuses("«e»", "⊥", Unbound);
    proust.prints("(def e c)", "e : D");
}

#[test]
fn a_def_with_a_hole_is_open_and_so_is_what_uses_it() {
    let mut proust = with_id();
    assert!(proust.accepts("(def gap (? : ⊥))").is_open());
    assert!(proust.accepts("(def wider gap)").is_open());
    assert!(proust.accepts("(check-proof (wider : ⊥))").is_open());
    proust.prints("(reduce-one gap)", "gap");
}

#[test]
fn axioms_are_traced_through_definitions() {
    let mut proust = stage().given("(axiom cheat ⊥) (def lemma cheat)");
    proust.prints("(check-proof (lemma : ⊥))", "Proved ⊥\nusing the axiom cheat");
    proust.rejects("(axiom worse «cheat»)", Mismatch);
}

#[test]
fn qed_defines_a_finished_task_and_ends_it() {
    let mut proust = with_id();
    proust.rejects("(qed e)", Command);
    proust.accepts("(set-task! ((id ?) : D))");
    proust.rejects("(qed e)", Command);
    proust.accepts("(refine 0 c)");
    proust.rejects("(qed «id»)", Command);
    proust.prints("(qed e)", "e : D");
    proust.prints("(reduce-one e)", "c");
    proust.rejects("(print-task)", Command);
}

#[test]
fn reduce_one_checks_and_then_normalises() {
    with_id().prints("(reduce-one (R (id c) (id (id d))))", "(R c d)");
    with_id().prints("(reduce-one ((λ id => id) : D -> D))", "(λ id => id)");
    with_id().rejects("(reduce-one (id «id»))", Mismatch);
}

#[test]
fn equiv_compares_normal_forms_without_eta() {
    with_id().prints("(equiv? (id c) c)", "#t");
    with_id().prints("(equiv? () (id c) d)", "#f");
    with_id().prints("(equiv? P ((λ x => (P x)) : D -> Type))", "#f");
    with_id().rejects("(equiv? id «(λ x => x)»)", CannotInfer);
    with_id().rejects("(equiv? c c «c»)", Syntax);
}

#[test]
fn clear_defs_drops_definitions_axioms_and_the_task() {
    let mut proust = with_id().given("(set-task! D)");
    proust.rejects("(clear-defs «id»)", Syntax);
    proust.prints("(clear-defs)", "");
    proust.infers_nothing("«id»", Unbound);
    proust.infers_nothing("«c»", Unbound);
    proust.rejects("(print-task)", Command);
}

#[test]
fn later_forms_are_refused() {
    with_id().infers_nothing("(c «=» c)", LaterStage);
    with_id().infers_nothing("«0»", LaterStage);
}

#[test]
fn errors() {
    insta::assert_snapshot!(with_id().transcript(
        "(def wrong ((λ T U x => x) : (∀ (T : Type) (U : Type) -> T -> U)))
         (check-one wrong)
         (check-proof ((λ h => h) : (P (id c)) -> (P d)))
         (check-one (∀ (x : D) -> x))
         (check-one (∀ (x : D) -> P x -> D))
         (check-one (∀ x -> D))
         (def id c)
         (def same ((λ b => b) : B -> B))
         (check-one Nat)"
    ));
}
