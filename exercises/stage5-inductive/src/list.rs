//! List: like Nat, but each step carries an element.

use proust_base::{Constant, Context, Form, Name, Result, Step, Term};

use crate::motive::check_motive;

/// Γ ⊢ l ⇒ (List A)    Γ ⊢ P ⇐ (List A) -> Type    Γ ⊢ n ⇐ (P (nil A))
/// Γ ⊢ c ⇐ ∀ (x : A) (xs : (List A)) -> (P xs) -> (P (cons A x xs))
/// ─────────────────────────────────────────────────────────────────── ListE
/// Γ ⊢ (list-ind P n c l) ⇒ (P l)
pub fn infer_elim(cx: &mut Context, p: &Term, n: &Term, c: &Term, l: &Term) -> Result<Term> {
    // Exercise list-induction: Implement ListE. `cx.infer_list(l)?` infers a list type and gives
    // the type of its elements. The constants are `List`, `Nil` and `Cons`. Take the premises in
    // the order of the rule.
    todo!("exercise list-induction")
}

/// (list-ind P n c (nil A)) ⟶ n
/// (list-ind P n c (cons A x xs)) ⟶ (c x xs (list-ind P n c xs))
pub fn contract(p: &Term, n: &Term, c: &Term, l: &Term) -> Option<Step> {
    // Exercise list-reduction: Implement the two rules above; name both steps "list-ind". A list is
    // a constant, `Nil` or `Cons`, applied to arguments, and `l.spine()` gives you the constant and
    // the arguments.
    todo!("exercise list-reduction")
}
