//! A hint in the form of a tactic.

use proust_base::{Form, Goal, Session, Source, Term};

/// The tactic that starts what `step`, a term with holes, does at `goal`.
pub fn for_step(session: &Session, goal: &Goal, step: &str) -> Option<String> {
    let mut session = session.clone();
    let term = session.parse_term(&Source::new("", step)).ok()?;
    let show = |term: &Term| {
        let scope = session.context().scope().width(usize::MAX);
        scope.show("", term).ok().filter(|_| !term.has_hole())
    };
    let tactic = match term.form() {
        _ if !term.has_hole() => format!("(exact {})", show(&term)?),
        Form::Lambda(..) => format!("(intro {})", binders(&term).join(" ")),
        Form::AndIntro(..) => "(split)".into(),
        Form::OrIntro0(_) => "(left)".into(),
        Form::OrIntro1(_) => "(right)".into(),
        Form::BottomElim(_) => "(exfalso)".into(),
        Form::OrElim(d, f, g) => {
            let first = |case| binders(case).first().copied().unwrap_or_default();
            format!("(cases {} [{}] [{}])", show(d)?, first(f), first(g))
        }
        Form::App(..) => {
            let mut heads = std::iter::successors(Some(&term), |it| match it.form() {
                Form::App(f, _) => Some(f),
                _ => None,
            });
            format!("(apply {})", show(heads.find(|it| !it.has_hole())?)?)
        }
        _ => return None,
    };
    works_on(&session, goal, &tactic).then_some(tactic)
}

/// The tactics that suit the shape of `goal`, and go through there.
pub fn by_shape(session: &Session, goal: &Goal) -> Vec<String> {
    session.clone().tactics_for(goal)
}

fn works_on(session: &Session, goal: &Goal, tactic: &str) -> bool {
    let mut session = session.clone();
    session.run_text(&format!("(by {tactic})")).iter().all(Result::is_ok)
        && (session.context().script().and_then(|script| script.moves().first()))
            .is_some_and(|done| done.goal.number == goal.number)
}

fn binders(mut term: &Term) -> Vec<&'static str> {
    let mut names = Vec::new();
    while let Form::Lambda(x, body) = term.form() {
        names.push(x.text());
        term = body;
    }
    names
}
