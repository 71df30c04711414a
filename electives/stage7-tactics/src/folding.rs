//! Restating a type as one that computes to the same. These tactics need no proof: they only put
//! an annotation, which the checker compares with what was there.

use proust_base::{Context, Error, Form, Result, Term};
use stage6_data::instantiate;

use crate::annotate;
use crate::refinement::{Place, Refinement, needs_annotation};

/// Computes where a definition meets a constructor. Folding back is that of error messages.
pub fn simplify(cx: &mut Context, place: &Place) -> Result<Refinement> {
    let computed = cx.compute(&place.ty)?;
    Ok(place.restate(&annotate::like(cx, &place.ty, &computed)?))
}

/// Writes out each of `names`.
pub fn unfold(cx: &mut Context, names: &[Term], place: &Place) -> Result<Refinement> {
    let mut ty = place.ty.clone();
    for name in names {
        cx.infer(name)?;
        let refuse = |message: String| Err(Error::misfit(message).at(name.span()));
        let (Form::Var(f), Some(body)) = (name.form(), body_of(cx, name)) else {
            return refuse("only the name of a finished definition can be unfolded".into());
        };
        let unfolded = written_out(cx, &ty, name, &body)?;
        if unfolded == ty {
            return match cx.split_place(name, usize::MAX) {
                Some(_) => refuse(format!("in {}, no clause of `{f}` applies", place.describe())),
                None => refuse(format!("`{f}` does not occur in {}", place.describe())),
            };
        }
        ty = annotate::like(cx, &ty, &cx.simplify(&unfolded))?;
    }
    Ok(place.restate(&ty))
}

/// What `name` stands for, without its annotation if it can do without.
fn body_of(cx: &mut Context, name: &Term) -> Option<Term> {
    let Form::Var(f) = name.form() else { return None };
    let body = cx.value_of(*f)?.clone();
    let bare = body.without_annotations().clone();
    Some(if needs_annotation(cx, &bare) { body } else { bare })
}

/// A `defrec` takes one step by its clauses, if one applies, so that its eliminator never shows.
fn written_out(cx: &Context, term: &Term, name: &Term, body: &Term) -> Result<Term> {
    cx.step(|| {
        let (head, arguments) = term.spine();
        if head != name {
            return term.map(|part| written_out(cx, part, name, body));
        }
        let arguments = arguments.into_iter().map(|it| written_out(cx, it, name, body));
        let arguments = arguments.collect::<Result<Vec<_>>>()?;
        if cx.split_place(name, usize::MAX).is_none() {
            return instantiate(cx, body, &arguments);
        }
        let call = Term::apply(name, &arguments);
        Ok(cx.contract(&call)?.map_or(call, |step| step.result))
    })
}
