use proust_testing::Tester;

use crate::stage;

fn with_plus() -> Tester {
    stage().given(
        "(def plus ((λ m n => (nat-ind (λ _ => Nat) n (λ _ sum => (S sum)) m)) : Nat -> Nat -> Nat))",
    )
}

#[test]
fn terms_print_as_they_are_written() {
    for text in [
        "((eq-refl 12) : (a = b))",
        "(eq-elim a P pa b eq)",
        "(nat-ind P z s n)",
        "(bool-ind P t f b)",
        "(list-ind P n c l)",
        "(∃ (x : T) -> (P x))",
        "(∃-intro T a (∃-intro b p))",
        "(∃-elim V f (∃-elim g e))",
    ] {
        stage().reprints(text, text);
    }
}

#[test]
fn induction_with_holes() {
    insta::assert_snapshot!(with_plus().transcript(
        "(set-task! (∀ (n : Nat) -> (plus n 0) = n))
         (refine 0 (λ n => (nat-ind ? ? ? n)))
         (print-goal)
         (refine 1 (λ i => ((plus i 0) = i)))
         (refine 3 (λ k ih => ?))
         (print-goal)
         (refine 2 (eq-refl 0))
         (refine 4 (eq-elim (plus k 0) (λ j => ((plus (S k) 0) = (S j))) (eq-refl (plus (S k) 0)) k ih))
         (qed plus-zero)
         (reduce-one (plus-zero 2))"
    ));
}

#[test]
fn errors() {
    insta::assert_snapshot!(with_plus().transcript(
        "(check-proof ((eq-refl 5) : (plus 2 2) = 5))
         (check-proof ((λ n => (eq-refl n)) : (∀ (n : Nat) -> (plus n 0) = n)))
         (check-one (nat-ind Nat 0 (λ _ r => r) 3))
         (check-one (nat-ind (λ _ => Nat) 0 (λ r => r) 3))
         (check-one (nat-ind (λ _ => Nat) 0 3))
         (check-one (list-ind (λ _ => Nat) 0 (λ _ _ r => r) nil))
         (check-one (∃-intro Nat 0 (eq-refl 0)))
         (check-one (0 = 0 = 0))"
    ));
}
