//! The record of the judgements that the checker made, for proof trees, export and the editor.

use crate::{Locals, Term};

/// Which way a judgement's type flows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Γ ⊢ term ⇐ type
    Check,
    /// Γ ⊢ term ⇒ type
    Infer,
}

/// One call of `check` or `infer` that succeeded.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Judgement {
    /// Whether the type was given or found.
    pub mode: Mode,
    /// The name of the rule, such as `→I`.
    pub rule: &'static str,
    /// Γ
    pub locals: Locals,
    /// The term.
    pub term: Term,
    /// Its type.
    pub ty: Term,
    pub(crate) premises: Vec<usize>,
}

/// The judgements of one command.
#[derive(Clone, Debug, Default)]
pub struct Derivation {
    pub(crate) judgements: Vec<Judgement>,
    /// The judgements that are nobody's premise yet.
    pub(crate) conclusions: Vec<usize>,
}

impl Derivation {
    /// Every judgement, each after its premises.
    pub fn judgements(&self) -> &[Judgement] {
        &self.judgements
    }

    /// The judgements that are nobody's premise: one for each term of a command that succeeded.
    pub fn conclusions(&self) -> impl DoubleEndedIterator<Item = &Judgement> {
        self.conclusions.iter().map(|&index| &self.judgements[index])
    }

    /// The premises of one of this derivation's judgements, in the order the rule made them.
    pub fn premises<'d>(&'d self, of: &'d Judgement) -> impl Iterator<Item = &'d Judgement> {
        of.premises.iter().filter_map(|&index| self.judgements.get(index))
    }
}
