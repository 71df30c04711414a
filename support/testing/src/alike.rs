//! Comparing terms up to their bound names. That is an exercise, so here it is left to the kernel,
//! which an answer may not call.

use proust_base::{Form, Language, Name, Rules, Session, Term};

struct Empty;

impl Language for Empty {
    const RULES: Rules = Rules::NONE;
}

pub(crate) fn are_alike(a: &Term, b: &Term) -> bool {
    proust_kernel::equivalent(Session::new(&Empty).context(), &frozen(a), &frozen(b))
        .unwrap_or(false)
}

/// `term` with each form turned into a call of an unknown function, so that nothing in it reduces.
fn frozen(term: &Term) -> Term {
    let call = |form: Term, parts: Vec<Term>| {
        Term::apply(&Term::var(Name::new(&format!("the form {form:?}"))), &parts)
    };
    let form = term.map_parts(|_| Term::bottom());
    match (term.form(), term.binder()) {
        (Form::Var(_), _) => term.clone(),
        (_, Some(binder)) => {
            let body = Term::lambda(&[binder.name], frozen(binder.body));
            let parts = binder.outside.map(frozen).into_iter().chain([body]).collect();
            call(form.rebind(Name::unused(), None, Term::bottom()), parts)
        }
        _ => call(form, term.parts().map(frozen).collect()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_bound_names_may_differ() {
        let [x, y] = ["x", "y"].map(Name::new);
        let lambda = |binders: &[Name], body| Term::lambda(binders, Term::var(body));
        let forall = |x, t, w| Term::forall(x, &Term::var(t), &Term::var(w));
        assert!(are_alike(&lambda(&[x, y], x), &lambda(&[y, x], y)));
        assert!(are_alike(&forall(x, x, x), &forall(y, x, y)));
        for (a, b) in [
            (lambda(&[x, y], x), lambda(&[x, x], x)),
            (lambda(&[x], y), lambda(&[y], y)),
            (forall(x, x, x), forall(y, y, y)),
            (forall(x, y, x), Term::new(Form::Exists(x, Term::var(y), Term::var(x)))),
            (Term::app(&lambda(&[x], x), &Term::var(y)), Term::var(y)),
            (Term::new(Form::Numeral(1)), Term::new(Form::Numeral(2))),
        ] {
            assert!(!are_alike(&a, &b), "{a:?} {b:?}");
        }
    }
}
