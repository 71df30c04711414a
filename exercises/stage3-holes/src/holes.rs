//! Numbering holes, and filling one. `map_parts` visits the parts of any form from left to right,
//! so neither function needs a case for each connective. `deep` finds room on the stack.

use proust_base::{Form, Term, deep};

/// Gives each hole in `term`, from left to right, the number `next`, counting up.
pub fn number_holes(term: &Term, next: &mut u32) -> Term {
    if !term.has_hole() {
        return term.clone();
    }
    deep(|| {
        // Exercise number-holes: Give every hole a new number, whether or not it has one.
        // `term.map_parts(|part| …)` rebuilds any form from new parts, and `term.with_form(form)`
        // makes a term that keeps this one's place in the text, which error messages need.
        todo!("exercise number-holes")
    })
}

/// `term` with `filling` in place of hole `n`. The binders around the hole are meant to capture
/// the variables of `filling`: that is how it uses its hypotheses.
pub fn replace_goal(term: &Term, n: u32, filling: &Term) -> Term {
    if !term.has_hole() {
        return term.clone();
    }
    deep(|| {
        // Exercise replace-goal: Put `filling` where hole `n` is, however deep and inside whatever
        // form, and change nothing else.
        todo!("exercise replace-goal")
    })
}
