//! What a stage supplies.

mod help;
mod rules;

pub use rules::{Language, Rules};

use crate::{
    Argument, Command, Context, Doc, Form, Goal, Help, Name, Outcome, Parsed, Printer, Proposal,
    Result, Term, Tokens, Verb, tactic,
};

/// One step of reduction.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The name of the rule, such as `β`.
    pub rule: &'static str,
    /// What the redex becomes.
    pub result: Term,
}

impl Step {
    /// The step to `result` by `rule`.
    pub fn by(rule: &'static str, result: Term) -> Option<Step> {
        Some(Step { rule, result })
    }
}

/// A language and its checker. Rules call these through the [`Context`], so that recursion always
/// starts again at the stage in use. The defaults suit the stages before the one named in each.
///
/// To extend another stage, implement [`Language`] instead, and name only what changes.
pub trait Stage: Sync {
    /// Its place in the course, from 1.
    fn number(&self) -> u8;

    /// Parses a term.
    fn parse_term(&self, tokens: Tokens) -> Parsed;

    /// Parses a type.
    fn parse_type(&self, tokens: Tokens) -> Parsed;

    /// Lays out a term or type.
    fn print<'a>(&self, p: &Printer<'a>, term: &Term) -> Doc<'a>;

    /// Γ ⊢ term ⇐ goal
    fn check(&self, cx: &mut Context, term: &Term, goal: &Term) -> Result<()>;

    /// Γ ⊢ term ⇒ the result
    fn infer(&self, cx: &mut Context, term: &Term) -> Result<Term>;

    /// Carries out a command.
    fn run(&self, cx: &mut Context, command: &Command) -> Result<Outcome>;

    /// Every command that it has. One that is not a [`Verb`] reaches [`Stage::run`] only if it is
    /// listed here.
    fn commands(&self) -> Vec<Help> {
        Verb::up_to(self.number()).map(Help::from).collect()
    }

    /// Stage 3: gives each hole the number `next`, counting up.
    fn number_holes(&self, term: &Term, next: &mut u32) -> Term {
        (Rules::NONE.number_holes)(term, next)
    }

    /// Stage 4: what a name means that is neither bound nor defined. `in_formula` says that it
    /// stands where atoms are allowed.
    fn free_name(&self, name: Name, in_formula: bool) -> Option<Form> {
        (Rules::NONE.free_name)(name, in_formula)
    }

    /// Stage 4: checks that `ty` is a type. Until then the grammar sees to that.
    fn check_type(&self, cx: &mut Context, ty: &Term) -> Result<()> {
        (Rules::NONE.check_type)(cx, ty)
    }

    /// Stage 4: the step that `term` takes if it is itself a redex.
    fn contract(&self, cx: &Context, term: &Term) -> Result<Option<Step>> {
        (Rules::NONE.contract)(cx, term)
    }

    /// Stage 4: reduces `term` until its outer form shows.
    fn outer(&self, cx: &Context, term: &Term) -> Result<Term> {
        (Rules::NONE.outer)(cx, term)
    }

    /// Stage 4: the normal form of `term`.
    fn normalize(&self, cx: &Context, term: &Term) -> Result<Term> {
        (Rules::NONE.normalize)(cx, term)
    }

    /// Stage 4: whether two terms mean the same.
    fn equivalent(&self, cx: &Context, a: &Term, b: &Term) -> Result<bool> {
        (Rules::NONE.equivalent)(cx, a, b)
    }

    /// Stage 4: whether questions about `ty` must wait for a hole to be filled.
    fn waits(&self, cx: &Context, ty: &Term) -> Result<bool> {
        (Rules::NONE.waits)(cx, ty)
    }

    /// Stage 4: a type that the checker worked out, as a person would write it.
    fn simplify(&self, cx: &Context, ty: &Term) -> Result<Term> {
        (Rules::NONE.simplify)(cx, ty)
    }

    /// Stage 7: every tactic that it has.
    fn tactics(&self) -> Vec<Help> {
        tactic::undeclared(self.number())
    }

    /// After stage 7: what the tactic `name` makes of `goal`, whose variables are in scope. `None`
    /// leaves it to stage 7.
    fn run_tactic(
        &self,
        cx: &mut Context,
        goal: &Goal,
        name: &str,
        arguments: &[Argument],
    ) -> Result<Option<Proposal>> {
        (Rules::NONE.run_tactic)(cx, goal, name, arguments)
    }

    /// Stage 7: tactics that suit the shape of `goal`, whose variables are in scope.
    fn tactics_for(&self, cx: &Context, goal: &Goal) -> Vec<String> {
        (Rules::NONE.tactics_for)(cx, goal)
    }

    /// After stage 7: the step that a call of a [compiled](crate::Role::Compiled) function takes,
    /// once the arguments that it looks at are reduced.
    fn call(&self, cx: &Context, call: &Term) -> Result<Option<Term>> {
        (Rules::NONE.call)(cx, call)
    }
}
