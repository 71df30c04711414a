//! Limits on time and memory.

use std::rc::Rc;
use std::time::{Duration, Instant};

/// The search stopped at a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Exhausted;

pub(crate) type Limited<T> = Result<T, Exhausted>;

/// The most that any one table of the search may grow to, whatever the time allowed.
const MEMORY: usize = 256 << 20;

/// Refuses a table of this many bytes if it is too large.
pub(crate) fn fits(bytes: usize) -> Limited<()> {
    if bytes <= MEMORY { Ok(()) } else { Err(Exhausted) }
}

const STEPS_BETWEEN_LOOKS: usize = 10_000;

/// How long a search may go on. Searches that are given the same budget share its deadline.
#[derive(Clone)]
pub struct Budget {
    deadline: Option<Instant>,
    is_cancelled: Rc<dyn Fn() -> bool>,
    /// Polishing the evidence is limited by steps too, so that every machine gives the same answer.
    steps: usize,
    since_look: usize,
}

impl Budget {
    /// Ends this long from now.
    pub fn new(time: Duration) -> Self {
        Self {
            deadline: Instant::now().checked_add(time),
            is_cancelled: Rc::new(|| false),
            steps: usize::MAX,
            since_look: STEPS_BETWEEN_LOOKS,
        }
    }

    /// Ends after so many steps of each part of the search, and never reads the clock.
    pub fn of_steps(steps: usize) -> Self {
        Self { deadline: None, is_cancelled: Rc::new(|| false), steps, since_look: 0 }
    }

    /// Ends sooner, once `is_cancelled` says so.
    #[must_use]
    pub fn unless(self, is_cancelled: impl Fn() -> bool + 'static) -> Self {
        Self { is_cancelled: Rc::new(is_cancelled), ..self }
    }

    /// A separate allowance of `steps`, with the same deadline.
    pub(crate) fn at_most(&self, steps: usize) -> Self {
        Self { steps, ..self.clone() }
    }

    /// A separate allowance of a quarter of the time that is left.
    pub(crate) fn quarter(&self) -> Self {
        let sooner = |end: Instant, now| now + end.saturating_duration_since(now) / 4;
        let deadline = self.deadline.map(|end| sooner(end, Instant::now()));
        Self { deadline, ..self.clone() }
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Limited<()> {
        self.steps = self.steps.checked_sub(steps).ok_or(Exhausted)?;
        self.since_look += steps;
        if self.since_look >= STEPS_BETWEEN_LOOKS {
            if (self.is_cancelled)() || self.deadline.is_some_and(|end| Instant::now() >= end) {
                return Err(Exhausted);
            }
            self.since_look = 0;
        }
        Ok(())
    }
}
