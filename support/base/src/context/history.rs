//! The task, and the states that it has been in.

use crate::Term;

/// A proof in progress.
#[derive(Clone, Debug)]
pub struct Task {
    /// `(e : T)`, where `e` may have holes.
    pub term: Term,
    /// The number that the next new hole gets.
    pub next_hole: u32,
}

/// The task after `set-task!` and after each `refine` since.
#[derive(Clone, Default)]
pub(crate) struct History {
    states: Vec<Task>,
    /// How many of them the running command has left alone.
    untouched: usize,
    /// The later ones that it has dropped, newest first.
    dropped: Vec<Task>,
}

impl History {
    pub fn all(&self) -> &[Task] {
        &self.states
    }

    pub fn push(&mut self, task: Task) {
        self.states.push(task);
    }

    /// Keeps only the first `count` states.
    pub fn rewind(&mut self, count: usize) {
        self.states.truncate(count.max(self.untouched));
        self.untouched = self.untouched.min(count);
        self.dropped.extend(self.states.drain(count.min(self.states.len())..).rev());
    }

    /// Whether a state has been added since [`History::keep`].
    pub fn has_grown(&self) -> bool {
        self.states.len() > self.untouched
    }

    /// Makes the changes so far final.
    pub fn keep(&mut self) {
        self.untouched = self.states.len();
        self.dropped.clear();
    }

    /// Takes back the changes since [`History::keep`].
    pub fn restore(&mut self) {
        self.states.truncate(self.untouched);
        self.states.extend(self.dropped.drain(..).rev());
        self.keep();
    }
}
