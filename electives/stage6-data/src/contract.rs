//! The reduction rules. A declared eliminator is only a name, so its redexes are applications.

use proust_base::{
    Clauses, Constant, Context, Data, Form, Language, Name, Result, Role, Step, Term,
};
use stage5_inductive::Inductive;

use crate::telescope::instantiate;

/// The step that `term` takes if it is itself a redex.
pub fn contract(cx: &Context, term: &Term) -> Result<Option<Step>> {
    let (head, arguments) = term.spine();
    let (name, result) = match role(cx, head) {
        Some((name, Role::Eliminator(data))) => (name, eliminate(cx, head, data, &arguments)?),
        // It never unfolds, so that nobody has to read the eliminator term.
        Some((name, Role::Function(clauses))) if cx.value_of(name).is_some() => {
            (name, call(cx, clauses, &arguments)?)
        }
        _ => return (Inductive::RULES.contract)(cx, term),
    };
    Ok(result.and_then(|result| Step::by(name.text(), result)))
}

/// (D-ind parameters P cases indices (c parameters x …)) ⟶ (case x result …)
///
/// where `case` is the one for `c`, and the result for a recursive field `x` is
/// `(D-ind parameters P cases indices x)`, at the indices of `x`.
fn eliminate(cx: &Context, head: &Term, data: &Data, arguments: &[&Term]) -> Result<Option<Term>> {
    // homework: eliminator-reduction
    let fixed = data.parameters + 1 + data.constructors.len();
    let Some([subject, later @ ..]) = arguments.get(fixed + data.indices..) else {
        return Ok(None);
    };
    let (c, contents) = subject.spine();
    let place = match role(cx, c) {
        Some((_, Role::Constructor(of, place))) if of.name == data.name => *place,
        _ => return Ok(None),
    };
    let recur = Term::apply(head, arguments[..fixed].iter().copied());
    let given = [&recur, arguments[data.parameters + 1 + place]].into_iter().chain(contents);
    let result = instantiate(cx, &data.constructors[place].reduct, given)?;
    Ok(Some(Term::apply(&result, later.iter().copied())))
    // end homework
}

/// (f earlier indices (c parameters x …) later) ⟶ the right side of the clause for `c`
///
/// This is no new rule: unfolding `f` and reducing its eliminator comes to the same.
fn call(cx: &Context, clauses: &Clauses, arguments: &[&Term]) -> Result<Option<Term>> {
    let Some([subject, later @ ..]) = arguments.get(clauses.earlier + clauses.indices..) else {
        return Ok(None);
    };
    let subject = as_constructor(subject);
    let (c, contents) = subject.spine();
    let Some(case) = constructor_name(cx, c).and_then(|c| clauses.cases.get(&c)) else {
        return Ok(None);
    };
    let fields = contents.iter().skip(clauses.parameters);
    let given = arguments[..clauses.earlier].iter().chain(fields).chain(later);
    instantiate(cx, case, given.copied()).map(Some)
}

/// `Z` for `0`, and `(S 2)` for `3`. Any other term stays as it is.
pub fn as_constructor(term: &Term) -> Term {
    match *term.form() {
        Form::Numeral(0) => Term::constant(Constant::Zero),
        Form::Numeral(n) => {
            Term::app(&Term::constant(Constant::Succ), &Term::new(Form::Numeral(n - 1)))
        }
        _ => term.clone(),
    }
}

/// The name of `term`, if it may be a constructor.
pub fn constructor_name(cx: &Context, term: &Term) -> Option<Name> {
    match (term.form(), role(cx, term)) {
        (Form::Constant(constant), _) => Some(Name::new(constant.text())),
        (_, Some((name, Role::Constructor(..)))) => Some(name),
        _ => None,
    }
}

/// The name that `term` is, and what it has been defined as.
pub fn role<'c>(cx: &'c Context, term: &Term) -> Option<(Name, &'c Role)> {
    let Form::Var(x) = term.form() else { return None };
    Some((*x, &cx.definition(*x)?.role))
}
