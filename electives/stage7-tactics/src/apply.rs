//! Reasoning backwards: →E and ∀E, with the arguments worked out from the goal.

use proust_base::{Context, Error, Goal, Result, Term};

use crate::lemma::Lemma;
use crate::refinement::shown;

/// `(e a … ? …)`, with as few arguments as make it prove the goal.
pub fn apply(cx: &mut Context, goal: &Goal, e: &Term) -> Result<Term> {
    let (mut lemma, target) = (Lemma::new(cx, e)?, cx.simplify(&goal.ty));
    // homework: apply-tactic
    loop {
        let mut found = lemma.matcher();
        found.guess(cx, &lemma.conclusion, &target)?;
        if lemma.admits(cx, &mut found)?
            && !found.is_open(cx, &lemma.conclusion)?
            && cx.equivalent(&found.instantiate(cx, &lemma.conclusion)?, &target)?
        {
            return lemma.applied(&found);
        }
        if !lemma.open(cx)? {
            return Err(does_not_match(cx, goal, &lemma));
        }
    }
    // end homework
}

fn does_not_match(cx: &Context, goal: &Goal, lemma: &Lemma) -> Error {
    Error::misfit("the conclusion of this proof does not match the goal")
        .help(format!("its conclusion is {}", shown(cx, goal, &lemma.conclusion)))
}
