//! A student's own `proust` panics where a stage still has a blank. That is no crash to report.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};

use crate::failure::Exit;
use crate::report;

/// Runs `program`, and says which exercise to do if it reaches a blank.
pub fn explained(program: impl FnOnce() -> Exit) -> Exit {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        let Some(id) = exercise(info.payload()) else { return usual(info) };
        let message = format!("your checker needs exercise {id} for this, and that is still blank");
        let help = format!(
            "`cargo homework check {id}` shows where it is; or add `--stage N`, for a stage that you \
             have finished"
        );
        report::tell_all([report::error(&message), report::note(&help)]).ok();
    }));
    panic::catch_unwind(AssertUnwindSafe(program)).unwrap_or_else(|payload| {
        match exercise(&*payload) {
            Some(_) => Exit::Usage,
            None => panic::resume_unwind(payload),
        }
    })
}

/// The exercise whose `todo!` has panicked with `payload`, if one has.
fn exercise(payload: &(dyn Any + Send)) -> Option<&str> {
    let text = payload.downcast_ref::<&str>().copied();
    let text = text.or(payload.downcast_ref::<String>().map(String::as_str))?;
    text.strip_prefix("not yet implemented: exercise ")?.split(':').next()
}
