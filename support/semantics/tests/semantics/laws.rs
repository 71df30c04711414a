//! What must hold of every verdict.

use fastrand::Rng;
use proust_semantics::{Formula, Model, Shape, Verdict, World};

use crate::{Logic, closed};

const ATOMS: [&str; 3] = ["A", "B", "C"];

fn random(logic: &mut Logic, rng: &mut Rng, size: usize) -> Formula {
    if size == 0 {
        return logic.atom(ATOMS[rng.usize(..ATOMS.len())]);
    }
    let left = rng.usize(..size);
    let (a, b) = (random(logic, rng, left), random(logic, rng, size - 1 - left));
    match rng.u8(..10) {
        0 => logic.0.add(Shape::And(a, b)),
        1..=3 => logic.or(a, b),
        4 => logic.iff(a, b),
        5 | 6 => logic.not(a),
        _ => logic.implies(a, b),
    }
}

fn for_random_formulas(count: u64, test: impl Fn(&mut Logic, Formula)) {
    for seed in 0..count {
        let (mut logic, mut rng) = (Logic::default(), Rng::with_seed(seed));
        ATOMS.iter().for_each(|name| _ = logic.atom(name));
        let formula = random(&mut logic, &mut rng, 2 + seed as usize % 14);
        test(&mut logic, formula);
    }
}

/// Whether the formula is true when the atoms have the values of these bits.
fn is_true(logic: &Logic, formula: Formula, row: usize) -> bool {
    match *logic.0.shape(formula) {
        Shape::Atom(ref name) => {
            row >> ATOMS.iter().position(|atom| atom == name).unwrap() & 1 == 1
        }
        Shape::False => false,
        Shape::And(a, b) => is_true(logic, a, row) && is_true(logic, b, row),
        Shape::Or(a, b) => is_true(logic, a, row) || is_true(logic, b, row),
        Shape::Implies(a, b) => !is_true(logic, a, row) || is_true(logic, b, row),
    }
}

fn is_tautology(logic: &Logic, formula: Formula) -> bool {
    (0..8).all(|row| is_true(logic, formula, row))
}

/// The fewest worlds that refute the formula, by trying every model of up to three.
fn fewest_worlds(logic: &mut Logic, formula: Formula) -> Option<usize> {
    let atoms = ATOMS.map(|name| logic.atom(name));
    let frames: [&[&[usize]]; 4] = [&[&[]], &[&[1], &[]], &[&[1], &[2], &[]], &[&[1, 2], &[], &[]]];
    let refutes = |frame: &[&[usize]], bits: usize| {
        let world = |(w, above): (usize, &&[usize])| World {
            atoms: (0..3)
                .filter(|atom| bits >> (3 * w + atom) & 1 == 1)
                .map(|atom| atoms[atom])
                .collect(),
            above: above.to_vec(),
        };
        Model { worlds: frame.iter().enumerate().map(world).collect() }
            .refutes(&logic.0, &closed(formula))
    };
    let frame = frames
        .into_iter()
        .find(|frame| (0..1 << (3 * frame.len())).any(|bits| refutes(frame, bits)));
    frame.map(<[_]>::len)
}

#[test]
fn verdicts_agree_with_truth_tables_and_countermodels_are_smallest() {
    for_random_formulas(1000, |logic, formula| {
        let (text, fewest) = (logic.0.show(formula), fewest_worlds(logic, formula));
        match logic.decide(formula) {
            Verdict::Provable(_) => {
                assert!(is_tautology(logic, formula) && fewest.is_none(), "{text}")
            }
            Verdict::Unprovable { model, classical } => {
                assert!(model.refutes(&logic.0, &closed(formula)), "{text}");
                assert_eq!(classical, Some(is_tautology(logic, formula)), "{text}");
                assert_eq!(Some(model.worlds.len()).filter(|&size| size <= 3), fewest, "{text}");
            }
            Verdict::Unknown => panic!("no verdict on {text}"),
        }
    });
}

#[test]
fn glivenko_a_double_negation_is_provable_just_when_it_is_a_tautology() {
    for_random_formulas(500, |logic, formula| {
        let negation = logic.not(formula);
        let double = logic.not(negation);
        assert_eq!(logic.proves(double), is_tautology(logic, formula), "{}", logic.0.show(formula));
    });
}

#[test]
fn a_disjunction_is_provable_just_when_one_side_is() {
    for_random_formulas(500, |logic, formula| {
        let other = logic.not(formula);
        let either = logic.or(formula, other);
        assert_eq!(
            logic.proves(either),
            logic.proves(formula) || logic.proves(other),
            "{}",
            logic.0.show(either)
        );
    });
}

/// `A1 ∨ (A1 -> (A2 ∨ (A2 -> … ⊥)))` fails only where a chain has more worlds than there are atoms.
#[test]
fn a_countermodel_is_as_tall_as_it_must_be_and_no_wider() {
    let mut logic = Logic::default();
    let mut formula = logic.0.add(Shape::False);
    for height in 2..=14 {
        let atom = logic.atom(&format!("A{height}"));
        let rest = logic.implies(atom, formula);
        formula = logic.or(atom, rest);
        let Verdict::Unprovable { model, .. } = logic.decide(formula) else {
            panic!("height {height}")
        };
        assert_eq!(model.worlds.len(), height);
        assert!(model.worlds.iter().all(|world| world.above.len() <= 1), "{model:?}");
    }
}

/// The formulas of one atom form the Rieger–Nishimura ladder: no rung implies one below it.
#[test]
fn the_rungs_of_the_rieger_nishimura_ladder_all_differ() {
    let mut logic = Logic::default();
    let mut join = logic.atom("A");
    let mut arrow = logic.not(join);
    for _ in 0..10 {
        let higher = logic.or(arrow, join);
        let (up, down) = (logic.implies(join, higher), logic.implies(higher, join));
        assert!(logic.proves(up) && !logic.proves(down) && !logic.proves(higher));
        (arrow, join) = (logic.implies(arrow, join), higher);
    }
}
