use crate::stage;

#[test]
fn an_application() {
    stage().parses("(f a)", "App(Var(f), Var(a))");
    stage().parses("(f (g a))", "App(Var(f), App(Var(g), Var(a)))");
    stage().parses("((λ x => x) a)", "App(Lambda(x, Var(x)), Var(a))");
}

#[test]
fn arguments_nest_to_the_left() {
    stage().parses("(f a b c)", "App(App(App(Var(f), Var(a)), Var(b)), Var(c))");
    stage().parses("((f a) b)", "App(App(Var(f), Var(a)), Var(b))");
}

#[test]
fn an_annotation() {
    stage().parses("(e : A)", "Ann(Var(e), Atom(A))");
    stage().parses("((f a) : (A -> B))", "Ann(App(Var(f), Var(a)), Arrow(Atom(A), Atom(B)))");
}

#[test]
fn arrows_after_a_colon_need_no_brackets() {
    stage().parses("(e : A -> B -> C)", "Ann(Var(e), Arrow(Atom(A), Arrow(Atom(B), Atom(C))))");
    stage().parses("(e : (A -> B) -> C)", "Ann(Var(e), Arrow(Arrow(Atom(A), Atom(B)), Atom(C)))");
}

#[test]
fn lambdas_and_brackets() {
    stage().parses("(λ x _ => (x x))", "Lambda(x, Lambda(_, App(Var(x), Var(x))))");
    stage().parses("[lambda x ⇒ ((f (x)))]", "Lambda(x, App(Var(f), Var(x)))");
}

#[test]
fn misshapen_terms() {
    for text in ["()", "(e :)", "(: A)", "(f a : A)", "(e : A B)", "(e : A : B)", "(f _)"] {
        stage().does_not_parse(text);
    }
    for text in ["(λ => x)", "(λ x x)", "(λ f => f a)", "(a -> b)", "(e : (λ x => x))"] {
        stage().does_not_parse(text);
    }
}
