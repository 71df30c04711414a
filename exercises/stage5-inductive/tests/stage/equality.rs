use proust_base::ErrorKind::{CannotInfer, Mismatch, Unbound};
use proust_testing::Tester;

use crate::{reduces, stage};

fn with_equation() -> Tester {
    stage().given(
        "(axiom a Nat) (axiom b Nat) (axiom P (Nat -> Type)) (axiom pa (P a)) (axiom eq (a = b))",
    )
}

#[test]
fn an_equation_is_between_things_of_one_type() {
    stage().infers("(0 = 1)", "Type");
    stage().infers("(S = (λ n => n))", "Type");
    stage().infers_nothing("(0 = «true»)", Mismatch);
    stage().infers_nothing("(«(λ n => n)» = S)", CannotInfer);
}

#[test]
fn eq_refl_proves_what_computes() {
    stage().infers("(eq-refl true)", "(true = true)");
    stage().proves("(eq-refl 2)", "(S (S Z)) = 2");
    stage().refuses("«(eq-refl 0)»", "0 = 1", Mismatch);
    stage().refuses("«(eq-refl 1)»", "0 = 1", Mismatch);
}

#[test]
fn eq_refl_checks_its_term() {
    stage().infers_nothing("(eq-refl «nothing»)", Unbound);
    stage().infers_nothing("(eq-refl (S «true»))", Mismatch);
}

#[test]
fn eq_elim_carries_a_property_across() {
    with_equation().infers("(eq-elim a P pa b eq)", "(P b)");
    with_equation().infers("(eq-elim a (λ x => (x = a)) (eq-refl a) b eq)", "(b = a)");
}

#[test]
fn eq_elim_checks_every_part() {
    for term in [
        "(eq-elim (S «true») P pa b eq)",
        "(eq-elim a «S» pa b eq)",
        "(eq-elim b P «pa» b (eq-refl b))",
        "(eq-elim a P pa «true» eq)",
        "(eq-elim a P pa 0 «eq»)",
        "(eq-elim a P pa b «(eq-refl a)»)",
        "(eq-elim b (λ x => (x = b)) (eq-refl b) a «eq»)",
    ] {
        with_equation().infers_nothing(term, Mismatch);
    }
}

#[test]
fn eq_elim_reduces_only_on_eq_refl() {
    stage().steps("(eq-elim a P pa b (eq-refl a))", "by eq-elim: pa");
    stage().steps("(eq-elim a P pa b eq)", "no step");
    reduces("(eq-elim a P pa b ((λ e => e) (eq-refl a)))", "pa");
    reduces("(eq-elim a P pa a eq)", "(eq-elim a P pa a eq)");
}
