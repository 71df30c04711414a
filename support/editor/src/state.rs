//! What the commands so far have done, with the places of the names and goals that they made.

use std::rc::Rc;

use proust_base::{Command, Diagnostic, Goal, Name, NameMap, Outcome, Session, Verb};

use crate::document::Place;

/// What came of a command.
pub type Verdict = Result<Outcome, Diagnostic>;

/// All that the commands before one have done.
#[derive(Clone)]
pub struct State {
    /// The index of that command.
    pub next: usize,
    pub session: Session,
    /// Where each name is defined, or failed to be.
    pub defined_at: NameMap<Place>,
    /// The open goals of the task after `set-task!`, and after each `refine` since.
    task: Vec<Rc<[Hole]>>,
    /// The index of the last command that changed the task.
    pub last_change: usize,
}

/// An open goal of the task.
#[derive(Clone)]
pub struct Hole {
    pub goal: Goal,
    /// Where its `?` is written; for `(set-task! T)`, where `T` is.
    pub place: Place,
    /// The places of the holes that it fills a part of, outermost first.
    pub inside: Vec<Place>,
}

impl State {
    pub fn new(session: Session) -> State {
        State { next: 0, session, defined_at: NameMap::default(), task: Vec::new(), last_change: 0 }
    }

    /// The open goals of the task.
    pub fn holes(&self) -> &[Hole] {
        self.task.last().map_or(&[], |holes| holes)
    }

    /// The goal that `command` fills, if it is a `refine`.
    pub fn refined_by(&self, command: &Command) -> Option<&Hole> {
        command.verb().ok().filter(|verb| *verb == Verb::Refine)?;
        self.hole(command.all_arguments().first()?.goal_number().ok()?)
    }

    pub fn hole(&self, number: u64) -> Option<&Hole> {
        self.holes().iter().find(|hole| u64::from(hole.goal.number) == number)
    }

    /// Takes note of the next command, which has been run.
    pub fn pass(&mut self, command: &Command, verdict: &Verdict) {
        for (name, place) in defined_names(command) {
            if verdict.is_ok() || self.session.context().definition(name).is_none() {
                self.defined_at.insert(name, place);
            }
        }
        if let (Ok(verb), Ok(outcome)) = (command.verb(), verdict) {
            if verb.ends_task() {
                self.task.clear();
            }
            match verb {
                Verb::SetTask | Verb::Refine | Verb::By => {
                    let holes = outcome.goals.iter().map(|goal| self.locate(command, goal));
                    self.task.push(holes.collect());
                }
                Verb::Undo => drop(self.task.pop()),
                Verb::ClearDefs => self.defined_at.clear(),
                _ => {}
            }
            if verb.changes_task() {
                self.last_change = self.next;
            }
        }
        self.next += 1;
    }

    fn locate(&self, command: &Command, goal: &Goal) -> Hole {
        let goal = goal.clone();
        // Goals come in order of their numbers, unless tactics have put new ones first.
        let place = self.holes().binary_search_by_key(&goal.number, |it| it.goal.number);
        if let Some(old) =
            place.ok().map(|at| &self.holes()[at]).or_else(|| self.hole(goal.number.into()))
        {
            return Hole { goal, ..old.clone() };
        }
        let statement = || command.all_arguments().last().map_or(command.span(), |it| it.span());
        let place = goal.span.unwrap_or_else(statement).range();
        Hole { goal, place, inside: self.refined_by(command).map_or(Vec::new(), Hole::path) }
    }
}

impl Hole {
    /// The places whose binders are around this hole, outermost first.
    pub fn path(&self) -> Vec<Place> {
        self.inside.iter().chain([&self.place]).cloned().collect()
    }
}

/// The names that `command` sets out to define, and where each stands.
pub fn defined_names(command: &Command) -> impl Iterator<Item = (Name, Place)> + use<> {
    let names = command.verb().map_or(Vec::new(), |_| command.new_names());
    names.into_iter().map(|(name, span)| (name, span.range()))
}
