use crate::stage;

#[test]
fn connectives() {
    let terms = ["(e : A \\/ B /\\ C)", "(e : ¬ A)", "(e : A ↔ B)"];
    insta::assert_snapshot!(stage().reprint_all(&terms));
}

#[test]
fn proofs_print_as_they_are_written() {
    for text in [
        "(∨-intro0 a)",
        "(∨-intro1 b)",
        "(∨-elim d f g)",
        "(⊥-elim (f a))",
        "(∧-intro (∧-elim0 p) (∧-elim1 q))",
        "(let ([x (f a)]) (g x))",
    ] {
        stage().reprints(text, text);
    }
}

#[test]
fn terms_that_are_long_are_broken() {
    let term = "((λ weather => (∨-elim weather
                   (λ rain => (let ([wet (soaks rain)]) (∨-intro0 (∧-intro wet (chills wet)))))
                   (λ drought => (⊥-elim (never-in-this-country drought)))))
                 : RainingSinceMorning ∨ DrySinceLastSummer
                   -> SoakedToTheSkin ∧ ChilledToTheBone ∨ ¬ WentOutsideAtAll)";
    insta::assert_snapshot!(stage().reprint(term));
}
