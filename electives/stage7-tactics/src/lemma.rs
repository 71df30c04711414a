//! A proof of `∀ (x : T) … -> premise -> … -> conclusion`, as `apply` and `rewrite` see it.

use proust_base::{Context, Error, Form, Goal, Name, Result, Term, deep};
use stage4_dependent::{alpha_equivalent, is_free, substitute};

use crate::annotate;
use crate::matching::Matcher;
use crate::refinement::{Refinement, hole, inferable, shown, unless_refused};

/// What the name of an unknown starts with.
const UNKNOWN: char = '?';

/// A proof, with some of its `∀`s and `->`s opened.
pub struct Lemma {
    proof: Term,
    uses: Vec<Use>,
    /// What is proved after those: a pattern.
    pub conclusion: Term,
    /// Where to go on once nothing is left to open, the next one last: the other half of each `↔`.
    others: Vec<(Vec<Use>, Term)>,
}

/// One step from a proof toward its conclusion.
#[derive(Clone)]
enum Use {
    /// An argument of this type, which matching is to find.
    Unknown(Name, Term),
    /// An argument that becomes a goal, unless its proof is known.
    Premise(Term, Option<Term>),
    Half(fn(Term) -> Form),
}

impl Lemma {
    pub fn new(cx: &mut Context, proof: &Term) -> Result<Lemma> {
        let ty = cx.infer(proof)?;
        let (proof, ty) = annotate::for_lemma(cx, proof, &ty)?;
        Ok(Lemma { proof, uses: Vec::new(), conclusion: ty, others: Vec::new() })
    }

    /// Opens one more `∀` or `->`, or takes the next half of an `↔`. Says whether there was one. If
    /// not, the conclusion is the first that was no `∀` or `->`.
    pub fn open(&mut self, cx: &Context) -> Result<bool> {
        let (next, w) = match cx.outer(&self.conclusion)?.form() {
            Form::Forall(x, t, w) if is_free(cx, *x, w)? => {
                let unknown = Name::new(&format!("{UNKNOWN}{x}")).fresh();
                (Use::Unknown(unknown, t.clone()), substitute(cx, w, *x, &Term::var(unknown))?)
            }
            Form::Forall(_, t, w) | Form::Arrow(t, w) => (Use::Premise(t.clone(), None), w.clone()),
            Form::And(forward, back) if are_converse(cx, forward, back)? => {
                if self.others.is_empty() {
                    self.others.push((self.uses.clone(), self.conclusion.clone()));
                }
                self.others
                    .push(([&self.uses[..], &[Use::Half(Form::AndElim1)]].concat(), back.clone()));
                (Use::Half(Form::AndElim0), forward.clone())
            }
            _ => {
                self.others
                    .pop()
                    .into_iter()
                    .for_each(|other| (self.uses, self.conclusion) = other);
                return Ok(!self.others.is_empty());
            }
        };
        self.uses.push(next);
        self.conclusion = w;
        Ok(true)
    }

    /// The premise that has just been opened, if it was one.
    pub fn premise(&self) -> Option<&Term> {
        if let Some(Use::Premise(ty, _)) = self.uses.last() { Some(ty) } else { None }
    }

    /// Makes `proof` the argument for that premise.
    pub fn supply(&mut self, proof: &Term) {
        if let Some(Use::Premise(_, known)) = self.uses.last_mut() {
            *known = Some(proof.clone());
        }
    }

    fn unknowns(&self) -> impl DoubleEndedIterator<Item = (Name, &Term)> {
        self.uses
            .iter()
            .filter_map(|it| if let Use::Unknown(x, ty) = it { Some((*x, ty)) } else { None })
    }

    /// Whether `term` is one of its unknowns.
    pub fn is_unknown(&self, term: &Term) -> bool {
        self.unknowns().any(|(x, _)| *term == Term::var(x))
    }

    /// A match in which none of its unknowns has a value yet.
    pub fn matcher(&self) -> Matcher {
        Matcher::new(self.unknowns().map(|(x, _)| x).collect())
    }

    /// Whether the values found have the right types. That can settle more: `x := 3` gives `T := Nat`.
    pub fn admits(&self, cx: &mut Context, found: &mut Matcher) -> Result<bool> {
        for (x, ty) in self.unknowns().rev() {
            if let Some(value) = found.value(x)
                && found.is_open(cx, ty)?
                && let Some(actual) = unless_refused(cx.infer(&value))?
            {
                found.guess(cx, ty, &cx.simplify(&actual))?;
            }
        }
        for (x, ty) in self.unknowns() {
            if let Some(value) = found.value(x)
                && !found.is_open(cx, ty)?
            {
                let ty = found.instantiate(cx, ty)?;
                if unless_refused(cx.check(&value, &ty))?.is_none() {
                    return Ok(false);
                }
                let value = inferable(cx, &value, &ty);
                found.assign(cx, x, &value)?;
            }
        }
        Ok(true)
    }

    /// The proof applied to the values found, with a hole for each premise. An unknown that has no
    /// value stays, for [`settle`].
    pub fn applied(&self, found: &Matcher) -> Result<Term> {
        Ok(self.uses.iter().fold(self.proof.clone(), |f, next| match next {
            Use::Unknown(x, _) => Term::app(&f, &found.value(*x).unwrap_or(Term::var(*x))),
            Use::Premise(_, known) => Term::app(&f, &known.clone().unwrap_or_else(hole)),
            Use::Half(half) => Term::new(half(f)),
        }))
    }
}

/// Whether these are `T -> W` and `W -> T`.
fn are_converse(cx: &Context, forward: &Term, back: &Term) -> Result<bool> {
    let (Form::Arrow(t, w), Form::Arrow(w2, t2)) = (forward.form(), back.form()) else {
        return Ok(false);
    };
    Ok(alpha_equivalent(cx, t, t2)? && alpha_equivalent(cx, w, w2)?)
}

/// Puts `values` in place of the unknowns that matching has left, in order. `None` if the tactic takes none.
pub fn settle(
    cx: &mut Context,
    goal: &Goal,
    mut refinement: Refinement,
    values: Option<&[Term]>,
) -> Result<Refinement> {
    let mut given = values.unwrap_or_default().iter();
    while let Some((x, call)) = first_unknown(goal, &refinement.term) {
        let (Some(value), Form::App(f, _)) = (given.next(), call.form()) else {
            return Err(undetermined(cx, goal, x, &call, values.is_some()));
        };
        let value = match cx.infer(f).and_then(|ty| cx.expect_forall(&ty)) {
            Ok((_, ty, _)) => inferable(cx, value, &ty),
            Err(_) => value.clone(),
        };
        refinement.term = substitute(cx, &refinement.term, x, &value)?;
    }
    match given.next() {
        Some(spare) => Err(Error::misfit("matching leaves no variable for this value")
            .help("remove it: `with` gives only what matching cannot find")
            .at(spare.span())),
        None => Ok(refinement),
    }
}

/// The leftmost unknown that is an argument in `term`, and the application that ends with it. A user's
/// variable may be written alike, but something binds that.
fn first_unknown(goal: &Goal, term: &Term) -> Option<(Name, Term)> {
    let is_unbound = |(x, _): &(Name, Term)| term.binder().is_none_or(|it| it.name != *x);
    deep(|| term.parts().find_map(|part| first_unknown(goal, part).filter(is_unbound))).or_else(
        || {
            let Form::App(_, argument) = term.form() else { return None };
            let Form::Var(x) = *argument.form() else { return None };
            let is_unknown = x.text().starts_with(UNKNOWN)
                && x != x.as_written()
                && goal.locals.iter().all(|it| it.name != x);
            is_unknown.then(|| (x, term.clone()))
        },
    )
}

fn undetermined(
    cx: &Context,
    goal: &Goal,
    unknown: Name,
    call: &Term,
    takes_values: bool,
) -> Error {
    let x = unknown.text().trim_start_matches(UNKNOWN);
    Error::misfit(format!("matching does not tell what `{x}` should be")).help(match takes_values {
        true => format!("give it after `with`, as in (apply … with {x})"),
        false => {
            format!("give the arguments yourself, as far as that one: {}", shown(cx, goal, call))
        }
    })
}
