//! Reasoning forwards: from what is known to a new hypothesis.

use proust_base::{Argument, Context, Error, Form, Goal, Name, Result, Term};

use crate::lemma::Lemma;
use crate::logic;
use crate::read::read_term;
use crate::refinement::{Place, Refinement, bind, hole, shown, unless_refused};

/// `(let ([h (? : T)]) ?)` if `written` is a type, and otherwise `(let ([h e]) ?)`.
pub fn have(cx: &mut Context, goal: &Goal, h: Name, written: Argument) -> Result<Term> {
    let ty = cx.read_type_at(written, goal)?;
    Ok(match unless_refused(cx.check_type(&ty))? {
        Some(()) => logic::have(h, &ty),
        None => bind(h, read_term(cx, goal, written)?, hole()),
    })
}

/// `(let ([h (e a … h ? …)]) ?)`, where `h` stands for the first premise that it fits.
pub fn apply_in(cx: &mut Context, goal: &Goal, e: &Term, place: &Place) -> Result<Refinement> {
    let (mut lemma, mut first) = (Lemma::new(cx, e)?, None);
    while lemma.open(cx)? {
        let Some(premise) = lemma.premise().cloned() else { continue };
        let mut found = lemma.matcher();
        found.guess(cx, &premise, &place.ty)?;
        let is_known = lemma.admits(cx, &mut found)? && !found.is_open(cx, &premise)?;
        if is_known && cx.equivalent(&place.ty, &found.instantiate(cx, &premise)?)? {
            lemma.supply(&Term::var(place.hypothesis.unwrap_or(Name::unused())));
            // A negation is a conclusion, not one more premise.
            while matches!(lemma.conclusion.form(), Form::Arrow(_, w) if !matches!(w.form(), Form::Bottom))
            {
                lemma.open(cx)?;
            }
            let proof = lemma.applied(&found)?;
            return Ok(place.replace(|_| proof));
        }
        first.get_or_insert(premise);
    }
    Err(Error::misfit(format!("no premise of this proof matches {}", place.describe())).help(
        match first {
            Some(premise) => format!("its first premise is {}", shown(cx, goal, &premise)),
            None => format!("it has none: it proves {}", shown(cx, goal, &lemma.conclusion)),
        },
    ))
}
