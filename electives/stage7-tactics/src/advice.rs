//! What to say when a tactic fails.

use proust_base::{Context, Error, ErrorKind, Form, Goal, Result, Role, Tactic, Term};

use crate::equality::sides;
use crate::names::for_assumption;
use crate::refinement::shown;

/// How many hypotheses are looked at, newest first, and how many tactics are offered.
const MOST_HYPOTHESES: usize = 30;
const MOST_OFFERS: usize = 4;

/// The checker's `error` about the term that `tactic` built, in words about the tactic.
pub fn explain(cx: &Context, goal: &Goal, tactic: Tactic, error: Error) -> Error {
    use Tactic::*;
    match (tactic, error.kind()) {
        (Refl, ErrorKind::Mismatch) if let Ok(Some((a, b))) = sides(cx, &goal.ty) => {
            let reduced =
                |side: Term| shown(cx, goal, &cx.glance(|| cx.progress(&side)).unwrap_or(side));
            Error::misfit("the two sides do not compute to the same").help(format!(
                "they compute to\n{}\nand\n{}",
                reduced(a),
                reduced(b)
            ))
        }
        (Rewrite | Cases | Induction, ErrorKind::Mismatch) => {
            Error::misfit("with another term in that place, the statement would not be well typed")
                .help("the type of something else in it depends on that term; `revert` that first")
        }
        _ => error,
    }
}

/// Tactics that suit the shape of `goal` or of a hypothesis, unless `error` is about something else.
pub fn what_fits(cx: &Context, goal: &Goal, error: &Error) -> Vec<String> {
    let is_wanted = matches!(error.kind(), ErrorKind::Mismatch | ErrorKind::Unbound);
    let mut offers =
        cx.glance(|| if is_wanted { offers(cx, goal) } else { Ok(Vec::new()) }).unwrap_or_default();
    offers.truncate(MOST_OFFERS);
    offers
}

fn offers(cx: &Context, goal: &Goal) -> Result<Vec<String>> {
    let (target, scope) = (cx.outer(&goal.ty)?, cx.scope_of(goal));
    let mut offers: Vec<String> = match target.form() {
        Form::Arrow(..) | Form::Forall(..) => {
            vec![format!("(intro {})", for_assumption(cx, goal)?)]
        }
        Form::And(..) => vec!["(split)".into()],
        Form::Or(..) => vec!["(left)".into(), "(right)".into()],
        Form::Exists(..) => vec!["(witness …)".into()],
        Form::Eq(a, b) if cx.equivalent(a, b)? => vec!["(refl)".into()],
        _ => Vec::new(),
    };
    if let Some(Role::Data(data)) = role(cx, &target) {
        offers.extend(data.constructors.iter().map(|c| format!("(apply {})", c.name)));
    }
    let stated = cx.simplify(&goal.ty);
    if !crate::matching::same(cx, &cx.compute(&stated)?, &stated)? {
        offers.push("(simplify)".into());
    }
    let mut last = Vec::new();
    for (h, local) in scope.hypotheses().take(MOST_HYPOTHESES) {
        let ty = cx.outer(&local.ty)?;
        let occurs = |part: &Term| contains(cx, &stated, part);
        match ty.form() {
            _ if cx.equivalent(&ty, &target)? => offers.insert(0, format!("(exact {h})")),
            Form::And(..) | Form::Or(..) | Form::Exists(..) | Form::Bottom => {
                offers.push(format!("(cases {h})"))
            }
            Form::Eq(a, _) if occurs(a)? => offers.push(format!("(rewrite {h})")),
            Form::Eq(_, b) if occurs(b)? => offers.push(format!("(rewrite <- {h})")),
            Form::Arrow(..) if cx.equivalent(&conclusion(cx, &ty)?, &target)? => {
                offers.push(format!("(apply {h})"))
            }
            _ if stage6_data::split::Inductive::of(cx, &ty)?.is_some() => {
                last.push(format!("(induction {h})"))
            }
            _ => {}
        }
    }
    offers.extend(last.into_iter().rev());
    Ok(offers)
}

fn role<'c>(cx: &'c Context, ty: &Term) -> Option<&'c Role> {
    let Form::Var(d) = ty.spine().0.form() else { return None };
    Some(&cx.definition(*d)?.role)
}

fn conclusion(cx: &Context, ty: &Term) -> Result<Term> {
    Ok(stage6_data::telescope::telescope(cx, ty)?.1)
}

fn contains(cx: &Context, term: &Term, part: &Term) -> Result<bool> {
    let marked = crate::motive::motive(cx, term, std::slice::from_ref(part), |_, body| body)?;
    Ok(marked.binder().is_some_and(|it| it.body != term))
}
