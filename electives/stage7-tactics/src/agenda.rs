//! The open goals. A tactic replaces one by the goals that the checker finds in its term.

use proust_base::{Argument, Context, Error, Goal, Proposal, Result, Span, Term, deep};
use stage3_holes::number_holes;

use crate::read::{self, Tactic};
use crate::{caution, control};

#[derive(Clone)]
pub struct Agenda {
    /// The first goal is on top.
    pub stack: Vec<Goal>,
    pub next_hole: u32,
}

/// A tactic that has failed. Advice takes work, so there is none until the failure is final.
pub struct Failure<'c> {
    pub error: Error,
    pub span: Span,
    /// `None` if none was left.
    pub goal: Option<Goal>,
    /// `None` if it could not be read.
    pub tactic: Option<Tactic<'c>>,
    /// Whether the tactic gave a term, which the checker refused.
    pub is_refused: bool,
}

pub type Attempt<'c, T = ()> = std::result::Result<T, Box<Failure<'c>>>;

impl Agenda {
    pub fn new(mut goals: Vec<Goal>, next_hole: u32) -> Agenda {
        goals.reverse();
        Agenda { stack: goals, next_hole }
    }

    /// The goals, the first one first, and the number for the next hole.
    pub fn finish(mut self) -> (Vec<Goal>, u32) {
        self.stack.reverse();
        (self.stack, self.next_hole)
    }

    /// The failure of what stands at `span`, at the first goal.
    pub fn failure<'c>(&self, span: Span, error: Error) -> Box<Failure<'c>> {
        Box::new(Failure {
            error,
            span,
            goal: self.stack.last().cloned(),
            tactic: None,
            is_refused: false,
        })
    }

    /// Runs `tactics` in order.
    pub fn run<'c>(&mut self, cx: &mut Context, tactics: &[Argument<'c>]) -> Attempt<'c> {
        tactics.iter().try_for_each(|written| {
            let tactic =
                Tactic::read(cx, *written).map_err(|error| self.failure(written.span(), error))?;
            deep(|| match tactic.name {
                "try" => control::attempt(cx, self, &tactic).map(drop),
                "repeat" => control::repeat(cx, self, &tactic),
                "all" => control::all(cx, self, &tactic),
                "rewrite" => control::rewrites(cx, self, &tactic),
                _ => self.step(cx, &tactic, 0).map(drop),
            })
        })
    }

    /// Runs `tactic` on the goal that has `before` others before it, and says how many it leaves.
    pub fn step<'c>(
        &mut self,
        cx: &mut Context,
        tactic: &Tactic<'c>,
        before: usize,
    ) -> Attempt<'c, usize> {
        let Some(place) = self.stack.len().checked_sub(before + 1) else {
            let error = Error::command("no goal is left for this tactic");
            return Err(self.failure(
                tactic.span,
                error.help("the proof is finished before it, so remove it"),
            ));
        };
        let goal = self.stack[place].clone();
        let fail = |is_refused, error| {
            let (goal, span, tactic) = (Some(goal.clone()), tactic.span, Some(tactic.clone()));
            Box::new(Failure { error, span, goal, tactic, is_refused })
        };
        cx.focus(&goal.locals);
        let Proposal { refinement, used_up_in, is_lengthy, .. } =
            propose(cx, tactic, &goal).map_err(|error| fail(false, error))?;
        let filling = number_holes(&placed_in(tactic.span, &refinement.term), &mut self.next_hole);
        let mut goals = cx.goals_of(&filling, &goal.ty).map_err(|error| fail(true, error))?;
        for (new, own) in goals.iter_mut().zip(&used_up_in) {
            own.iter().for_each(|x| new.locals.retire(*x));
        }
        for new in &mut goals {
            new.locals.seal_after(goal.locals.len());
            // The other premises of `(apply e in h)` may still need the old `h`.
            if tactic.name != "apply" || new.locals.len() > goal.locals.len() {
                refinement.used_up.iter().for_each(|x| new.locals.retire(*x));
            }
        }
        let (count, caution) =
            (goals.len(), caution::about(cx, tactic, &goal, &refinement.used_up, &goals));
        self.stack.splice(place..=place, goals.iter().rev().cloned());
        cx.note_move(tactic.span, goal, filling, goals);
        caution.into_iter().for_each(|text| cx.note_caution(text));
        if is_lengthy {
            cx.note_lengthy();
        }
        Ok(count)
    }
}

/// The term that `tactic` would put in `goal`.
fn propose(cx: &mut Context, tactic: &Tactic, goal: &Goal) -> Result<Proposal> {
    if goal.ty.has_hole() && cx.simplify(&goal.ty).has_hole() {
        return Err(Error::command("this goal depends on another hole")
            .help("fill that one first, with refine"));
    }
    match cx.stage().run_tactic(cx, goal, tactic.name, &tactic.arguments)? {
        Some(of_a_later_stage) => Ok(of_a_later_stage),
        None => read::carry_out(cx, goal, tactic).map(Proposal::from),
    }
}

/// `term` without the positions of what it has copied from elsewhere than `span`.
fn placed_in(span: Span, term: &Term) -> Term {
    let inside = || deep(|| term.map_parts(|part| placed_in(span, part)));
    match term.span() {
        Some(place) if span.contains(place) => term.clone(),
        Some(_) => Term::new(inside().form().clone()),
        None => inside(),
    }
}
