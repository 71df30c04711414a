//! Whether there are levels for one proof together with all that it rests on.
//!
//! Solving that afresh for each proof would take quadratic time. So we keep the constraints of
//! earlier proofs solved: if the new ones fit in with all of those, they fit in with the few that
//! matter. Only if they do not is the proof solved alone, since a proof that it does not use may be
//! to blame.

use proust_term::{Verdict, WrittenType};
use rustc_hash::FxHashMap;

use super::solution::{Demands, Shelf, Solution};
use super::{Bound, Level};
use crate::stop::{Meter, Result};

/// The demands of every proof so far.
#[derive(Clone, Default)]
pub struct Library {
    pub shelves: Vec<Demands>,
    written: FxHashMap<Level, WrittenType>,
    predicative: Solution,
    impredicative: Solution,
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
