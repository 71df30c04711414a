use crate::stage;

#[test]
fn a_hole_has_no_number_yet() {
    stage().parses("?", "Hole(None)");
    stage().parses("(λ x => ?7)", "Lambda(x, Hole(None))");
}

#[test]
fn a_hole_is_not_a_type_or_a_name() {
    stage().does_not_parse("(e : ?)");
    stage().does_not_parse("(λ ? => e)");
}

#[test]
fn earlier_forms_still_parse() {
    stage().parses(
        "((f a b) : A -> B)",
        "Ann(App(App(Var(f), Var(a)), Var(b)), Arrow(Atom(A), Atom(B)))",
    );
    stage().parses("(∧-intro a (⊥-elim e))", "AndIntro(Var(a), BottomElim(Var(e)))");
    stage().parses("(∨-elim d f g)", "OrElim(Var(d), Var(f), Var(g))");
}
