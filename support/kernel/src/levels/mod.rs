//! Universe levels. The checker gives each `Type` an unknown level and notes what those must
//! satisfy; here we find out whether they can.

mod choice;
mod graph;
mod library;
mod solution;

pub use choice::Choice;
pub use library::Library;
pub use solution::{Demands, Shelf, Solution};

/// An unknown level: 0, 1, 2, …
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Level(pub u32);

/// A level, or one more than a level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bound {
    pub level: Level,
    pub plus_one: bool,
}

/// `high ≥ low`, on the condition that `when` is at least 1.
#[derive(Clone, Copy, Debug)]
pub struct Constraint {
    pub high: Level,
    pub low: Bound,
    pub when: Bound,
}

impl Level {
    /// The one level that is known. No constraint puts it on the high side.
    pub const ZERO: Level = Level(0);

    /// `self + 1`
    pub const fn next(self) -> Bound {
        Bound { level: self, plus_one: true }
    }

    /// `self ≥ low`
    pub fn at_least(self, low: impl Into<Bound>) -> Constraint {
        Constraint { high: self, low: low.into(), when: Bound::ONE }
    }
}

impl Bound {
    pub const ZERO: Bound = Bound { level: Level::ZERO, plus_one: false };
    pub const ONE: Bound = Level::ZERO.next();
}

impl From<Level> for Bound {
    fn from(level: Level) -> Bound {
        Bound { level, plus_one: false }
    }
}
