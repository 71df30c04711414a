//! A constructor is injective. That is no axiom: a function takes a field out again, and equal
//! values give equal results.

use proust_base::{Context, Form, Name, Result, Term};
use stage6_data::{Inductive, fresh, names};
use stage7_tactics::shared::{annotated, eq_elim, inferable, unless_refused};

use crate::clause::substitute_all;
use crate::problem::Problem;
use crate::shape::{Built, Shape, data_type};
use crate::split::{Subject, any_value, split};
use crate::tree::Tree;

/// One field of two values that have the same constructor.
pub struct Field {
    pub left: Term,
    pub right: Term,
    /// A function that gives this field of a value with that constructor, and `left` for any other.
    /// There is none if the field's type may differ from one such value to the next.
    pub projection: Option<Term>,
}

/// ```text
/// e : a = b    (f a) ≡ left    (f b) ≡ right
/// ──────────────────────────────────────────
///               left = right
/// ```
pub fn injective(e: &Term, a: &Term, b: &Term, f: &Term, left: &Term) -> Term {
    // homework: injectivity
    let x = fresh("x");
    let motive = Term::lambda(&[x], Term::equation(left, &Term::app(f, &Term::var(x))));
    eq_elim(a, &motive, &Term::new(Form::EqRefl(left.clone())), b, e)
    // end homework
}

/// The fields of `a` and `b`, which have type `ty`, if both have one constructor or are pairs.
pub fn fields(cx: &mut Context, ty: &Term, a: &Term, b: &Term) -> Result<Option<Vec<Field>>> {
    let (x, y, outer) = (fresh("x"), fresh("y"), cx.simplify(&cx.outer(ty)?));
    let (a, b, x_term) = (cx.outer(a)?, cx.outer(b)?, Term::var(x));
    let mut field = |t: &Term, left: &Term, right: &Term, body: Form| {
        let projection = annotated(&Term::lambda(&[x], Term::new(body)), &Term::arrow(ty, t));
        Field { left: inferable(cx, left, t), right: right.clone(), projection: Some(projection) }
    };
    let (itself, always) =
        (Term::lambda(&[y], Term::var(y)), |it: &Term| Term::lambda(&[y], it.clone()));
    Ok(Some(match (outer.form(), a.form(), b.form()) {
        (Form::And(t, w), Form::AndIntro(a0, a1), Form::AndIntro(b0, b1)) => {
            vec![
                field(t, a0, b0, Form::AndElim0(x_term.clone())),
                field(w, a1, b1, Form::AndElim1(x_term)),
            ]
        }
        (Form::Or(t, _), Form::OrIntro0(a), Form::OrIntro0(b)) => {
            vec![field(t, a, b, Form::OrElim(x_term, itself, always(a)))]
        }
        (Form::Or(_, w), Form::OrIntro1(a), Form::OrIntro1(b)) => {
            vec![field(w, a, b, Form::OrElim(x_term, always(a), itself))]
        }
        _ => return of_data(cx, ty, &a, &b),
    }))
}

fn of_data(cx: &mut Context, ty: &Term, a: &Term, b: &Term) -> Result<Option<Vec<Field>>> {
    let (Some(data), Shape::Built(c, lefts), Shape::Built(d, rights)) =
        (data_type(cx, ty)?, Shape::as_written(cx, a), Shape::as_written(cx, b))
    else {
        return Ok(None);
    };
    let Some(built) = Built::all(cx, &data)?.into_iter().find(|it| it.name == c && c == d) else {
        return Ok(None);
    };
    let (given, mut fields) =
        (Vec::from_iter(names(&built.fields).into_iter().zip(lefts.clone())), Vec::new());
    for (place, ((_, t), (left, right))) in
        built.fields.iter().zip(lefts.iter().zip(rights)).enumerate()
    {
        let t = substitute_all(cx, t, &given)?;
        let left = inferable(cx, left, &t);
        let mut projection = None;
        // A field's type may mention an earlier field. Then only the indices can fix it.
        for is_general in [true, false] {
            if projection.is_none() {
                projection = unless_refused(project(cx, &data, is_general, (c, place), &left, &t))?;
            }
        }
        fields.push(Field { left, right, projection });
    }
    Ok(Some(fields))
}

/// The function of type `data -> t` that gives field `place` of `c`, or else `default`. It is a case
/// tree, for any indices if it `is_general`, and otherwise for those of `data`.
fn project(
    cx: &mut Context,
    data: &Inductive,
    is_general: bool,
    (c, place): (Name, usize),
    default: &Term,
    t: &Term,
) -> Result<Term> {
    let (x, other) = (fresh("x"), fresh("other"));
    let ty = Term::apply(&data.head, data.parameters.iter().chain(&data.indices));
    let (mut context, mut values) = (any_value(cx, data)?, Vec::new());
    if is_general {
        values.extend(names(&context).into_iter().zip(data.indices.iter().cloned()));
    } else {
        let all = Vec::from_iter(cx.locals().iter().map(|it| (it.name, it.ty.clone())));
        context = all.into_iter().rev().chain([(x, ty.clone())]).collect();
        let problem = Problem::new(context.clone(), t.clone(), Vec::new());
        let variables = Subject::of(cx, &problem, x)?.map_or(Vec::new(), |it| it.variables);
        context.retain(|(y, _)| variables.contains(y));
    }
    let subject = context[context.len() - 1].0;
    context.push((other, t.clone()));
    values.push((other, default.clone()));
    let problem = Problem::new(context, t.clone(), vec![Term::var(subject)]);
    let tree = split(cx, &problem, subject)?.unwrap_or(Tree::Impossible(default.clone()));
    let body = tree.term(&mut |leaf, _| match Shape::as_written(cx, &leaf.arguments[0]) {
        Shape::Built(d, fields) if d == c => Ok(fields[place].clone()),
        _ => Ok(Term::var(other)),
    })?;
    let f = annotated(
        &Term::lambda(&[subject], substitute_all(cx, &body, &values)?),
        &Term::arrow(&ty, t),
    );
    cx.infer(&f).map(|_| f)
}
