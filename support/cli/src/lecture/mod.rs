//! Views for the lecture hall: `tree`, `steps` and `walk`.

mod choose;
mod screen;
pub mod steps;
pub mod tree;
pub mod walk;

use std::io::{self, BufWriter, IsTerminal, Write};

use proust_base::{Remark, Run, Session, Source, Span, WIDTH};
use proust_views::{Limit, Line, NARROWEST};

use crate::{Exit, Failure, report};

/// The option of every view that is printed as text.
#[derive(clap::Args, Default)]
pub struct Width {
    /// Fit text into N columns [default: the terminal's, or else 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(i64::from(NARROWEST)..))]
    width: Option<u16>,
}

impl Width {
    pub fn columns(&self) -> usize {
        let terminal = || {
            let size = io::stdout().is_terminal().then(crossterm::terminal::size)?;
            size.ok().map(|(columns, _)| columns).filter(|&columns| columns > 0)
        };
        let variable = || std::env::var("COLUMNS").ok()?.parse().ok();
        let columns = self.width.or_else(terminal).or_else(variable);
        columns.map_or(WIDTH, |columns| columns.max(NARROWEST).into())
    }
}

/// Prints `lines`, in colour if a terminal wants it.
fn print(lines: &[Line]) -> io::Result<()> {
    let mut out = BufWriter::new(anstream::stdout());
    lines.iter().try_for_each(|line| writeln!(out, "{}", line.ansi()))?;
    out.flush()
}

/// Runs the `count` commands that lead up to a view. One that fails need not concern the view.
fn replay(session: &mut Session, source: &Source, count: usize) -> io::Result<()> {
    let mut run = Run::new(session, source);
    run.by_ref().take(count).for_each(drop);
    // The warnings are of the whole file.
    while run.pass().is_some() {}
    note_trouble(source, run.failures(), &run.skipped())
}

/// Warns of what was `skipped` and looks like a command, and says which commands failed.
fn note_trouble(source: &Source, failures: &[Span], skipped: &[Remark]) -> io::Result<()> {
    let warnings = skipped.iter().filter(|remark| remark.is_warning);
    report::tell_all(warnings.map(|warning| report::remark(source, warning)))?;
    let Some(first) = failures.first() else { return Ok(()) };
    let which = match (failures.len(), source.line(first.range().start)) {
        (1, line) => format!("the command on line {line} fails"),
        (count, line) => format!("{count} commands fail, the first on line {line}"),
    };
    report::tell(&report::note(&format!("{}: {which}; proust check says why", source.name())))
}

/// There is nothing to show, and the file is the reason.
fn nothing_to_show(message: String) -> Failure {
    Failure::Stop(Exit::Failed, message)
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Failure {
        nothing_to_show(limit.to_string())
    }
}
