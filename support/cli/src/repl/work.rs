//! What a conversation has built up, and how a file or an entry adds to it.
//!
//! A loaded `def` with holes, or a `theorem` with goals, is taken up as the task. Once that has no
//! goal left, its proof goes into the transcript, which is run afresh, so the `def` and all that uses
//! it pass the usual checks. A `defrec` with holes is replaced in the same way when it is typed again.

use std::cell::Cell;
use std::io;
use std::ops::Range;
use std::rc::Rc;

use proust_base::{
    Command, Definition, Goal, Help, Interrupt, Name, NameMap, Outcome, Ran, Role, Run, Session,
    Source, Term, Token, Verb, lex,
};

use super::progress;
use super::transcript::{Transcript, definition_of};
use crate::report::{self, say, tell, tell_all};
use crate::warnings::Warnings;

pub struct Work {
    pub session: Session,
    /// The session as it was before the first command.
    pub fresh: Session,
    /// Raised by Ctrl-C while an entry runs.
    pub interrupt: Interrupt,
    transcript: Transcript,
    /// The source of each definition, for a warning to quote.
    origins: NameMap<Rc<Source>>,
    /// The loaded `def`s that had holes, in order.
    unfinished: Vec<Name>,
    /// The one of those that the task is the proof of, and that task once it has been refined.
    target: Option<(Name, Option<Term>)>,
    /// The `def` that the last step completed.
    completed: Option<Name>,
    /// The goal that was shown last.
    goal: Option<Goal>,
}

impl Work {
    pub fn new(fresh: Session, interrupt: &Interrupt) -> Work {
        let fresh = fresh.interruptible(interrupt);
        Work {
            session: fresh.clone(),
            fresh,
            interrupt: interrupt.clone(),
            transcript: Transcript::default(),
            origins: NameMap::default(),
            unfinished: Vec::new(),
            target: None,
            completed: None,
            goal: None,
        }
    }

    /// The commands accepted so far, as a file that replays them.
    pub fn transcript(&self) -> Source {
        self.transcript.source()
    }

    /// The same, with the task's proof so far inside its `def`, if it has one.
    pub fn saved(&mut self) -> Source {
        self.with_progress().as_ref().unwrap_or(&self.transcript).source()
    }

    /// A session that knows the variables of the goal, if `text` mentions any.
    pub fn inside_goal(&self, text: &str) -> Option<Session> {
        let goal = self.goal.as_ref()?;
        let scope = self.session.context().scope_of(goal);
        let is_mentioned =
            scope.hypotheses().any(|(shown, _)| lex(text).any(|it| it.token == Token::Name(shown)));
        is_mentioned.then(|| self.session.inside(goal))
    }

    /// Runs what has been typed.
    pub fn enter(&mut self, entry: &str) -> io::Result<()> {
        let (source, interrupt) = (Rc::new(Source::new("<prompt>", entry)), self.interrupt.clone());
        let mut commands = source.commands().take_while(|_| !interrupt.is_raised());
        commands.try_for_each(|command| self.enter_command(&source, command))
    }

    fn enter_command(&mut self, source: &Rc<Source>, command: Command) -> io::Result<()> {
        let (verb, text) = (command.verb().ok(), command.text(source));
        let (stage, head) = (self.session.stage(), command.name().unwrap_or_default());
        if Help::find(&stage.tactics(), head).is_some() {
            return self.enter(&format!("(by {text})"));
        }
        let only_asks = verb.is_some_and(Verb::only_asks);
        if let Some(mut inside) = only_asks.then(|| self.inside_goal(&text)).flatten() {
            // This would not replay, so the transcript does not get it.
            let ran = Ran::new(command, &mut inside);
            return progress::command(&mut inside, source, &self.origins, &ran, None);
        }
        let is_qed = verb == Some(Verb::Qed) && command.all_arguments().len() == 1;
        match command.defines().map(|(_, name)| name) {
            Some(name) if is_qed && self.completed == Some(name) => {
                return say(&format!("`{name}` is complete already."));
            }
            Some(name) if is_qed && let Some(task) = self.finished_task_for(name) => {
                return self.complete(name, &task);
            }
            Some(name) if verb == Some(Verb::Defrec) && self.is_open_defrec(name) => {
                return self.replace_defrec(name, &text);
            }
            _ => {}
        }
        let ran = Ran::new(command, &mut self.session);
        progress::command(&mut self.session, source, &self.origins, &ran, None)?;
        let Ok(outcome) = &ran.result else { return Ok(()) };
        self.origins.extend(ran.command.defines().map(|(_, name)| (name, Rc::clone(source))));
        if verb.is_some_and(Verb::ends_task) {
            self.leave_task();
        }
        self.transcript.add_line(&text);
        match verb {
            Some(Verb::Qed) => self.take_up(),
            Some(Verb::Theorem) if !outcome.goals.is_empty() => {
                self.unfinished.extend(ran.command.defines().map(|(_, name)| name));
                self.take_up()
            }
            Some(verb) if verb.changes_task() => self.show_task(outcome),
            _ => Ok(()),
        }
    }

    /// Runs a file, and shows the goal to go on with.
    pub fn load(&mut self, source: Source) -> io::Result<()> {
        let leaves = |it: Command| it.verb().is_ok_and(Verb::ends_task);
        self.target.take_if(|_| source.commands().any(leaves));
        let earlier = std::mem::take(&mut self.unfinished);
        let last_step = self.run_file(source, &|_| true)?;
        self.unfinished.extend(earlier);
        match last_step.filter(|_| self.task().is_some()) {
            _ if self.interrupt.is_raised() => Ok(()),
            Some(outcome) => self.show_task(&outcome),
            None => self.take_up(),
        }
    }

    /// Gives the outcome of the last command that changed the task.
    fn run_file(
        &mut self,
        source: Source,
        is_shown: &dyn Fn(&Ran) -> bool,
    ) -> io::Result<Option<Outcome>> {
        let source = Rc::new(source);
        let (text, is_racket) = (source.text(), source.is_racket());
        let (mut run, mut last_step, mut done) = (Run::new(&mut self.session, &source), None, 0);
        let mut warnings = Warnings::new(&source);
        self.transcript.end_line();
        while let Some(ran) = run.next() {
            if is_shown(&ran) {
                progress::command(
                    run.session(),
                    &source,
                    &self.origins,
                    &ran,
                    Some(&mut warnings),
                )?;
            }
            let Range { start, end } = ran.command.span().range();
            match (is_racket, ran.result.is_ok()) {
                (true, true) => self.transcript.add_line(&ran.command.text(&source)),
                (true, false) => {}
                (false, true) => self.transcript.add(&text[done..end]),
                (false, false) => {
                    self.transcript.add(&text[done..start]);
                    self.transcript.add_failed(&ran.command, text);
                }
            }
            done = end;
            if let (Some((verb, name)), Ok(outcome)) = (ran.command.defines(), &ran.result) {
                self.origins.insert(name, Rc::clone(&source));
                self.unfinished.extend(
                    (matches!(verb, Verb::Def | Verb::Theorem) && !outcome.goals.is_empty())
                        .then_some(name),
                );
            }
            let is_step = ran.command.verb().is_ok_and(Verb::changes_task);
            last_step = ran.result.ok().filter(|_| is_step).or(last_step);
            if self.interrupt.is_raised() {
                return tell_all(warnings.before(None)).map(|()| None);
            }
        }
        tell_all(warnings.before(None))?;
        if !is_racket {
            self.transcript.add(&text[done..]);
            self.transcript.end_line();
        }
        tell_all(run.skipped().iter().map(|it| report::remark(&source, it)))?;
        tell_all(run.no_command().as_deref().map(report::error))?;
        if run.session().context().history().is_empty() {
            self.goal = None;
        }
        Ok(last_step)
    }

    fn task(&self) -> Option<Term> {
        Some(self.session.context().history().last()?.term.clone())
    }

    /// The type of `name`, if its `def` or `theorem` has a hole.
    fn open_def(&self, name: Name) -> Option<Term> {
        Some(self.with_hole(name).filter(|it| matches!(it.role, Role::Plain))?.ty.clone())
    }

    fn is_open_defrec(&self, name: Name) -> bool {
        self.with_hole(name)
            .is_some_and(|it| matches!(it.role, Role::Function(_) | Role::Compiled(..)))
    }

    fn with_hole(&self, name: Name) -> Option<&Definition> {
        let definition = self.session.context().definition(name)?;
        definition.body.as_ref()?.has_hole().then_some(definition)
    }

    fn finished_task_for(&self, name: Name) -> Option<Term> {
        self.open_def(name).and(self.task()).filter(|task| !task.has_hole())
    }

    /// The task is ending. If it was a `def`'s, that keeps what has been done.
    fn leave_task(&mut self) {
        if let Some(transcript) = self.with_progress() {
            self.transcript = transcript;
        }
        (self.target, self.completed, self.goal) = (None, None, None);
    }

    fn with_progress(&mut self) -> Option<Transcript> {
        let (name, progress) = self.target.as_ref()?;
        match progress {
            Some(task) => self.transcript.with_proof(&mut self.session, *name, task).ok(),
            None => Some(self.transcript.without_task()),
        }
    }

    /// Makes the first unfinished `def` the task, unless there is a task of the user's own.
    fn take_up(&mut self) -> io::Result<()> {
        let first = self.unfinished.iter().find_map(|&name| Some((name, self.open_def(name)?)));
        let is_due = |(name, _): &(Name, Term)| {
            self.target.as_ref().map_or(self.task().is_none(), |(target, _)| target != name)
        };
        let Some((name, ty)) = first.filter(is_due) else { return Ok(()) };
        let Some(command) = self.transcript.task_for(&mut self.session, name, &ty) else {
            return Ok(());
        };
        let Some(Ok(outcome)) = self.session.run_text(&command).pop() else { return Ok(()) };
        self.leave_task();
        self.transcript.add_line(&command);
        self.target = Some((name, None));
        let means = if self.session.context().has_agenda() { "tactics" } else { "refine" };
        say(&format!("`{name}` is the task now. Fill its goals with {means}."))?;
        self.show_task(&outcome)
    }

    /// Shows where the task stands after a step with this outcome.
    fn show_task(&mut self, outcome: &Outcome) -> io::Result<()> {
        let refined = self.task().filter(|_| self.session.context().history().len() > 1);
        self.target = self.target.take().map(|(name, _)| (name, refined));
        self.goal = proust_views::next_goal(&self.session, &outcome.goals).cloned();
        match (&self.goal, self.target.clone()) {
            (Some(next), _) => say(&progress::open(&mut self.session, next, &outcome.goals)),
            (None, Some((name, Some(task)))) => {
                say(&progress::done(outcome, ""))?;
                self.complete(name, &task)
            }
            (None, _) if self.session.stage().number() < Verb::Qed.stage() => {
                say(&progress::done(outcome, ""))
            }
            (None, _) => say(&progress::done(outcome, " To keep it, name it with (qed 'name).")),
        }
    }

    /// Puts the finished `task` into the `def` of `name`. If that fails, nothing changes.
    fn complete(&mut self, name: Name, task: &Term) -> io::Result<()> {
        let refuse = |why: &str| still_open(name, why);
        let transcript = match self.transcript.with_proof(&mut self.session, name, task) {
            Ok(transcript) => transcript,
            Err(why) => return refuse(&format!("{why}; (undo) takes back a step")),
        };
        let (again, _) = self.replay(&transcript, name)?;
        if self.interrupt.is_raised() {
            return refuse(&format!("interrupted; (qed '{name}) tries again"));
        } else if again.session.context().definition(name).is_none() {
            return refuse("its def does not take this proof");
        }
        *self = again;
        say(&format!("`{name}` has its proof. :save FILE writes it out."))?;
        self.take_up()?;
        self.completed = Some(name);
        Ok(())
    }

    /// Puts the command `new` in place of the `defrec` of `name`. If that fails, nothing changes.
    fn replace_defrec(&mut self, name: Name, new: &str) -> io::Result<()> {
        let (again, last_step) = match self.transcript.with_defrec(name, new) {
            Ok(transcript) => self.replay(&transcript, name)?,
            Err(why) => return still_open(name, &why),
        };
        if self.interrupt.is_raised() || again.session.context().definition(name).is_none() {
            return still_open(name, "the new defrec was not accepted, so the old one stays");
        }
        let has_task = again.task().is_some();
        *self = Work { target: self.target.take().filter(|_| has_task), ..again };
        say(&format!("`{name}` has its new clauses. :save FILE writes them out."))?;
        last_step.filter(|_| has_task).map_or(Ok(()), |outcome| self.show_task(&outcome))
    }

    /// Runs `transcript` afresh. Shows only the definition of `name`, and what fails unless that has.
    fn replay(&self, transcript: &Transcript, name: Name) -> io::Result<(Work, Option<Outcome>)> {
        let (source, has_failed) = (transcript.second_try(), Cell::new(false));
        let place = definition_of(name, &source).map(|it| it.span());
        let is_news = |ran: &Ran| match ran.result.is_err() {
            _ if self.interrupt.is_raised() || has_failed.get() => false,
            fails if Some(ran.command.span()) == place => {
                has_failed.set(fails);
                true
            }
            fails => fails,
        };
        let mut again = Work::new(self.fresh.clone(), &self.interrupt);
        let last_step = again.run_file(source, &is_news)?;
        Ok((Work { unfinished: self.unfinished.clone(), ..again }, last_step))
    }
}

fn still_open(name: Name, why: &str) -> io::Result<()> {
    tell(&report::error(&format!("`{name}` is still open: {why}")))
}
