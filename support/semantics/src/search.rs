//! The decision procedure: SAT solving modulo the rule →I, after Claessen and Rosén's `intuit`.
//!
//! Each subformula is a variable, and each rule of natural deduction is a clause, except →I, which
//! discharges an assumption. If the clauses yield the goal, it is proved. If not, the solver's
//! assignment is a candidate for a Kripke world, and each `(a -> b)` that it denies needs a later
//! world that forces `a` but not `b`. Looking for one is the same question again. When there is
//! none, →I gives a new clause that rules the candidate out.

use crate::budget::{Budget, Limited, fits};
use crate::deep;
use crate::formula::{Formula, Formulas, Shape, Sides};
use crate::kripke::{Model, World};
use crate::sat::{Clause, ClauseId, Literal, Solver};

/// The rule that a clause stands for, with the formula it introduces or eliminates.
#[derive(Clone, Copy)]
pub(crate) enum Rule {
    /// `⊢ h`
    Hypothesis(Formula),
    /// `a, b ⊢ a ∧ b`
    AndIntro(Formula, Formula, Formula),
    /// `a ∧ b ⊢ a`, or `a ∧ b ⊢ b`
    AndElim(Formula, Formula),
    /// `a ⊢ a ∨ b`, or `b ⊢ a ∨ b`
    OrIntro(Formula, Formula),
    /// `a ∨ b ⊢ a, b`
    OrElim(Formula, Formula, Formula),
    /// `Γ ⊢ a -> b`, from the clause `Γ, a ⊢ b`; with no clause, Γ is `b`.
    ImpliesIntro(Formula, Formula, Formula, Option<ClauseId>),
    /// `a -> b, a ⊢ b`
    ImpliesElim(Formula, Formula, Formula),
    /// `⊥ ⊢`
    FalseElim(Formula),
}

pub(crate) enum Outcome {
    Proved(ClauseId),
    /// By the world of this number.
    Refuted(usize),
}

/// A world together with all those above it. Once built, it answers any later question it can.
struct Finished {
    forced: Vec<bool>,
    above: Vec<usize>,
}

/// The part of an assignment that matters.
struct Candidate {
    /// What it must force, and so must every world above it.
    truths: Vec<Formula>,
    /// Each `(a -> b)`, with `a` and `b`, that must fail in a later world.
    denied: Vec<(Formula, Formula, Formula)>,
}

pub(crate) struct Search<'a> {
    formulas: &'a Formulas,
    hypotheses: Vec<Formula>,
    solver: Solver<Rule>,
    worlds: Vec<Finished>,
    /// How many candidates are waiting for a later world.
    waiting: usize,
}

impl<'a> Search<'a> {
    /// Prepares for questions that come up in proving `goal` from `hypotheses`.
    pub fn new(formulas: &'a Formulas, hypotheses: Vec<Formula>, goal: Formula) -> Self {
        let sides = Sides::of(formulas, &hypotheses, goal);
        let mut solver = Solver::new(formulas.len());
        let mut rule = |premises: &[Formula], conclusions: &[Formula], rule| {
            if !premises.iter().any(|premise| conclusions.contains(premise)) {
                solver.add(clause(premises, conclusions), rule);
            }
        };
        for &hypothesis in &hypotheses {
            rule(&[], &[hypothesis], Rule::Hypothesis(hypothesis));
        }
        for (f, shape) in formulas.iter() {
            if sides[f.index()].left {
                match *shape {
                    Shape::Atom(_) => {}
                    Shape::False => rule(&[f], &[], Rule::FalseElim(f)),
                    Shape::And(a, b) => [a, b]
                        .into_iter()
                        .for_each(|part| rule(&[f], &[part], Rule::AndElim(f, part))),
                    Shape::Or(a, b) => rule(&[f], &[a, b], Rule::OrElim(f, a, b)),
                    Shape::Implies(a, b) => rule(&[f, a], &[b], Rule::ImpliesElim(f, a, b)),
                }
            }
            if sides[f.index()].right {
                match *shape {
                    Shape::Atom(_) | Shape::False => {}
                    Shape::And(a, b) => rule(&[a, b], &[f], Rule::AndIntro(f, a, b)),
                    Shape::Or(a, b) => [a, b]
                        .into_iter()
                        .for_each(|part| rule(&[part], &[f], Rule::OrIntro(f, part))),
                    Shape::Implies(a, b) => rule(&[b], &[f], Rule::ImpliesIntro(f, a, b, None)),
                }
            }
        }
        Self { formulas, hypotheses, solver, worlds: Vec::new(), waiting: 0 }
    }

    /// Decides whether `goal` follows from `premises` and the hypotheses.
    pub fn decide(
        &mut self,
        premises: &[Formula],
        goal: Formula,
        budget: &mut Budget,
    ) -> Limited<Outcome> {
        budget.spend(1 + self.worlds.len())?;
        let refutes = |world: &Finished| {
            !world.forced[goal.index()]
                && premises.iter().rev().all(|premise| world.forced[premise.index()])
        };
        if let Some(world) = self.worlds.iter().rposition(refutes) {
            return Ok(Outcome::Refuted(world));
        }
        let assumed: Vec<_> = premises.iter().map(|&premise| Literal::of(premise)).collect();
        'candidates: loop {
            if let Some(proof) = self.solver.solve(&assumed, Literal::of(goal), budget)? {
                return Ok(Outcome::Proved(proof));
            }
            budget.spend(self.formulas.len())?;
            let world_bytes = self.formulas.len() * size_of::<Formula>() + size_of::<Finished>();
            fits((self.worlds.len() + self.waiting) * world_bytes + self.solver.bytes())?;
            let Candidate { mut truths, denied } = self.candidate(premises, goal);
            let mut above: Vec<usize> = Vec::new();
            for (implication, a, b) in denied {
                if above.iter().any(|&next| !self.worlds[next].forced[implication.index()]) {
                    continue;
                }
                truths.push(a);
                self.waiting += 1;
                let outcome = deep(|| self.decide(&truths, b, budget));
                self.waiting -= 1;
                match outcome? {
                    Outcome::Refuted(next) => above.push(next),
                    Outcome::Proved(proof) => {
                        let rest: Vec<_> =
                            self.clauses()[proof.index()].premises().filter(|&p| p != a).collect();
                        let rule = Rule::ImpliesIntro(implication, a, b, Some(proof));
                        self.solver.add(clause(&rest, &[implication]), rule);
                        continue 'candidates;
                    }
                }
                truths.pop();
            }
            return self.finish(&truths, above, budget).map(Outcome::Refuted);
        }
    }

    /// Follows the solver's assignment down from the question, to see what the answer rests on.
    fn candidate(&self, premises: &[Formula], goal: Formula) -> Candidate {
        let holds = |formula| self.solver.holds(Literal::of(formula));
        let mut candidate = Candidate { truths: Vec::new(), denied: Vec::new() };
        let mut visited = vec![false; self.formulas.len()];
        let mut pending = [&self.hypotheses, premises, &[goal]].concat();
        while let Some(formula) = pending.pop() {
            if std::mem::replace(&mut visited[formula.index()], true) {
                continue;
            }
            if holds(formula) {
                candidate.truths.push(formula);
            }
            match (self.formulas.shape(formula), holds(formula)) {
                (Shape::Atom(_) | Shape::False, _) => {}
                (&Shape::And(a, b), true) | (&Shape::Or(a, b), false) => pending.extend([a, b]),
                (&Shape::And(a, b), value @ false) | (&Shape::Or(a, b), value @ true) => {
                    let first = holds(a) == value && !(holds(b) == value && visited[b.index()]);
                    pending.push(if first { a } else { b });
                }
                (&Shape::Implies(a, b), true) => pending.push(if holds(b) { b } else { a }),
                (&Shape::Implies(a, b), false) if holds(a) => pending.extend([a, b]),
                (&Shape::Implies(a, b), false) => candidate.denied.push((formula, a, b)),
            }
        }
        candidate
    }

    /// Adds the world that knows the atoms among `truths` and lies just below those in `above`.
    fn finish(
        &mut self,
        truths: &[Formula],
        above: Vec<usize>,
        budget: &mut Budget,
    ) -> Limited<usize> {
        budget.spend(self.formulas.len() * above.len())?;
        let mut forced = vec![false; self.formulas.len()];
        truths.iter().for_each(|truth| forced[truth.index()] = true);
        for (formula, shape) in self.formulas.iter() {
            let here = formula.index();
            forced[here] = match *shape {
                Shape::Atom(_) => forced[here],
                Shape::False => false,
                Shape::And(a, b) => forced[a.index()] & forced[b.index()],
                Shape::Or(a, b) => forced[a.index()] | forced[b.index()],
                Shape::Implies(a, b) => forced[a.index()] <= forced[b.index()],
            } && above.iter().all(|&next| self.worlds[next].forced[here]);
        }
        self.worlds.push(Finished { forced, above });
        Ok(self.worlds.len() - 1)
    }

    pub fn clauses(&self) -> &[Clause<Rule>] {
        self.solver.clauses()
    }

    /// The model whose root is the world of this number.
    pub fn model(&self, root: usize) -> Model {
        // A world is finished after those above it, so counting down from the root numbers them in order.
        let worlds = self.worlds[..=root].iter().rev().map(|world| World {
            atoms: (self.formulas.iter())
                .filter(|(formula, shape)| {
                    matches!(shape, Shape::Atom(_)) && world.forced[formula.index()]
                })
                .map(|(atom, _)| atom)
                .collect(),
            above: world.above.iter().map(|next| root - next).collect(),
        });
        Model { worlds: worlds.collect() }.rooted_at(0)
    }
}

fn clause(premises: &[Formula], conclusions: &[Formula]) -> impl Iterator<Item = Literal> {
    let premises = premises.iter().map(|&premise| !Literal::of(premise));
    premises.chain(conclusions.iter().map(|&conclusion| Literal::of(conclusion)))
}
