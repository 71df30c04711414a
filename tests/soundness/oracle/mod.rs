//! What must hold of any file whatever. The fuzz target is this module and nothing more.

pub mod truth;

use proust_base::{Command, Diagnostic, ErrorKind, Outcome, Session, Source, Stage, Verb};

/// The five stages, in order.
pub const STAGES: [&dyn Stage; 5] = [
    &stage1_implication::Implication,
    &stage2_connectives::Connectives,
    &stage3_holes::Holes,
    &stage4_dependent::Dependent,
    &stage5_inductive::Inductive,
];

const MAX_STEPS: u64 = 20_000;

type Verdict = Result<Outcome, Diagnostic>;

/// Checks `bytes` as a file at every stage, and panics if the checker misbehaves.
pub fn examine(bytes: &[u8]) {
    let Ok(source) = Source::read("input", bytes) else { return };
    let commands: Vec<Command> = source.commands().collect();
    let verdicts = STAGES.map(|stage| {
        let mut session = Session::new(stage).max_steps(MAX_STEPS).recording();
        commands.iter().map(|command| run(&mut session, &source, command)).collect::<Vec<_>>()
    });
    // Stage 4 refuses one name for both a proof and an atom, which stage 3 allows.
    for lower in [0, 1, 3] {
        climb(&verdicts[lower], &verdicts[lower + 1]);
    }
}

/// The definitions and the task, with the identity of each variable.
pub fn state(session: &Session) -> String {
    let cx = session.context();
    let names: Vec<_> = cx.definitions().iter().map(|it| (it.name, it.is_open)).collect();
    let task = (cx.history().len(), cx.history().last());
    format!("{names:?} {task:?} {}", session.is_anything_open())
}

fn run(session: &mut Session, source: &Source, command: &Command) -> Verdict {
    let before = state(session);
    let verdict = session.run(command);
    assert!(source.text().get(command.span().range()).is_some(), "a command is out of place");
    match &verdict {
        Ok(outcome) => accept(session, command, outcome),
        Err(diagnostic) => {
            let place = diagnostic.span.range();
            assert!(source.text().get(place.clone()).is_some(), "out of place: {diagnostic:?}");
            assert!(source.position(place.start).column > 0 && !diagnostic.to_string().is_empty());
            assert_eq!(state(session), before, "a failed command changed the state");
        }
    }
    verdict
}

fn accept(session: &Session, command: &Command, outcome: &Outcome) {
    for goal in &outcome.goals {
        let shown = session.context().scope_of(goal).show_type("", &goal.ty);
        assert!(shown.err().is_none_or(|error| error.kind() == ErrorKind::Limit));
    }
    if command.verb().is_ok_and(|verb| verb == Verb::CheckProof) && !outcome.is_open() {
        let proved = session.derivation().conclusions().next_back().expect("a conclusion");
        assert!(!proved.term.has_hole(), "a proof with a hole passed for finished");
        let is_valid = truth::is_tautology(&proved.ty) != Some(false);
        assert!(is_valid || !outcome.axioms.is_empty(), "proved a falsehood: {}", outcome.output);
    }
}

/// As far as the lower stage accepts a file, the higher one says the same.
fn climb(lower: &[Verdict], higher: &[Verdict]) {
    for pair in lower.iter().zip(higher) {
        match pair {
            (Ok(lower), Ok(higher)) => assert_eq!(lower.output, higher.output),
            (Ok(_), Err(error)) if error.kind != ErrorKind::Limit => panic!("refused: {error}"),
            _ => return,
        }
    }
}
