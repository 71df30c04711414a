//! What a kernel is asked, and what it answers.

use crate::{Definition, Name, Span, Term};

/// What the kernel makes of a proof that is well typed as far as it could tell, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Verdict {
    /// Levels fit, even if no written `Type` may be 0.
    Predicative,
    /// Levels fit only with some written `Type` at 0.
    Impredicative,
    /// There are no levels, so the statement may be false.
    TypeInType,
    /// The kernel ran out of steps or memory.
    Unchecked,
}

impl Verdict {
    /// The verdict's name in JSON.
    pub fn text(self) -> &'static str {
        match self {
            Verdict::Predicative => "predicative",
            Verdict::Impredicative => "impredicative",
            Verdict::TypeInType => "type-in-type",
            Verdict::Unchecked => "unchecked",
        }
    }

    /// Whether the kernel vouches for the proof.
    pub fn is_sound(self) -> bool {
        self <= Verdict::Impredicative
    }
}

/// What a stage has accepted.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Claim<'c> {
    /// `(e : T)`: a `check-proof`, or a finished task.
    Proof(&'c Term),
    /// A term, and the type that the stage has inferred for it: a `check-one`.
    Inferred(&'c Term, &'c Term),
    /// What one command has defined or assumed, for later claims to use.
    Definitions(&'c [Definition]),
}

/// A `Type` that somebody wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WrittenType {
    /// The earlier definition that holds it; `None` if it is in the command that is running.
    pub definition: Option<Name>,
    /// Where it stands in the source that its command came from, if that is known.
    pub span: Option<Span>,
}

/// A proof that a later one cannot stand together with.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Rival {
    /// The definition or axiom of this name.
    Named(Name),
    /// A proof of this statement, which has no name.
    Unnamed(Term),
    /// The steps ran out in the search for it.
    Unknown,
}

/// The kernel's answer to a claim that it does not refuse.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The verdict.
    pub verdict: Verdict,
    /// An earlier proof that needs other levels, if the verdict is sound and yet there is one.
    pub rival: Option<Rival>,
    /// The definition at fault, if a verdict that is not sound, or a rival, is only handed on.
    pub culprit: Option<Name>,
    /// Otherwise the `Type`s at fault: those that would have to stand above themselves, or for
    /// which the rival needs other levels.
    pub cycle: Vec<WrittenType>,
    /// The definitions and axioms that the claim mentions.
    pub uses: Vec<Name>,
}

impl Finding {
    /// Whether the user is to be warned: the verdict is not sound, or there is a rival.
    pub fn is_in_doubt(&self) -> bool {
        !self.verdict.is_sound() || self.rival.is_some()
    }
}

impl From<Verdict> for Finding {
    fn from(verdict: Verdict) -> Finding {
        Finding { verdict, rival: None, culprit: None, cycle: Vec::new(), uses: Vec::new() }
    }
}
