//! What a command that succeeded has to say.

use crate::{Diagnostic, Locals, Name, Span, Term, Verdict};

/// A hole, with what must be proved there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Goal {
    /// The hole's number.
    pub number: u32,
    /// What must be proved.
    pub ty: Term,
    /// Where the hole stands, if it was written in this command.
    pub span: Option<Span>,
    /// The variables in scope there.
    pub locals: Locals,
}

/// The result of a command that succeeded.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// What the command prints, without a final line break.
    pub output: String,
    /// The goals it leaves open: by number, or in the order in which tactics will take them.
    pub goals: Vec<Goal>,
    /// The axioms it rests on, oldest first.
    pub axioms: Vec<Name>,
    /// The definitions with holes that it rests on, oldest first.
    pub open_definitions: Vec<Name>,
    /// The kernel's verdict, if the session has a kernel and the command finished a proof.
    pub kernel: Option<Verdict>,
    /// Why that verdict is not sound, or why the proof cannot stand beside an earlier one.
    pub warning: Option<Box<Diagnostic>>,
}

impl Outcome {
    /// Whether something is still to be proved.
    pub fn is_open(&self) -> bool {
        !self.goals.is_empty() || !self.open_definitions.is_empty()
    }
}
