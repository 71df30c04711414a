//! What commands use: reading their arguments, the definitions, the task, and their outcome.

use crate::context::Findings;
use crate::resolve::{Atoms, Resolver};
use crate::{
    Argument, Context, Definition, Error, Form, Goal, Locals, Name, Outcome, Result, Scope, Term,
    naming,
};

/// A proof in progress.
#[derive(Clone, Debug)]
pub struct Task {
    /// `(e : T)`, where `e` may have holes.
    pub term: Term,
    /// The number that the next new hole gets.
    pub next_hole: u32,
}

impl Context {
    /// Forgets what the last command found, and refills the budget.
    pub(crate) fn begin_command(&mut self) {
        self.budget.refill();
        self.found = Findings::default();
        self.next_hole = 0;
        self.strangers.clear();
    }

    /// Reads a term and numbers its holes.
    pub fn read_term(&mut self, argument: Argument) -> Result<Term> {
        self.read(argument, Atoms::InAnnotations)
    }

    /// Reads the term of a `def`, where there are no atoms.
    pub fn read_definition(&mut self, argument: Argument) -> Result<Term> {
        let term = self.read(argument, Atoms::Never)?;
        term.as_annotation().map_or(Ok(()), |(_, ty)| refuse_holes(ty))?;
        Ok(term)
    }

    /// Reads `(e : T)`, whose `T` holds no hole.
    pub fn read_proof(&mut self, argument: Argument) -> Result<Term> {
        let term = self.read_term(argument)?;
        let Some((_, statement)) = term.as_annotation() else {
            return Err(Error::command("this does not say what it proves")
                .help("put the statement beside the proof: (proof : statement)")
                .at(argument.span()));
        };
        refuse_holes(statement)?;
        self.found.proof = Some(term.clone());
        Ok(term)
    }

    /// Reads a type that holds no hole.
    pub fn read_statement(&mut self, argument: Argument) -> Result<Term> {
        let parsed = argument.parse_type(self)?;
        refuse_holes(&parsed)?;
        Resolver::new(self, Atoms::InAnnotations).statement(&parsed)
    }

    /// Reads `(e : T)`, or `T` as short for `(? : T)`. The caller numbers the holes.
    pub fn read_task(&mut self, argument: Argument) -> Result<Term> {
        if argument.is_annotation() {
            return self.read_proof(argument);
        }
        let statement = self.read_statement(argument)?;
        Ok(statement.with_form(Form::Ann(Term::new(Form::Hole(None)), statement.clone())))
    }

    /// Reads a term that may use the variables of `goal`. The caller numbers the holes.
    pub fn read_filling(&mut self, argument: Argument, goal: &Goal) -> Result<Term> {
        let parsed = argument.parse_term(self)?;
        let variables = self.scope_of(goal).variables();
        Resolver::new(self, Atoms::InAnnotations).with(variables).term(&parsed)
    }

    fn read(&mut self, argument: Argument, atoms: Atoms) -> Result<Term> {
        let parsed = argument.parse_term(self)?;
        let term = Resolver::new(self, atoms).term(&parsed)?;
        Ok(self.stage.number_holes(&term, &mut self.next_hole))
    }

    /// Reads a name that has no definition yet.
    pub fn read_new_name(&self, argument: Argument) -> Result<Name> {
        let name = argument.name()?;
        if self.definition(name).is_some() {
            let or_clear = if self.stage.number() >= 4 { ", or (clear-defs) first" } else { "" };
            return Err(Error::command(format!("`{name}` is already defined"))
                .help(format!("choose another name{or_clear}"))
                .at(argument.span()));
        }
        Ok(name)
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
        self.definitions.add(name, ty.clone(), body.cloned(), &self.found.uses);
    }

    /// Drops every definition and axiom.
    pub fn clear_definitions(&mut self) {
        let cleared = std::mem::take(&mut self.definitions);
        self.journal.cleared.get_or_insert(cleared);
    }

    /// The task after `set-task!` and after each `refine` since. Empty if there is no task.
    pub fn history(&self) -> &[Task] {
        &self.history
    }

    /// Adds a new state of the task to the history.
    pub fn push_task(&mut self, task: Task) {
        self.found.proof = Some(task.term.clone());
        self.history.push(Task { term: task.term.without_spans(), ..task });
    }

    /// Keeps only the first `count` states of the task; 0 ends the task.
    pub fn rewind_task(&mut self, count: usize) {
        self.history.truncate(count.max(self.journal.history));
        self.journal.history = self.journal.history.min(count);
        self.journal.rewound.extend(self.history.drain(count.min(self.history.len())..).rev());
    }

    /// Checks a whole task afresh and gives its goals.
    pub fn check_task(&mut self, task: &Task) -> Result<Vec<Goal>> {
        self.budget.admit(&task.term)?;
        self.found = Findings::default();
        self.infer(&task.term)?;
        Ok(self.goals_met())
    }

    fn goals_met(&self) -> Vec<Goal> {
        let mut goals = self.found.goals.clone();
        goals.sort_by_key(|goal| goal.number);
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

    /// The way to print terms where no variable is in scope.
    pub fn scope(&self) -> Scope<'_> {
        Scope::new(self, &Default::default(), None)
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
        self.scope().show(label, term)
    }

    /// Prints `ty`, the type of `term`, after `label`: as it was written, if it was.
    pub fn show_type(&self, label: &str, term: &Term, ty: &Term) -> Result<String> {
        match term.as_annotation() {
            Some(_) => self.show(label, ty),
            None => self.show(label, &self.simplify(ty)),
        }
    }
}

fn refuse_holes(statement: &Term) -> Result<()> {
    let holes = std::iter::successors(Some(statement), |term| term.parts().find(|t| t.has_hole()));
    match holes.last() {
        Some(hole) if hole.has_hole() => Err(hole_in_statement().at(hole.span())),
        _ => Ok(()),
    }
}

pub(crate) fn hole_in_statement() -> Error {
    Error::command("a statement cannot hold a hole")
        .help("say in full what is to be proved; holes go in the proof")
}
