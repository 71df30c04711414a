//! Different constructors are never equal. That is no axiom: a function can compute a type, so there
//! is a property that one side has, and that at the other side is `⊥`.

use proust_base::{Context, Error, Form, Goal, Name, Result, Term, deep};
use stage6_data::{Inductive, as_constructor, constructor_name, fresh};

use crate::cases::constructors;
use crate::equality::{eq_elim, sides};
use crate::matching::same;
use crate::refinement::shown;

/// `(⊥-elim (eq-elim a P (λ x => x) b e))`, where `(P a)` is `(⊥ -> ⊥)` and `(P b)` is `⊥`.
pub fn discriminate(cx: &mut Context, goal: &Goal, e: &Term) -> Result<Term> {
    let (ty, x) = (cx.infer(e)?, fresh("x"));
    if let Some((a, b)) = sides(cx, &ty)?
        && let t = cx.infer(&a)?
        && let Some(property) = tell_apart(cx, x, &t, &a, &b)?
    {
        let y = fresh("y");
        let absurd =
            eq_elim(&a, &Term::lambda(&[x], property), &Term::lambda(&[y], Term::var(y)), &b, e);
        return Ok(Term::new(Form::BottomElim(absurd)));
    }
    Err(Error::misfit("this does not equate two different constructors")
        .help(format!("it has type {}", shown(cx, goal, &ty))))
}

/// A type that is `(⊥ -> ⊥)` when `x : ty` is `a`, and `⊥` when it is `b`. If both start with one
/// constructor, it asks about the first field in which they differ.
fn tell_apart(cx: &mut Context, x: Name, ty: &Term, a: &Term, b: &Term) -> Result<Option<Term>> {
    let (a, b) = (as_constructor(&cx.outer(a)?), as_constructor(&cx.outer(b)?));
    let ((c, lefts), (d, rights)) = (a.spine(), b.spine());
    let (Some(data), Some(c), Some(d), false) = (
        Inductive::of(cx, ty)?,
        constructor_name(cx, c),
        constructor_name(cx, d),
        same(cx, &a, &b)?,
    ) else {
        return Ok(None);
    };
    let mut cases = Vec::new();
    for case in constructors(cx, &data)? {
        let mut result = (case.name != c).then(Term::bottom);
        if case.name == c && c != d {
            result = Some(Term::arrow(&Term::bottom(), &Term::bottom()));
        }
        let contents = lefts.iter().zip(&rights).skip(data.parameters.len());
        for ((field, ty), (a, b)) in case.fields.iter().zip(contents) {
            if result.is_none() {
                result = deep(|| tell_apart(cx, *field, ty, a, b))?;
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
    Ok(Some(data.eliminate(&Term::lambda(&ignored, Term::universe()), &cases, &Term::var(x))))
}
