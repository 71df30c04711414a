//! What commands use: the definitions, the task, printing, and their outcome.

use super::Findings;
use crate::print::naming;
use crate::{
    Clauses, Context, Definition, Form, Goal, Locals, Name, Outcome, Result, Role, Scope, Span,
    Task, Term,
};

impl Context {
    /// Forgets what the last command found, and refills the budget.
    pub(crate) fn begin_command(&mut self) {
        self.budget.refill();
        self.start_over();
    }

    /// Forgets what the running command has read and found, so that it can try another way.
    pub fn start_over(&mut self) {
        self.forget_findings();
        self.reading.clear();
        self.script = None;
        self.cautions.clear();
    }

    /// Warns of something at `span` that is allowed, but may not be what was meant.
    pub fn caution(&mut self, span: Span, text: String) {
        self.cautions.push((span, text));
    }

    pub(super) fn forget_findings(&mut self) {
        self.found = Findings::default();
        self.recorder.derivation = Default::default();
    }

    /// The definition or axiom called `name`.
    pub fn definition(&self, name: Name) -> Option<&Definition> {
        self.definitions.find(name).map(|(_, definition)| definition)
    }

    /// Every definition and axiom, oldest first.
    pub fn definitions(&self) -> &[Definition] {
        self.definitions.all()
    }

    /// Defines `name : ty` as `body`, which has just been checked; without a body, as an axiom.
    pub fn add_definition(&mut self, name: Name, ty: &Term, body: Option<&Term>) {
        self.definitions.add(name, ty.clone(), body.cloned(), Role::Plain, &self.found.uses);
    }

    /// Adds `name : ty` as a part of a `data` declaration, which has just been checked.
    pub fn add_declared(&mut self, name: Name, ty: &Term, role: Role) {
        self.definitions.add(name, ty.clone(), None, role, &self.found.uses);
    }

    /// Defines `name : ty` as `body`, which has just been checked, and was made of `clauses`.
    pub fn add_function(&mut self, name: Name, ty: &Term, body: &Term, clauses: Clauses) {
        self.add_with_role(name, ty, body, Role::Function(clauses.into()));
    }

    /// Defines `name : ty` as `body`, which has just been checked, with a `role` that is not plain.
    pub fn add_with_role(&mut self, name: Name, ty: &Term, body: &Term, role: Role) {
        self.definitions.add(name, ty.clone(), Some(body.clone()), role, &self.found.uses);
    }

    /// The type of a variable in scope, of a definition or of a constant.
    pub(crate) fn type_of(&self, name: &Form) -> Option<Term> {
        match *name {
            Form::Var(x) if let Some(local) = self.gamma.get(x) => Some(local.ty.clone()),
            Form::Var(x) => Some(self.definition(x)?.ty.clone()),
            Form::Constant(constant) => {
                self.stage.infer(&mut Context::new(self.stage), &Term::constant(constant)).ok()
            }
            _ => None,
        }
    }

    /// Drops every definition and axiom.
    pub fn clear_definitions(&mut self) {
        let cleared = std::mem::take(&mut self.definitions);
        self.journal.cleared.get_or_insert(cleared);
    }

    /// The task after `set-task!` and after each `refine` since. Empty if there is no task.
    pub fn history(&self) -> &[Task] {
        self.history.all()
    }

    /// Adds a new state of the task to the history.
    pub fn push_task(&mut self, task: Task) {
        self.found.proof = Some(task.term.clone());
        let agenda = self.agenda_met();
        self.history.push(Task { term: task.term.without_spans(), ..task }, agenda);
    }

    /// Keeps only the first `count` states of the task; 0 ends the task.
    pub fn rewind_task(&mut self, count: usize) {
        self.history.rewind(count);
    }

    /// Checks a whole task afresh and gives its goals.
    pub fn check_task(&mut self, task: &Task) -> Result<Vec<Goal>> {
        self.check_by_agenda(task, &self.history.agenda_for(task))
    }

    pub(super) fn goals_met(&self) -> Vec<Goal> {
        let mut goals = self.found.goals.clone();
        if !self.found.is_agenda {
            goals.sort_by_key(|goal| goal.number);
        }
        goals
    }

    /// `term` with a new name for each variable that is used where another hides it: if it can
    /// be, the name under which `goal` showed it.
    pub fn unhide(&self, term: &Term, goal: &Goal) -> Term {
        naming::rename_binders(&self.scope(), term, &self.scope_of(goal))
    }

    /// The outcome that prints `output`, with the goals and axioms that checking has met.
    pub fn outcome(&self, output: String) -> Outcome {
        let (axioms, open_definitions) = self.definitions.axioms_and_gaps(&self.found.uses);
        Outcome { output, goals: self.goals_met(), axioms, open_definitions, ..Outcome::default() }
    }

    /// The way to print a command's terms: where no variable is in scope, unless the session is
    /// [inside](crate::Session::inside) a goal.
    pub fn scope(&self) -> Scope<'_> {
        match &self.reading.goal {
            Some(goal) => self.scope_of(goal),
            None => Scope::new(self, &Locals::default(), None),
        }
    }

    /// The way to print the terms `about` where `locals` are in scope.
    pub fn scope_in<'t>(
        &self,
        locals: &'t Locals,
        about: impl IntoIterator<Item = &'t Term>,
    ) -> Scope<'_> {
        Scope::new(self, locals, about)
    }

    /// The way to print terms at `goal`.
    pub fn scope_of(&self, goal: &Goal) -> Scope<'_> {
        Scope::new(self, &goal.locals, Some(&goal.ty))
    }

    /// Prints `term` after `label`, on one line if both fit.
    pub fn show(&self, label: &str, term: &Term) -> Result<String> {
        self.scope().defining(self.reading.new_name.get(), true).show(label, term)
    }

    /// Prints `ty`, the type of `term`, after `label`: as it was written, if it was.
    pub fn show_type(&self, label: &str, term: &Term, ty: &Term) -> Result<String> {
        let scope = self.scope().defining(self.reading.new_name.get(), false);
        match term.as_annotation() {
            Some(_) => scope.show(label, ty),
            None => scope.show_type(label, ty),
        }
    }
}
