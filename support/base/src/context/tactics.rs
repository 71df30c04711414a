//! What tactics use. Each works at one goal, at a cost that does not grow with the proof.

use rustc_hash::{FxHashMap, FxHashSet};

use super::history::Agenda;
use super::resolve::Atoms;
use crate::read::parse::Wanted;
use crate::{
    Argument, Context, Goal, Locals, Move, Name, NameMap, Result, Script, Span, Task, Term, Token,
};

impl Context {
    /// The tactics of the running command, or else of the last one, if it has any. After an error,
    /// those that had succeeded.
    pub fn script(&self) -> Option<&Script> {
        self.script.as_ref()
    }

    /// Whether tactics have worked on the task, so that its goals come in their order.
    pub fn has_agenda(&self) -> bool {
        self.history().last().is_some_and(|task| !self.history.agenda_for(task).is_empty())
    }

    /// Starts the record of a script that works on the `goals` of `task`, the first one first.
    pub fn begin_script(&mut self, task: &Task, goals: &[Goal]) {
        let (start, goals) = (task.term.clone(), goals.to_vec());
        self.script = Some(Script { start, goals, moves: Vec::new() });
    }

    /// Records that the tactic at `span` has put `filling` in `goal`.
    pub fn note_move(&mut self, span: Span, goal: Goal, filling: Term, new_goals: Vec<Goal>) {
        if let Some(script) = &mut self.script {
            script.moves.push(Move {
                span,
                goal,
                filling,
                new_goals,
                caution: None,
                is_lengthy: false,
            });
        }
    }

    /// Adds to the last move something that may surprise the user.
    pub fn note_caution(&mut self, text: String) {
        if let Some(last) = self.script.as_mut().and_then(|script| script.moves.last_mut()) {
            last.caution = Some(text);
        }
    }

    /// Marks the last move as [lengthy](Move::is_lengthy).
    pub fn note_lengthy(&mut self) {
        if let Some(last) = self.script.as_mut().and_then(|script| script.moves.last_mut()) {
            last.is_lengthy = true;
        }
    }

    /// Takes back all moves but the first `count`.
    pub fn rewind_script(&mut self, count: usize) {
        if let Some(script) = &mut self.script {
            script.moves.truncate(count);
        }
    }

    /// The goals of `task`, the present one, as the last tactic or `refine` has left them.
    pub fn resume(&mut self, task: &Task) -> Result<Vec<Goal>> {
        let agenda = self.history.agenda_for(task);
        if agenda.is_empty() { self.check_task(task) } else { Ok(agenda.to_vec()) }
    }

    pub(super) fn agenda_met(&self) -> Agenda {
        let goals = self.found.goals.iter().filter(|_| self.found.is_agenda);
        goals.map(|goal| Goal { span: None, ..goal.clone() }).collect()
    }

    /// Makes `locals` the variables in scope, touching only those that differ.
    pub fn focus(&mut self, locals: &Locals) {
        let shared = self.locals().shared_with(locals);
        self.gamma.truncate(shared);
        self.enter_newest(locals, locals.len() - shared);
    }

    /// Checks `filling` against `ty` in the present Γ, and gives the goals of its holes by number.
    pub fn goals_of(&mut self, filling: &Term, ty: &Term) -> Result<Vec<Goal>> {
        self.found.goals.clear();
        self.found.is_unshown = true;
        let result = self.check(filling, ty);
        self.found.is_unshown = false;
        self.found.goals.sort_by_key(|goal| goal.number);
        result.map(|()| std::mem::take(&mut self.found.goals))
    }

    /// Checks a whole task afresh, and gives its goals as `agenda` has them: in that order, and
    /// with the same variables out of sight. New goals stand in for the one that is gone.
    pub fn check_by_agenda(&mut self, task: &Task, agenda: &[Goal]) -> Result<Vec<Goal>> {
        self.budget.admit(&task.term)?;
        self.forget_findings();
        self.infer(&task.term)?;
        let met = self.goals_met();
        if agenda.is_empty() {
            return Ok(met);
        }
        let known: FxHashSet<u32> = agenda.iter().map(|goal| goal.number).collect();
        let (old, mut new): (Vec<_>, _) =
            met.into_iter().partition(|it| known.contains(&it.number));
        let mut old: FxHashMap<u32, Goal> = old.into_iter().map(|it| (it.number, it)).collect();
        let mut goals = Vec::new();
        for model in agenda {
            let heirs =
                old.remove(&model.number).map_or_else(|| std::mem::take(&mut new), |it| vec![it]);
            goals.extend(
                heirs.into_iter().map(|it| Goal { locals: it.locals.like(&model.locals), ..it }),
            );
        }
        goals.append(&mut new);
        (self.found.goals, self.found.is_agenda) = (goals.clone(), true);
        Ok(goals)
    }

    /// Reads a term that may use the variables of `goal`, under the names that it shows. Its holes
    /// are not numbered. A `theorem`, like a `def`, has no atoms.
    pub fn read_term_at(&mut self, argument: Argument, goal: &Goal) -> Result<Term> {
        self.resolve(argument, Wanted::Term, self.atoms(), self.variables_in(argument, goal))
    }

    /// Like [`Context::read_term_at`], for a type, which holds no hole.
    pub fn read_type_at(&mut self, argument: Argument, goal: &Goal) -> Result<Term> {
        self.resolve(argument, Wanted::Type, self.atoms(), self.variables_in(argument, goal))
    }

    fn atoms(&self) -> Atoms {
        if self.reading.new_name.get().is_some() { Atoms::Never } else { Atoms::InAnnotations }
    }

    /// The variables that `argument` may mean. Naming all of the goal's is seldom needed.
    fn variables_in(&self, argument: Argument, goal: &Goal) -> NameMap<Name> {
        let mut variables = NameMap::default();
        for token in argument.tokens() {
            let Token::Name(word) = token else { continue };
            let may_be_numbered = || {
                word.text().ends_with(|c: char| c.is_ascii_digit())
                    && self.definition(word).is_none()
            };
            match goal.locals.iter().find(|local| local.name.as_written() == word) {
                Some(local) if goal.locals.is_in_use(local.name) => {
                    variables.insert(word, local.name);
                }
                None if !may_be_numbered() && !word.text().contains('.') => {}
                _ => return self.scope_of(goal).variables(),
            }
        }
        variables
    }
}
