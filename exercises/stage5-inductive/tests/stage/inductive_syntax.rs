use crate::stage;

#[test]
fn each_eliminator_keeps_its_parts_in_order() {
    stage().parses("(eq-elim a P pa b eq)", "EqElim(Var(a), Var(P), Var(pa), Var(b), Var(eq))");
    stage().parses("(nat-ind P z s 3)", "NatInd(Var(P), Var(z), Var(s), Numeral(3))");
    stage().parses("(list-ind P n c l)", "ListInd(Var(P), Var(n), Var(c), Var(l))");
    stage().parses("(bool-ind P t f b)", "BoolInd(Var(P), Var(t), Var(f), Var(b))");
}

#[test]
fn each_eliminator_takes_just_its_number_of_parts() {
    for text in ["(eq-elim a P pa b)", "(eq-elim a P pa b eq x)", "(nat-ind P z s)"] {
        stage().does_not_parse(text);
    }
    for text in ["(nat-ind P z s n x)", "(list-ind P n c)", "(list-ind P n c l x)", "(∃-elim e)"]
    {
        stage().does_not_parse(text);
    }
}

#[test]
fn exists() {
    stage().parses(
        "(exists (x : A) (y : B) -> x = y)",
        "Exists(x, Var(A), Exists(y, Var(B), Eq(Var(x), Var(y))))",
    );
    stage().parses("(∃-intro T a p)", "ExistsIntro(Some(Var(T)), Var(a), Var(p))");
    stage().parses("(∃-elim f e)", "ExistsElim(None, Var(f), Var(e))");
    stage().does_not_parse("(∃ x -> W)");
}

#[test]
fn equals_binds_tightest_and_does_not_chain() {
    stage().parses("(¬ a = b)", "Arrow(Eq(Var(a), Var(b)), Bottom)");
    stage().does_not_parse("(a = b = c)");
}

#[test]
fn forms_of_earlier_stages_still_parse() {
    stage().parses(
        "((f a ?) : A -> B)",
        "Ann(App(App(Var(f), Var(a)), Hole(None)), Arrow(Var(A), Var(B)))",
    );
    stage().parses(
        "(∨-elim (∧-intro a b) f (⊥-elim e))",
        "OrElim(AndIntro(Var(a), Var(b)), Var(f), BottomElim(Var(e)))",
    );
    stage().parses("(∀ (x : A) (y : B) -> W)", "Forall(x, Var(A), Forall(y, Var(B), Var(W)))");
}
