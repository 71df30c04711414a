//! The proof a person would write: the shortest one that works back from the goal without a detour.
//!
//! The search tries each size in turn, and asks the decision procedure before it enters a subgoal,
//! so it never works on one that has no proof.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::moves::{Move, Moves, Subgoal};
use super::{Proof, Term, Terms, Variable};
use crate::budget::{Budget, Limited};
use crate::deep;
use crate::formula::{Formula, Formulas, Sequent};
use crate::search::{Outcome, Search};

/// The steps that the search may take.
const EFFORT: usize = 3_000_000;

/// The shortest proof of a provable sequent, if it has at most `limit` rules and is quickly found.
pub(crate) fn proof(
    formulas: &Formulas,
    sequent: &Sequent,
    limit: usize,
    budget: &Budget,
) -> Option<Proof> {
    let mut shortest = Shortest::new(formulas, sequent, budget);
    let root = shortest.state(sequent.assumed(), sequent.goal);
    shortest.size(root, limit).ok()??;
    Some(start(sequent, |terms, scope| shortest.build(root, terms, scope)))
}

/// The first rule of that proof, with holes for the rest. The holes have shorter proofs, so taking
/// first steps comes to an end. Failing that, a step that simplifies the goal and is never wrong.
pub(crate) fn first_step(
    formulas: &Formulas,
    sequent: &Sequent,
    limit: usize,
    budget: &Budget,
) -> Option<Proof> {
    let mut shortest = Shortest::new(formulas, sequent, budget);
    let root = shortest.state(sequent.assumed(), sequent.goal);
    let step = match shortest.size(root, limit) {
        Ok(Some(_)) => shortest.states[root].best.take()?.0,
        _ => shortest.moves.safe(&sequent.assumed(), sequent.goal)?,
    };
    let hole = |terms: &mut Terms, _: &mut Scope, subgoal: Subgoal| {
        terms.add(super::Form::Hole, subgoal.goal)
    };
    Some(start(sequent, |terms, scope| step.build(sequent.goal, terms, scope, hole)))
}

/// The variables in scope, oldest first.
pub(super) type Scope = Vec<(Formula, Variable)>;

fn start(sequent: &Sequent, build: impl FnOnce(&mut Terms, &mut Scope) -> Term) -> Proof {
    let mut terms = Terms::default();
    let mut scope =
        sequent.assumed().into_iter().map(|formula| (formula, terms.variable(formula))).collect();
    let root = build(&mut terms, &mut scope);
    Proof { terms, root }
}

/// A move, with the states that it leaves to prove.
type Choice = (Rc<Move>, Vec<usize>);

/// A sequent that the search has met.
struct State {
    context: Rc<[Formula]>,
    goal: Formula,
    provable: Option<bool>,
    choices: Option<Rc<[Choice]>>,
    /// No proof is shorter than this. Once `best` is known, one is this short.
    size: usize,
    best: Option<Choice>,
}

struct Shortest<'a> {
    moves: Moves<'a>,
    oracle: Search<'a>,
    budget: Budget,
    states: Vec<State>,
    numbers: FxHashMap<(Rc<[Formula]>, Formula), usize>,
}

impl<'a> Shortest<'a> {
    fn new(formulas: &'a Formulas, sequent: &Sequent, budget: &Budget) -> Self {
        Self {
            moves: Moves::new(formulas),
            oracle: Search::new(formulas, sequent.assumed(), sequent.goal),
            budget: budget.at_most(EFFORT),
            states: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }

    fn state(&mut self, mut context: Vec<Formula>, goal: Formula) -> usize {
        context.sort_unstable();
        context.dedup();
        *self.numbers.entry((context.into(), goal)).or_insert_with_key(|(context, _)| {
            self.states.push(State {
                context: context.clone(),
                goal,
                provable: None,
                choices: None,
                size: 1,
                best: None,
            });
            self.states.len() - 1
        })
    }

    /// The size of the state's shortest proof, if that is at most `limit`.
    fn size(&mut self, state: usize, limit: usize) -> Limited<Option<usize>> {
        while self.states[state].size <= limit {
            let size = self.states[state].size;
            if self.states[state].best.is_some() {
                return Ok(Some(size));
            }
            for choice in self.choices(state)?.iter() {
                if deep(|| self.fits(choice, size))? {
                    self.states[state].best = Some(choice.clone());
                    return Ok(Some(size));
                }
            }
            self.states[state].size += 1;
        }
        Ok(None)
    }

    /// Whether this choice starts a proof of at most `size` rules.
    fn fits(&mut self, (step, subgoals): &Choice, size: usize) -> Limited<bool> {
        self.budget.spend(1 + subgoals.len())?;
        for &subgoal in subgoals {
            let least =
                step.size() + subgoals.iter().map(|&other| self.states[other].size).sum::<usize>();
            if least > size
                || self.size(subgoal, size - least + self.states[subgoal].size)?.is_none()
            {
                return Ok(false);
            }
        }
        Ok(step.size() + subgoals.iter().map(|&other| self.states[other].size).sum::<usize>()
            <= size)
    }

    /// The moves that keep a state provable.
    fn choices(&mut self, state: usize) -> Limited<Rc<[Choice]>> {
        if let Some(known) = &self.states[state].choices {
            return Ok(known.clone());
        }
        let (context, goal) = (self.states[state].context.clone(), self.states[state].goal);
        let mut choices = Vec::new();
        'moves: for step in self.moves.all(&context, goal, &mut self.budget)? {
            let mut subgoals = Vec::new();
            for Subgoal { assumption, goal: subgoal } in step.subgoals(goal) {
                self.budget.spend(10 + context.len())?;
                let next = self.state(context.iter().copied().chain(assumption).collect(), subgoal);
                // A λ or a case only adds to what is known, so it is as provable as before.
                if next == state || (assumption.is_none() && !self.provable(next)?) {
                    continue 'moves;
                }
                subgoals.push(next);
            }
            choices.push((step, subgoals));
        }
        Ok(self.states[state].choices.insert(choices.into()).clone())
    }

    fn provable(&mut self, state: usize) -> Limited<bool> {
        let State { context, goal, provable, .. } = &mut self.states[state];
        if provable.is_none() {
            *provable = Some(matches!(
                self.oracle.decide(context, *goal, &mut self.budget)?,
                Outcome::Proved(_)
            ));
        }
        Ok(*provable == Some(true))
    }

    fn build(&self, state: usize, terms: &mut Terms, scope: &mut Scope) -> Term {
        let State { goal, best, .. } = &self.states[state];
        let (step, subgoals) = best.as_ref().expect("the subgoals of a best move have best moves");
        let mut subgoals = subgoals.iter();
        step.build(*goal, terms, scope, |terms, scope, _| {
            let &next = subgoals.next().expect("a move builds the subgoals that it lists");
            deep(|| self.build(next, terms, scope))
        })
    }
}
