use crate::proust;

#[test]
fn goals_and_errors_show_clauses() {
    let commands = "(defrec (gap : Nat -> Nat -> Nat) [(gap 0 n) => n] [(gap (S m) (S n)) => (gap m n)])
         (defrec (gap : Nat -> Nat -> Nat) [(gap 0 n) => n] [(gap (S m) (S n)) => (gap m n)] [(gap m 0) => m])
         (set-task! (∀ (n : Nat) -> (gap (plus 2 n) (S (S n))) = 0))
         (by (intro n) (refl))
         (by (intro n) (simplify))
         (by (induction n [] [k ih]) (refl) (unfold gap))
         (by (injection ih))
         (by (exact ih))";
    insta::assert_snapshot!(proust().transcript(commands));
}
