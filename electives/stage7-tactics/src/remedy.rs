//! Why a tactic did not fit, and what would have made it fit. Each remedy is run on a copy first.

use std::panic::{AssertUnwindSafe, catch_unwind};

use proust_base::{Context, Error, Form, Goal, Keyword, Name, Result, Source, Term, deep};
use stage4_dependent::is_free;
use stage6_data::Inductive;

use crate::advice::MOST_HYPOTHESES;
use crate::agenda::Agenda;
use crate::control::differ;
use crate::equality::{Direction, sides};
use crate::lemma::Lemma;
use crate::names::suggested;
use crate::read::{Tactic, read_direction, read_place, read_term};
use crate::refinement::{Place, shown, variable};

/// Whether the tactics in `text` change `goal`, and `then` succeeds after them.
pub fn works(cx: &Context, goal: &Goal, text: &str, then: Option<&Tactic>) -> bool {
    let Some(command) = Source::new("", format!("(by {text})")).commands().next() else {
        return false;
    };
    let trial = || {
        let (cx, mut agenda) = (&mut cx.clone(), Agenda::new(vec![goal.clone()], goal.number + 1));
        Ok(agenda.run(cx, &command.all_arguments()).is_ok()
            && then.is_none_or(|it| agenda.step(cx, it, 0).is_ok())
            && differ(cx, std::slice::from_ref(goal), &agenda.stack)?)
    };
    // A student's stage may still have a blank in the tactic that is tried.
    cx.glance(|| catch_unwind(AssertUnwindSafe(trial)).unwrap_or(Ok(false))) == Some(true)
}

/// `error` in words about `tactic`. It `is_refused` if it is the checker's, about the tactic's term.
pub fn explain(
    cx: &mut Context,
    goal: &Goal,
    tactic: &Tactic,
    error: Error,
    is_refused: bool,
) -> Error {
    let found = match (tactic.name, is_refused) {
        ("refl", true) => different_sides(cx, goal),
        ("rewrite" | "cases" | "induction", true) => ill_typed_motive(cx, goal, tactic),
        ("rewrite", false) => {
            unmatched(cx, goal, tactic).map(|help| help.map(|it| error.clone().help(it)))
        }
        ("apply", false) => {
            needs_motive(cx, goal, tactic).map(|help| help.map(|it| error.clone().help(it)))
        }
        _ => Ok(None),
    };
    found.ok().flatten().unwrap_or(error)
}

/// `error`, which is about reading a term of `tactic`, with what was more likely meant.
pub fn misread(tactic: &Tactic, error: Error) -> Error {
    use Keyword::{BoolInd, ListInd, NatInd};
    match (tactic.name, tactic.split_place().0) {
        ("apply", [e, ..]) if let Some(word @ (NatInd | BoolInd | ListInd)) = e.keyword() => error
            .help(format!(
                "matching cannot find its motive `P`: write all of {} in an `exact`;\n\
                 or use `induction`, which works the motive out",
                word.usage()
            )),
        ("rewrite", [arrow]) if read_direction(&[*arrow]).is_some() => {
            Error::malformed("no equation follows this arrow")
                .help("put it before the equation that it turns, as in (rewrite <- e)")
                .at(arrow.span())
        }
        _ => error,
    }
}

fn different_sides(cx: &Context, goal: &Goal) -> Result<Option<Error>> {
    let Some((a, b)) = sides(cx, &goal.ty)? else { return Ok(None) };
    let computed =
        |side| cx.glance(|| cx.progress(side)).or_else(|| cx.attempt(|| cx.normalize(side)));
    let error = Error::misfit("the two sides do not compute to the same");
    Ok(Some(match (computed(&a), computed(&b)) {
        (Some(a), Some(b)) => error.help(format!(
            "they compute to\n{}\nand\n{}",
            shown(cx, goal, &a),
            shown(cx, goal, &b)
        )),
        _ => error,
    }))
}

fn ill_typed_motive(cx: &mut Context, goal: &Goal, tactic: &Tactic) -> Result<Option<Error>> {
    let error =
        Error::misfit("with another term in that place, the statement would not be well typed");
    let names =
        Vec::from_iter(cx.scope_of(goal).hypotheses().take(MOST_HYPOTHESES).map(|(h, _)| h));
    if let Some(h) = names.iter().find(|h| works(cx, goal, &format!("(revert {h})"), Some(tactic)))
    {
        return Ok(Some(
            error.help(format!("the type of `{h}` depends on that term; (revert {h}) first")),
        ));
    }
    if let ("cases" | "induction", [e, ..]) = (tactic.name, &tactic.arguments[..])
        && let ty = read_term(cx, goal, *e).and_then(|e| cx.infer(&e))?
        && let Some(data) = Inductive::of(cx, &ty)?
        && let Some(index) = data.indices.iter().find(|it| variable(cx, it).is_none())
    {
        let (ty, index) = (shown(cx, goal, &ty), shown(cx, goal, index));
        return Ok(Some(
            Error::misfit(format!("this has type {ty}, and the goal makes sense only at the index {index}"))
                .help("each case has an index of its own, so first prove a statement about every index;\na function by cases on the index can say what is to hold at each"),
        ));
    }
    Ok(Some(error.help("the type of something else in it depends on that term")))
}

/// For an induction principle, whose conclusion `(P t)` would match nearly anything.
fn needs_motive(cx: &mut Context, goal: &Goal, tactic: &Tactic) -> Result<Option<String>> {
    let Some(e) = tactic.arguments.first() else { return Ok(None) };
    let mut lemma = read_term(cx, goal, *e).and_then(|e| Lemma::new(cx, &e))?;
    while lemma.open(cx)? {}
    let (head, arguments) = lemma.conclusion.spine();
    Ok((lemma.is_unknown(head) && !arguments.is_empty()).then(|| {
        let motive = shown(cx, goal, head);
        format!(
            "matching cannot find its motive `{}`: give the arguments yourself as far as that one,\n\
             which is a λ; or use `induction`, which works the motive out",
            motive.trim_start_matches('?')
        )
    }))
}

/// What would let a `rewrite` find its match.
fn unmatched(cx: &mut Context, goal: &Goal, tactic: &Tactic) -> Result<Option<String>> {
    let ([before @ .., written], h) = tactic.split_place() else { return Ok(None) };
    let (e, place) = (read_term(cx, goal, *written)?, read_place(cx, goal, h)?);
    let mut lemma = Lemma::new(cx, &e)?;
    while lemma.open(cx)? {}
    let Some((a, b)) = sides(cx, &lemma.conclusion)? else { return Ok(None) };
    let is_forward = read_direction(before) == Some(Direction::Forward);
    let (sought, other) = if is_forward { (a, b) } else { (b, a) };
    if lemma.matcher().search(cx, &sought, &place.ty, &|cx, found| lemma.admits(cx, found))? {
        return Ok(None);
    } else if let Some(x) = binder_over_match(cx, &lemma, &sought, &place.ty)? {
        return Ok(Some(under_binder(cx, goal, tactic, &place, x)));
    }
    let at = |h: Option<Name>| {
        h.map_or(String::new(), |h| format!(" in {}", shown(cx, goal, &Term::var(h))))
    };
    let places = [(&place.ty, place.hypothesis)]
        .into_iter()
        .chain(variable(cx, &e).map(|h| (&sought, Some(h))));
    let mut remedies = Vec::from_iter(places.clone().map(|(_, h)| format!("(simplify{})", at(h))));
    for (ty, h) in places {
        let mut names = Vec::new();
        note_definitions(cx, ty, &mut names);
        remedies
            .extend(names.iter().take(MOST_HYPOTHESES).map(|f| format!("(unfold {f}{})", at(h))));
    }
    // Unfolding is the plainer of the two where both would do.
    remedies[1..].sort_by_key(|it| it.starts_with("(simplify"));
    if let Some(remedy) = remedies.iter().find(|it| works(cx, goal, it, Some(tactic))) {
        return Ok(Some(format!("it would after {remedy}")));
    }
    let arrow = Source::new("", "(rewrite <-)").commands().next();
    let arrow = arrow.iter().flat_map(|it| it.all_arguments()).filter(|_| is_forward);
    let arguments = arrow.chain(tactic.arguments[before.len()..].iter().copied()).collect();
    let turned = Tactic { span: tactic.span, name: tactic.name, arguments };
    // A bare variable occurs nearly everywhere, and that tells nothing.
    let is_telling = variable(cx, &other).is_none();
    Ok((is_telling && works(cx, goal, "", Some(&turned))).then(|| {
        format!(
            "the other side does occur; to replace that, rewrite {} <-",
            if is_forward { "with" } else { "without" }
        )
    }))
}

/// The variable of a binder in `term` under which `pattern` has a match that mentions it.
fn binder_over_match(
    cx: &mut Context,
    lemma: &Lemma,
    pattern: &Term,
    term: &Term,
) -> Result<Option<Name>> {
    if let Some((binder, body)) = term.binder().zip(term.parts().next_back()) {
        let mut found = lemma.matcher();
        if found.search(cx, pattern, body, &|_, _| Ok(true))?
            && is_free(cx, binder.name, &found.instantiate(cx, pattern)?)?
        {
            return Ok(Some(binder.name));
        }
    }
    term.parts().try_fold(None, |found, part| match found {
        None => deep(|| binder_over_match(cx, lemma, pattern, part)),
        found => Ok(found),
    })
}

fn under_binder(cx: &Context, goal: &Goal, tactic: &Tactic, place: &Place, x: Name) -> String {
    let (mut rest, mut intro) = (&place.ty, String::from("(intro"));
    while let Some((y, _, w)) = rest.as_forall().filter(|_| place.hypothesis.is_none()) {
        intro += &format!(
            " {}",
            if matches!(rest.form(), Form::Arrow(..)) { "h" } else { suggested(y) }
        );
        if y == x && works(cx, goal, &format!("{intro})"), Some(tactic)) {
            return format!("a match would use `{x}`, which the goal binds; {intro}) first");
        }
        rest = w;
    }
    format!(
        "a match would use `{x}`, which is bound inside {}; `rewrite` cannot reach under that binder",
        place.describe()
    )
}

/// Adds to `names` each definition in `term` that can be unfolded.
fn note_definitions(cx: &Context, term: &Term, names: &mut Vec<Name>) {
    match *term.form() {
        Form::Var(f) if cx.value_of(f).is_some() && !names.contains(&f) => names.push(f),
        _ => deep(|| term.parts().for_each(|part| note_definitions(cx, part, names))),
    }
}
