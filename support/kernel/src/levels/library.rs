//! Whether there are levels for one proof together with all that it rests on.
//!
//! Solving that afresh for each proof would take quadratic time. So we keep the constraints of
//! earlier proofs solved: if the new ones fit in with all of those, they fit in with the few that
//! matter. Only if they do not is the proof solved alone, since a proof that it does not use may be
//! to blame.

use std::collections::VecDeque;

use proust_term::{Verdict, WrittenType};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Found, Graph};
use super::{Bound, Constraint, Level};
use crate::stop::{Meter, Result};

/// What one proof asks of the levels.
#[derive(Clone, Default)]
pub struct Demands {
    pub constraints: Vec<Constraint>,
    /// The level of each `Type` that it writes.
    pub written: Vec<(Level, WrittenType)>,
    /// The demands of the definitions that it mentions.
    pub below: Vec<Shelf>,
}

/// Where a library keeps one proof's demands.
pub type Shelf = usize;

/// The demands of every proof so far.
#[derive(Clone, Default)]
pub struct Library {
    shelves: Vec<Demands>,
    written: FxHashMap<Level, WrittenType>,
    predicative: Solution,
    impredicative: Solution,
}

/// Some demands that can all be met. With each are all those below it.
#[derive(Clone, Default)]
struct Solution {
    graph: Graph,
    members: FxHashSet<Shelf>,
}

impl Library {
    /// Stores `demands`. If they add nothing to those of one definition, its shelf serves.
    pub fn store(&mut self, mut demands: Demands) -> Shelf {
        self.written.extend(demands.written.iter().copied());
        demands.below.sort_unstable();
        demands.below.dedup();
        match demands.below[..] {
            [shelf] if demands.constraints.is_empty() && demands.written.is_empty() => shelf,
            _ => {
                self.shelves.push(demands);
                self.shelves.len() - 1
            }
        }
    }

    /// The verdict on `shelf`, which is no better than `best`, and the cycle if there are no levels.
    pub fn solve(
        &mut self,
        shelf: Shelf,
        best: Verdict,
        meter: Meter,
    ) -> Result<(Verdict, Vec<WrittenType>)> {
        let shelves = &self.shelves;
        if best == Verdict::Predicative
            && self.predicative.admit(shelves, shelf, Bound::ONE, meter)?.is_none()
        {
            return Ok((Verdict::Predicative, Vec::new()));
        }
        Ok(match self.impredicative.admit(shelves, shelf, Bound::ZERO, meter)? {
            None => (Verdict::Impredicative, Vec::new()),
            Some(cycle) => {
                let written = cycle.iter().filter_map(|level| self.written.get(level).copied());
                (Verdict::TypeInType, written.collect())
            }
        })
    }
}

impl Solution {
    /// Makes `shelf` a member if there are levels for it, with each written `Type` at least `floor`.
    fn admit(&mut self, all: &[Demands], shelf: Shelf, floor: Bound, meter: Meter) -> Found {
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
    fn extend(&mut self, all: &[Demands], shelf: Shelf, floor: Bound, meter: Meter) -> Found {
        self.graph.take_back();
        let (mut pending, mut added) = (VecDeque::from([shelf]), FxHashSet::default());
        while let Some(shelf) = pending.pop_front() {
            if self.members.contains(&shelf) || !added.insert(shelf) {
                continue;
            }
            let Demands { constraints, written, below } = &all[shelf];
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
