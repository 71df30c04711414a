//! Has stage 2 check a proof, within the time that is left.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use proust_base::{Interrupt, Session, Source, Stage};
use proust_views::decide::proves;

const GLANCE: Duration = Duration::from_millis(20);

/// Whether `claim`, which is `(proof : statement)`, was found to prove `formula` before `is_late`
/// and within the checker's limits. Parsing cannot be interrupted, so the checker has a thread of
/// its own, which is left to wind down alone.
pub fn verify(
    stage: &'static dyn Stage,
    formula: &Source,
    claim: &str,
    is_late: impl Fn() -> bool,
) -> Result<bool, String> {
    let (stop, (sender, receiver)) = (Interrupt::default(), mpsc::channel());
    let (formula, claim, stopped) = (formula.clone(), Source::new("proof", claim), stop.clone());
    thread::spawn(move || {
        let session = Session::new(stage).max_steps(u64::MAX).interruptible(&stopped);
        sender.send(proves(session, &formula, &claim)).ok();
    });
    loop {
        match receiver.recv_timeout(GLANCE) {
            Ok(result) => return result.map_err(|why| rejected(&why)),
            Err(RecvTimeoutError::Disconnected) => return Err(rejected("it panicked")),
            Err(RecvTimeoutError::Timeout) if is_late() => {
                stop.raise();
                return Ok(false);
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
}

fn rejected(reason: &str) -> String {
    format!(
        "the search found a proof, but stage 2 did not accept it: {reason}; \
         if you have changed stage 1 or 2, run its tests, and if not, please report this formula"
    )
}
