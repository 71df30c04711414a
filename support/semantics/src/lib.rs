//! Decides intuitionistic propositional logic, always with evidence: a proof term in the syntax of
//! Proust's stage 2, or a Kripke countermodel.
//!
//! ```
//! use std::time::Duration;
//! use proust_semantics::{Budget, Formulas, Sequent, Shape, Verdict, decide};
//!
//! let mut formulas = Formulas::default();
//! let a = formulas.add(Shape::Atom("A".into()));
//! let goal = formulas.add(Shape::Implies(a, a));
//! let sequent = Sequent { hypotheses: vec![], goal };
//! let verdict = decide(&formulas, &sequent, &Budget::new(Duration::from_secs(60)));
//! assert_eq!(verdict, Verdict::Provable("(λ a => a)".into()));
//! ```
//!
//! Nothing here has to be trusted but [`Model::refutes`]: a proof is for a stage to check.
//! To read the crate, start with `formula.rs` and `kripke.rs`, then `search.rs` and `proof/`.

mod budget;
mod countermodel;
mod formula;
mod kripke;
mod proof;
mod sat;
mod search;

pub use budget::Budget;
use budget::Limited;
pub use formula::{Formula, Formulas, Sequent, Shape};
pub use kripke::{Forcing, Model, World};
use proof::{Proof, replay::replay, shortest};
use sat::ClauseId;
use search::{Outcome, Search};

/// An answer, with its evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// This term, written on one line, checks against the goal.
    Provable(String),
    /// There is no proof.
    Unprovable {
        /// Its root forces the hypotheses but not the goal, as [`Model::refutes`] has confirmed.
        model: Model,
        /// Whether the sequent holds in classical logic, if there was time to find out.
        classical: Option<bool>,
    },
    /// Time or memory ran out.
    Unknown,
}

/// The steps spent looking for a classical countermodel before anything else.
const FIRST_GLANCE: usize = 1_000_000;

/// Looks for a proof or a countermodel.
pub fn decide(formulas: &Formulas, sequent: &Sequent, budget: &Budget) -> Verdict {
    answer(formulas, sequent, &[], budget, shortest::proof).unwrap_or(Verdict::Unknown)
}

/// As [`decide`], but the term is one step, with a `?` for each subgoal, all of them provable.
/// Taking such steps again and again finishes the proof. The term binds no name in `taken`.
pub fn hint(formulas: &Formulas, sequent: &Sequent, taken: &[String], budget: &Budget) -> Verdict {
    answer(formulas, sequent, taken, budget, shortest::first_step).unwrap_or(Verdict::Unknown)
}

/// A countermodel, if [`decide`] would find one. No proof is ever put together, so a program that
/// calls only this cannot give one away.
pub fn refute(formulas: &Formulas, sequent: &Sequent, budget: &Budget) -> Option<Model> {
    match search(formulas, sequent, budget, |_, _| Ok(Verdict::Unknown)) {
        Ok(Verdict::Unprovable { model, .. }) => Some(model),
        _ => None,
    }
}

fn answer(
    formulas: &Formulas,
    sequent: &Sequent,
    taken: &[String],
    budget: &Budget,
    improve: fn(&Formulas, &Sequent, usize, &Budget) -> Option<Proof>,
) -> Limited<Verdict> {
    search(formulas, sequent, budget, |search, clause| {
        let mut extended = formulas.clone();
        let found = replay(&mut extended, sequent, search.clauses(), clause, &mut budget.clone())?;
        // A proof without `let` reads better, unless it has to repeat itself at length.
        let proof = improve(formulas, sequent, 2 * found.size() + 20, budget).unwrap_or(found);
        proof.write(&extended, sequent, taken).map(Verdict::Provable)
    })
}

/// `proved` makes the verdict of a search that has derived the goal as this clause.
fn search(
    formulas: &Formulas,
    sequent: &Sequent,
    budget: &Budget,
    proved: impl FnOnce(&Search, ClauseId) -> Limited<Verdict>,
) -> Limited<Verdict> {
    let glance = countermodel::of_size(formulas, sequent, 1, &mut budget.at_most(FIRST_GLANCE));
    if let Ok(Some(model)) = glance {
        return Ok(refuted(formulas, sequent, model, Some(false), budget));
    }
    // The goal's antecedents hold in every world of interest, so the search takes them as facts.
    let (mut hypotheses, mut goal) = (sequent.assumed(), sequent.goal);
    while let Shape::Implies(a, b) = *formulas.shape(goal) {
        hypotheses.push(a);
        goal = b;
    }
    let mut search = Search::new(formulas, hypotheses, goal);
    match search.decide(&[], goal, &mut budget.clone())? {
        Outcome::Proved(clause) => proved(&search, clause),
        Outcome::Refuted(world) => Ok(
            match glance
                .or_else(|_| countermodel::of_size(formulas, sequent, 1, &mut budget.quarter()))
            {
                Ok(Some(model)) => refuted(formulas, sequent, model, Some(false), budget),
                Ok(None) => refuted(formulas, sequent, search.model(world), Some(true), budget),
                Err(_) => refuted(formulas, sequent, search.model(world), None, budget),
            },
        ),
    }
}

fn refuted(
    formulas: &Formulas,
    sequent: &Sequent,
    model: Model,
    classical: Option<bool>,
    budget: &Budget,
) -> Verdict {
    let model = countermodel::minimise(formulas, sequent, model, budget);
    let classical = if model.worlds.len() == 1 { Some(false) } else { classical };
    if model.refutes(formulas, sequent) {
        Verdict::Unprovable { model, classical }
    } else {
        Verdict::Unknown
    }
}

/// Runs one level of a recursion that may go as deep as a formula or a proof does.
fn deep<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, work)
}
