//! What a proof asks of the levels, and sets of such demands that can all be met.

use std::collections::VecDeque;

use proust_term::{Name, Term, WrittenType};
use rustc_hash::FxHashSet;

use super::graph::{Found, Graph};
use super::{Bound, Constraint, Level};
use crate::stop::Meter;

/// What one proof asks of the levels.
#[derive(Clone, Default)]
pub struct Demands {
    pub constraints: Vec<Constraint>,
    /// The level of each `Type` that it writes.
    pub written: Vec<(Level, WrittenType)>,
    /// The level of each `∨` and `∃` that it writes. Only the advice in a warning reads these.
    pub sums: Vec<(Level, Term)>,
    /// Its name, if it has one.
    pub owner: Option<Name>,
    /// The demands of the definitions that it mentions.
    pub below: Vec<Shelf>,
}

/// Where a library keeps one proof's demands.
pub type Shelf = usize;

/// Some demands that can all be met. With each are all those below it.
#[derive(Clone, Default)]
pub struct Solution {
    graph: Graph,
    pub members: FxHashSet<Shelf>,
}

impl Solution {
    /// Makes `shelf` a member if there are levels for it, with each written `Type` at least `floor`.
    /// To make room, the other members may have to go.
    pub fn admit(&mut self, all: &[Demands], shelf: Shelf, floor: Bound, meter: Meter) -> Found {
        if self.extend(all, shelf, floor, meter)?.is_none() {
            return Ok(None);
        }
        let mut alone = Solution::default();
        let conflict = alone.extend(all, shelf, floor, meter)?;
        if conflict.is_none() {
            *self = alone;
        }
        Ok(conflict)
    }

    /// Adds `shelf` and all below it, nearest first, or else changes nothing.
    pub fn extend(&mut self, all: &[Demands], shelf: Shelf, floor: Bound, meter: Meter) -> Found {
        self.graph.take_back();
        let (mut pending, mut added) = (VecDeque::from([shelf]), FxHashSet::default());
        while let Some(shelf) = pending.pop_front() {
            if self.members.contains(&shelf) || !added.insert(shelf) {
                continue;
            }
            let Demands { constraints, written, below, .. } = &all[shelf];
            let floors = written.iter().map(|(level, _)| level.at_least(floor));
            for constraint in floors.chain(constraints.iter().copied()) {
                if let Some(cycle) = self.graph.add(constraint, meter)? {
                    return Ok(Some(cycle));
                }
            }
            meter(below.len() as u64)?;
            pending.extend(below);
        }
        self.graph.keep();
        self.members.extend(added);
        Ok(None)
    }
}
