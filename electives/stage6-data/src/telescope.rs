//! Many binders at once. A *telescope* is a list of variables in which each type may mention the
//! variables before it, such as `(A : Type) (n : Nat) (v : (Vec A n))`.

use proust_base::{Context, Form, Name, Result, Term, deep};
use stage4_dependent::substitute;

/// Variables with their types, outermost first.
pub type Telescope = Vec<(Name, Term)>;

/// A new variable that prints as `text`.
pub fn fresh(text: &str) -> Name {
    Name::new(text).fresh()
}

/// `∀ (x : T) … -> W` as fresh variables and `W`, which is reduced until it shows its outer form.
pub fn telescope(cx: &Context, ty: &Term) -> Result<(Telescope, Term)> {
    let (mut variables, mut rest) = (Vec::new(), cx.outer(ty)?);
    loop {
        let x = match rest.form() {
            Form::Forall(x, ..) if x.as_written() != Name::unused() => x.fresh(),
            _ => fresh(&initial(rest.parts().next())),
        };
        let Some((t, w)) = peel(cx, &rest, &Term::var(x))? else { return Ok((variables, rest)) };
        variables.push((x, t));
        rest = cx.outer(&w)?;
    }
}

/// What to call a variable that has no name: `t` for a `(Tree A)`, and `f` for a function.
fn initial(ty: Option<&Term>) -> String {
    let name = match ty.map(|ty| ty.spine().0.form()) {
        Some(Form::Var(x)) => x.text(),
        Some(Form::Constant(constant)) => constant.text(),
        Some(Form::Arrow(..) | Form::Forall(..)) => "f",
        _ => "",
    };
    name.chars().next().filter(char::is_ascii_alphabetic).unwrap_or('x').to_lowercase().collect()
}

/// `T` and `W[x ↦ a]`, if `ty` reduces to `∀ (x : T) -> W`.
pub fn peel(cx: &Context, ty: &Term, a: &Term) -> Result<Option<(Term, Term)>> {
    Ok(match cx.outer(ty)?.form() {
        Form::Forall(x, t, w) => Some((t.clone(), substitute(cx, w, *x, a)?)),
        Form::Arrow(t, w) => Some((t.clone(), w.clone())),
        _ => None,
    })
}

/// The type of `(f a …)`, if `f` has type `ty` and the `arguments` are known to fit.
pub fn type_after(cx: &Context, ty: &Term, arguments: &[Term]) -> Result<Term> {
    arguments.iter().try_fold(ty.clone(), |ty, a| Ok(peel(cx, &ty, a)?.map_or(ty, |(_, w)| w)))
}

/// `∀ variables -> body`, with a plain arrow for each variable that is [`Name::unused`].
pub fn for_all(variables: &[(Name, Term)], body: Term) -> Term {
    variables.iter().rfold(body, |w, (x, t)| match *x == Name::unused() {
        true => Term::arrow(t, &w),
        false => Term::forall(*x, t, &w),
    })
}

/// `(f a …)`, with a β step for each argument that meets a `λ`.
pub fn instantiate<'t>(
    cx: &Context,
    f: &Term,
    arguments: impl IntoIterator<Item = &'t Term>,
) -> Result<Term> {
    arguments.into_iter().try_fold(f.clone(), |f, a| match f.form() {
        Form::Lambda(x, e) => substitute(cx, e, *x, a),
        _ => Ok(Term::app(&f, a)),
    })
}

/// The names of the variables.
pub fn names(variables: &[(Name, Term)]) -> Vec<Name> {
    variables.iter().map(|(x, _)| *x).collect()
}

/// The variables, as terms.
pub fn terms(variables: &[(Name, Term)]) -> Vec<Term> {
    variables.iter().map(|(x, _)| Term::var(*x)).collect()
}

/// Runs `inside` with all of `variables` added to Γ.
pub fn assume_all<T>(
    cx: &mut Context,
    variables: &[(Name, Term)],
    inside: impl FnOnce(&mut Context) -> Result<T>,
) -> Result<T> {
    match variables {
        [] => inside(cx),
        [(x, t), rest @ ..] => cx.assume(*x, t, |cx| deep(|| assume_all(cx, rest, inside))),
    }
}
