//! A conversation as a file that replays it, with the comments of the files that were loaded.

use std::collections::HashSet;
use std::ops::Range;

use proust_base::{Command, Form, Name, Session, Source, Term, Token, Verb, WIDTH, lex};

/// What stands before each line of a command that was read, but failed.
const FAILED: &str = "; failed: ";

/// The text of commands that have been accepted, and of comments.
#[derive(Default)]
pub struct Script(String);

/// A command with the comments just above it and beside it, or else text between two such.
struct Piece {
    text: String,
    command: Option<Command>,
}

impl Script {
    /// The text.
    pub fn source(&self) -> Source {
        Source::new("the commands so far", &self.0)
    }

    /// The text with the commands that failed put back, since a hole may have been their only fault.
    pub fn second_try(&self) -> Source {
        let lines = self.0.split_inclusive('\n').map(|it| it.strip_prefix(FAILED).unwrap_or(it));
        Script(lines.collect()).source()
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
        let command = self.source().commands().filter(|it| defines(it, name)).last()?;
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

    /// The script without the commands of its last task. Their comments stay.
    pub fn without_task(&self) -> Script {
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
        Script(text + &self.0[done..])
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

    /// The script [without its task](Script::without_task), and with `task` as the proof in the `def`
    /// or `theorem` of `name`. That moves below what the proof uses; an error says why it cannot.
    pub fn with_proof(
        &self,
        session: &mut Session,
        name: Name,
        task: &Term,
    ) -> Result<Script, String> {
        let mut pieces = self.without_task().pieces();
        let is_target = |piece: &Piece| piece.command.as_ref().is_some_and(|it| defines(it, name));
        let at = pieces.iter().rposition(is_target).ok_or(format!("`{name}` has no def"))?;
        let new = match pieces[at].command.as_ref().is_some_and(is_theorem) {
            true => proved(session, &pieces[at].text, task, self.tactics_of_task()),
            false => filled(session, &pieces[at].text, task),
        };
        let new = new.ok_or("the proof is too large to write out; raise --max-steps")?;
        let old = std::mem::replace(&mut pieces[at].text, new);
        sink(&mut pieces[at..], name, &names_in(&old), &uses(task))?;
        Ok(Script(pieces.iter().map(|piece| piece.text.as_str()).collect()))
    }

    /// Each ends in a line break, so they can be put in any order.
    fn pieces(&self) -> Vec<Piece> {
        let (mut pieces, mut done) = (Vec::new(), 0);
        for command in self.source().commands() {
            let Range { start, end } = command.span().range();
            let rest = self.0[end..].split_inclusive('\n').next().unwrap_or_default();
            let is_last_on_line = rest.trim().is_empty() || rest.trim_start().starts_with(';');
            let end = end + if is_last_on_line { rest.len() } else { 0 };
            let above = self.0[done.min(start)..start].split_inclusive('\n').rev();
            let is_its_own =
                |line: &&str| !line.ends_with('\n') || line.trim_start().starts_with(';');
            let own: usize = above.take_while(is_its_own).map(str::len).sum();
            // Only line comments are sure to be whole, wherever they are cut.
            let start = if self.0[done..start].contains('#') { done } else { start - own };
            pieces.push(Piece { text: self.0[done..start].into(), command: None });
            let ending = if self.0[..end].ends_with('\n') { "" } else { "\n" };
            pieces.push(Piece {
                text: self.0[start..end].to_owned() + ending,
                command: Some(command),
            });
            done = end;
        }
        pieces.push(Piece { text: self.0[done..].into(), command: None });
        pieces
    }
}

impl Piece {
    fn verb(&self) -> Option<Verb> {
        self.command.as_ref()?.verb().ok()
    }

    fn defined(&self) -> Option<Name> {
        Some(self.command.as_ref()?.defines()?.1)
    }
}

fn defines(command: &Command, name: Name) -> bool {
    matches!(command.defines(), Some((Verb::Def | Verb::Theorem, it)) if it == name)
}

fn is_theorem(command: &Command) -> bool {
    command.verb().is_ok_and(|verb| verb == Verb::Theorem)
}

/// The text of a `theorem`, with these `tactics` after its statement. If tactics alone have not
/// built `task`, it becomes a `def`.
fn proved(
    session: &mut Session,
    theorem: &str,
    task: &Term,
    tactics: Option<Vec<&str>>,
) -> Option<String> {
    let command = Source::new("", theorem).commands().next()?;
    let (arguments, whole) = (command.all_arguments(), command.span().range());
    let (name, statement) = (arguments.first()?.span().range(), arguments.get(1)?.span().range());
    let Some(tactics) = tactics else {
        let (above, below) = (&theorem[..whole.start], &theorem[whole.end..]);
        let old = &theorem[statement.end..whole.end - 1];
        let kept = if old.contains([';', '#']) {
            commented(old.trim(), "; ") + "\n"
        } else {
            String::new()
        };
        let def = format!(
            "{above}{kept}(def {}\n  (?\n   : {})){below}",
            &theorem[name], &theorem[statement]
        );
        return filled(session, &def, task);
    };
    let line_break = if theorem.ends_with("\r\n") { "\r\n" } else { "\n" };
    let mut text = theorem[..statement.end].to_owned();
    for step in tactics.iter().filter(|it| !it.trim().is_empty()) {
        // What the theorem had already keeps its layout.
        if theorem[statement.end..whole.end - 1] == **step {
            text += step;
        } else {
            text = format!("{}{line_break}  {}", text.trim_end(), step.trim_start());
        }
    }
    Some(text + &theorem[whole.end - 1..])
}

/// Moves the first piece, which defines `name`, below the definitions that are `needed`. Along with
/// it goes what uses it, and what would give a new meaning to a name that it `mentioned` before.
fn sink(
    pieces: &mut [Piece],
    name: Name,
    mentioned: &HashSet<Name>,
    needed: &HashSet<Name>,
) -> Result<(), String> {
    let is_needed = |piece: &Piece| piece.defined().is_some_and(|it| needed.contains(&it));
    let Some(last) = pieces.iter().rposition(is_needed) else { return Ok(()) };
    let (mut sunk, mut has_task_sunk) = (HashSet::from([name]), false);
    let mut sinks = Vec::new();
    for piece in &pieces[..=last] {
        let is_in_task = piece.verb().is_some_and(|verb| verb.is_about_task() || verb == Verb::Qed);
        let must_sink = piece.command.is_some() && !names_in(&piece.text).is_disjoint(&sunk)
            || piece.defined().is_some_and(|it| mentioned.contains(&it))
            || is_in_task && has_task_sunk;
        if must_sink && let Some(other) = piece.defined().filter(|_| is_needed(piece)) {
            return Err(match other == name {
                true => format!("the proof of `{name}` uses `{name}` itself"),
                false => format!("the proof uses `{other}`, which has to come after `{name}`"),
            });
        }
        has_task_sunk |= must_sink && is_in_task;
        sunk.extend(piece.defined().filter(|_| must_sink));
        sinks.push(must_sink);
    }
    let mut sinks = sinks.into_iter();
    pieces[..=last].sort_by_cached_key(|_| sinks.next());
    Ok(())
}

/// The text of a `def`, with `task` in place of its proof. Its statement stays as it was written.
fn filled(session: &mut Session, def: &str, task: &Term) -> Option<String> {
    let source = Source::new("", def);
    let command = source.commands().next()?;
    let whole = command.all_arguments().get(1)?.span().range();
    let (place, term) = match proof_part(session, &def[whole.clone()]) {
        Some(part) => (whole.start + part.start..whole.start + part.end, task.as_annotation()?.0),
        None => (whole, task),
    };
    let column = (source.position(place.start).column - 1).min(WIDTH / 2);
    let proof = session.context().scope().width(WIDTH - column).show("", term).ok()?;
    let line_break = if def.ends_with("\r\n") { "\r\n" } else { "\n" };
    let proof = proof.replace('\n', &format!("{line_break}{:column$}", ""));
    // Printing would lose the comments inside the old proof, so that is kept above the new.
    let old = &def[place.clone()];
    let has_comment = old.contains(';') || old.contains("#|");
    let kept = if has_comment { commented(old, "; ") + line_break } else { String::new() };
    let (above, head) = def[..place.start].split_at(command.span().range().start);
    Some(format!("{above}{kept}{head}{proof}{}", &def[place.end..]))
}

/// Where `e` stands, if `written` is `(e : T)`.
fn proof_part(session: &mut Session, written: &str) -> Option<Range<usize>> {
    let term = session.parse_term(&Source::new("", written)).ok()?;
    Some(term.as_annotation()?.0.span()?.range())
}

fn commented(text: &str, sign: &str) -> String {
    let source = Source::new("", text);
    let lines = (1..=source.line(text.len())).map(|line| &text[source.line_range(line)]);
    lines.map(|line| format!("{sign}{line}")).collect::<Vec<_>>().join("\n")
}

/// The names that are written in `text`.
fn names_in(text: &str) -> HashSet<Name> {
    let name = |token| if let Token::Name(name) = token { Some(name) } else { None };
    lex(text).filter_map(|lexeme| name(lexeme.token)).collect()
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
