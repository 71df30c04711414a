use proust_base::ErrorKind::{Mismatch, Unbound};

use crate::{stage, with_domain};

#[test]
fn types_have_type_type() {
    for ty in ["Type", "⊥", "(D -> D)", "((P c) ∧ D)", "(D ∨ ⊥)", "(∀ (x : D) -> (R x c))"]
    {
        with_domain().infers(ty, "Type");
    }
}

#[test]
fn only_types_can_be_their_parts() {
    for ty in ["(«c» -> D)", "(D -> «c»)", "(«c» ∧ D)", "(D ∧ «P»)", "(«c» ∨ D)", "(D ∨ «c»)"]
    {
        with_domain().infers_nothing(ty, Mismatch);
    }
    with_domain().infers_nothing("(∀ (x : «c») -> D)", Mismatch);
    with_domain().infers_nothing("(∀ (x : D) -> «x»)", Mismatch);
    with_domain().infers_nothing("(∀ (x : (P «x»)) -> D)", Unbound);
}

#[test]
fn an_annotation_is_checked_before_it_is_used() {
    with_domain().infers_nothing("(c : «c»)", Mismatch);
    with_domain().infers_nothing("(c : (((λ _ => D) : D -> Type) «Type»))", Mismatch);
}

#[test]
fn types_agree_when_they_compute_to_the_same() {
    let mut proust = with_domain().given("(axiom h (P c)) (def id ((λ x => x) : D -> D))");
    proust.proves("h", "(P (id (id c)))");
    proust.refuses("«h»", "(P (id d))", Mismatch);
}

#[test]
fn the_rules_of_stage_2_see_through_definitions() {
    let mut proust = with_domain().given("(def Both (D ∧ D)) (def Any (Both ∨ ⊥))");
    proust.proves("(∨-intro0 (∧-intro c d))", "Any");
    proust.proves("(λ a => (∨-elim a (λ b => (∧-elim1 b)) (λ e => (⊥-elim e))))", "Any -> D");
}

#[test]
fn let_unfolds_and_does_not_escape() {
    let mut proust = with_domain().given("(axiom all (∀ (x : D) -> (P x)))");
    proust.proves("(let ([x c]) (all x))", "(P c)");
    proust.infers("(let ([x c]) (all x))", "(P c)");
    proust.refuses("(let ([c d]) «(all c)»)", "(P c)", Mismatch);
}

#[test]
fn atoms_live_only_in_propositional_statements() {
    stage().proves("(λ p => (∧-elim0 p))", "A ∧ B -> A");
    stage().refuses("(λ _ a => a)", "(∀ (T : Type) -> «A» -> A)", Unbound);
    stage().rejects("(def same ((λ b => b) : «B» -> B))", Unbound);
}

#[test]
fn printing() {
    stage().reprints("(forall (T : Type) -> T -> T)", "(∀ (T : Type) -> (T -> T))");
    insta::assert_snapshot!(stage().reprint(
        "(∀ (Domain : Type) (Related : Domain -> Domain -> Type) (first : Domain) (second : Domain)
           -> (Related first second) ∧ (Related second first) -> (Related first first))"
    ));
}
