//! Γ, and the one way into the rules. Step counting, stack growth, error positions and the
//! recording of derivations happen here, so that no rule has to mention them.

mod arguments;
mod commands;
mod expect;
mod gamma;
mod history;
mod recorder;
mod resolve;
mod tactics;

pub(crate) use gamma::Gamma;
pub use history::Task;

use proust_term::Definitions;

use crate::budget::Budget;
use crate::{
    Form, Goal, Local, Locals, Mode, Name, Result, Role, Script, Setting, Span, Stage, Step, Term,
    deep,
};
use arguments::Reading;
use history::History;
use recorder::Recorder;

/// Everything a rule or command can see: the variables in scope, the definitions and the task.
// Printing is the part called `Scope`, which is made for one place in a proof when it is needed.
#[derive(Clone)]
pub struct Context {
    pub(crate) stage: &'static dyn Stage,
    pub(crate) setting: Setting,
    pub(crate) gamma: Gamma,
    pub(crate) definitions: Definitions,
    pub(crate) history: History,
    pub(crate) budget: Budget,
    pub(crate) recorder: Recorder,
    pub(crate) reading: Reading,
    pub(crate) found: Findings,
    pub(crate) journal: Journal,
    pub(crate) script: Option<Script>,
    /// Those of the running command that are about no tactic.
    pub(crate) cautions: Vec<(Span, String)>,
}

/// What checking has met so far.
#[derive(Clone, Default)]
pub(crate) struct Findings {
    pub goals: Vec<Goal>,
    /// Whether they are in the order that tactics have left them in, and not to be sorted.
    pub is_agenda: bool,
    /// Whether they are only passed from one tactic to the next.
    pub is_unshown: bool,
    /// The places among the definitions of those used that are not plainly proved.
    pub uses: Vec<usize>,
    /// The last `(e : T)` that was read as a proof, or stored as the task.
    pub proof: Option<Term>,
    /// The last term that was read, and the type that has been inferred for it.
    pub term: Option<Term>,
    pub ty: Option<Term>,
}

/// What the running command has done that may have to be taken back.
#[derive(Clone, Default)]
pub(crate) struct Journal {
    /// How many definitions there were.
    pub definitions: usize,
    /// All of those, if they have been dropped.
    pub cleared: Option<Definitions>,
}

impl Context {
    pub(crate) fn new(stage: &'static dyn Stage) -> Context {
        let (gamma, definitions, history, recorder, reading, found, journal) = Default::default();
        let budget = Budget::new();
        Context {
            stage,
            setting: Setting::default(),
            gamma,
            definitions,
            history,
            budget,
            recorder,
            reading,
            found,
            journal,
            script: None,
            cautions: Vec::new(),
        }
    }

    /// The stage in use.
    pub fn stage(&self) -> &'static dyn Stage {
        self.stage
    }

    /// Where the session runs.
    pub fn setting(&self) -> Setting {
        self.setting
    }

    pub(crate) fn max_steps(&self) -> u64 {
        self.budget.max_steps
    }

    /// Γ ⊢ term ⇐ goal
    pub fn check(&mut self, term: &Term, goal: &Term) -> Result<()> {
        let rule = |cx: &mut Context| cx.stage.check(cx, term, goal).map(|()| goal.clone());
        self.judge(Mode::Check, term, rule).map(drop).map_err(|mut error| {
            let is_here = error.0.locals.as_ref().is_some_and(|it| it.len() == self.locals().len());
            error.0.goals.extend(is_here.then(|| goal.clone()));
            error
        })
    }

    /// Γ ⊢ term ⇒ the result
    pub fn infer(&mut self, term: &Term) -> Result<Term> {
        let ty = self.judge(Mode::Infer, term, |cx| cx.stage.infer(cx, term))?;
        if self.found.term.as_ref().is_some_and(|read| read.is(term)) {
            self.found.ty = Some(ty.clone());
        }
        Ok(ty)
    }

    /// Checks that `ty` is a type.
    pub fn check_type(&mut self, ty: &Term) -> Result<()> {
        self.stage.check_type(self, ty)
    }

    fn judge(
        &mut self,
        mode: Mode,
        term: &Term,
        rule: impl FnOnce(&mut Context) -> Result<Term>,
    ) -> Result<Term> {
        self.spend(1)?;
        let mark = self.recorder.mark();
        match deep(|| rule(self)) {
            Ok(ty) if self.recorder.is_on => self.record(mark, mode, term, ty),
            Ok(ty) => Ok(ty),
            Err(mut error) => {
                error.0.locals.get_or_insert_with(|| self.locals().clone());
                if !error.0.trail.last().is_some_and(|last| last.is(term)) {
                    error.0.trail.push(term.clone());
                }
                Err(error.at(term.span()))
            }
        }
    }

    /// The type of `x`: the newest variable of that name, or else the definition.
    pub fn lookup(&mut self, x: Name) -> Option<Term> {
        if let Some(local) = self.gamma.get(x) {
            return Some(local.ty.clone());
        }
        let (place, definition) = self.definitions.find(x)?;
        if definition.needs_mention() {
            self.found.uses.push(place);
        }
        Some(definition.ty.clone())
    }

    /// Runs `inside` with `x : ty` added to Γ.
    pub fn assume<T>(
        &mut self,
        x: Name,
        ty: &Term,
        inside: impl FnOnce(&mut Context) -> Result<T>,
    ) -> Result<T> {
        self.with_local(Local { name: x, ty: ty.clone(), value: None }, false, inside)
    }

    /// Runs `inside` with `x : ty` added to Γ, remembering that `x` stands for `value`.
    pub fn define<T>(
        &mut self,
        x: Name,
        ty: &Term,
        value: &Term,
        inside: impl FnOnce(&mut Context) -> Result<T>,
    ) -> Result<T> {
        let is_unfinished = self.stage.waits(self, value)?;
        let local = Local { name: x, ty: ty.clone(), value: Some(value.clone()) };
        self.with_local(local, is_unfinished, inside)
    }

    fn with_local<T>(
        &mut self,
        local: Local,
        is_unfinished: bool,
        inside: impl FnOnce(&mut Context) -> T,
    ) -> T {
        let entry = self.gamma.enter(local, is_unfinished);
        let result = inside(self);
        self.gamma.leave(entry);
        result
    }

    /// Lets `look` see the context as it was where `locals` were in scope.
    pub(crate) fn at<T>(&mut self, locals: &Locals, look: impl FnOnce(&Context) -> T) -> T {
        let now = std::mem::replace(&mut self.gamma, Gamma::of(locals));
        self.budget.refill();
        let result = look(self);
        self.gamma = now;
        result
    }

    /// Runs `inside` with `locals`, such as those of a goal, in place of Γ. Its errors show them.
    pub fn within<T>(
        &mut self,
        locals: &Locals,
        inside: impl FnOnce(&mut Context) -> Result<T>,
    ) -> Result<T> {
        let now = std::mem::take(&mut self.gamma);
        self.enter_all(locals);
        let result = inside(self);
        self.gamma = now;
        result.map_err(|mut error| {
            error.0.locals.get_or_insert_with(|| locals.clone());
            error
        })
    }

    /// Puts the variables of `goal` in scope for good.
    pub(crate) fn enter(&mut self, goal: &Goal) {
        self.begin_command();
        (self.gamma, self.reading.goal) = (Gamma::default(), Some(goal.clone()));
        self.enter_all(&goal.locals);
    }

    fn enter_all(&mut self, locals: &Locals) {
        self.enter_newest(locals, locals.len());
    }

    /// Makes Γ `locals`, given that it has all but their newest `count` already.
    fn enter_newest(&mut self, locals: &Locals, count: usize) {
        for local in locals.iter().take(count).collect::<Vec<_>>().into_iter().rev() {
            let waits = |value| self.stage.waits(self, value).unwrap_or(true);
            let is_unfinished = local.value.as_ref().is_some_and(waits);
            self.gamma.enter(local.clone(), is_unfinished);
        }
        self.gamma.locals = locals.clone();
    }

    /// The variables in scope.
    pub fn locals(&self) -> &Locals {
        &self.gamma.locals
    }

    /// The `let` variables in scope whose value depends on a hole.
    pub fn unfinished_variables(&self) -> &[Name] {
        &self.gamma.unfinished
    }

    /// What `x` unfolds to: the value of its `let`, or the body of its finished definition.
    pub fn value_of(&self, x: Name) -> Option<&Term> {
        match self.gamma.get(x) {
            Some(local) => local.value.as_ref(),
            None => self.definition(x)?.unfolding(),
        }
    }

    /// The place among `arguments` of the one that `head` takes apart, if `head` is a declared
    /// eliminator or a `defrec`, and has been given that many.
    pub fn split_place(&self, head: &Term, arguments: usize) -> Option<usize> {
        let Form::Var(f) = head.form() else { return None };
        self.definition(*f)?.split_place().filter(|place| *place < arguments)
    }

    /// Whether `head` is a function that only [`Stage::call`] can reduce.
    pub fn is_compiled(&self, head: &Term) -> bool {
        let Form::Var(f) = head.form() else { return false };
        self.definition(*f).is_some_and(|it| matches!(it.role, Role::Compiled(..)) && !it.is_open)
    }

    /// Orders names by when they came into scope: a value can only mention names that rank lower.
    pub fn rank(&self, x: Name) -> usize {
        self.definitions.find(x).map_or(usize::MAX, |(place, _)| place)
    }

    /// Notes that `hole` is to be filled with a proof of `ty`, in the present Γ.
    pub fn add_goal(&mut self, hole: &Term, number: u32, ty: &Term) -> Result<()> {
        /// Every goal is shown with its whole context.
        const STEPS_PER_HYPOTHESIS: u64 = 25;
        let shown = if self.found.is_unshown { 0 } else { self.locals().len() };
        self.spend(shown as u64 * STEPS_PER_HYPOTHESIS)?;
        let (span, locals) = (hole.span(), self.locals().clone());
        self.found.goals.push(Goal { number, ty: ty.clone(), span, locals });
        Ok(())
    }

    /// The step that `term` takes if it is itself a redex.
    pub fn contract(&self, term: &Term) -> Result<Option<Step>> {
        self.step(|| self.stage.contract(self, term))
    }

    /// `term`, reduced until its outer form shows.
    pub fn outer(&self, term: &Term) -> Result<Term> {
        self.stage.outer(self, term)
    }

    /// The normal form of `term`.
    pub fn normalize(&self, term: &Term) -> Result<Term> {
        self.stage.normalize(self, term)
    }

    /// Whether two terms mean the same.
    pub fn equivalent(&self, a: &Term, b: &Term) -> Result<bool> {
        Ok(a.is(b) || self.stage.equivalent(self, a, b)?)
    }

    /// A type that the checker worked out, as a person would write it.
    pub fn simplify(&self, ty: &Term) -> Term {
        let simplified = || self.budget.admit(ty).and_then(|()| self.stage.simplify(self, ty));
        self.attempt(simplified).unwrap_or_else(|| ty.clone())
    }

    /// Runs one level of a recursive function: pays for it, and finds it room on the stack.
    #[inline]
    pub fn step<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        /// Building a term takes about this many times as long as a step of the evaluator.
        const STEPS: u64 = 3;
        self.spend(STEPS)?;
        deep(work)
    }

    /// Takes `steps` from the command's budget.
    #[inline]
    pub fn spend(&self, steps: u64) -> Result<()> {
        self.budget.spend(steps)
    }

    /// Tries `work` that the command can do without; `None` if it fails or takes too long. Such
    /// work has a budget of its own, so it leaves the rules no fewer steps.
    pub fn attempt<T>(&self, work: impl FnOnce() -> Result<T>) -> Option<T> {
        self.budget.attempt(u64::MAX, work)
    }

    /// Like [`Context::attempt`], on so few steps that nobody waits for it.
    pub fn glance<T>(&self, work: impl FnOnce() -> Result<T>) -> Option<T> {
        self.budget.attempt(200_000, work)
    }
}
