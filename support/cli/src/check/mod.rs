//! `proust check`

mod json;
mod watch;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use proust_base::{Run, Session};

use crate::stages::{SessionOptions, Stages};
use crate::warnings::Warnings;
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

    /// Make the kernel's warnings errors: a proof that needs Type : Type, that needs other levels
    /// than an earlier one, or that it gave up on
    #[arg(long)]
    strict: bool,

    /// Check again whenever a file is saved
    #[arg(long)]
    watch: bool,

    /// The files to check, each from a fresh start; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

const AFTER_HELP: &str = "\
Exit status: 0 all is proved, 1 a command failed, 2 wrong usage or an unreadable file,
3 no error, but a hole or a task is left open.

Examples:
  proust check proofs.proust
  proust check --stage 2 --watch homework.proust";

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    let fresh = options.session.session(stages)?;
    let fresh = if options.strict { fresh.strict() } else { fresh };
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
    let (mut run, mut notes) = (Run::new(session, &source), Vec::new());
    let mut warnings = Warnings::new(&source);
    while let Some(ran) = run.next() {
        output.tell(warnings.before(ran.warning()))?;
        match &ran.result {
            _ if json => output.print(&json::record(&source, run.session(), &ran))?,
            Ok(outcome) => {
                output.print(&outcome.output)?;
                output.tell(ran.assumptions().map(|it| report::remark(&source, &it)))?;
                notes.extend(report::still_open(run.session(), &source, &ran));
            }
            Err(diagnostic) => output.tell([report::diagnostic(&source, diagnostic)])?,
        }
        output.tell(ran.cautions.iter().filter(|_| !json).map(|it| report::remark(&source, it)))?;
        output.tell(warnings.after(ran.warning(), &|_| Some(&source)))?;
    }
    output.tell(warnings.before(None))?;
    let remarks = run.unfinished_tasks().filter(|_| !json).chain(run.skipped());
    notes.extend(remarks.map(|remark| report::remark(&source, &remark)));
    let no_command = run.no_command();
    notes.extend(no_command.as_deref().map(report::error));
    output.tell(notes)?;
    Ok(match run.session().is_anything_open() {
        _ if no_command.is_some() || !run.failures().is_empty() => Exit::Failed,
        true => Exit::Open,
        false => Exit::Success,
    })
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

    fn tell(&mut self, messages: impl IntoIterator<Item = String>) -> io::Result<()> {
        messages.into_iter().try_for_each(|it| self.out.flush().and_then(|()| report::tell(&it)))
    }
}
