//! Counting steps, and knowing when to stop.

use crate::stop::{Fault, Meter, Result, Stop};

/// How many steps are taken on credit before the budget is asked.
const CREDIT: u64 = 1024;

/// The steps of one machine. Once it must stop it goes on saying so, which lets each evaluation
/// under way put its work down in turn.
pub struct Steps<'m> {
    meter: Meter<'m>,
    taken: u64,
    paid: u64,
    next_look: u64,
    pause_at: u64,
    is_spent: bool,
}

impl<'m> Steps<'m> {
    pub fn new(meter: Meter<'m>) -> Self {
        Steps { meter, taken: 0, paid: 0, next_look: CREDIT, pause_at: u64::MAX, is_spent: false }
    }

    #[inline(always)]
    pub fn count(&mut self, steps: usize) {
        self.taken += steps as u64;
    }

    /// Whether a limit or a pause has been reached.
    #[inline(always)]
    pub fn must_stop(&mut self) -> bool {
        self.taken >= self.next_look && self.look()
    }

    #[cold]
    fn look(&mut self) -> bool {
        let must_stop = self.settle().is_err() || self.taken >= self.pause_at;
        self.next_look = if must_stop { 0 } else { self.pause_at.min(self.taken + CREDIT) };
        must_stop
    }

    /// Counts `steps` of work that never pauses, and fails at a limit.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.count(steps);
        if self.taken >= self.paid + CREDIT { self.settle() } else { Ok(()) }
    }

    /// Pays for the steps so far, and fails if a limit has been reached.
    pub fn settle(&mut self) -> Result<()> {
        self.is_spent = self.is_spent || (self.meter)(self.taken - self.paid).is_err();
        self.paid = self.taken;
        if self.is_spent { Err(Stop::Budget) } else { Ok(()) }
    }

    /// Pauses after `steps` more, or never. There is only one pause, so it must be over before the
    /// next is set.
    pub fn pause_after(&mut self, steps: Option<u64>) {
        debug_assert!(steps.is_none() || self.pause_at == u64::MAX, "a pause never nests");
        self.pause_at = steps.map_or(u64::MAX, |steps| self.taken.saturating_add(steps));
        self.next_look = self.pause_at.min(self.paid + CREDIT);
    }

    /// Why an evaluation that was not to pause gave no value.
    pub fn failure(&self) -> Stop {
        if self.is_spent { Stop::Budget } else { Fault::Circular.into() }
    }

    /// Whether an evaluation that gave no value has only paused.
    pub fn has_paused(&self) -> bool {
        !self.is_spent && self.taken >= self.pause_at
    }
}
