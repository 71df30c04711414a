//! Kripke models and forcing. Nothing here depends on the search whose answers it checks.

use crate::formula::{Formula, Formulas, Sequent, Shape};

/// A state of knowledge.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct World {
    /// The atoms known here, in ascending order.
    pub atoms: Vec<Formula>,
    /// The next worlds, by number. Each has a higher number than this one.
    pub above: Vec<usize>,
}

/// A finite Kripke model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    /// World 0 is the root, and every other world lies above it.
    pub worlds: Vec<World>,
}

/// Which worlds of a model force which formulas.
#[derive(Clone, Debug)]
pub struct Forcing {
    worlds: usize,
    table: Vec<bool>,
}

impl Forcing {
    /// Whether `world` ⊩ `formula`.
    pub fn forces(&self, world: usize, formula: Formula) -> bool {
        self.table[formula.index() * self.worlds + world]
    }
}

impl Model {
    /// Whether this is a model whose root forces the hypotheses but not the goal.
    /// If so, the sequent has no proof.
    pub fn refutes(&self, formulas: &Formulas, sequent: &Sequent) -> bool {
        self.forcing(formulas).is_some_and(|forcing| {
            sequent.hypotheses.iter().all(|&(_, hypothesis)| forcing.forces(0, hypothesis))
                && !forcing.forces(0, sequent.goal)
        })
    }

    /// The forcing relation on all of `formulas`, or `None` if this is not a Kripke model.
    pub fn forcing(&self, formulas: &Formulas) -> Option<Forcing> {
        if !self.is_well_formed() {
            return None;
        }
        let worlds = self.worlds.len();
        let mut forcing = Forcing { worlds, table: vec![false; formulas.len() * worlds] };
        for (formula, shape) in formulas.iter() {
            for (w, world) in self.worlds.iter().enumerate().rev() {
                forcing.table[formula.index() * worlds + w] = match *shape {
                    Shape::Atom(_) => world.atoms.binary_search(&formula).is_ok(),
                    Shape::False => false,
                    Shape::And(a, b) => forcing.forces(w, a) && forcing.forces(w, b),
                    Shape::Or(a, b) => forcing.forces(w, a) || forcing.forces(w, b),
                    // An implication must hold here, and go on holding whatever is learnt later.
                    Shape::Implies(a, b) => {
                        (!forcing.forces(w, a) || forcing.forces(w, b))
                            && world.above.iter().all(|&next| forcing.forces(next, formula))
                    }
                };
            }
        }
        Some(forcing)
    }

    /// There is a root below every world, no path leads back, and no atom is ever forgotten.
    fn is_well_formed(&self) -> bool {
        let mut reached = vec![false; self.worlds.len()];
        for (w, world) in self.worlds.iter().enumerate() {
            if (w > 0 && !reached[w]) || !world.atoms.is_sorted() {
                return false;
            }
            for &next in &world.above {
                let keeps = |later: &World| {
                    world.atoms.iter().all(|atom| later.atoms.binary_search(atom).is_ok())
                };
                if next <= w || !self.worlds.get(next).is_some_and(keeps) {
                    return false;
                }
                reached[next] = true;
            }
        }
        !self.worlds.is_empty()
    }

    /// `world` and every world above it, in ascending order.
    pub fn upwards_from(&self, world: usize) -> Vec<usize> {
        let mut reached = vec![false; self.worlds.len()];
        reached[world] = true;
        for w in world..self.worlds.len() {
            if reached[w] {
                self.worlds[w].above.iter().for_each(|&next| reached[next] = true);
            }
        }
        (world..self.worlds.len()).filter(|&w| reached[w]).collect()
    }
}
