use crate::task;

#[test]
fn an_induction_with_mistakes_on_the_way() {
    insta::assert_snapshot!(task("(∀ (n : Nat) -> (plus n 1) = (S n))").transcript(
        "(by (induction n))
         (by (intro n) (reflexivity))
         (by (intro n) (refl))
         (by (intro n) (induction n))
         (by (refl) (rewrite ih))
         (by (refl) (simplify) (apply ih))
         (by (refl) (simplify) (rewrite ih))
         (by (refl))
         (print-task)"
    ));
}
