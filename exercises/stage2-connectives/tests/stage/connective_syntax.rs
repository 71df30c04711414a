use crate::stage;

#[test]
fn each_form_keeps_its_parts_in_order() {
    stage().parses("(∧-intro a b)", "AndIntro(Var(a), Var(b))");
    stage().parses("(∨-elim d f g)", "OrElim(Var(d), Var(f), Var(g))");
    stage().parses("(⊥-elim e)", "BottomElim(Var(e))");
    stage().parses(
        "(/\\-intro (∧-elim1 p) (∧-elim0 p))",
        "AndIntro(AndElim1(Var(p)), AndElim0(Var(p)))",
    );
    stage().parses("(∨-intro0 (∨-intro1 a))", "OrIntro0(OrIntro1(Var(a)))");
    stage().parses("(let ([x a] [y x]) y)", "Let(x, Var(a), Let(y, Var(x), Var(y)))");
}

#[test]
fn each_form_takes_just_its_number_of_parts() {
    for text in ["(∧-intro a)", "(∧-intro a b c)", "(∨-elim d f)", "(∨-elim d f g h)"] {
        stage().does_not_parse(text);
    }
    for text in ["(⊥-elim)", "(⊥-elim a b)", "(∧-elim0 p q)", "(let (x a) x)", "∧-intro"] {
        stage().does_not_parse(text);
    }
}

#[test]
fn forms_of_stage_1_still_parse() {
    stage().parses("(f a b)", "App(App(Var(f), Var(a)), Var(b))");
    stage().parses("(e : A -> B)", "Ann(Var(e), Arrow(Atom(A), Atom(B)))");
}

#[test]
fn precedence_and_shorthands() {
    for (short, long) in [
        ("A ∧ B ∨ C", "(A ∧ B) ∨ C"),
        ("A ∨ B ∧ C -> A", "(A ∨ (B ∧ C)) -> A"),
        ("A ∧ B ∧ C", "A ∧ (B ∧ C)"),
        ("A ∨ B ∨ C", "A ∨ (B ∨ C)"),
        ("¬ A ∧ ¬ ¬ B", "(A -> ⊥) ∧ ((B -> ⊥) -> ⊥)"),
        ("A -> B ↔ C", "((A -> B) -> C) ∧ (C -> (A -> B))"),
        ("~ A /\\ B \\/ _|_", "((¬ A) ∧ B) ∨ ⊥"),
    ] {
        let tree = format!("{:?}", stage().parse(&format!("(e : {long})")));
        stage().parses(&format!("(e : {short})"), &tree);
    }
    stage().does_not_parse("(e : A ↔ B ↔ C)");
}
