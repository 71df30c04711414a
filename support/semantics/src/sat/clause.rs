//! Literals, clauses and their derivations.

use std::ops::Not;

use crate::formula::Formula;

/// A variable or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Literal(u32);

impl Literal {
    pub fn positive(variable: usize) -> Self {
        Self(u32::try_from(2 * variable).expect("fewer than 2³¹ variables fit in memory"))
    }

    /// The variable that stands for a whole formula.
    pub fn of(formula: Formula) -> Self {
        Self::positive(formula.index())
    }

    pub fn formula(self) -> Formula {
        Formula::at(self.variable())
    }

    pub fn variable(self) -> usize {
        self.index() / 2
    }

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ClauseId(u32);

impl ClauseId {
    pub fn at(index: usize) -> Self {
        Self(u32::try_from(index).expect("fewer than 2³² clauses fit in memory"))
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(crate) struct Clause<T> {
    pub literals: Vec<Literal>,
    pub origin: Origin<T>,
}

pub(crate) enum Origin<T> {
    Given(T),
    /// `a ⊢ a`
    Identity(Literal),
    /// A clause, resolved with each of the others in turn on the literal which that one contains.
    Resolved(ClauseId, Vec<(Literal, ClauseId)>),
}

impl<T> Clause<T> {
    /// The formulas on the left of ⊢.
    pub fn premises(&self) -> impl Iterator<Item = Formula> {
        self.literals
            .iter()
            .filter(|literal| !literal.is_positive())
            .map(|literal| literal.formula())
    }

    /// The formulas on the right of ⊢.
    pub fn conclusions(&self) -> impl Iterator<Item = Formula> {
        self.literals
            .iter()
            .filter(|literal| literal.is_positive())
            .map(|literal| literal.formula())
    }

    pub(super) fn bytes(&self) -> usize {
        let cuts = if let Origin::Resolved(_, cuts) = &self.origin { cuts.capacity() } else { 0 };
        size_of::<Self>()
            + self.literals.capacity() * size_of::<Literal>()
            + cuts * size_of::<(Literal, ClauseId)>()
    }
}
