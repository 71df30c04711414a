//! Public items that nothing here needs, and that programs written against a release may use.

use crate::{Context, Error, Goal, Name, Result, Span, Task};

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

impl Error {
    /// There is no tactic called `word`, which stands at `span`.
    #[deprecated = "use `unknown_tactic`"]
    pub fn no_such_tactic(word: Name, span: Span) -> Error {
        Error::unknown_tactic(word).at(span)
    }
}
