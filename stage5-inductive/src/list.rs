//! List: like Nat, but each step carries an element.

use proust_base::{Constant, Context, Form, Name, Result, Step, Term};

use crate::motive::check_motive;

/// Γ ⊢ l ⇒ (List A)    Γ ⊢ P ⇐ (List A) -> Type    Γ ⊢ n ⇐ (P (nil A))
/// Γ ⊢ c ⇐ ∀ (x : A) (xs : (List A)) -> (P xs) -> (P (cons A x xs))
/// ─────────────────────────────────────────────────────────────────── ListE
/// Γ ⊢ (list-ind P n c l) ⇒ (P l)
pub fn infer_elim(cx: &mut Context, p: &Term, n: &Term, c: &Term, l: &Term) -> Result<Term> {
    // homework: list-induction
    let a = cx.infer_list(l)?;
    let of_a = |constant| Term::app(&Term::constant(constant), &a);
    let list = of_a(Constant::List);
    check_motive(cx, p, &list)?;
    cx.check(n, &Term::app(p, &of_a(Constant::Nil)))?;
    let (x, xs) = (Name::new("x").fresh(), Name::new("xs").fresh());
    let longer = Term::app(&Term::app(&of_a(Constant::Cons), &Term::var(x)), &Term::var(xs));
    let step = Term::arrow(&Term::app(p, &Term::var(xs)), &Term::app(p, &longer));
    cx.check(c, &Term::forall(x, &a, &Term::forall(xs, &list, &step)))?;
    Ok(Term::app(p, l))
    // end homework
}

/// (list-ind P n c (nil A)) ⟶ n
/// (list-ind P n c (cons A x xs)) ⟶ (c x xs (list-ind P n c xs))
pub fn contract(p: &Term, n: &Term, c: &Term, l: &Term) -> Option<Step> {
    // homework: list-reduction
    let (head, arguments) = l.spine();
    match (head.form(), &arguments[..]) {
        (Form::Constant(Constant::Nil), [_]) => Step::by("list-ind", n.clone()),
        (Form::Constant(Constant::Cons), &[_, x, xs]) => {
            let rest = Term::new(Form::ListInd(p.clone(), n.clone(), c.clone(), xs.clone()));
            Step::by("list-ind", Term::app(&Term::app(&Term::app(c, x), xs), &rest))
        }
        _ => None,
    }
    // end homework
}
