//! What a conversation has built up, and how a file or an entry adds to it.
//!
//! A loaded `def` with holes, or a `theorem` with goals, is taken up as the task. Once that has no goal left, its proof goes into
//! the script, and the script is run afresh, so the `def` and all that uses it pass the usual checks.

use std::io;
use std::ops::Range;
use std::rc::Rc;

use proust_base::{
    Command, Goal, Interrupt, Name, NameMap, Outcome, Ran, Run, Session, Source, Tactic, Term,
    Token, Verb, lex,
};
use proust_editor::Script;

use super::{progress, say};
use crate::report::{self, tell};

pub struct Work {
    pub session: Session,
    /// The session as it was before the first command.
    pub fresh: Session,
    /// Raised by Ctrl-C while an entry runs.
    pub interrupt: Interrupt,
    script: Script,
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
            script: Script::default(),
            origins: NameMap::default(),
            unfinished: Vec::new(),
            target: None,
            completed: None,
            goal: None,
        }
    }

    /// The commands accepted so far, as a file that replays them.
    pub fn transcript(&self) -> Source {
        self.script.source()
    }

    /// The same, with the task's proof so far inside its `def`, if it has one.
    pub fn saved(&mut self) -> Source {
        self.with_progress().as_ref().unwrap_or(&self.script).source()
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
        if self.session.stage().number() >= Verb::By.stage()
            && command.name().and_then(Tactic::named).is_some()
        {
            return self.enter(&format!("(by {text})"));
        }
        let only_asks = matches!(verb, Some(Verb::ReduceOne | Verb::CheckOne | Verb::Equiv));
        if let Some(mut inside) = only_asks.then(|| self.inside_goal(&text)).flatten() {
            // This would not replay, so the script does not get it.
            let ran = Ran::new(command, &mut inside);
            return show(&mut inside, source, &self.origins, &ran, true);
        }
        match command
            .defines()
            .filter(|_| verb == Some(Verb::Qed) && command.all_arguments().len() == 1)
        {
            Some((_, name)) if self.completed == Some(name) => {
                return say(&format!("`{name}` is complete already."));
            }
            Some((_, name)) if let Some(task) = self.finished_task_for(name) => {
                return self.complete(name, &task);
            }
            _ => {}
        }
        let ran = Ran::new(command, &mut self.session);
        show(&mut self.session, source, &self.origins, &ran, true)?;
        let Ok(outcome) = &ran.result else { return Ok(()) };
        self.origins.extend(ran.command.defines().map(|(_, name)| (name, Rc::clone(source))));
        if matches!(verb, Some(Verb::SetTask | Verb::ClearDefs | Verb::Qed)) {
            self.leave_task();
        }
        self.script.add_line(&text);
        match verb {
            Some(Verb::Qed) => self.take_up(),
            Some(Verb::Theorem) if !outcome.goals.is_empty() => {
                self.unfinished.extend(ran.command.defines().map(|(_, name)| name));
                self.take_up()
            }
            _ if changes_task(&ran.command) => self.show_task(outcome),
            _ => Ok(()),
        }
    }

    /// Runs a file, and shows the goal to go on with.
    pub fn load(&mut self, source: Source) -> io::Result<()> {
        let leaves =
            |it: Command| matches!(it.verb(), Ok(Verb::SetTask | Verb::ClearDefs | Verb::Qed));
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
        self.script.end_line();
        while let Some(ran) = run.next() {
            if is_shown(&ran) {
                show(run.session(), &source, &self.origins, &ran, false)?;
            }
            let Range { start, end } = ran.command.span().range();
            match (is_racket, ran.result.is_ok()) {
                (true, true) => self.script.add_line(&ran.command.text(&source)),
                (true, false) => {}
                (false, true) => self.script.add(&text[done..end]),
                (false, false) => {
                    self.script.add(&text[done..start]);
                    self.script.add_failed(&ran.command, text);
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
            last_step = ran.result.ok().filter(|_| changes_task(&ran.command)).or(last_step);
            if self.interrupt.is_raised() {
                return Ok(None);
            }
        }
        if !is_racket {
            self.script.add(&text[done..]);
            self.script.end_line();
        }
        run.skipped().iter().try_for_each(|it| tell(&report::remark(&source, it)))?;
        run.no_command().iter().try_for_each(|message| tell(&report::error(message)))?;
        if run.session().context().history().is_empty() {
            self.goal = None;
        }
        Ok(last_step)
    }

    fn task(&self) -> Option<Term> {
        Some(self.session.context().history().last()?.term.clone())
    }

    /// The type of `name`, if its `def` has a hole.
    fn open_def(&self, name: Name) -> Option<Term> {
        let definition = self.session.context().definition(name)?;
        definition.body.as_ref()?.has_hole().then(|| definition.ty.clone())
    }

    fn finished_task_for(&self, name: Name) -> Option<Term> {
        self.open_def(name).and(self.task()).filter(|task| !task.has_hole())
    }

    /// The task is ending. If it was a `def`'s, that keeps what has been done.
    fn leave_task(&mut self) {
        if let Some(script) = self.with_progress() {
            self.script = script;
        }
        (self.target, self.completed, self.goal) = (None, None, None);
    }

    fn with_progress(&mut self) -> Option<Script> {
        let (name, progress) = self.target.as_ref()?;
        match progress {
            Some(task) => self.script.with_proof(&mut self.session, *name, task).ok(),
            None => Some(self.script.without_task()),
        }
    }

    /// Makes the first unfinished `def` the task, unless there is a task of the user's own.
    fn take_up(&mut self) -> io::Result<()> {
        let first = self.unfinished.iter().find_map(|&name| Some((name, self.open_def(name)?)));
        let is_due = |(name, _): &(Name, Term)| {
            self.target.as_ref().map_or(self.task().is_none(), |(target, _)| target != name)
        };
        let Some((name, ty)) = first.filter(is_due) else { return Ok(()) };
        let Some(command) = self.script.task_for(&mut self.session, name, &ty) else {
            return Ok(());
        };
        let Some(Ok(outcome)) = self.session.run_text(&command).pop() else { return Ok(()) };
        self.leave_task();
        self.script.add_line(&command);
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
        let refuse = |why: &str| tell(&report::error(&format!("`{name}` is still open: {why}")));
        let script = match self.script.with_proof(&mut self.session, name, task) {
            Ok(script) => script.second_try(),
            Err(why) => return refuse(&format!("{why}; (undo) takes back a step")),
        };
        let last =
            script.commands().filter(|it| it.defines().is_some_and(|it| it.1 == name)).last();
        let (place, interrupt) = (last.map(|it| it.span()), self.interrupt.clone());
        let is_news = |ran: &Ran| {
            !interrupt.is_raised() && (ran.result.is_err() || Some(ran.command.span()) == place)
        };
        let mut again = Work::new(self.fresh.clone(), &self.interrupt);
        again.run_file(script, &is_news)?;
        if interrupt.is_raised() {
            return refuse(&format!("interrupted; (qed '{name}) tries again"));
        } else if again.session.context().definition(name).is_none() {
            return refuse("its def does not take this proof");
        }
        *self = Work { unfinished: std::mem::take(&mut self.unfinished), ..again };
        say(&format!("`{name}` has its proof. :save FILE writes it out."))?;
        self.take_up()?;
        self.completed = Some(name);
        Ok(())
    }
}

/// Prints what came of a command. The goals of a `def` in a file wait until it is the task.
fn show(
    session: &mut Session,
    source: &Source,
    origins: &NameMap<Rc<Source>>,
    ran: &Ran,
    is_typed: bool,
) -> io::Result<()> {
    match &ran.result {
        // The goals that it leaves are shown next, under their hypotheses.
        Ok(_) if is_typed && ran.command.verb().is_ok_and(|verb| verb == Verb::By) => {}
        Ok(outcome) if !is_typed && ran.command.verb().is_ok_and(|verb| verb == Verb::Theorem) => {
            say(outcome.output.split("\nGoal ").next().unwrap_or_default())?
        }
        Ok(outcome) => say(&outcome.output)?,
        Err(diagnostic) => tell(&report::diagnostic(source, diagnostic))?,
    }
    let remark = |remark| report::remark(source, &remark);
    let origin = |name| origins.get(&name).map(|source| &**source);
    let messages = [
        ran.warning().map(|warning| report::warning(source, warning, &origin)),
        ran.assumptions().map(remark),
        match ran.command.verb() {
            Ok(Verb::Def) if !is_typed => ran.still_open().map(remark),
            _ => report::still_open(session, source, ran),
        },
    ];
    messages.iter().flatten().try_for_each(|message| tell(message))
}

fn changes_task(command: &Command) -> bool {
    matches!(command.verb(), Ok(Verb::SetTask | Verb::Refine | Verb::Undo | Verb::By))
}
