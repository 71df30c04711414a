//! A conversation as a file that replays it, with the comments of the files that were loaded.

mod pieces;
mod rewrite;

use std::collections::HashSet;
use std::ops::Range;

use proust_base::{Command, Form, Name, Session, Source, Term, Verb};

use pieces::names_in;
use rewrite::{commented, filled, proof_part, proved, retyped};

/// What stands before each line of a command that was read, but failed.
const FAILED: &str = "; failed: ";

/// The text of commands that have been accepted, and of comments.
#[derive(Default)]
pub struct Transcript(String);

impl Transcript {
    /// The text.
    pub fn source(&self) -> Source {
        Source::new("the commands so far", &self.0)
    }

    /// The text with the commands that failed put back, since a hole may have been their only fault.
    pub fn second_try(&self) -> Source {
        let lines = self.0.split_inclusive('\n').map(|it| it.strip_prefix(FAILED).unwrap_or(it));
        Transcript(lines.collect()).source()
    }

    /// Adds a command on a line of its own.
    pub fn add_line(&mut self, command: &str) {
        self.end_line();
        self.0 += command;
        self.0.push('\n');
    }

    /// Adds a stretch of a file as it is written.
    pub fn add(&mut self, text: &str) {
        self.0 += text;
    }

    /// Adds a command of `file` that failed, as a comment.
    pub fn add_failed(&mut self, command: &Command, file: &str) {
        let (text, after) = (&file[command.span().range()], &file[command.span().range().end..]);
        if command.verb().is_ok() {
            self.0.truncate(self.0.trim_end_matches([' ', '\t', '\'', '`']).len());
            self.end_line();
            self.0 += &commented(text, FAILED);
        } else {
            self.0 += &commented(text, "; ");
        }
        if !after.starts_with(['\r', '\n']) {
            self.0.push('\n');
        }
    }

    /// Ends the last line, so that nothing more can fall into a comment on it.
    pub fn end_line(&mut self) {
        if !self.0.is_empty() && !self.0.ends_with('\n') {
            self.0.push('\n');
        }
    }

    /// The commands that take up the `def` or `theorem` of `name`, whose type is `ty`.
    pub fn task_for(&self, session: &mut Session, name: Name, ty: &Term) -> Option<String> {
        let command = definition_of(name, &self.source())?;
        let statement = command.all_arguments().get(1)?.span().range();
        let written = &self.0[statement.clone()];
        if is_theorem(&command) {
            let rest = &self.0[statement.end..command.span().range().end - 1];
            return Some(format!("(set-task! {written})\n(by{rest})"));
        }
        Some(match proof_part(session, written) {
            Some(_) => format!("(set-task! {written})"),
            None => format!(
                "(set-task! ({written} : {}))",
                session.context().scope().show_type("", ty).ok()?
            ),
        })
    }

    /// The transcript without the commands of its last task. Their comments stay.
    pub fn without_task(&self) -> Transcript {
        let commands: Vec<_> = self.source().commands().collect();
        let start = commands.iter().rposition(|it| it.verb().ok() == Some(Verb::SetTask));
        let later = &commands[start.unwrap_or(commands.len())..];
        let (mut text, mut done) = (String::new(), 0);
        for command in later.iter().filter(|it| it.verb().is_ok_and(Verb::is_about_task)) {
            let Range { start, end } = command.span().range();
            text += self.0[done..start].trim_end_matches(['\'', '`']);
            let is_alone = text.ends_with('\n') && self.0[end..].starts_with('\n');
            done = end + usize::from(is_alone);
        }
        Transcript(text + &self.0[done..])
    }

    /// The tactics that have built the last task, those of each `by` apart. `None` if a `refine` has
    /// had a part in it.
    fn tactics_of_task(&self) -> Option<Vec<&str>> {
        let mut steps = Vec::new();
        for command in self.source().commands() {
            let Range { start, end } = command.span().range();
            match command.verb() {
                Ok(Verb::SetTask) => steps.clear(),
                Ok(Verb::By) => steps.push(self.0[start..end - 1].split_once("by").map(|it| it.1)),
                Ok(Verb::Refine) => steps.push(None),
                Ok(Verb::Undo) => drop(steps.pop()),
                _ => {}
            }
        }
        steps.into_iter().collect()
    }

    /// The transcript [without its task](Transcript::without_task), and with `task` as the proof in the `def`
    /// or `theorem` of `name`. That moves below what the proof uses; an error says why it cannot.
    pub fn with_proof(
        &self,
        session: &mut Session,
        name: Name,
        task: &Term,
    ) -> Result<Transcript, String> {
        let rewrite = |old: &str| {
            let new = match is_theorem(&Source::new("", old).commands().next()?) {
                true => proved(session, old, task, self.tactics_of_task()),
                false => filled(session, old, task),
            };
            Some((new?, uses(task)))
        };
        pieces::replace(&self.without_task().0, name, rewrite).map(Transcript)
    }

    /// The transcript with the command `new` in place of the `defrec` of `name`. That moves in the
    /// same way.
    pub fn with_defrec(&self, name: Name, new: &str) -> Result<Transcript, String> {
        let rewrite = |old: &str| Some((retyped(old, new)?, &names_in(new) - &names_in(old)));
        pieces::replace(&self.0, name, rewrite).map(Transcript)
    }
}

/// The last command of `source` that defines `name`.
pub fn definition_of(name: Name, source: &Source) -> Option<Command> {
    source.commands().filter(|it| it.defines().is_some_and(|(_, it)| it == name)).last()
}

fn is_theorem(command: &Command) -> bool {
    command.verb().is_ok_and(|verb| verb == Verb::Theorem)
}

/// The variables of `term`, among which are the definitions that it uses.
fn uses(term: &Term) -> HashSet<Name> {
    let (mut pending, mut found) = (vec![term], HashSet::new());
    while let Some(term) = pending.pop() {
        if let Form::Var(x) = term.form() {
            found.insert(*x);
        }
        pending.extend(term.parts());
    }
    found
}
