use crate::stage;

#[test]
fn a_lambda() {
    stage().reprints("(lambda x => x)", "(λ x => x)");
    stage().reprints("(λ x _ => x)", "(λ x => (λ _ => x))");
}

#[test]
fn an_application_is_flat() {
    stage().reprints("(f a)", "(f a)");
    stage().reprints("(((f a) b) c)", "(f a b c)");
    stage().reprints("(f (g a) b)", "(f (g a) b)");
    stage().reprints("((λ x => x) a)", "((λ x => x) a)");
}

#[test]
fn an_implication_has_its_own_brackets() {
    stage().reprints("(e : A → B → C)", "(e : (A -> (B -> C)))");
    stage().reprints("(e : (A -> B) -> C)", "(e : ((A -> B) -> C))");
}

#[test]
fn long_terms_are_broken() {
    let term = "((λ if-it-rains if-it-is-wet it-rains =>
                   (if-it-is-wet (if-it-rains it-rains) (if-it-rains it-rains)
                                 (if-it-rains it-rains) (if-it-rains it-rains)))
                 : (Raining -> WetStreets)
                   -> (WetStreets -> WetStreets -> WetStreets -> WetStreets -> Slippery)
                   -> Raining -> Slippery)";
    crate::reads_as(term, include_str!("long-term.txt"), &stage().reprint(term));
}
