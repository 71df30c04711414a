use crate::{PLUS, TREE, VEC, stage};

#[test]
fn declarations() {
    insta::assert_snapshot!(stage().transcript(&format!("{TREE}\n{VEC}")));
}

#[test]
fn refused_declarations() {
    insta::assert_snapshot!(stage().transcript(
        "(data (Term : Type) (function : (Term -> Term) -> Term))
         (check-one function)
         (data (Bush : Type) (bush : (List Bush) -> Bush))
         (data (Ping : Type) (ping : Pong -> Ping))
         (data (Ping : Type) (Pong : Type))
         (data (Nest (A : Type) : Type) (nest : (Nest (A ∧ A)) -> (Nest A)))
         (data (Pair (A : Type) : Type) (pair : A -> A))
         (data (Day : Type) monday)"
    ));
}

#[test]
fn errors_in_clauses_show_no_eliminator() {
    insta::assert_snapshot!(stage().given(PLUS).given(VEC).transcript(
        "(defrec (f : (∀ (n : Nat) -> (plus n 2) = (S (S n)))) [(f Z) => (eq-refl 2)] [(f (S k)) => (f k)])
         (defrec (f : Nat -> Nat) [(f Z) => 0] [(f (S k)) => (f (plus k 0))])
         (defrec (f : (List Nat) -> Nat) [(f (nil _)) => 0] [(f (cons x xs)) => x])
         (defrec (Big : Nat -> Type) [(Big Z) => ⊥] [(Big (S k)) => (Big k) -> Bool])
         (check-proof ((λ n h => ?) : (∀ (n : Nat) -> (Big (plus 1 n)))))
         (def size (Vec-ind Nat (λ _ _ => Nat) 0 (λ _ _ _ r => (S r))))
         (check-proof ((λ n v => (eq-refl 0)) : (∀ (n : Nat) (v : (Vec Nat n)) -> (size (S n) (vcons Nat n 7 v)) = 0)))"
    ));
}
