//! The words for what the kernel refuses or doubts.

use crate::print::shorten::prune;
use crate::{Context, Diagnostic, Finding, Form, Local, Locals, Name, Rival, Term, Verdict};

/// How many `Type`s of a cycle are pointed at.
const MOST_TYPES: usize = 6;

/// Two equations with the same sides, in different types.
pub(super) fn equations(cx: &Context, expected: &Term, found: &Term, out: &mut Diagnostic) {
    let types = [expected, found].map(prune);
    let locals = types.iter().fold(Locals::default(), |locals, ty| variables(locals, ty, &[]));
    let scope = cx.scope_in(&locals, &types);
    let show = |ty| Some(format!("an equation in {}", scope.show_briefly(ty)));
    out.headline = "an equation holds in one type, and here it is needed in another".into();
    (out.expected, out.found) = (show(expected), show(found));
    out.help = Some(
        "the type of (a = b) is that of a, and the kernel keeps track of it;\n\
         prove the equation again, in the type that is needed"
            .into(),
    );
}

/// `locals` with the free variables of the small `term`, so that no two of them print alike.
fn variables(locals: Locals, term: &Term, bound: &[Name]) -> Locals {
    let is_known = |x| bound.contains(&x) || locals.iter().any(|local| local.name == x);
    if let Form::Var(name) = *term.form()
        && name != name.as_written()
        && !is_known(name)
    {
        return locals.with(Local { name, ty: Term::universe(), value: None });
    }
    let bound: Vec<Name> = bound.iter().copied().chain(term.binder().map(|it| it.name)).collect();
    term.parts().fold(locals, |locals, part| variables(locals, part, &bound))
}

/// The stage has accepted a proof that breaks a rule.
pub(super) fn ill_typed(cx: &Context, reason: &str, out: &mut Diagnostic) {
    let stage = cx.stage().number();
    out.headline = format!("stage {stage}'s checker accepted this, and should not have: {reason}");
    out.help = Some(
        "the kernel checks every proof again; if the checker is yours, mend its rule for this \
         part,\nand otherwise report this file as a bug in Proust"
            .into(),
    );
}

/// A verdict that is not sound, or a proof that has a rival.
pub(super) fn doubt(cx: &Context, finding: &Finding, advice: Option<&str>, out: &mut Diagnostic) {
    out.is_consequence = finding.culprit.is_some();
    match (finding.verdict, finding.culprit) {
        _ if let Some(rival) = &finding.rival => clash(cx, finding, rival, out),
        (Verdict::Unchecked, Some(name)) => {
            out.headline = format!("this rests on `{name}`, which the kernel could not check");
        }
        (_, Some(name)) => {
            out.headline = format!("this rests on `{name}`, which needs Type : Type");
        }
        (Verdict::Unchecked, None) => {
            let (steps, more) = (cx.max_steps(), cx.setting().for_more_steps());
            out.headline = "the kernel gave up, so only the stage has checked this".into();
            out.help = Some(format!(
                "it ran out of memory or of its {steps} steps; {more}, or split the proof"
            ));
        }
        (_, None) => cycle(finding, advice, out),
    }
}

fn clash(cx: &Context, finding: &Finding, rival: &Rival, out: &mut Diagnostic) {
    let rival = match rival {
        Rival::Named(name) => format!("`{name}`"),
        Rival::Unnamed(statement) => {
            let statement = cx.scope().width(usize::MAX).show_briefly(statement);
            format!("the earlier proof of {statement}")
        }
        _ => "an earlier proof".into(),
    };
    if let Some(name) = finding.culprit {
        out.headline = format!("this rests on `{name}`, which cannot stand together with {rival}");
        return;
    }
    let owners = point_at_types(finding, out).map(|owners| format!(" in {owners}"));
    out.headline = format!("this cannot stand together with {rival}: they need different levels");
    out.help = Some(format!(
        "each Type has one level, and the two disagree on that of a Type{};\n\
         so they do not speak of the same thing, and one may even deny the other.\n\
         To keep both, give each its own copy of the definitions that they share",
        owners.unwrap_or_default()
    ));
}

fn cycle(finding: &Finding, advice: Option<&str>, out: &mut Diagnostic) {
    let owners = point_at_types(finding, out).unwrap_or("this proof".into());
    let circle = match finding.cycle.len() {
        1 => format!("a Type in {owners} would have to stand above itself"),
        count => format!("{count} Types, in {owners}, would have to stand above one another"),
    };
    out.headline = "this needs Type : Type, which can prove false statements".into();
    out.help = Some(format!(
        "each Type has one level, and holds only types that stand lower;\nhere {circle}.\n{}",
        advice.unwrap_or(
            "Look for a type that is used as a member of itself, or put for its own variable"
        )
    ));
}

/// Has `out` point at the `Type`s of `finding`, and says what they are in, if there are any.
fn point_at_types(finding: &Finding, out: &mut Diagnostic) -> Option<String> {
    let mut types = finding.cycle.clone();
    types.sort_by_key(|it| (it.definition.is_some(), it.span.map(|span| span.start)));
    types.truncate(MOST_TYPES);
    let mut owners: Vec<Option<Name>> = types.iter().map(|it| it.definition).collect();
    owners.dedup();
    let here = types.first().filter(|it| it.definition.is_none());
    out.span = here.and_then(|it| it.span).unwrap_or(out.span);
    out.cycle = types;
    let owner = |name: &Option<Name>| name.map_or("this proof".into(), |it| format!("`{it}`"));
    owners.iter().map(owner).reduce(|first, next| format!("{first} and {next}"))
}
