//! The predefined names, and their types.

use proust_base::{Constant, Form, Name, Term};

/// What a name means that is neither bound nor defined. In a propositional formula only `Nat` and
/// `Bool` make sense, so there `S` and `Z` are atoms like any other letter.
pub fn free_name(name: Name, in_formula: bool) -> Option<Form> {
    match Constant::ALL.iter().find(|constant| constant.text() == name.text()) {
        Some(&constant @ (Constant::Nat | Constant::Bool)) => Some(Form::Constant(constant)),
        Some(&constant) if !in_formula => Some(Form::Constant(constant)),
        _ => stage4_dependent::free_name(name, in_formula),
    }
}

/// The type of a predefined name.
pub fn type_of(constant: Constant) -> Term {
    let nat = || Term::constant(Constant::Nat);
    match constant {
        Constant::Zero => nat(),
        Constant::Succ => Term::arrow(&nat(), &nat()),
        Constant::True | Constant::False => Term::constant(Constant::Bool),
        Constant::List => Term::arrow(&Term::universe(), &Term::universe()),
        Constant::Nil => for_all_lists(|_, list| list.clone()),
        Constant::Cons => for_all_lists(|a, list| Term::arrow(a, &Term::arrow(list, list))),
        // Nat and Bool
        _ => Term::universe(),
    }
}

/// ∀ (A : Type) -> body(A, (List A))
fn for_all_lists(body: impl Fn(&Term, &Term) -> Term) -> Term {
    let name = Name::new("A").fresh();
    let a = Term::var(name);
    let list = Term::app(&Term::constant(Constant::List), &a);
    Term::forall(name, &Term::universe(), &body(&a, &list))
}
