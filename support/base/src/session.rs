//! Runs commands, one at a time, at one stage.

use crate::error::Problem;
use crate::read::parse::Wanted;
use crate::report::{self, Scene};
use crate::transaction::{self, Audit};
use crate::{
    Argument, Command, Context, Derivation, Diagnostic, Error, Goal, Help, Interrupt, Kernel,
    Locals, Name, NameMap, Outcome, Result, Scope, Setting, Source, Span, Stage, Term, Verb,
};

/// The state that a file's commands, or a conversation at the prompt, build up.
#[derive(Clone)]
pub struct Session {
    cx: Context,
    audit: Audit,
    /// The names whose definition failed, and the command that tried.
    failed: NameMap<Verb>,
    any_left_open: bool,
    abandoned: Vec<Span>,
    /// The `set-task!` of the present task, and whether that task has goals.
    task: Option<(Span, bool)>,
}

impl Session {
    /// A session with no definitions and no task.
    pub fn new(stage: &'static dyn Stage) -> Session {
        let cx = Context::new(stage);
        Session {
            cx,
            audit: Audit::default(),
            failed: NameMap::default(),
            any_left_open: false,
            abandoned: Vec::new(),
            task: None,
        }
    }

    /// Sets the step budget of each command.
    #[must_use]
    pub fn max_steps(mut self, steps: u64) -> Session {
        self.cx.budget.max_steps = steps;
        self
    }

    /// Says where the session runs, so that its errors advise only what can be done there.
    #[must_use]
    pub fn setting(mut self, setting: Setting) -> Session {
        self.cx.setting = setting;
        self
    }

    /// Lets `interrupt` stop the running command.
    #[must_use]
    pub fn interruptible(mut self, interrupt: &Interrupt) -> Session {
        self.cx.budget.interrupt = interrupt.clone();
        self
    }

    /// Records each command's judgements: see [`Session::derivation`].
    #[must_use]
    pub fn recording(mut self) -> Session {
        self.cx.recorder.is_on = true;
        self
    }

    /// Has `kernel` check every finished proof again: see [`Outcome::kernel`]. It knows only what is
    /// defined from here on.
    #[must_use]
    pub fn checked_by(mut self, kernel: impl Kernel + 'static) -> Session {
        self.audit.kernel = Some(Box::new(kernel));
        self
    }

    /// Makes a command fail where it would have had a [warning](Outcome::warning).
    #[must_use]
    pub fn strict(mut self) -> Session {
        self.audit.is_strict = true;
        self
    }

    /// The stage in use.
    pub fn stage(&self) -> &'static dyn Stage {
        self.cx.stage
    }

    /// Runs one command. One that fails or panics changes nothing.
    pub fn run(&mut self, command: &Command) -> std::result::Result<Outcome, Diagnostic> {
        self.cx.begin_command();
        match self.carry_out(command) {
            Ok((verb, outcome)) => {
                self.note_success(verb, command.span(), &outcome);
                Ok(outcome)
            }
            Err(error) => {
                let diagnostic = self.explain(command, error);
                if let Some((verb, _)) = command.defines()
                    && (!verb.is_elective() || verb.stage() <= self.stage().number())
                {
                    let names = command.new_names().into_iter().map(|(name, _)| (name, verb));
                    self.failed.extend(names.filter(|it| self.cx.definition(it.0).is_none()));
                }
                Err(diagnostic)
            }
        }
    }

    /// Runs every command in `text`.
    pub fn run_text(&mut self, text: &str) -> Vec<std::result::Result<Outcome, Diagnostic>> {
        Source::new("", text).commands().map(|command| self.run(&command)).collect()
    }

    /// Which command this is, if the stage has it; `None` for one that is no [`Verb`].
    fn admit(&self, command: &Command) -> Result<Option<Verb>> {
        let is_declared = |name| Help::find(&self.stage().commands(), name).is_some();
        match command.verb() {
            Ok(verb) if verb.stage() <= self.stage().number() => Ok(Some(verb)),
            _ if command.fault.is_none() && command.name().is_some_and(is_declared) => Ok(None),
            Ok(verb) => Err(Error::from(Problem::EarlyCommand(verb)).at(command.head())),
            Err(error) => Err(error),
        }
    }

    fn carry_out(&mut self, command: &Command) -> Result<(Option<Verb>, Outcome)> {
        let verb = self.admit(command)?;
        let (mut outcome, doubt) = transaction::run(&mut self.cx, &mut self.audit, command)?;
        let is_equiv = verb == Some(Verb::Equiv);
        // A proof that checks is true. One with a hole is neither true nor false yet.
        let answer = if is_equiv { outcome.output == "#t" } else { true };
        if command.expected == Some(!answer) && (is_equiv || !outcome.is_open()) {
            return Err(Problem::FailedTest(!answer).into());
        }
        outcome.warning = doubt.map(|doubt| Box::new(self.explain(command, doubt)));
        Ok((verb, outcome))
    }

    fn explain(&mut self, command: &Command, error: Error) -> Diagnostic {
        let locals = error.0.locals.clone().unwrap_or_else(|| self.cx.locals().clone());
        self.cx.at(&locals, |cx| {
            let (strangers, failed) = (&cx.reading.strangers, &self.failed);
            report::explain(Scene { cx, command, strangers, failed }, error)
        })
    }

    fn note_success(&mut self, verb: Option<Verb>, span: Span, outcome: &Outcome) {
        let has_goals = !outcome.goals.is_empty();
        let is = |test: fn(Verb) -> bool| verb.is_some_and(test);
        if is(Verb::ends_task) {
            self.abandoned.extend(self.unfinished_task());
            self.task = is(Verb::changes_task).then_some((span, has_goals));
        } else if is(Verb::changes_task) {
            self.task = self.task.map(|(start, _)| (start, has_goals));
        }
        if verb == Some(Verb::ClearDefs) {
            self.failed.clear();
        }
        self.any_left_open |= outcome.is_open() && !is(Verb::is_about_task);
    }

    fn unfinished_task(&self) -> Option<Span> {
        self.task.and_then(|(span, has_goals)| has_goals.then_some(span))
    }

    /// The `set-task!` of each task that was given up with goals left, or still has some.
    pub fn unfinished_tasks(&self) -> impl Iterator<Item = Span> {
        self.abandoned.iter().copied().chain(self.unfinished_task())
    }

    /// Whether any command has left a hole, or any task is unfinished.
    pub fn is_anything_open(&self) -> bool {
        self.any_left_open || self.unfinished_tasks().next().is_some()
    }

    /// The judgements that the last command made, if the session is [recording](Self::recording).
    /// After an error, those that were complete by then.
    pub fn derivation(&self) -> &Derivation {
        &self.cx.recorder.derivation
    }

    /// The definitions and the task, with a full budget for reducing and printing.
    pub fn context(&self) -> &Context {
        self.cx.budget.refill();
        &self.cx
    }

    /// The way to print the terms `about` where `locals` are in scope, with a full budget.
    pub fn scope<'t>(
        &self,
        locals: &'t Locals,
        about: impl IntoIterator<Item = &'t Term>,
    ) -> Scope<'_> {
        self.context().scope_in(locals, about)
    }

    /// The open goals of the task; none if there is no task.
    pub fn goals(&mut self) -> Result<Vec<Goal>> {
        self.cx.begin_command();
        match self.cx.history().last().cloned() {
            Some(task) => self.cx.check_task(&task),
            None => Ok(Vec::new()),
        }
    }

    /// A copy to ask questions of, in which every command sees the variables of `goal`, under the
    /// names that the goal shows. It has no task and no kernel.
    #[must_use]
    pub fn inside(&self, goal: &Goal) -> Session {
        let mut cx = self.cx.clone();
        cx.history = Default::default();
        cx.enter(goal);
        Session { cx, failed: self.failed.clone(), ..Session::new(self.stage()) }
    }

    /// The type of `goal` reduced, with each definition that gets stuck left folded. `None` if
    /// that changes nothing, or would keep the user waiting.
    pub fn computes_to(&mut self, goal: &Goal) -> Option<Term> {
        self.cx.at(&goal.locals, |cx| {
            let shown = cx.simplify(&goal.ty);
            let reduced = cx.glance(|| cx.progress(&shown))?;
            cx.budget.admit(&reduced).ok()?;
            (reduced != shown).then_some(reduced)
        })
    }

    /// Tactics that suit the shape of `goal`. None before stage 7.
    pub fn tactics_for(&mut self, goal: &Goal) -> Vec<String> {
        self.cx.at(&goal.locals, |cx| cx.stage.tactics_for(cx, goal))
    }

    /// Reads all of `source` as one term and infers its type, giving both.
    pub fn infer(&mut self, source: &Source) -> std::result::Result<(Term, Term), Diagnostic> {
        self.query(source, |cx, argument| {
            let term = cx.read_term(argument)?;
            Ok((term.clone(), cx.infer(&term)?))
        })
    }

    /// Reads all of `source` as one term, without checking it. Its binders keep the names they
    /// were written with, so one can hide another.
    pub fn parse_term(&mut self, source: &Source) -> std::result::Result<Term, Diagnostic> {
        self.query(source, |cx, argument| cx.parse(argument, Wanted::Term))
    }

    /// Reads all of `source` as one term, with its names resolved as in a command, unchecked.
    pub fn read_term(&mut self, source: &Source) -> std::result::Result<Term, Diagnostic> {
        self.query(source, Context::read_term)
    }

    /// Reads all of `source` as one statement, unchecked. Its outermost brackets may be left out.
    pub fn read_statement(&mut self, source: &Source) -> std::result::Result<Term, Diagnostic> {
        self.query(source, Context::read_statement)
    }

    fn query<T>(
        &mut self,
        source: &Source,
        ask: impl FnOnce(&mut Context, Argument) -> Result<T>,
    ) -> std::result::Result<T, Diagnostic> {
        self.cx.begin_command();
        let command = Command::of_one_form(source);
        let result = command.only_form().and_then(|argument| ask(&mut self.cx, argument));
        result.map_err(|error| self.explain(&command, error))
    }

    /// The names that a command can use: definitions and axioms, then what the stage predefines.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        let defined = self.cx.definitions().iter().map(|definition| definition.name);
        defined.chain(report::predefined(&self.cx))
    }
}
