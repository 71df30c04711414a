//! One choice of levels for all that a file proves.
//!
//! Two proofs may each have levels, and need different ones for the same `Type`. Then they do not
//! speak of the same thing, and one may even deny the other.

use proust_term::{Rival, WrittenType};
use rustc_hash::FxHashSet;

use super::Bound;
use super::solution::{Demands, Shelf, Solution};
use crate::stop::{Meter, Result};

/// The proofs that stand together. Unlike the library's solutions, it never lets one go.
#[derive(Clone, Default)]
pub struct Choice {
    solution: Solution,
    /// Those that added a demand, oldest first.
    proofs: Vec<(Shelf, Rival)>,
}

/// An earlier proof, and the `Type`s for which it needs other levels.
pub type Clash = (Rival, Vec<WrittenType>);

impl Choice {
    /// Adds `proof`, whose demands are on `shelf` and can be met, unless it clashes.
    pub fn add(
        &mut self,
        all: &[Demands],
        shelf: Shelf,
        proof: Rival,
        meter: Meter,
    ) -> Result<Option<Clash>> {
        let is_new = !self.solution.members.contains(&shelf);
        if self.solution.extend(all, shelf, Bound::ZERO, meter)?.is_none() {
            self.proofs.extend(is_new.then_some((shelf, proof)));
            return Ok(None);
        }
        // It clashes, whether or not there are steps left to say with what.
        let clash = self.first_rival(all, shelf, meter).ok().flatten();
        Ok(Some(clash.unwrap_or((Rival::Unknown, Vec::new()))))
    }

    /// Starts from `shelf` alone, and adds the earlier proofs until one does not fit.
    fn first_rival(&self, all: &[Demands], shelf: Shelf, meter: Meter) -> Result<Option<Clash>> {
        let alone = |shelf| {
            let mut solution = Solution::default();
            solution.extend(all, shelf, Bound::ZERO, meter).map(|_| solution)
        };
        let mut solution = alone(shelf)?;
        let own = solution.members.clone();
        for (earlier, rival) in &self.proofs {
            if let Some(cycle) = solution.extend(all, *earlier, Bound::ZERO, meter)? {
                let (cycle, theirs) = (FxHashSet::from_iter(cycle), alone(*earlier)?.members);
                let shared = own.intersection(&theirs).flat_map(|shelf| &all[*shelf].written);
                let at_fault = shared.filter(|(level, _)| cycle.contains(level));
                return Ok(Some((rival.clone(), at_fault.map(|(_, written)| *written).collect())));
            }
        }
        Ok(None)
    }
}
