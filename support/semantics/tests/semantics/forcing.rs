//! The forcing function, which every countermodel has to pass.

use proust_semantics::{Formula, Model, Sequent, World};

use crate::{Logic, closed};

fn model(worlds: &[(&[Formula], &[usize])]) -> Model {
    let world =
        |(atoms, above): &(&[_], &[_])| World { atoms: atoms.to_vec(), above: above.to_vec() };
    Model { worlds: worlds.iter().map(world).collect() }
}

#[test]
fn an_atom_learnt_later_is_neither_true_nor_false_now() {
    let mut logic = Logic::default();
    let a = logic.atom("A");
    let not_a = logic.not(a);
    let (not_not_a, middle) = (logic.not(not_a), logic.or(a, not_a));
    let forcing = model(&[(&[], &[1]), (&[a], &[])]).forcing(&logic.0).unwrap();
    let at = |world| [a, not_a, not_not_a, middle].map(|formula| forcing.forces(world, formula));
    assert_eq!(at(0), [false, false, true, false]);
    assert_eq!(at(1), [true, false, true, true]);
}

#[test]
fn an_implication_looks_past_the_next_world() {
    let mut logic = Logic::default();
    let (a, b) = (logic.atom("A"), logic.atom("B"));
    let goal = logic.implies(a, b);
    assert!(model(&[(&[], &[1]), (&[], &[2]), (&[a], &[])]).refutes(&logic.0, &closed(goal)));
    assert!(!model(&[(&[], &[1]), (&[], &[2]), (&[a, b], &[])]).refutes(&logic.0, &closed(goal)));
}

#[test]
fn a_countermodel_must_force_the_hypotheses() {
    let mut logic = Logic::default();
    let (a, b) = (logic.atom("A"), logic.atom("B"));
    let sequent = Sequent { hypotheses: vec![("a".into(), a)], goal: b };
    assert!(model(&[(&[a], &[])]).refutes(&logic.0, &sequent));
    assert!(!model(&[(&[], &[])]).refutes(&logic.0, &sequent));
}

#[test]
fn what_is_not_a_kripke_model_refutes_nothing() {
    let mut logic = Logic::default();
    let (a, b) = (logic.atom("A"), logic.atom("B"));
    for (fault, broken) in [
        ("no world", model(&[])),
        ("an atom is forgotten", model(&[(&[a], &[1]), (&[], &[])])),
        ("a cycle", model(&[(&[], &[1]), (&[], &[0])])),
        ("a missing world", model(&[(&[], &[1])])),
        ("a world that is not above the root", model(&[(&[], &[]), (&[], &[])])),
    ] {
        assert!(!broken.refutes(&logic.0, &closed(b)), "{fault}");
    }
}
