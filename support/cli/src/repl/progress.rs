//! What the prompt shows after a command, and after a step of the task.

use std::io;
use std::rc::Rc;

use anstyle::{AnsiColor, Style};
use proust_base::{Goal, NameMap, Outcome, Ran, Session, Source, Verb};
use proust_views::GoalView;

use crate::report::{self, say, tell, tell_all};
use crate::warnings::Warnings;

const GREEN: Style = AnsiColor::Green.on_default().bold();
const MOST_OTHERS: usize = 10;
const FINISH_DEFREC: &str =
    "to fill its holes, enter the whole defrec again; it takes the place of this one";

/// Prints what came of a command, which was typed unless it comes with the warnings of its `file`.
/// The goals of a `def` or `theorem` in a file wait until it is the task.
pub fn command(
    session: &mut Session,
    source: &Source,
    origins: &NameMap<Rc<Source>>,
    ran: &Ran,
    mut file: Option<&mut Warnings>,
) -> io::Result<()> {
    let (verb, is_typed) = (ran.command.verb().ok(), file.is_none());
    tell_all(file.as_mut().and_then(|it| it.before(ran.warning())))?;
    match (&ran.result, verb) {
        // The goals that it leaves are shown next, under their hypotheses.
        (Ok(_), Some(Verb::By)) if is_typed => {}
        (Ok(outcome), Some(Verb::Theorem)) if !is_typed => {
            say(outcome.output.split("\nGoal ").next().unwrap_or_default())?
        }
        (Ok(outcome), _) => say(&outcome.output)?,
        (Err(diagnostic), _) => tell(&report::diagnostic(source, diagnostic))?,
    }
    let remark = |remark| report::remark(source, &remark);
    let origin = |name| origins.get(&name).map(|source| &**source);
    let has_goals = ran.result.as_ref().is_ok_and(|outcome| !outcome.goals.is_empty());
    let messages = [
        match file {
            Some(warnings) => warnings.after(ran.warning(), &origin),
            None => ran.warning().map(|warning| report::warning(source, warning, &origin)),
        },
        ran.assumptions().map(remark),
        match verb {
            Some(Verb::Def) if !is_typed => ran.still_open().map(remark),
            _ => report::still_open(session, source, ran),
        },
        (verb == Some(Verb::Defrec) && has_goals).then(|| report::note(FINISH_DEFREC)),
    ];
    tell_all(ran.cautions.iter().cloned().map(remark).chain(messages.into_iter().flatten()))
}

/// `next` under its hypotheses, and the other `goals`: their numbers, and among tactics their types.
pub fn open(session: &mut Session, next: &Goal, goals: &[Goal]) -> String {
    let others = goals.iter().filter(|goal| goal.number != next.number);
    let cx = session.context();
    let name = |goal: &Goal| match cx.has_agenda() {
        true => {
            let ty = cx.scope_of(goal).width(usize::MAX).show_briefly(&cx.simplify(&goal.ty));
            format!("\n  ?{} : {ty}", goal.number)
        }
        false => format!(" ?{}", goal.number),
    };
    let mut others: Vec<_> = others.take(MOST_OTHERS + 1).map(name).collect();
    if others.len() > MOST_OTHERS {
        others.splice(MOST_OTHERS.., [" …".to_string()]);
    }
    let also = if others.is_empty() {
        String::new()
    } else {
        format!("\nAlso open:{}\n", others.concat())
    };
    format!("\n{}\n{also}", GoalView::over_bar(session, next))
}

/// That no goal is left. `advice` follows if that makes it a proof.
pub fn done(outcome: &Outcome, advice: &str) -> String {
    if let Some(gap) = outcome.rests_on_hole("`") {
        return format!("No goal is left, but the proof {gap}.");
    }
    let mut text = format!("{GREEN}The proof is done.{GREEN:#}");
    if !outcome.axioms.is_empty() {
        let axioms: Vec<_> = outcome.axioms.iter().map(|axiom| axiom.text()).collect();
        text += &format!(" It assumes {}.", axioms.join(", "));
    }
    text + advice
}
