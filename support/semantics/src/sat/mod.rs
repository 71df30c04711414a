//! A clause-learning SAT solver that remembers how it derived each clause.
//!
//! Read the clause `¬a ∨ ¬b ∨ c ∨ d` as the sequent `a, b ⊢ c, d`. Resolution is then the cut rule,
//! which is intuitionistically sound, so whatever this classical solver derives has a proof term.

mod clause;
mod learn;

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Limited, fits};
pub(crate) use clause::{Clause, ClauseId, Literal, Origin};

/// The levels of the trail: what always holds, what follows once the goal is denied, and what
/// follows from the premises too. Each level above these starts with a guess.
const FACTS: usize = 0;
const GOAL: usize = 1;
const PREMISES: usize = 2;

/// When and why a variable got its value.
#[derive(Clone, Copy, Default)]
struct Assignment {
    level: usize,
    position: usize,
    reason: Option<ClauseId>,
}

/// A clause to look at when a literal becomes false, unless `blocker` already satisfies it.
#[derive(Clone, Copy)]
struct Watch {
    clause: ClauseId,
    blocker: Literal,
}

/// Each given clause carries a `T`, the caller's reason for believing it.
pub(crate) struct Solver<T> {
    clauses: Vec<Clause<T>>,
    bytes: usize,
    watches: Vec<Vec<Watch>>,
    /// By literal: whether it is true.
    truths: Vec<bool>,
    assignments: Vec<Assignment>,
    trail: Vec<Literal>,
    /// Where on the trail each level above `FACTS` starts.
    levels: Vec<usize>,
    propagated: usize,
    /// Every variable from this one up has a value.
    unguessed: usize,
    seen: Vec<bool>,
    summaries: FxHashMap<(Literal, Option<Literal>), ClauseId>,
    /// The empty clause, once it is derived.
    absurdity: Option<ClauseId>,
}

impl<T> Solver<T> {
    pub fn new(variables: usize) -> Self {
        Self {
            clauses: Vec::new(),
            bytes: 0,
            watches: vec![Vec::new(); 2 * variables],
            truths: vec![false; 2 * variables],
            assignments: vec![Assignment::default(); variables],
            trail: Vec::new(),
            levels: Vec::new(),
            propagated: 0,
            unguessed: variables,
            seen: vec![false; variables],
            summaries: FxHashMap::default(),
            absurdity: None,
        }
    }

    /// Every clause, by `ClauseId::index`. A clause comes after those it is derived from.
    pub fn clauses(&self) -> &[Clause<T>] {
        &self.clauses
    }

    /// The memory that the clauses take.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Whether `literal` is true in the assignment that `solve` has just found.
    pub fn holds(&self, literal: Literal) -> bool {
        self.truths[literal.index()]
    }

    pub fn add(&mut self, literals: impl IntoIterator<Item = Literal>, reason: T) {
        self.backtrack(FACTS);
        let mut literals: Vec<_> = literals.into_iter().collect();
        literals.sort_by_key(|&literal| (self.holds(!literal), literal));
        literals.dedup();
        let open = literals.iter().take_while(|&&literal| !self.holds(!literal)).count();
        let first = literals.first().copied();
        let clause = self.record(literals, Origin::Given(reason));
        match (open, first) {
            (0, _) if self.absurdity.is_none() => self.absurdity = Some(self.analyse(clause)),
            (1, Some(unit)) if !self.holds(unit) => self.assign(unit, Some(clause)),
            (0 | 1, _) => {}
            _ => self.watch(clause),
        }
    }

    /// Derives a clause that is part of `premises ⊢ goal`, or else returns `None` and leaves an
    /// assignment that satisfies every clause and premise but not the goal.
    pub fn solve(
        &mut self,
        premises: &[Literal],
        goal: Literal,
        budget: &mut Budget,
    ) -> Limited<Option<ClauseId>> {
        self.backtrack(FACTS);
        while self.absurdity.is_none() {
            if let Some(conflict) = self.propagate(budget)? {
                fits(self.bytes)?;
                let clause = self.analyse(conflict);
                match self.level() {
                    FACTS => self.absurdity = Some(clause),
                    GOAL | PREMISES => return Ok(Some(clause)),
                    _ => self.learn(clause),
                }
            } else if self.level() < PREMISES {
                let denied = [!goal];
                let assumptions = if self.level() == FACTS { &denied } else { premises };
                if let Some(&impossible) = assumptions.iter().find(|&&literal| self.holds(!literal))
                {
                    return Ok(Some(self.summary(!impossible)));
                }
                self.levels.push(self.trail.len());
                for &literal in assumptions {
                    if !self.holds(literal) {
                        self.assign(literal, None);
                    }
                }
            } else if let Some(guess) = self.guess() {
                self.levels.push(self.trail.len());
                self.assign(guess, None);
            } else {
                return Ok(None);
            }
        }
        Ok(self.absurdity)
    }

    /// Denies the last variable that has no value. A fixed order meets the same lemmas again and
    /// again, which makes for far shorter proofs than the adaptive orders of competition solvers.
    fn guess(&mut self) -> Option<Literal> {
        let mut literals = (0..self.unguessed).rev().map(Literal::positive);
        let open = literals.find(|&literal| !self.holds(literal) && !self.holds(!literal))?;
        self.unguessed = open.variable();
        Some(!open)
    }

    fn level(&self) -> usize {
        self.levels.len()
    }

    fn record(&mut self, literals: Vec<Literal>, origin: Origin<T>) -> ClauseId {
        let clause = Clause { literals, origin };
        self.bytes += clause.bytes();
        self.clauses.push(clause);
        ClauseId::at(self.clauses.len() - 1)
    }

    /// Watches the first two literals of a clause.
    fn watch(&mut self, clause: ClauseId) {
        if let [first, second, ..] = self.clauses[clause.index()].literals[..] {
            self.watches[first.index()].push(Watch { clause, blocker: second });
            self.watches[second.index()].push(Watch { clause, blocker: first });
        }
    }

    fn assign(&mut self, literal: Literal, reason: Option<ClauseId>) {
        self.truths[literal.index()] = true;
        self.assignments[literal.variable()] =
            Assignment { level: self.level(), position: self.trail.len(), reason };
        self.trail.push(literal);
    }

    fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.levels.get(level) else { return };
        for literal in self.trail.drain(start..) {
            self.truths[literal.index()] = false;
            self.unguessed = self.unguessed.max(literal.variable() + 1);
        }
        self.levels.truncate(level);
        self.propagated = start;
    }

    /// Assigns every literal that is the last hope of its clause. Returns a clause that has none.
    fn propagate(&mut self, budget: &mut Budget) -> Limited<Option<ClauseId>> {
        while let Some(&literal) = self.trail.get(self.propagated) {
            let lost = !literal;
            budget.spend(1 + self.watches[lost.index()].len())?;
            self.propagated += 1;
            let mut conflict = None;
            let mut watches = std::mem::take(&mut self.watches[lost.index()]);
            watches.retain_mut(|watch| {
                if conflict.is_some() || self.holds(watch.blocker) {
                    return true;
                }
                let literals = &mut self.clauses[watch.clause.index()].literals;
                if literals[0] == lost {
                    literals.swap(0, 1);
                }
                let other = literals[0];
                watch.blocker = other;
                if self.truths[other.index()] {
                    return true;
                }
                if let Some(open) =
                    (2..literals.len()).find(|&i| !self.truths[(!literals[i]).index()])
                {
                    literals.swap(1, open);
                    self.watches[literals[1].index()].push(*watch);
                    return false;
                }
                if self.holds(!other) {
                    conflict = Some(watch.clause);
                } else {
                    self.assign(other, Some(watch.clause));
                }
                true
            });
            self.watches[lost.index()] = watches;
            if conflict.is_some() {
                return Ok(conflict);
            }
        }
        Ok(None)
    }
}
