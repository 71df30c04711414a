//! The record of a command's tactics. The proof is put together from it, and the editor and the
//! slides read off it how things stood at each tactic.

use rustc_hash::FxHashMap;

use crate::{Form, Goal, Name, Span, Term, deep};

/// What a tactic makes of a goal.
#[derive(Clone, Debug)]
pub struct Refinement {
    /// A term for the goal, in which each hole is a new goal.
    pub term: Term,
    /// The variables that it has taken apart or restated. The new goals do not show them.
    pub used_up: Vec<Name>,
}

impl From<Term> for Refinement {
    fn from(term: Term) -> Refinement {
        Refinement { term, used_up: Vec::new() }
    }
}

/// What one tactic did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Move {
    /// Where the tactic stands.
    pub span: Span,
    /// The goal that it worked on.
    pub goal: Goal,
    /// The term that it put there.
    pub filling: Term,
    /// The holes of that term.
    pub new_goals: Vec<Goal>,
    /// What may surprise the user in those goals.
    pub caution: Option<String>,
    /// See [`Proposal::is_lengthy`].
    pub is_lengthy: bool,
}

/// The tactics of one command that have succeeded, and what they started from.
#[derive(Clone, Debug)]
pub struct Script {
    pub(crate) start: Term,
    pub(crate) goals: Vec<Goal>,
    pub(crate) moves: Vec<Move>,
}

impl Script {
    /// What each tactic did, in order.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The goals that are open after the first `count` tactics. As a rule the next works on the first.
    pub fn goals_after(&self, count: usize) -> Vec<Goal> {
        let place = |stack: &[&Goal], goal: &Goal| {
            stack.iter().rposition(|it| it.number == goal.number).map_or(0..0, |at| at..at + 1)
        };
        let mut stack: Vec<&Goal> = self.goals.iter().rev().collect();
        for done in self.moves.iter().take(count) {
            stack.splice(place(&stack, &done.goal), done.new_goals.iter().rev());
        }
        if let Some(next) = self.moves.get(count) {
            // It may have mentioned a hole that has been filled since.
            stack.splice(place(&stack, &next.goal), [&next.goal]);
        }
        stack.into_iter().rev().cloned().collect()
    }

    /// The goals that are open once the tactics that end by the byte `offset` have run: inside a
    /// loop, for the first time.
    pub fn goals_at(&self, offset: usize) -> Vec<Goal> {
        self.goals_after(
            self.moves.iter().take_while(|done| done.span.range().end <= offset).count(),
        )
    }

    /// `(e : T)`, as far as the first `count` tactics have built it.
    pub fn term_after(&self, count: usize) -> Term {
        let moves = self.moves.iter().take(count);
        fill(&self.start, &moves.map(|done| (done.goal.number, &done.filling)).collect())
    }
}

fn fill(term: &Term, fillings: &FxHashMap<u32, &Term>) -> Term {
    deep(|| match term.form() {
        Form::Hole(Some(n)) if let Some(filling) = fillings.get(n) => fill(filling, fillings),
        _ if term.has_hole() => term.map_parts(|part| fill(part, fillings)),
        _ => term.clone(),
    })
}

/// What a later stage's tactic makes of a goal. `into` makes one from a term or a [`Refinement`].
#[non_exhaustive]
pub struct Proposal {
    /// The term, and what is used up in all its goals.
    pub refinement: Refinement,
    /// For each of its goals in order, what else is used up there.
    pub used_up_in: Vec<Vec<Name>>,
    /// Whether the term runs to pages that teach nothing. Slides then leave it out.
    pub is_lengthy: bool,
}

impl<R: Into<Refinement>> From<R> for Proposal {
    fn from(refinement: R) -> Proposal {
        Proposal { refinement: refinement.into(), used_up_in: Vec::new(), is_lengthy: false }
    }
}
