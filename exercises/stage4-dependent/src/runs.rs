//! ∀I and ∀E, many times at once. One at a time, each variable is substituted through all the rest
//! of the type, which for n variables takes n² steps. Here the substitutions are saved up.

use std::iter::successors;

use proust_base::{Context, Form, Name, NameMap, Result, Term, deep, unbind};

/// Shorter runs go one step at a time, and so do all when a proof tree is to show each step.
const LONG: usize = 24;

/// `goal` with its outer form showing, if `term` starts with a long run of `λ`s and it with as many `∀`s.
pub fn long_goal(cx: &Context, term: &Term, goal: &Term) -> Result<Option<Term>> {
    if term.depth() < LONG || lambdas(term).nth(LONG).is_none() || cx.is_recording() {
        return Ok(None);
    }
    Ok(Some(cx.outer(goal)?).filter(|goal| foralls(goal).nth(LONG).is_some()))
}

/// Γ, x : T, … ⊢ e ⇐ W[y ↦ x, …]
/// ───────────────────────────────────── ∀I*
/// Γ ⊢ (λ x … => e) ⇐ ∀ (y : T) … -> W
pub fn check_intro(cx: &mut Context, term: &Term, goal: &Term) -> Result<()> {
    assume_all(cx, term, goal, &mut Saved::default())
}

fn assume_all(cx: &mut Context, term: &Term, goal: &Term, saved: &mut Saved) -> Result<()> {
    let (Form::Lambda(x, e), Some((y, t, w))) = (term.form(), goal.as_forall()) else {
        return cx.check(term, &substitute_all(cx, goal, saved)?);
    };
    let t = substitute_all(cx, t, saved)?;
    saved.insert(y, Term::var(*x));
    cx.assume(*x, &t, |cx| deep(|| assume_all(cx, e, w, saved)))
}

/// Γ ⊢ f ⇒ ∀ (x : T) … -> W    Γ ⊢ a ⇐ T    …
/// ────────────────────────────────────────── ∀E*
/// Γ ⊢ (f a …) ⇒ W[x ↦ a, …]
///
/// `None` unless `f` is a name, and there is a long run of arguments with a `∀` for each.
pub fn infer_elim<'t>(cx: &mut Context, term: &'t Term) -> Result<Option<Term>> {
    let function = |it: &&'t Term| if let Form::App(f, _) = it.form() { Some(f) } else { None };
    if successors(Some(term), function).nth(LONG).is_none() || cx.is_recording() {
        return Ok(None);
    }
    let (f, arguments) = term.spine();
    let Form::Var(f) = f.form() else { return Ok(None) };
    let Some(ty) = cx.lookup(*f) else { return Ok(None) };
    let (ty, saved) = (cx.outer(&ty)?, &mut Saved::default());
    let Some((.., result)) = foralls(&ty).nth(arguments.len() - 1) else { return Ok(None) };
    for ((x, t, _), a) in foralls(&ty).zip(arguments) {
        cx.check(a, &substitute_all(cx, t, saved)?)?;
        saved.insert(x, a.clone());
    }
    substitute_all(cx, result, saved).map(Some)
}

/// What each variable is to be replaced by.
type Saved = NameMap<Term>;

/// Every binder on the way takes a fresh name, so none captures.
fn substitute_all(cx: &Context, term: &Term, saved: &mut Saved) -> Result<Term> {
    cx.step(|| match (term.form(), term.binder()) {
        (Form::Var(x), _) => Ok(saved.get(x).unwrap_or(term).clone()),
        (_, Some(binder)) => {
            let outside = binder.outside.map(|it| substitute_all(cx, it, saved)).transpose()?;
            let fresh = binder.name.fresh();
            let hidden = saved.insert(binder.name, Term::var(fresh));
            let body = substitute_all(cx, binder.body, saved)?;
            unbind(saved, binder.name, hidden);
            Ok(term.rebind(fresh, outside, body))
        }
        _ => term.map(|part| substitute_all(cx, part, saved)),
    })
}

fn lambdas(term: &Term) -> impl Iterator<Item = &Term> {
    successors(Some(term), |it| if let Form::Lambda(_, e) = it.form() { Some(e) } else { None })
}

/// `x`, `T` and `W` for each `∀` or `->` that `ty` starts with.
fn foralls(ty: &Term) -> impl Iterator<Item = (Name, &Term, &Term)> {
    successors(ty.as_forall(), |(.., w)| w.as_forall())
}
