//! `proust check`

mod json;
mod watch;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use proust_base::{Command, Outcome, Session, Source, Verb};

use crate::stages::{SessionOptions, Stages};
use crate::{Exit, Failure, files, report};

/// Check the commands in each file
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Options {
    #[command(flatten)]
    session: SessionOptions,

    /// Print one JSON object for each command
    #[arg(long)]
    json: bool,

    /// Check again whenever a file is saved
    #[arg(long)]
    watch: bool,

    /// The files to check, each from a fresh start; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

const MOST_GOALS_NOTED: usize = 5;

const AFTER_HELP: &str = "\
Exit status: 0 all is proved, 1 a command failed, 2 wrong usage or an unreadable file,
3 no error, but a hole or a task is left open.

Examples:
  proust check proofs.proust
  proust check --stage 2 --watch homework.proust";

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    let fresh = options.session.session(stages)?;
    let check = || check_all(&fresh, options);
    if options.watch { watch::watch(&options.files, options.json, check) } else { check() }
}

fn check_all(fresh: &Session, options: &Options) -> Result<Exit, Failure> {
    let mut output = Output::new();
    let mut worst = Exit::Success;
    let mut session = fresh.clone();
    for path in &options.files {
        session.clone_from(fresh);
        worst = worst.max(check_file(&mut session, path, options.json, &mut output)?);
    }
    if !options.watch {
        // The program is about to end, which frees a large file's definitions faster.
        std::mem::forget(session);
    }
    output.out.flush()?;
    Ok(worst)
}

fn check_file(
    session: &mut Session,
    path: &Path,
    json: bool,
    output: &mut Output,
) -> io::Result<Exit> {
    output.out.flush()?;
    let source = match files::read(path) {
        Ok(source) => source,
        Err(failure) => return Ok(failure.report()),
    };
    let (mut commands, mut any, mut failed) = (source.commands(), false, false);
    let mut notes = Vec::new();
    for command in &mut commands {
        let result = session.run(&command);
        (any, failed) = (true, failed || result.is_err());
        match &result {
            _ if json => output.print(&json::record(&source, &command, session, &result))?,
            Ok(outcome) => output.print(&outcome.output)?,
            Err(diagnostic) => output.tell(&report::diagnostic(&source, diagnostic))?,
        }
        if !json && let Ok(outcome) = &result {
            notes.extend(open_note(session, &source, &command, outcome));
        }
    }
    if !json {
        let unfinished =
            |span| format!("{}: this task is not finished", report::place(&source, span));
        notes.extend(session.unfinished_tasks().map(unfinished));
    }
    notes.extend(skipped_note(&source, commands.skipped()));
    notes.iter().try_for_each(|note| output.tell(&report::note(note)))?;
    if !any {
        output.tell(&report::error(&no_command(&source)))?;
    }
    Ok(match session.is_anything_open() {
        _ if failed || !any => Exit::Failed,
        true => Exit::Open,
        false => Exit::Success,
    })
}

/// Why a command that does not work on the task is open, if it is.
pub fn open_note(
    session: &Session,
    source: &Source,
    command: &Command,
    outcome: &Outcome,
) -> Option<String> {
    if !outcome.is_open() || command.verb().is_ok_and(Verb::is_about_task) {
        return None;
    }
    let reason = match (outcome.goals.len(), outcome.open_definitions.first()) {
        (0, Some(name)) => format!("it rests on `{name}`, which has a hole"),
        (1, _) => "it has a hole".into(),
        (holes, _) => format!("it has {holes} holes"),
    };
    let mut note =
        format!("{}: this is still open: {reason}", report::place(source, command.span()));
    // Only check-proof has printed its goals.
    if command.verb().is_ok_and(|verb| verb != Verb::CheckProof) {
        for goal in outcome.goals.iter().take(MOST_GOALS_NOTED) {
            note += &format!("\n{}", crate::goal::over_bar(session, goal));
        }
    }
    Some(note)
}

/// How much of a Racket file was not checked.
pub fn skipped_note(source: &Source, skipped: usize) -> Option<String> {
    let forms = if skipped == 1 {
        "form that is not a Proust command"
    } else {
        "forms that are not Proust commands"
    };
    (skipped > 0).then(|| format!("{}: skipped {skipped} Racket {forms}", source.name()))
}

/// What to say about a file without a command.
pub fn no_command(source: &Source) -> String {
    let cause = if source.text().trim().is_empty() { "is empty, so it holds" } else { "holds" };
    let name = if source.name() == "-" { "standard input" } else { source.name() };
    format!("{name} {cause} no command; write one, such as (check-proof '((λ x => x) : (A -> A)))")
}

/// Standard output, buffered unless someone is watching, and standard error, in step with it.
struct Output {
    out: BufWriter<io::Stdout>,
    is_watched: bool,
}

impl Output {
    fn new() -> Output {
        let is_watched = io::stdout().is_terminal();
        Output { out: BufWriter::with_capacity(1 << 16, io::stdout()), is_watched }
    }

    fn print(&mut self, text: &str) -> io::Result<()> {
        if !text.is_empty() {
            writeln!(self.out, "{text}")?;
        }
        if self.is_watched { self.out.flush() } else { Ok(()) }
    }

    fn tell(&mut self, message: &str) -> io::Result<()> {
        self.out.flush()?;
        anstream::stderr().write_all(format!("{message}\n").as_bytes())
    }
}
