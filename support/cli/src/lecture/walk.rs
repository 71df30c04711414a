//! `proust walk`

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use proust_base::{Run, Session, Source};
use proust_views::Walk;

use super::{Width, note_trouble, nothing_to_show, print, screen};
use crate::stages::{SessionOptions, Stages};
use crate::warnings::Warnings;
use crate::{Exit, Failure, files, report};

/// Step through a file as a lecture, in the terminal or as a web page
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Options {
    /// The file, whose comments become the prose; - is standard input
    file: PathBuf,

    #[command(flatten)]
    view: View,

    #[command(flatten)]
    session: SessionOptions,
}

const AFTER_HELP: &str = "\
Keys: → or space goes on, ← goes back, Home and End jump, ↑ and ↓ scroll, t shows the tree with
terms, q leaves. Without a terminal, every step is printed in turn.

Examples:
  proust walk stage3-holes/examples/walkthrough.proust
  proust walk lecture.proust --html lecture.html";

#[derive(clap::Args)]
pub struct View {
    /// Write one page that needs no network to OUT; - is standard output
    #[arg(long, value_name = "OUT", conflicts_with = "width")]
    pub html: Option<PathBuf>,

    /// Start with the checker's judgements in the trees, instead of natural deduction
    #[arg(long)]
    terms: bool,

    #[command(flatten)]
    width: Width,
}

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    show(options.session.session(stages)?, &files::read(&options.file)?, &options.view)
}

pub fn show(mut session: Session, source: &Source, view: &View) -> Result<Exit, Failure> {
    if let Some(message) = Run::new(&mut session, source).no_command() {
        return Err(nothing_to_show(message));
    }
    let columns = view.width.columns();
    let walk = Walk::new(session, source, view.html.is_none().then_some(columns))?;
    match &view.html {
        Some(out) => drop(files::deliver(&walk.page(view.terms), Some(out), source, "html")?),
        None if has_screen() => {
            screen::present(&walk, view.terms, view.width.width.map(usize::from))?;
        }
        None => (0..walk.count()).try_for_each(|index| {
            print(&[walk.heading(index, columns)])?;
            print(&walk.body(index, view.terms, columns))
        })?,
    }
    let mut warnings = Warnings::new(source);
    for warning in walk.warnings().map(Some).chain([None]) {
        report::tell_all(warnings.before(warning))?;
        report::tell_all(warnings.after(warning, &|_| Some(source)))?;
    }
    note_trouble(source, walk.failures(), walk.skipped())?;
    Ok(Exit::Success)
}

/// Whether someone is there to press keys, at a terminal that can be redrawn.
fn has_screen() -> bool {
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    io::stdin().is_terminal() && io::stdout().is_terminal() && !is_dumb
}
