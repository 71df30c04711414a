//! The program that judges a proof exercise, and the runner's side of talking to it.

pub mod hearing;

use std::process::ExitCode;

use proust_base::{Source, Stage};
use serde::{Deserialize, Serialize};

use crate::process::Finished;
use crate::verdict::{Status, Verdict};
use hearing::Theorem;

/// What a judge reads on its standard input.
#[derive(Serialize, Deserialize)]
pub(crate) struct Case {
    pub theorem: Theorem,
    pub file: String,
    pub text: String,
}

/// The whole of a program that checks a proof exercise with `stage`, for `cargo homework`.
pub fn judge(stage: &'static dyn Stage) -> ExitCode {
    let Ok(case) = serde_json::from_reader::<_, Case>(std::io::stdin()) else {
        eprintln!("This program is for `cargo homework` to run.");
        return ExitCode::from(2);
    };
    let announce = |verdict: Verdict| println!("\n{}", serde_json::json!(verdict));
    std::panic::set_hook(Box::new(move |panic| {
        let place = panic.location().map(ToString::to_string).unwrap_or_default();
        let detail = stopped(panic.payload_as_str().unwrap_or_default(), &place);
        announce(Verdict::new(Status::Failed, detail));
        std::process::exit(0);
    }));
    announce(match hearing::hear(stage, &case.theorem, &Source::new(case.file, case.text)) {
        Ok(()) => Status::Passed.into(),
        Err(objection) => Verdict::new(Status::Failed, objection),
    });
    ExitCode::SUCCESS
}

/// What to say of a checker that panics at `place`.
fn stopped(message: &str, place: &str) -> String {
    match message.strip_prefix("not yet implemented: exercise ") {
        Some(blank) => format!(
            "Your checker needs exercise {blank} to check this, and that is still blank.\n\
             Do it first: `cargo homework check {}` shows where it is.",
            blank.split(':').next().unwrap_or(blank)
        ),
        None => format!("Your checker panicked at {place}:\n{message}"),
    }
}

impl Case {
    /// The verdict that a judge gave, after whatever the student's checker printed.
    pub fn verdict(run: &Finished) -> Verdict {
        let stdout = run.stdout.trim_end();
        let (printed, last) = stdout.rsplit_once('\n').unwrap_or(("", stdout));
        let stderr = run.stderr.lines().filter(|line| !line.contains("RUST_BACKTRACE"));
        let stderr = stderr.collect::<Vec<_>>().join("\n");
        match serde_json::from_str::<Verdict>(last).ok().filter(|_| run.succeeded()) {
            Some(verdict) => {
                Verdict::new(verdict.status, [printed, &stderr, &verdict.detail].join("\n").trim())
            }
            None if run.status.is_none() => {
                Verdict::new(Status::TimedOut, "The checker did not finish.")
            }
            None => Verdict::new(Status::Failed, format!("The checker stopped.\n{stdout}{stderr}")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::stopped;

    #[test]
    fn a_blank_is_named_and_any_other_panic_is_placed() {
        let blank = stopped("not yet implemented: exercise arrow-elim", "check.rs:3:1");
        assert!(blank.contains("`cargo homework check arrow-elim`") && !blank.contains("panic"));
        let copy = stopped("not yet implemented: exercise a: copy your answer", "");
        assert!(copy.contains("`cargo homework check a`"), "{copy}");
        assert_eq!(stopped("oh", "a.rs:3:1"), "Your checker panicked at a.rs:3:1:\noh");
    }
}
