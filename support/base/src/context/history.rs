//! The task, and the states that it has been in.

use std::rc::Rc;

use crate::{Goal, Term};

/// A proof in progress.
#[derive(Clone, Debug)]
pub struct Task {
    /// `(e : T)`, where `e` may have holes.
    pub term: Term,
    /// The number that the next new hole gets.
    pub next_hole: u32,
}

/// The goals of one state, as tactics have left them. Empty until a tactic has worked on the task.
pub(crate) type Agenda = Rc<[Goal]>;

/// The task after `set-task!` and after each `refine` since.
#[derive(Clone, Default)]
pub(crate) struct History {
    states: Vec<Task>,
    /// One for each state.
    agendas: Vec<Agenda>,
    /// How many of them the running command has left alone.
    untouched: usize,
    /// The later ones that it has dropped, newest first.
    dropped: Vec<(Task, Agenda)>,
}

impl History {
    pub fn all(&self) -> &[Task] {
        &self.states
    }

    pub fn push(&mut self, task: Task, agenda: Agenda) {
        self.states.push(task);
        self.agendas.push(agenda);
    }

    /// The agenda of `task` if that is the state before the last, and otherwise the last one's.
    pub fn agenda_for(&self, task: &Task) -> Agenda {
        match (&self.states[..], &self.agendas[..]) {
            ([.., before, last], [.., agenda, _])
                if before.term.is(&task.term) && !last.term.is(&task.term) =>
            {
                agenda.clone()
            }
            (_, agendas) => agendas.last().cloned().unwrap_or_default(),
        }
    }

    fn truncate(&mut self, count: usize) {
        self.states.truncate(count);
        self.agendas.truncate(count);
    }

    /// Keeps only the first `count` states.
    pub fn rewind(&mut self, count: usize) {
        self.truncate(count.max(self.untouched));
        self.untouched = self.untouched.min(count);
        let count = count.min(self.states.len());
        self.dropped.extend(self.states.drain(count..).zip(self.agendas.drain(count..)).rev());
    }

    /// Makes the changes so far final.
    pub fn keep(&mut self) {
        self.untouched = self.states.len();
        self.dropped.clear();
    }

    /// Takes back the changes since [`History::keep`].
    pub fn restore(&mut self) {
        self.truncate(self.untouched);
        while let Some((task, agenda)) = self.dropped.pop() {
            self.push(task, agenda);
        }
        self.keep();
    }
}
