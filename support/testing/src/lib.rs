//! Assertions for the stages' tests. A failure shows the input, what was expected and what came out.
//!
//! In text that is to be rejected, `«` and `»` mark the part that the error must point at.

mod alike;
mod commands;
mod later;
mod terms;

use std::fmt::Display;

use proust_base::{Session, Setting, Stage};

pub use later::Later;

/// Enough for any test, and few enough that a rule which loops fails at once.
const MAX_STEPS: u64 = 1_000_000;

/// A session at one stage. Definitions and the task carry over from one assertion to the next.
pub struct Tester {
    session: Session,
}

impl Tester {
    /// A tester with no definitions and no task.
    pub fn new(stage: &'static dyn Stage) -> Tester {
        Tester { session: Session::new(stage).setting(Setting::Test).max_steps(MAX_STEPS) }
    }
}

/// Fails unless `found` reads the same as `expected`.
#[track_caller]
pub fn compare(input: &str, expected: impl Display, found: impl Display) {
    if expected.to_string() != found.to_string() {
        fail(input, expected, found);
    }
}

#[track_caller]
fn fail(input: &str, expected: impl Display, found: impl Display) -> ! {
    let line_up = |text: &dyn Display| text.to_string().replace('\n', "\n          ");
    let (input, expected, found) = (line_up(&input), line_up(&expected), line_up(&found));
    let advice = match found.contains("error (limit)") {
        true => {
            "\nThis test needs few steps. Look for a loop or a recursion that makes no progress."
        }
        false => "",
    };
    panic!("input:    {input}\nexpected: {expected}\ngot:      {found}{advice}");
}

/// Runs `work`, and says what it was working on if it panics, as a blank exercise does.
#[doc(hidden)]
pub fn working_on<T>(input: &str, work: impl FnOnce() -> T) -> T {
    struct Note<'i>(&'i str);
    impl Drop for Note<'_> {
        fn drop(&mut self) {
            if std::thread::panicking() {
                println!("input: {}", self.0);
            }
        }
    }
    let _note = Note(input);
    work()
}

#[cfg(test)]
mod tests {
    #[test]
    #[should_panic(expected = "input:    (f a)\nexpected: A\ngot:      B\n          C")]
    fn a_failure_shows_all_three_sides() {
        super::compare("(f a)", "A", "B\nC");
    }
}
