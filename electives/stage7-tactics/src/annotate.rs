//! Putting back the annotations that computing drops. The left side of an equation must have a type
//! that can be inferred, and substitution or reduction can leave a bare `λ` or `∨-intro` there. A
//! tactic that copies such a statement into its term first makes it one that the checker takes.

use proust_base::{Context, Form, Result, Term, deep};
use stage4_dependent::substitute;
use stage6_data::peel;

use crate::refinement::{annotated, inferable, needs_annotation, unless_refused};

/// Whether `term` has a part that can only be checked. Without one, nothing here has work to do.
fn has_bare_part(term: &Term) -> bool {
    use Form::*;
    matches!(
        term.form(),
        Lambda(..)
            | OrIntro0(_)
            | OrIntro1(_)
            | OrElim(..)
            | BottomElim(_)
            | ExistsIntro(..)
            | ExistsElim(..)
    ) || deep(|| term.parts().any(has_bare_part))
}

fn is_checkable(cx: &mut Context, ty: &Term) -> Result<bool> {
    Ok(!has_bare_part(ty) || unless_refused(cx.check_type(ty))?.is_some())
}

/// `term`, with a type on each argument and left side that needs one, where that type is known.
fn explicit(cx: &mut Context, term: &Term) -> Result<Term> {
    cx.spend(1)?;
    deep(|| {
        Ok(match term.form() {
            Form::App(f, a) => {
                let (f, a) = (explicit(cx, f)?, explicit(cx, a)?);
                let ty = unless_refused(cx.infer(&f))?;
                match ty.map(|ty| peel(cx, &ty, &a)).transpose()?.flatten() {
                    Some((t, _)) => Term::app(&f, &inferable(cx, &a, &cx.simplify(&t))),
                    None => Term::app(&f, &a),
                }
            }
            Form::Eq(a, b)
                if needs_annotation(cx, a)
                    && let Some(t) = unless_refused(cx.infer(b))? =>
            {
                Term::equation(&annotated(a, &cx.simplify(&t)), b)
            }
            Form::Forall(x, t, w) | Form::Exists(x, t, w) => {
                let t = explicit(cx, t)?;
                let w = cx.assume(*x, &t, |cx| explicit(cx, w))?;
                term.rebind(*x, Some(t), w)
            }
            Form::Arrow(..) | Form::And(..) | Form::Or(..) => {
                term.map(|part| explicit(cx, part))?
            }
            _ => term.clone(),
        })
    })
}

/// `ty` as it is shown, and annotated only if the checker would not take it otherwise.
pub fn checkable(cx: &mut Context, ty: &Term) -> Result<Term> {
    let shown = cx.simplify(ty);
    if is_checkable(cx, &shown)? {
        return Ok(shown);
    }
    // Arguments get their types before β takes them anywhere, and left sides afterwards.
    let shown = explicit(cx, ty).map(|ty| cx.simplify(&ty))?;
    explicit(cx, &shown)
}

/// Like [`checkable`], where the context may not be changed.
pub fn as_checkable(cx: &Context, ty: &Term) -> Result<Term> {
    let shown = cx.simplify(ty);
    if has_bare_left(&shown) { checkable(&mut cx.clone(), ty) } else { Ok(shown) }
}

fn has_bare_left(ty: &Term) -> bool {
    matches!(ty.form(), Form::Eq(a, _) if a.as_annotation().is_none() && has_bare_part(a))
        || deep(|| ty.parts().any(has_bare_left))
}

/// The outer form of `ty`, with parts that the checker takes.
pub fn outer(cx: &mut Context, ty: &Term) -> Result<Term> {
    let plain = cx.outer(ty)?;
    if is_checkable(cx, &cx.simplify(&plain))? {
        return Ok(plain);
    }
    let unfolded = explicit(cx, ty).and_then(|ty| cx.outer(&ty))?;
    checkable(cx, &unfolded)
}

/// `proof` and its type `ty`. The arguments of `proof` are annotated if that type needs it.
pub fn for_lemma(cx: &mut Context, proof: &Term, ty: &Term) -> Result<(Term, Term)> {
    let shown = cx.simplify(ty);
    if is_checkable(cx, &shown)? {
        return Ok((proof.clone(), shown));
    }
    let proof = explicit(cx, proof)?;
    let ty = cx.infer(&proof)?;
    Ok((proof, checkable(cx, &ty)?))
}

/// `new`, which `old` computes to, with the types that `old` shows. A part that no annotation mends
/// stays as it was.
pub fn like(cx: &mut Context, old: &Term, new: &Term) -> Result<Term> {
    if is_checkable(cx, new)? {
        return Ok(new.clone());
    }
    let model = if old.same_former(new) { old.clone() } else { outer(cx, old)? };
    deep(|| {
        Ok(match (model.form(), new.form()) {
            (Form::Eq(a, b), Form::Eq(c, d)) if let Some(t) = unless_refused(cx.infer(a))? => {
                let t = cx.simplify(&t);
                let mut side = |old: &Term, new: &Term| {
                    unless_refused(cx.check(new, &t)).map(|fits| fits.map_or(old, |()| new).clone())
                };
                let (left, right) = (side(a, c)?, side(b, d)?);
                Term::equation(&inferable(cx, &left, &t), &right)
            }
            (Form::Forall(x, t, w), Form::Forall(y, u, v))
            | (Form::Exists(x, t, w), Form::Exists(y, u, v)) => {
                let (u, w) = (like(cx, t, u)?, substitute(cx, w, *x, &Term::var(*y))?);
                let v = cx.assume(*y, &u, |cx| like(cx, &w, v))?;
                new.rebind(*y, Some(u), v)
            }
            (Form::Arrow(..) | Form::And(..) | Form::Or(..), _) if model.same_former(new) => {
                let mut models = model.parts();
                new.map(|part| like(cx, models.next().unwrap_or(part), part))?
            }
            _ => old.clone(),
        })
    })
}
