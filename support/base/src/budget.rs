//! The limits on one command: steps, memory, and the size of what it reads and prints.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use proust_term::bytes_held;

use crate::error::Limit;
use crate::{Result, Term};

/// The steps one command may take unless the user says otherwise.
pub const DEFAULT_MAX_STEPS: u64 = 100_000_000;
/// The deepest term that is read or printed.
pub const MAX_DEPTH: usize = 20_000;
/// The largest numeral that is read.
pub const MAX_NUMERAL: u64 = 1_000_000_000_000_000;
/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 64 << 20;
/// The most words and brackets of one command.
pub(crate) const MAX_TOKENS: usize = 1 << 24;

const COMMAND_MEMORY: usize = 1280 << 20;
const SESSION_MEMORY: usize = 2560 << 20;
const STEPS_PER_PART: u64 = 25;
const PARTS_ALWAYS_ALLOWED: u64 = 100_000;
const STEPS_BETWEEN_LOOKS: u64 = 4096;

/// A switch that another thread can throw to stop the running command.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Makes commands fail with a `limit` error, until [`Interrupt::clear`].
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lets commands run again.
    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Whether the switch is thrown.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

#[derive(Clone)]
pub(crate) struct Budget {
    pub max_steps: u64,
    pub interrupt: Interrupt,
    spent: Cell<u64>,
    /// What attempts have spent; `None` during one.
    spent_aside: Cell<Option<u64>>,
    /// Spending is one comparison until this count; then all the limits are looked at.
    next_look: Cell<u64>,
    step_ceiling: Cell<u64>,
    memory_ceiling: Cell<usize>,
    printed: Cell<u64>,
}

impl Budget {
    pub fn new() -> Budget {
        Budget {
            max_steps: DEFAULT_MAX_STEPS,
            interrupt: Interrupt::default(),
            spent: Cell::new(0),
            spent_aside: Cell::new(Some(0)),
            next_look: Cell::new(0),
            step_ceiling: Cell::new(0),
            memory_ceiling: Cell::new(0),
            printed: Cell::new(0),
        }
    }

    pub fn refill(&self) {
        self.spent.set(0);
        self.spent_aside.set(Some(0));
        self.next_look.set(0);
        self.printed.set(0);
        self.step_ceiling.set(self.max_steps);
        self.memory_ceiling.set(SESSION_MEMORY.min(bytes_held() + COMMAND_MEMORY));
    }

    #[inline]
    pub fn spend(&self, steps: u64) -> Result<()> {
        let spent = self.spent.get() + steps;
        self.spent.set(spent);
        if spent > self.next_look.get() { self.look() } else { Ok(()) }
    }

    pub fn heed_interrupt(&self) -> Result<()> {
        if self.interrupt.is_raised() {
            return Err(Limit::Interrupt.into());
        }
        Ok(())
    }

    #[cold]
    fn look(&self) -> Result<()> {
        self.heed_interrupt()?;
        if self.spent.get() > self.step_ceiling.get() {
            return Err(Limit::Steps(self.max_steps).into());
        }
        if bytes_held() > self.memory_ceiling.get() {
            return Err(Limit::Memory.into());
        }
        self.next_look.set(self.step_ceiling.get().min(self.spent.get() + STEPS_BETWEEN_LOOKS));
        Ok(())
    }

    /// Runs `work` on half of the steps that attempts have left, and on `at_most` steps.
    pub fn attempt<T>(&self, at_most: u64, work: impl FnOnce() -> Result<T>) -> Option<T> {
        let (spent, ceiling, aside) =
            (self.spent.get(), self.step_ceiling.get(), self.spent_aside.take());
        self.spent.set(aside.unwrap_or(spent));
        let half = ceiling.saturating_sub(self.spent.get()) / 2;
        self.step_ceiling.set(ceiling.min(self.spent.get() + half.min(at_most)));
        self.next_look.set(0);
        let result = work();
        self.step_ceiling.set(ceiling);
        self.next_look.set(0);
        self.spent_aside.set(aside.map(|_| self.spent.replace(spent)));
        result.ok()
    }

    /// Refuses a number of parts that the step budget could not work through.
    pub fn admit_size(&self, parts: u64) -> Result<()> {
        let most = (self.max_steps / STEPS_PER_PART).clamp(PARTS_ALWAYS_ALLOWED, 1 << 31);
        if parts <= most { Ok(()) } else { Err(Limit::Parts(most).into()) }
    }

    /// Refuses a term that is too deep or too large. An outermost annotation adds no depth.
    pub fn admit(&self, term: &Term) -> Result<()> {
        let annotation = usize::from(term.as_annotation().is_some());
        if term.depth() > MAX_DEPTH + annotation {
            return Err(Limit::Depth.into());
        }
        self.admit_size(term.size())
    }

    /// Like [`Budget::admit`], counting all that one command prints together.
    pub fn admit_printing(&self, term: &Term) -> Result<()> {
        self.admit(term)?;
        self.printed.set(self.printed.get() + term.size());
        self.admit_size(self.printed.get())
    }
}
