//! The tactics for equations: `eq-refl`, and `eq-elim` with its motive worked out.

use proust_base::{Context, Error, Form, Goal, Result, Term};
use stage6_data::fresh;

use crate::annotate;
use crate::lemma::Lemma;
use crate::motive::motive;
use crate::refinement::{
    Place, Refinement, annotated, needs_annotation, shown, unless_refused, wrong_goal,
};

/// Which side of an equation is sought.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

/// `a` and `b`, if `ty` is `(a = b)`.
pub fn sides(cx: &Context, ty: &Term) -> Result<Option<(Term, Term)>> {
    Ok(match cx.outer(ty)?.form() {
        Form::Eq(a, b) => Some((cx.simplify(a), cx.simplify(b))),
        _ => None,
    })
}

/// `(eq-refl a)`. Whether the other side computes to the same is for the checker to say.
pub fn refl(cx: &mut Context, goal: &Goal) -> Result<Term> {
    let equation = annotate::outer(cx, &goal.ty)?;
    let (a, _) = sides(cx, &equation)?.ok_or_else(|| wrong_goal("refl", "an equation"))?;
    Ok(Term::new(Form::EqRefl(a)))
}

/// Turns the equation at `place` round.
pub fn symmetry(cx: &mut Context, place: &Place) -> Result<Refinement> {
    let wrong = || {
        Error::misfit(format!(
            "`symmetry` turns an equation round, and {} is not one",
            place.describe()
        ))
    };
    let equation = annotate::outer(cx, &place.ty)?;
    let (a, b) = sides(cx, &equation)?.ok_or_else(wrong)?;
    let b = typed_like(cx, &b, &a)?;
    Ok(place.replace(|e| {
        if place.hypothesis.is_some() { turned(&a, &b, e) } else { turned(&b, &a, e) }
    }))
}

/// Replaces one side of the equation that `e` proves by the other, at `place`.
pub fn rewrite(
    cx: &mut Context,
    goal: &Goal,
    e: &Term,
    direction: Direction,
    place: &Place,
) -> Result<Refinement> {
    let Instance { a, b, proof } = find_instance(cx, goal, e, direction, place)?;
    // homework: rewrite-tactic
    let old = if direction == Direction::Forward { &a } else { &b };
    let p = motive(cx, &place.ty, std::slice::from_ref(old), |_, body| body)?;
    // A hypothesis is carried from the old side to the new. The goal's proof comes the other way.
    Ok(match (direction, place.hypothesis) {
        (Direction::Forward, Some(_)) | (Direction::Backward, None) => {
            place.replace(|pa| eq_elim(&a, &p, pa, &b, &proof))
        }
        _ => place.replace(|pb| eq_elim(&b, &p, pb, &a, &turned(&a, &b, &proof))),
    })
    // end homework
}

/// A `proof` of `(a = b)`, in which only premises are left open.
struct Instance {
    a: Term,
    b: Term,
    proof: Term,
}

/// What `e` says of the first subterm at `place` that matches the side which is sought.
fn find_instance(
    cx: &mut Context,
    goal: &Goal,
    e: &Term,
    direction: Direction,
    place: &Place,
) -> Result<Instance> {
    let mut lemma = Lemma::new(cx, e)?;
    while lemma.open(cx)? {}
    let Some((a, b)) = sides(cx, &lemma.conclusion)? else {
        return Err(Error::misfit("`rewrite` needs the proof of an equation")
            .help(format!("this proves {}", shown(cx, goal, &lemma.conclusion))));
    };
    let (sought, mut found) =
        (if direction == Direction::Forward { &a } else { &b }, lemma.matcher());
    if !found.search(cx, sought, &place.ty, &|cx, found| lemma.admits(cx, found))? {
        let (pattern, place) = (shown(cx, goal, sought), place.describe());
        return Err(Error::misfit(format!("nothing in {place} matches {pattern}"))
            .help("it must occur as it is written; `show` can restate the goal so"));
    }
    let proof = lemma.applied(&found)?;
    let (a, b) = (found.instantiate(cx, &a)?, found.instantiate(cx, &b)?);
    let (a, b) = (typed_like(cx, &a, &b)?, typed_like(cx, &b, &a)?);
    Ok(Instance { a, b, proof })
}

/// `b`, in a form whose type can be inferred. It is that of `a`.
fn typed_like(cx: &mut Context, b: &Term, a: &Term) -> Result<Term> {
    let ty = if needs_annotation(cx, b) { unless_refused(cx.infer(a))? } else { None };
    Ok(ty.map_or_else(|| b.clone(), |ty| annotated(b, &cx.simplify(&ty))))
}

/// `(eq-elim a P pa b e)`
pub fn eq_elim(a: &Term, p: &Term, pa: &Term, b: &Term, e: &Term) -> Term {
    Term::new(Form::EqElim(a.clone(), p.clone(), pa.clone(), b.clone(), e.clone()))
}

/// The proof of `(b = a)` from `e`, which proves `(a = b)`.
fn turned(a: &Term, b: &Term, e: &Term) -> Term {
    let x = fresh("x");
    let p = Term::lambda(&[x], Term::equation(&Term::var(x), a));
    eq_elim(a, &p, &Term::new(Form::EqRefl(a.clone())), b, e)
}
