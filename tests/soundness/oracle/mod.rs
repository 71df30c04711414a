//! What must hold of any file whatever. The fuzz target is this module and nothing more.

pub mod gullible;
pub mod truth;

use proust_base::{Command, Diagnostic, ErrorKind, Outcome, Session, Source, Stage, Verb};
use proust_base::{Form, Verdict};
use proust_kernel::Ledger;
use stage6_data::Data;
use stage7_tactics::Tactics;
use stage8_patterns::Patterns;

/// The five stages, in order.
pub const STAGES: [&dyn Stage; 5] = [
    &stage1_implication::Implication,
    &stage2_connectives::Connectives,
    &stage3_holes::Holes,
    &stage4_dependent::Dependent,
    &stage5_inductive::Inductive,
];

const MAX_STEPS: u64 = 20_000;

/// What comes of a command.
pub type Answer = Result<Outcome, Diagnostic>;

/// A session with the kernel.
pub fn checked(stage: &'static dyn Stage) -> Session {
    Session::new(stage).checked_by(Ledger::default())
}

/// Whether the kernel has refused, for a reason that the stage should have seen too.
pub fn is_stage_at_fault(error: &Diagnostic) -> bool {
    error.headline.contains("checker accepted this")
}

/// Checks `bytes` as a file at every stage, and panics if the checker misbehaves.
pub fn examine(bytes: &[u8]) {
    let Ok(source) = Source::read("input", bytes) else { return };
    let commands: Vec<Command> = source.commands().collect();
    let answer = |stage| {
        let mut session = checked(stage).max_steps(MAX_STEPS).recording();
        commands.iter().map(|command| run(&mut session, &source, command)).collect::<Vec<_>>()
    };
    let answers: Vec<_> =
        STAGES.into_iter().chain([&Data as &dyn Stage, &Tactics, &Patterns]).map(answer).collect();
    // Stage 4 refuses one name for both a proof and an atom, which stage 3 allows.
    for lower in [0, 1, 3, 4, 5, 6] {
        climb(&answers[lower], &answers[lower + 1]);
    }
    let mut alone = checked(&gullible::Gullible).max_steps(MAX_STEPS);
    for (command, answer) in commands.iter().zip(&answers[5]) {
        // A clause can be wrong in a part that its eliminator term drops: the index of a call.
        let is_clause = answer.is_err() && matches!(command.verb(), Ok(Verb::Defrec));
        if is_clause || !agree(answer, &alone.run(command)) {
            break;
        }
    }
}

/// The definitions and the task, with the identity of each variable.
pub fn state(session: &Session) -> String {
    let cx = session.context();
    let names: Vec<_> = cx.definitions().iter().map(|it| (it.name, it.is_open)).collect();
    let task = (cx.history().len(), cx.history().last());
    format!("{names:?} {task:?} {}", session.is_anything_open())
}

fn run(session: &mut Session, source: &Source, command: &Command) -> Answer {
    let before = state(session);
    let answer = session.run(command);
    assert!(source.text().get(command.span().range()).is_some(), "a command is out of place");
    match &answer {
        Ok(outcome) => accept(session, command, outcome),
        Err(diagnostic) => {
            assert!(!is_stage_at_fault(diagnostic), "{diagnostic}");
            let place = diagnostic.span.range();
            assert!(source.text().get(place.clone()).is_some(), "out of place: {diagnostic:?}");
            assert!(source.position(place.start).column > 0 && !diagnostic.to_string().is_empty());
            assert_eq!(state(session), before, "a failed command changed the state");
        }
    }
    answer
}

fn accept(session: &Session, command: &Command, outcome: &Outcome) {
    for goal in &outcome.goals {
        let shown = session.context().scope_of(goal).show_type("", &goal.ty);
        assert!(shown.err().is_none_or(|error| error.kind() == ErrorKind::Limit));
    }
    let is_sound = outcome.kernel.is_some_and(Verdict::is_sound);
    let is_clash = |it: &Diagnostic| it.headline.contains("cannot stand together");
    let doubt = outcome.warning.as_deref().filter(|it| !(is_sound && is_clash(it)));
    assert_eq!(doubt.is_some(), outcome.kernel.is_some() && !is_sound);
    let verb = command.verb().expect("it ran");
    let defines = matches!(verb, Verb::Def | Verb::Qed | Verb::Defrec);
    if defines
        || matches!(
            verb,
            Verb::CheckProof | Verb::CheckOne | Verb::Axiom | Verb::Refine | Verb::Data
        )
    {
        assert_eq!(outcome.kernel.is_none(), outcome.is_open(), "the kernel missed a proof");
    }
    if is_sound && outcome.axioms.is_empty() {
        let cx = session.context();
        let statement = match verb {
            Verb::Axiom | Verb::Data => None,
            _ if defines => cx.definitions().last().map(|it| &it.ty),
            _ => session.derivation().conclusions().next_back().map(|it| &it.ty),
        };
        let outer = statement.and_then(|ty| cx.outer(ty).ok());
        assert!(!outer.is_some_and(|it| matches!(it.form(), Form::Bottom)), "vouched for ⊥");
    }
    if verb == Verb::CheckProof && !outcome.is_open() {
        let proved = session.derivation().conclusions().next_back().expect("a conclusion");
        assert!(!proved.term.has_hole(), "a proof with a hole passed for finished");
        let is_valid = truth::is_tautology(&proved.ty) != Some(false);
        let is_owned_up = !outcome.axioms.is_empty() || !is_sound;
        assert!(is_valid || is_owned_up, "proved a falsehood: {}", outcome.output);
    }
}

/// What the kernel accepts `alone`, stage 6 accepts, with the same verdict. Says whether the two
/// sessions are still in step.
fn agree(both: &Answer, alone: &Answer) -> bool {
    let is_decided = |it: &Outcome| it.kernel.is_some_and(|it| it != Verdict::Unchecked);
    match (both, alone) {
        (Ok(both), Ok(alone)) if is_decided(both) && is_decided(alone) => {
            assert_eq!((both.kernel, &both.axioms), (alone.kernel, &alone.axioms));
        }
        (Err(error), Ok(alone)) if is_decided(alone) => {
            assert_eq!(error.kind, ErrorKind::Limit, "only the stage refused: {error}");
        }
        _ => {}
    }
    both.as_ref().map(|it| it.kernel).ok() == alone.as_ref().map(|it| it.kernel).ok()
}

/// As far as the lower stage accepts a file, the higher one says the same.
fn climb(lower: &[Answer], higher: &[Answer]) {
    for pair in lower.iter().zip(higher) {
        match pair {
            (Ok(lower), Ok(higher)) => {
                assert_eq!(lower.output, higher.output);
                assert_eq!(lower.kernel, higher.kernel);
            }
            (Ok(_), Err(error)) if error.kind != ErrorKind::Limit => panic!("refused: {error}"),
            _ => return,
        }
    }
}
