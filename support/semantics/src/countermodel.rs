//! Making a countermodel as small as it can be.

use crate::budget::{Budget, Limited, fits};
use crate::formula::{Formula, Formulas, Sequent, Shape, Sides};
use crate::kripke::{Model, World};
use crate::sat::{Literal, Solver};

/// The steps that each way of shrinking a model may take.
const EFFORT: usize = 20_000_000;

/// Models with more worlds than this are not searched for exhaustively.
const MOST_WORLDS: usize = 8;

/// A countermodel of exactly `size` worlds, if there is one. The order on the worlds and the truth
/// of each formula at each world are left to the SAT solver. With one world, this is classical logic.
pub(crate) fn of_size(
    formulas: &Formulas,
    sequent: &Sequent,
    size: usize,
    budget: &mut Budget,
) -> Limited<Option<Model>> {
    let below = |v: usize, w: usize| Literal::positive(v * size + w);
    let slot = |formula: usize, v: usize, w: usize| {
        Literal::positive(((formula + 1) * size + v) * size + w)
    };
    // The diagonal of a formula's square says where it is forced; the rest, where an implication fails.
    let at = |formula: Formula, w: usize| slot(formula.index(), w, w);
    let variables = (formulas.len() + 1) * size * size;
    fits(variables * 100)?;
    budget.spend(variables)?;
    let mut solver = Solver::new(variables);
    let mut require = |literals: &[Literal]| solver.add(literals.iter().copied(), ());

    let sides = Sides::of(formulas, &sequent.assumed(), sequent.goal);
    sequent.assumed().into_iter().for_each(|hypothesis| require(&[at(hypothesis, 0)]));
    for v in 0..size {
        let later = v + 1..size;
        require(&[below(0, v)]);
        for w in later.clone() {
            (w + 1..size).for_each(|x| require(&[!below(v, w), !below(w, x), below(v, x)]));
        }
        for (f, shape) in formulas.iter() {
            let (here, Sides { left, right }) = (at(f, v), sides[f.index()]);
            if left {
                later.clone().for_each(|w| require(&[!here, !below(v, w), at(f, w)]));
                match *shape {
                    Shape::Atom(_) => {}
                    Shape::False => require(&[!here]),
                    Shape::And(a, b) => {
                        [a, b].into_iter().for_each(|part| require(&[!here, at(part, v)]))
                    }
                    Shape::Or(a, b) => require(&[!here, at(a, v), at(b, v)]),
                    Shape::Implies(a, b) if a == b => {}
                    Shape::Implies(a, b) => require(&[!here, !at(a, v), at(b, v)]),
                }
            }
            if right {
                match *shape {
                    Shape::Atom(_) | Shape::False => {}
                    Shape::And(a, b) => require(&[here, !at(a, v), !at(b, v)]),
                    Shape::Or(a, b) => {
                        [a, b].into_iter().for_each(|part| require(&[here, !at(part, v)]))
                    }
                    Shape::Implies(a, b) => {
                        let fails_at = |w| slot(f.index(), v, w);
                        let excuses: Vec<_> = later.clone().map(fails_at).chain([here]).collect();
                        require(&[&excuses[..], &[at(a, v)]].concat());
                        require(&[here, !at(b, v)]);
                        for w in later.clone() {
                            for needed in [below(v, w), at(a, w), !at(b, w)] {
                                require(&[!fails_at(w), needed]);
                            }
                        }
                    }
                }
            }
        }
    }
    if solver.solve(&[], at(sequent.goal, 0), budget)?.is_some() {
        return Ok(None);
    }
    // An atom that is never assumed need never be known.
    let atoms = || {
        formulas
            .iter()
            .filter(|(f, shape)| matches!(shape, Shape::Atom(_)) && sides[f.index()].left)
    };
    let world = |v| World {
        atoms: atoms().map(|(atom, _)| atom).filter(|&atom| solver.holds(at(atom, v))).collect(),
        above: (v + 1..size).filter(|&w| solver.holds(below(v, w))).collect(),
    };
    Ok(Some(Model { worlds: (0..size).map(world).collect() }))
}

/// Shrinks a countermodel, given that one world is too few, unless it has only one.
/// For a formula of a course's size, no countermodel has fewer worlds than the result.
pub(crate) fn minimise(
    formulas: &Formulas,
    sequent: &Sequent,
    mut model: Model,
    budget: &Budget,
) -> Model {
    let simplify = |model: &mut Model, change: Change| {
        // Running out only leaves the model larger than it might be.
        let _ = greedily(formulas, sequent, model, change, &mut budget.at_most(EFFORT));
    };
    simplify(&mut model, Model::without_world);
    let mut effort = budget.at_most(EFFORT);
    let smaller = (2..model.worlds.len().min(MOST_WORLDS + 1))
        .find_map(|size| of_size(formulas, sequent, size, &mut effort).transpose());
    if let Some(Ok(smaller)) = smaller {
        model = smaller;
    }
    simplify(&mut model, Model::without_shortcut);
    simplify(&mut model, Model::without_edge);
    simplify(&mut model, Model::without_atom);
    model
}

/// The `n`th way to simplify a model at a world, if there are that many.
type Change = fn(&Model, usize, usize) -> Option<Model>;

/// Makes each change that leaves a countermodel, until there is none.
fn greedily(
    formulas: &Formulas,
    sequent: &Sequent,
    model: &mut Model,
    change: Change,
    budget: &mut Budget,
) -> Limited<()> {
    loop {
        let before = model.clone();
        let (mut world, mut n) = (0, 0);
        while world < model.worlds.len() {
            budget.spend(formulas.len() * model.worlds.len())?;
            match change(model, world, n) {
                Some(changed) if changed != *model && changed.refutes(formulas, sequent) => {
                    *model = changed
                }
                Some(_) => n += 1,
                None => (world, n) = (world + 1, 0),
            }
        }
        if *model == before {
            return Ok(());
        }
    }
}

impl Model {
    /// The part of the model from `root` upwards.
    pub(crate) fn rooted_at(&self, root: usize) -> Self {
        let kept = self.upwards_from(root);
        let renumber = |&w: &usize| {
            let mut world = self.worlds[w].clone();
            world.above =
                world.above.iter().filter_map(|next| kept.binary_search(next).ok()).collect();
            world.above.sort_unstable();
            world.above.dedup();
            world
        };
        Self { worlds: kept.iter().map(renumber).collect() }
    }

    /// Drops all that is not above a world, or else that world alone.
    fn without_world(&self, world: usize, n: usize) -> Option<Self> {
        match n {
            0 => Some(self.rooted_at(world)),
            1 => {
                let mut model = self.clone();
                for lower in model.worlds.iter_mut().filter(|lower| lower.above.contains(&world)) {
                    lower.above.retain(|&next| next != world);
                    lower.above.extend(&self.worlds[world].above);
                }
                Some(model.rooted_at(0))
            }
            _ => None,
        }
    }

    /// Drops the edges from a world that a longer path implies.
    fn without_shortcut(&self, world: usize, n: usize) -> Option<Self> {
        let via = *self.worlds[world].above.get(n)?;
        let (mut model, reached) = (self.clone(), self.upwards_from(via));
        model.worlds[world]
            .above
            .retain(|&next| next == via || reached.binary_search(&next).is_err());
        Some(model)
    }

    fn without_edge(&self, world: usize, n: usize) -> Option<Self> {
        let (mut model, dropped) = (self.clone(), self.worlds[world].above.get(n)?);
        model.worlds[world].above.retain(|next| next != dropped);
        Some(model)
    }

    /// Forgets an atom at a world, and so at those below it.
    fn without_atom(&self, world: usize, n: usize) -> Option<Self> {
        let (mut model, dropped) = (self.clone(), self.worlds[world].atoms.get(n)?);
        let mut below = vec![false; self.worlds.len()];
        for w in (0..=world).rev() {
            below[w] = w == world || self.worlds[w].above.iter().any(|&next| below[next]);
            if below[w] {
                model.worlds[w].atoms.retain(|atom| atom != dropped);
            }
        }
        Some(model)
    }
}
