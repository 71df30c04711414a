//! Stage 4's tests. Each exercise has a module of its name, which needs only the exercises before.

mod alpha_equivalence;
mod commands;
mod forall_elim;
mod forall_intro;
mod forall_syntax;
mod free_variables;
mod goals;
mod reduction_rules;
mod strong_reduction;
mod substitution;
mod types;
mod weak_reduction;

use proust_base::{Context, Result, Term};
use proust_testing::Tester;

fn stage() -> Tester {
    Tester::new(&stage4_dependent::Dependent)
}

/// A domain with two things in it, a property and a relation.
fn with_domain() -> Tester {
    stage().given(
        "(axiom D Type) (axiom c D) (axiom d D) (axiom P (D -> Type)) (axiom R (D -> D -> Type))",
    )
}

const DEFINITIONS: &str = "(axiom c Type) (def e c) (def e2 e)";

fn with_definitions() -> Tester {
    stage().given(DEFINITIONS)
}

/// `reduce` takes `text` to `expected`, up to the names of bound variables.
#[track_caller]
fn reduces(reduce: fn(&Context, &Term) -> Result<Term>, text: &str, expected: &str) {
    let mut proust = with_definitions();
    let (term, expected) = (proust.parse(text), proust.parse(expected));
    let input = format!("{text}, after {DEFINITIONS}");
    proust.gives(&input, &expected, |cx| reduce(cx, &term));
}
