//! The state of a session before any command of a document, without running more than it takes.

use std::sync::Arc;
use std::time::Duration;

use proust_base::{Command, ErrorKind, Interrupt, Ran, Script, Session, Unchecked, Verb};

use crate::document::Document;
use crate::state::{State, Verdict};
use crate::words;

/// Enough for all but heavy computing, and too few to wait for.
pub const QUICK_STEPS: u64 = 1_000_000;
/// A copy of the state is kept after this much work, and then at longer and longer intervals.
const WORTH_KEEPING: Duration = Duration::from_millis(25);

pub struct Replay {
    pub document: Arc<Document>,
    pub commands: Vec<Command>,
    /// What looks like a command in a Racket file, and is not run.
    pub unchecked: Vec<Unchecked>,
    max_steps: u64,
    pub interrupt: Interrupt,
    /// Copies to go back to, earliest first. The first is the state before any command.
    kept: Vec<State>,
    /// `None` once a command was cut short.
    present: Option<State>,
    unkept_work: Duration,
    clock: fn() -> Duration,
}

impl Replay {
    pub fn new(
        session: Session,
        max_steps: u64,
        clock: fn() -> Duration,
        document: Arc<Document>,
    ) -> Replay {
        let (commands, unchecked) = read(&document);
        let interrupt = document.interrupt.clone();
        Replay {
            document,
            commands,
            unchecked,
            max_steps,
            interrupt,
            kept: vec![State::new(session)],
            present: None,
            unkept_work: Duration::ZERO,
            clock,
        }
    }

    /// Moves on to another version, and says how many commands at its start are as they were.
    pub fn load(&mut self, document: Arc<Document>) -> usize {
        self.interrupt = document.interrupt.clone();
        if Arc::ptr_eq(&document, &self.document) {
            return self.commands.len();
        }
        let (commands, unchecked) = read(&document);
        let bytes = document.text().bytes().zip(self.document.text().bytes());
        let same_text = bytes.take_while(|(new, old)| new == old).count();
        let is_same = |(new, old): &(&Command, &Command)| {
            new.span().range().end <= same_text
                && (new.span(), new.verb().ok()) == (old.span(), old.verb().ok())
                && (new.reads_as(old) || new.verb().is_err())
        };
        let same = commands.iter().zip(&self.commands).take_while(is_same).count();
        // What is wrong with a command's brackets can depend on the text after it.
        let same = commands[..same].iter().rposition(|it| it.verb().is_ok()).map_or(0, |at| at + 1);
        self.kept.retain(|state| state.next <= same);
        self.present.take_if(|state| state.next > same);
        (self.document, self.commands, self.unchecked) = (document, commands, unchecked);
        same
    }

    /// The index of the command at `offset`, or else of the last one before it.
    pub fn command_near(&self, offset: usize) -> Option<usize> {
        let holds = |it: &Command| words::places(it).iter().any(|place| place.contains(&offset));
        // A Racket file's tests run last, wherever they stand.
        let starts = self.commands.iter().map(|it| it.span().range().start).zip(0..);
        let last = starts.filter(|(start, _)| *start <= offset).max().map(|(_, index)| index);
        // It may also name a term long before the command that uses it.
        let is_elsewhere = !last.is_some_and(|index| holds(&self.commands[index]));
        let may_be_named = is_elsewhere && self.document.source.is_racket();
        may_be_named.then(|| self.commands.iter().position(holds)).flatten().or(last)
    }

    /// The state before command `index`. `None` if the document has changed meanwhile.
    pub fn before(&mut self, index: usize) -> Option<&mut State> {
        let kept = self.kept.iter().rfind(|state| state.next <= index)?;
        if !self.present.as_ref().is_some_and(|it| (kept.next..=index).contains(&it.next)) {
            self.present = Some(kept.clone());
            self.unkept_work = Duration::ZERO;
        }
        loop {
            let state = self.present.as_mut()?;
            if state.next == index {
                return self.present.as_mut();
            } else if changes_state(&self.commands[state.next]) {
                self.step(self.max_steps)?;
            } else if is_proof(&self.commands[state.next]) {
                // A later proof may clash with its levels, but that is not worth a long wait.
                let after = state.next + 1;
                self.step(QUICK_STEPS)?;
                self.present.as_mut()?.next = after;
            } else {
                state.next += 1;
            }
        }
    }

    /// Runs command `index` on at most `steps` steps.
    pub fn run(&mut self, index: usize, steps: u64) -> Option<Ran> {
        self.before(index)?;
        self.step(steps)
    }

    /// Whether `verdict`, reached on `steps` steps, might be another on the full budget.
    pub fn needs_longer(&self, verdict: &Verdict, steps: u64) -> bool {
        let complaint = verdict.as_ref().map_or_else(Some, |outcome| outcome.warning.as_deref());
        // A verdict that is only handed on from a definition would be the same.
        let gave_up = complaint.is_some_and(|it| it.kind == ErrorKind::Limit && !it.is_consequence);
        steps < self.max_steps && gave_up
    }

    /// A session in which to try something in place of command `index`.
    pub fn scratch(&mut self, index: usize, steps: u64) -> Option<Session> {
        let session = self.before(index)?.session.clone();
        Some(self.limited(session, steps))
    }

    /// The steps that a question may spend on command `index`: few, if nothing can depend on it.
    pub fn steps_for(&self, index: usize) -> u64 {
        if changes_state(&self.commands[index]) { u64::MAX } else { QUICK_STEPS }
    }

    /// Runs command `index` for its derivation, which may stop short if it only computes.
    pub fn record(&mut self, index: usize) -> Option<(Session, Verdict)> {
        let mut session = self.scratch(index, self.steps_for(index))?.recording();
        let verdict = session.run(&self.commands[index]);
        Some((session, verdict))
    }

    /// What the tactics of command `index` did, if it has any.
    pub fn script(&mut self, index: usize) -> Option<Script> {
        self.commands[index].verb().ok().filter(|verb| matches!(verb, Verb::By | Verb::Theorem))?;
        self.run(index, u64::MAX)?;
        self.present.as_ref()?.session.context().script().cloned()
    }

    /// The last state of the task that command `index` starts or refines.
    pub fn end_of_task(&mut self, index: usize) -> Option<State> {
        for later in index + 1..self.commands.len() {
            if self.commands[later].verb().is_ok_and(Verb::ends_task) {
                let state = self.before(later)?.clone();
                if self.step(self.max_steps)?.result.is_ok() {
                    return Some(state);
                }
            }
        }
        self.before(self.commands.len()).map(|state| state.clone())
    }

    fn limited(&self, session: Session, steps: u64) -> Session {
        session.max_steps(steps.min(self.max_steps)).interruptible(&self.interrupt)
    }

    fn step(&mut self, steps: u64) -> Option<Ran> {
        let (mut state, start) = (self.present.take()?, (self.clock)());
        state.session = self.limited(state.session, steps);
        let ran = Ran::new(self.commands[state.next].clone(), &mut state.session);
        if self.interrupt.is_raised() {
            return None;
        }
        self.unkept_work += (self.clock)().saturating_sub(start);
        if !self.needs_longer(&ran.result, steps) {
            state.pass(&ran.command, &ran.result);
        } else if ran.result.is_ok() && changes_state(&ran.command) {
            // Only the kernel gave up, so the command has had its effect, and must be run afresh.
            return Some(ran);
        }
        let is_newest = self.kept.last().is_some_and(|last| last.next < state.next);
        if is_newest && self.unkept_work > WORTH_KEEPING * self.kept.len() as u32 {
            self.kept.push(state.clone());
            self.unkept_work = Duration::ZERO;
        }
        self.present = Some(state);
        Some(ran)
    }
}

fn read(document: &Document) -> (Vec<Command>, Vec<Unchecked>) {
    let mut commands = document.source.commands();
    (commands.by_ref().collect(), commands.warnings().to_vec())
}

fn is_proof(command: &Command) -> bool {
    matches!(command.verb(), Ok(Verb::CheckProof | Verb::CheckOne))
}

/// Whether later commands can depend on `command` for more than a warning.
/// One that cannot be read is taken to matter,
/// since later messages mention a definition that failed.
pub fn changes_state(command: &Command) -> bool {
    use Verb::*;
    !matches!(command.verb(), Ok(CheckProof | CheckOne | PrintTask | PrintGoal | ReduceOne | Equiv))
}
