//! Reduction keeps a term's meaning, and a closed term computes to what its type promises.

use proust_base::{Constant, Context, Form, Name, Result, Term};
use stage4_dependent::{strong, substitute};

use crate::case::{Case, annotated, for_all};
use crate::generate::element_type;
use crate::model::{nameless, put, subterms, with_digits};
use crate::spell::label;

/// The normal form by substitution.
pub fn normal(cx: &Context, term: &Term) -> Result<Term> {
    Ok(with_digits(&strong(cx, term)?))
}

/// Contracts one redex, anywhere in `term`.
pub fn any_step(case: &mut Case, term: &Term) -> Option<Term> {
    let mut places: Vec<_> = subterms(term).into_iter().enumerate().collect();
    case.rng.shuffle(&mut places);
    let cx = case.session.context();
    let (index, step) = places.iter().find_map(|(at, it)| Some((*at, cx.contract(it).ok()??)))?;
    case.note(step.rule);
    Some(put(term, index, &step.result)).filter(|next| next.size() < 3000)
}

#[test]
fn each_step_is_equal_to_the_last() {
    let tally = for_all(&[4, 5], 100, |case| {
        let proof = case.proof();
        let (read, _) = case.infer(&proof).expect("a generated term is well typed");
        let mut term = read.as_annotation().unwrap().0.clone();
        let Some(first) = case.within_limits(normal(case.session.context(), &term)) else { return };
        for _ in 0..25 {
            let Some(next) = any_step(case, &term) else { break };
            let same = case.session.context().equivalent(&term, &next);
            assert_ne!(case.within_limits(same), Some(false), "{term:?}\nsteps to\n{next:?}");
            term = next;
        }
        if let Some(last) = case.within_limits(normal(case.session.context(), &term)) {
            assert_eq!(nameless(&last), nameless(&first));
            case.note("one normal form");
        }
    });
    tally.expect(150, &["one normal form", "β", "unfold", "annotation"]);
    tally.expect(2, &["let", "∧-elim0", "∧-elim1", "∨-elim", "∃-elim", "eq-elim", "numeral"]);
    tally.expect(2, &["nat-ind", "bool-ind", "list-ind"]);
}

/// A rule that accepts too much shows here as a term that is stuck, or of the wrong kind.
#[test]
fn a_closed_term_ends_in_the_constructors_of_its_type() {
    let tally = for_all(&[5], 180, |case| {
        let data = Term::constant(if case.rng.bool() { Constant::Nat } else { Constant::Bool });
        let computation = case.generator.term_of(&data, 4).filter(|_| case.rng.u8(..3) == 0);
        let proof = computation.map_or_else(|| case.proof(), |term| annotated(&term, &data));
        for slips in [0, 1, 1, 1, 1, 1, 1, 1] {
            let mutant = (0..slips).fold(proof.clone(), |term, _| case.mutant(&term));
            let Some((term, ty)) = case.infer(&mutant) else { continue };
            let cx = case.session.context();
            let (verdict, shape) = (inhabits(cx, &term, &ty), cx.outer(&ty).unwrap());
            assert_ne!(case.within_limits(verdict), Some(false));
            case.note(label(&shape));
            case.note(if mutant == proof { "proof" } else { "mutant" });
        }
    });
    tally.expect(8, &["Nat", "Bool", "=", "∃", "∀", "∧", "∨", "mutant"]);
}

/// Whether the closed `term` behaves as a `ty` should. Functions are tried on a few arguments.
fn inhabits(cx: &Context, term: &Term, ty: &Term) -> Result<bool> {
    use Form::*;
    let (value, ty) = (with_digits(&cx.normalize(term)?), normal(cx, ty)?);
    Ok(match (ty.form(), value.form()) {
        (Constant(c), Numeral(_)) => *c == proust_base::Constant::Nat,
        (Constant(c), Constant(_)) => c.text() == "Bool" && samples(&ty).contains(&value),
        (And(t, w), AndIntro(a, b)) => inhabits(cx, a, t)? && inhabits(cx, b, w)?,
        (Or(t, _), OrIntro0(a)) | (Or(_, t), OrIntro1(a)) => inhabits(cx, a, t)?,
        (Eq(a, b), EqRefl(c)) => nameless(a) == nameless(b) && nameless(a) == nameless(c),
        (Exists(x, t, w), ExistsIntro(_, a, p)) => {
            inhabits(cx, a, t)? && inhabits(cx, p, &substitute(cx, w, *x, a)?)?
        }
        (Arrow(t, w), _) => is_function(cx, &value, Name::unused(), t, w)?,
        (Forall(x, t, w), _) => is_function(cx, &value, *x, t, w)?,
        (Type, Type | Bottom | Arrow(..) | Forall(..) | And(..) | Or(..) | Eq(..) | Exists(..)) => {
            true
        }
        (Type, Constant(c)) => ["Nat", "Bool"].contains(&c.text()),
        (Type, _) => element_type(&value).is_some(),
        _ => match (element_type(&ty), value.spine()) {
            (Some(a), (head, arguments)) => match (label(head).as_str(), &arguments[..]) {
                ("nil", [b]) => nameless(a) == nameless(b),
                ("cons", [_, x, xs]) => inhabits(cx, x, a)? && inhabits(cx, xs, &ty)?,
                _ => false,
            },
            _ => false,
        },
    })
}

fn is_function(cx: &Context, f: &Term, x: Name, t: &Term, w: &Term) -> Result<bool> {
    for a in samples(t) {
        if !inhabits(cx, &Term::app(f, &a), &substitute(cx, w, x, &a)?)? {
            return Ok(false);
        }
    }
    Ok(matches!(f.spine().0.form(), Form::Lambda(..) | Form::Constant(_)))
}

/// A few closed terms of a type in normal form.
fn samples(ty: &Term) -> Vec<Term> {
    let forms = match ty.form() {
        Form::Constant(Constant::Nat) => vec![Form::Numeral(0), Form::Numeral(2)],
        Form::Constant(Constant::Bool) => {
            [Constant::True, Constant::False].map(Form::Constant).into()
        }
        Form::Type => vec![Form::Constant(Constant::Bool), Form::Bottom],
        Form::Eq(a, b) if nameless(a) == nameless(b) => vec![Form::EqRefl(a.clone())],
        Form::Arrow(_, w) => {
            samples(w).into_iter().map(|e| Form::Lambda(Name::unused(), e)).collect()
        }
        Form::And(t, w) => {
            samples(t).into_iter().zip(samples(w)).map(|(a, b)| Form::AndIntro(a, b)).collect()
        }
        Form::Or(t, w) => {
            let left = samples(t).pop().map(Form::OrIntro0);
            left.into_iter().chain(samples(w).pop().map(Form::OrIntro1)).collect()
        }
        _ => Vec::new(),
    };
    forms.into_iter().map(Term::new).collect()
}
