//! Different constructors are never equal. That is no axiom: a function can compute a type, so there
//! is a property that one side has, and that at the other side is `⊥`.

use proust_base::{Context, Error, Form, Goal, Name, Result, Term, deep};
use stage6_data::{Inductive, as_constructor, constructor_name, fresh};

use crate::annotate;
use crate::cases::constructors;
use crate::equality::{eq_elim, sides};
use crate::matching::same;
use crate::refinement::shown;

/// `(⊥-elim (eq-elim a P (λ x => x) b e))`, where `(P a)` is `(⊥ -> ⊥)` and `(P b)` is `⊥`.
pub fn discriminate(cx: &mut Context, goal: &Goal, e: &Term) -> Result<Term> {
    let (ty, x) = (cx.infer(e)?, fresh("x"));
    let equation = annotate::outer(cx, &ty)?;
    if let Some((a, b)) = sides(cx, &equation)?
        && let t = cx.infer(&a)?
        && let Some(property) = tell_apart(cx, &Term::var(x), &t, &a, &b)?
    {
        let y = fresh("y");
        let absurd =
            eq_elim(&a, &Term::lambda(&[x], property), &Term::lambda(&[y], Term::var(y)), &b, e);
        return Ok(Term::new(Form::BottomElim(absurd)));
    }
    Err(Error::misfit("this does not equate two different constructors")
        .help(format!("it has type {}", shown(cx, goal, &ty))))
}

/// `(⊥ -> ⊥)`
fn truth() -> Term {
    Term::arrow(&Term::bottom(), &Term::bottom())
}

/// A type that is `(⊥ -> ⊥)` when `x : ty` is `a`, and `⊥` when it is `b`. If both start with one
/// constructor, or are pairs, it asks about the first part in which they differ.
fn tell_apart(cx: &mut Context, x: &Term, ty: &Term, a: &Term, b: &Term) -> Result<Option<Term>> {
    let (ty, a, b) = (cx.outer(ty)?, as_constructor(&cx.outer(a)?), as_constructor(&cx.outer(b)?));
    let (y, z) = (fresh("y"), fresh("z"));
    let either = |left: Term, right: Term| {
        Term::new(Form::OrElim(x.clone(), Term::lambda(&[y], left), Term::lambda(&[y], right)))
    };
    let mut inside = |x: Term, ty: &Term, a: &Term, b: &Term| deep(|| tell_apart(cx, &x, ty, a, b));
    Ok(match (ty.form(), a.form(), b.form()) {
        (_, Form::OrIntro0(_), Form::OrIntro1(_)) => Some(either(truth(), Term::bottom())),
        (_, Form::OrIntro1(_), Form::OrIntro0(_)) => Some(either(Term::bottom(), truth())),
        (Form::Or(t, _), Form::OrIntro0(a), Form::OrIntro0(b)) => {
            inside(Term::var(y), t, a, b)?.map(|it| either(it, Term::bottom()))
        }
        (Form::Or(_, w), Form::OrIntro1(a), Form::OrIntro1(b)) => {
            inside(Term::var(y), w, a, b)?.map(|it| either(Term::bottom(), it))
        }
        (Form::And(t, w), Form::AndIntro(a0, a1), Form::AndIntro(b0, b1)) => {
            match inside(Term::new(Form::AndElim0(x.clone())), t, a0, b0)? {
                None => inside(Term::new(Form::AndElim1(x.clone())), w, a1, b1)?,
                found => found,
            }
        }
        (Form::Exists(v, t, w), Form::ExistsIntro(_, a0, a1), Form::ExistsIntro(_, b0, b1)) => {
            let found = match inside(Term::var(*v), t, a0, b0)? {
                None => inside(Term::var(z), w, a1, b1)?,
                found => found,
            };
            found.map(|it| Term::new(Form::ExistsElim(None, Term::lambda(&[*v, z], it), x.clone())))
        }
        _ => by_constructors(cx, x, &ty, &a, &b)?,
    })
}

/// The same for values of a data type.
fn by_constructors(
    cx: &mut Context,
    x: &Term,
    ty: &Term,
    a: &Term,
    b: &Term,
) -> Result<Option<Term>> {
    let ((c, lefts), (d, rights)) = (a.spine(), b.spine());
    let (Some(data), Some(c), Some(d), false) =
        (Inductive::of(cx, ty)?, constructor_name(cx, c), constructor_name(cx, d), same(cx, a, b)?)
    else {
        return Ok(None);
    };
    let mut cases = Vec::new();
    for case in constructors(cx, &data)? {
        let mut result = (case.name != c).then(Term::bottom);
        if case.name == c && c != d {
            result = Some(truth());
        }
        let contents = lefts.iter().zip(&rights).skip(data.parameters.len());
        for ((field, ty), (a, b)) in case.fields.iter().zip(contents) {
            if result.is_none() {
                result = deep(|| tell_apart(cx, &Term::var(*field), ty, a, b))?;
            }
        }
        let Some(result) = result else { return Ok(None) };
        let variables =
            case.fields.iter().zip(&case.recursive).flat_map(|((field, _), is_recursive)| {
                [Some(*field), is_recursive.then(|| Name::unused().fresh())]
            });
        cases.push(Term::lambda(&variables.flatten().collect::<Vec<_>>(), result));
    }
    let ignored: Vec<Name> = (0..=data.indices.len()).map(|_| Name::unused().fresh()).collect();
    Ok(Some(data.eliminate(&Term::lambda(&ignored, Term::universe()), &cases, x)))
}
