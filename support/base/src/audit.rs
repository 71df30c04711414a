//! The way in for a second check of every finished proof. `proust-kernel` is that check.

use crate::{Claim, Context, Finding, Name, Result};

/// Takes steps from a budget, and fails once a limit is reached.
pub type Meter<'m> = &'m dyn Fn(u64) -> Result<()>;

/// A checker that shares no rule with the stages, and keeps its own copy of the definitions.
pub trait Kernel {
    /// Checks `claim` again, and remembers what it defines. A claim that is ill typed is an error,
    /// and changes nothing.
    fn check(&mut self, claim: Claim, meter: Meter) -> Result<Finding>;

    /// What to do about a `claim` that has no levels, if it can tell. `cx` has its definitions.
    fn advise(&self, _cx: &Context, _claim: Claim, _finding: &Finding) -> Option<String> {
        None
    }

    /// Drops a definition that nothing left rests on.
    fn forget(&mut self, name: Name);

    /// A copy, for a session that is cloned.
    fn copy(&self) -> Box<dyn Kernel>;
}

impl Clone for Box<dyn Kernel> {
    fn clone(&self) -> Self {
        self.copy()
    }
}
