//! Views for the lecture hall: `tree`, `steps` and `walk`.
//!
//! Every view is first made of [`text::Line`]s, which each format then escapes in one place.

mod limit;
mod listing;
mod notation;
mod prompt;
mod reduction;
pub mod steps;
pub mod text;
pub mod tree;
pub mod walk;

use std::io::{self, BufWriter, IsTerminal, Write};

use proust_base::{Command, Session, Source, WIDTH};

pub use prompt::{steps_at_prompt, tree_at_prompt, walk_at_prompt};
use text::Line;

use crate::{Exit, Failure, report};

/// Below this, nothing is left of a line once it is indented.
const NARROWEST: u16 = 30;

/// The option of every view that is printed as text.
#[derive(clap::Args, Default)]
struct Width {
    /// Fit text into N columns [default: the terminal's, or else 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(i64::from(NARROWEST)..))]
    width: Option<u16>,
}

impl Width {
    fn columns(&self) -> usize {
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

/// Runs the commands that lead up to a view. One that fails need not concern the view.
fn replay(
    session: &mut Session,
    source: &Source,
    commands: impl Iterator<Item = Command>,
) -> io::Result<()> {
    let failed = commands.filter(|command| session.run(command).is_err());
    note_failures(source, failed.map(|command| first_line(source, &command)).collect())
}

/// Says that the commands on these lines failed, if there are any.
fn note_failures(source: &Source, lines: Vec<usize>) -> io::Result<()> {
    let which = match lines[..] {
        [] => return Ok(()),
        [line] => format!("the command on line {line} fails"),
        [line, ..] => format!("{} commands fail, the first on line {line}", lines.len()),
    };
    let note = format!("{}: {which}; proust check says why", source.name());
    writeln!(anstream::stderr(), "{}", report::note(&note))
}

fn first_line(source: &Source, command: &Command) -> usize {
    source.line(command.span().range().start)
}

/// There is nothing to show, and the file is the reason.
fn nothing_to_show(message: String) -> Failure {
    Failure::Stop(Exit::Failed, message)
}
