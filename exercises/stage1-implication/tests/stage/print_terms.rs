//! What each test must print is in `snapshots/`, in the file with its name.

use insta::assert_snapshot;

use crate::stage;

#[test]
fn a_lambda() {
    assert_snapshot!(stage().reprint_all(&["(lambda x => x)", "(λ x _ => x)"]));
}

#[test]
fn an_application_is_flat() {
    let terms = ["(f a)", "(((f a) b) c)", "(f (g a) b)", "((λ x => x) a)"];
    assert_snapshot!(stage().reprint_all(&terms));
}

#[test]
fn an_implication_has_its_own_brackets() {
    assert_snapshot!(stage().reprint_all(&["(e : A → B → C)", "(e : (A -> B) -> C)"]));
}

#[test]
fn long_terms_are_broken() {
    let term = "((λ if-it-rains if-it-is-wet it-rains =>
                   (if-it-is-wet (if-it-rains it-rains) (if-it-rains it-rains)
                                 (if-it-rains it-rains) (if-it-rains it-rains)))
                 : (Raining -> WetStreets)
                   -> (WetStreets -> WetStreets -> WetStreets -> WetStreets -> Slippery)
                   -> Raining -> Slippery)";
    assert_snapshot!(stage().reprint(term));
}
