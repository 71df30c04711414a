//! Has stage 2 check a proof, within the time that is left.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use proust_base::{ErrorKind, Interrupt, Session, Source};

use super::translate::Translator;
use crate::Stages;
use crate::semantics::{Refusal, propositional};

const GLANCE: Duration = Duration::from_millis(20);

/// Whether `claim`, which is `(proof : statement)`, was found to prove `formula` before `is_late`
/// and within the checker's limits. Parsing cannot be interrupted, so the checker has a thread of
/// its own, which is left to wind down alone.
pub fn verify(
    stages: &Stages,
    formula: &Source,
    claim: &str,
    is_late: impl Fn() -> bool,
) -> Result<bool, Refusal> {
    let (stop, (sender, receiver)) = (Interrupt::default(), mpsc::channel());
    let (stages, formula, claim) = (stages.clone(), formula.clone(), Source::new("proof", claim));
    let stopped = stop.clone();
    thread::spawn(move || {
        let session = propositional(&stages).map(|session| session.interruptible(&stopped));
        sender.send(session.and_then(|session| check(session, &formula, &claim))).ok();
    });
    loop {
        match receiver.recv_timeout(GLANCE) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Disconnected) => return Err(rejected("it panicked")),
            Err(RecvTimeoutError::Timeout) if is_late() => {
                stop.raise();
                return Ok(false);
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
}

fn check(mut session: Session, formula: &Source, claim: &Source) -> Result<bool, Refusal> {
    let (asked, (_, proved)) = match (session.read_statement(formula), session.infer(claim)) {
        (Ok(asked), Ok(inferred)) => (asked, inferred),
        (Err(error), _) | (_, Err(error)) if error.kind == ErrorKind::Limit => return Ok(false),
        (Err(error), _) | (_, Err(error)) => return Err(rejected(&error.headline)),
    };
    // Comparing the terms themselves would write out every ↔.
    let mut translator = Translator::new(session.context(), session.context().scope());
    match (translator.formula(&asked), translator.formula(&proved)) {
        (Ok(asked), Ok(proved)) if asked == proved => Ok(true),
        (Ok(_), Ok(_)) => Err(rejected("it proves another formula")),
        _ => Ok(false),
    }
}

fn rejected(reason: &str) -> Refusal {
    Refusal::new(&format!(
        "the search found a proof, but stage 2 did not accept it: {reason}; \
         if you have changed stage 1 or 2, run its tests, and if not, please report this formula"
    ))
}
