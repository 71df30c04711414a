//! Turning a conflict into a new clause, by resolution.

use std::collections::BinaryHeap;

use super::{Assignment, ClauseId, FACTS, GOAL, Literal, Origin, PREMISES, Solver};
use crate::deep;

impl<T> Solver<T> {
    /// Resolves a clause whose literals are all false with the reasons why they are, latest first.
    /// After a guess this stops when one literal of the last level is left; before any guess it goes
    /// on until only the premises and the goal are left.
    pub(super) fn analyse(&mut self, conflict: ClauseId) -> ClauseId {
        let (mut kept, mut cuts, mut met) = (Vec::new(), Vec::new(), Vec::new());
        let mut pending = BinaryHeap::new();
        self.meet(conflict, &mut pending);
        while let Some(position) = pending.pop() {
            let literal = self.trail[position];
            met.push(literal.variable());
            let Assignment { level, reason, .. } = self.assignment(literal);
            let alone =
                pending.peek().is_none_or(|&next| self.assignment(self.trail[next]).level < level);
            let cut = match reason {
                Some(_) if level <= GOAL => Some(self.summary(literal)),
                _ if self.level() <= PREMISES => reason,
                _ => reason.filter(|_| level == self.level() && !alone),
            };
            match cut {
                Some(clause) => {
                    cuts.push((literal, clause));
                    self.meet(clause, &mut pending);
                }
                None => kept.push(!literal),
            }
        }
        met.into_iter().for_each(|variable| self.seen[variable] = false);
        self.record(kept, Origin::Resolved(conflict, cuts))
    }

    /// Goes back to the level at which a clause from `analyse` forces its first literal.
    pub(super) fn learn(&mut self, clause: ClauseId) {
        let literals = &self.clauses[clause.index()].literals;
        let forced = literals[0];
        self.backtrack(literals.get(1).map_or(FACTS, |&second| self.assignment(second).level));
        self.watch(clause);
        self.assign(forced, Some(clause));
    }

    /// For a true literal that rests on no premise and no guess, the clause "this literal, or else
    /// the goal". Many conflicts share it, so it is derived only once.
    pub(super) fn summary(&mut self, literal: Literal) -> ClauseId {
        let Assignment { level, reason, .. } = self.assignment(literal);
        let goal = (level == GOAL).then(|| !self.trail[self.levels[FACTS]]);
        if let Some(&known) = self.summaries.get(&(literal, goal)) {
            return known;
        }
        let literals = [literal].into_iter().chain(goal).collect();
        let summary = match reason {
            None => self.record(literals, Origin::Identity(literal)),
            Some(reason) => {
                let mut causes = self.clauses[reason.index()].literals.clone();
                causes.retain(|&cause| cause != literal && Some(cause) != goal);
                let cuts: Vec<_> = causes
                    .into_iter()
                    .map(|cause| (!cause, deep(|| self.summary(!cause))))
                    .collect();
                if cuts.is_empty() {
                    reason
                } else {
                    self.record(literals, Origin::Resolved(reason, cuts))
                }
            }
        };
        self.summaries.insert((literal, goal), summary);
        summary
    }

    fn assignment(&self, literal: Literal) -> Assignment {
        self.assignments[literal.variable()]
    }

    /// Queues the trail positions of the clause's variables, each at most once in an analysis.
    fn meet(&mut self, clause: ClauseId, pending: &mut BinaryHeap<usize>) {
        for literal in &self.clauses[clause.index()].literals {
            if !std::mem::replace(&mut self.seen[literal.variable()], true) {
                pending.push(self.assignments[literal.variable()].position);
            }
        }
    }
}
