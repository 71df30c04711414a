//! Numbering holes, and filling one. `map_parts` visits the parts of any form from left to right,
//! so neither function needs a case for each connective. `deep` finds room on the stack.

use proust_base::{Form, Term, deep};

/// Gives each hole in `term`, from left to right, the number `next`, counting up.
pub fn number_holes(term: &Term, next: &mut u32) -> Term {
    if !term.has_hole() {
        return term.clone();
    }
    deep(|| {
        // homework: number-holes
        match term.form() {
            Form::Hole(_) => {
                let hole = term.with_form(Form::Hole(Some(*next)));
                *next += 1;
                hole
            }
            _ => term.map_parts(|part| number_holes(part, next)),
        }
        // end homework
    })
}

/// `term` with `filling` in place of hole `n`. The binders around the hole are meant to capture
/// the variables of `filling`: that is how it uses its hypotheses.
pub fn replace_goal(term: &Term, n: u32, filling: &Term) -> Term {
    if !term.has_hole() {
        return term.clone();
    }
    deep(|| {
        // homework: replace-goal
        match term.form() {
            Form::Hole(Some(m)) if *m == n => filling.clone(),
            _ => term.map_parts(|part| replace_goal(part, n, filling)),
        }
        // end homework
    })
}
