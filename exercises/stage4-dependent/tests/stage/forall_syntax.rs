use crate::stage;

#[test]
fn a_forall() {
    stage().parses("(∀ (x : T) -> (P x))", "Forall(x, Var(T), App(Var(P), Var(x)))");
    stage().parses("(forall (_:Type) → ⊥)", "Forall(_, Type, Bottom)");
}

#[test]
fn several_variables_nest() {
    stage().parses("(∀ (T : Type) (x : T) -> W)", "Forall(T, Type, Forall(x, Var(T), Var(W)))");
}

#[test]
fn domain_and_body_need_no_brackets() {
    stage().parses(
        "(∀ (f : A -> B) -> A -> B)",
        "Forall(f, Arrow(Var(A), Var(B)), Arrow(Var(A), Var(B)))",
    );
}

#[test]
fn misshapen_foralls() {
    for text in ["(∀ -> W)", "(∀ x -> W)", "(∀ (x : T) W)", "(∀ (x : T) -> P x)"] {
        stage().does_not_parse(text);
    }
}

#[test]
fn earlier_forms_still_parse() {
    stage().parses(
        "((f a ?) : A -> B)",
        "Ann(App(App(Var(f), Var(a)), Hole(None)), Arrow(Var(A), Var(B)))",
    );
    stage().parses("(∧-intro a (⊥-elim e))", "AndIntro(Var(a), BottomElim(Var(e)))");
    stage().parses("(∨-elim d f g)", "OrElim(Var(d), Var(f), Var(g))");
}
