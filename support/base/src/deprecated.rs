//! Public items that nothing here needs, and that programs written against a release may use.

use crate::{Context, Goal, Result, Task};

impl Context {
    /// Checks `task`, whose goals are then in the order of `goals`.
    #[deprecated = "use `check_by_agenda`"]
    pub fn suspend(&mut self, task: &Task, goals: &[Goal]) -> Result<()> {
        self.check_by_agenda(task, goals).map(drop)
    }

    /// Never: the stage checks every proof itself.
    #[deprecated = "it is always false"]
    pub fn leave_to_kernel(&self) -> bool {
        false
    }

    /// Whether the session [records](crate::Session::recording) judgements.
    #[deprecated = "a rule should do the same whether or not it is recorded"]
    pub fn is_recording(&self) -> bool {
        self.recorder.is_on
    }
}
