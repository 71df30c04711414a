//! Counting steps, and knowing when to stop.

use proust_base::{Error, Meter, Result};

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
    error: Option<Error>,
}

impl<'m> Steps<'m> {
    pub fn new(meter: Meter<'m>) -> Self {
        Steps { meter, taken: 0, paid: 0, next_look: CREDIT, pause_at: u64::MAX, error: None }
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
        if self.error.is_none() {
            self.error = (self.meter)(self.taken - self.paid).err();
            self.paid = self.taken;
        }
        self.error.clone().map_or(Ok(()), Err)
    }

    /// Pauses after `steps` more, or never.
    pub fn pause_after(&mut self, steps: Option<u64>) {
        self.pause_at = steps.map_or(u64::MAX, |steps| self.taken.saturating_add(steps));
        self.next_look = self.pause_at.min(self.paid + CREDIT);
    }

    /// Why an evaluation that was not to pause gave no value.
    pub fn failure(&self) -> Error {
        self.error.clone().unwrap_or_else(|| Error::command("a definition cannot use itself"))
    }

    /// Whether an evaluation that gave no value has only paused.
    pub fn has_paused(&self) -> bool {
        self.error.is_none() && self.taken >= self.pause_at
    }
}
