//! Truth tables, kept apart from the product's own so that one mistake cannot hide another.

use proust_base::{Form, Name, Term};

/// Whether the formula is true in every row. `None` if it is not propositional, or too large.
pub fn is_tautology(formula: &Term) -> Option<bool> {
    let mut atoms = Vec::new();
    if formula.size() > 2000 || !collect_atoms(formula, &mut atoms) || atoms.len() > 8 {
        return None;
    }
    Some((0..1 << atoms.len()).all(|row| is_true(formula, &atoms, row)))
}

fn collect_atoms(formula: &Term, atoms: &mut Vec<Name>) -> bool {
    match formula.form() {
        Form::Atom(name) if !atoms.contains(name) => atoms.push(*name),
        Form::Atom(_) | Form::Bottom | Form::Arrow(..) | Form::And(..) | Form::Or(..) => {}
        _ => return false,
    }
    formula.parts().all(|part| collect_atoms(part, atoms))
}

fn is_true(formula: &Term, atoms: &[Name], row: u32) -> bool {
    let holds = |part| is_true(part, atoms, row);
    match formula.form() {
        Form::Atom(name) => atoms.iter().zip(0..).any(|(x, bit)| x == name && row >> bit & 1 == 1),
        Form::Arrow(t, w) => !holds(t) || holds(w),
        Form::And(t, w) => holds(t) && holds(w),
        Form::Or(t, w) => holds(t) || holds(w),
        _ => false,
    }
}
