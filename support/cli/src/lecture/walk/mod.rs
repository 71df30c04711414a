//! `proust walk`

mod html;
mod prose;
mod screen;
mod slide;
mod terminal;

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use proust_base::{Session, Source};

use super::{Width, note_failures, nothing_to_show, print};
use crate::stages::{SessionOptions, Stages};
use crate::{Exit, Failure, check, files};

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
pub(super) struct View {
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

pub(super) fn show(session: Session, source: &Source, view: &View) -> Result<Exit, Failure> {
    if source.commands().next().is_none() {
        return Err(nothing_to_show(check::no_command(source)));
    }
    let columns = view.width.columns();
    let width = if view.html.is_some() { html::TERM_WIDTH } else { columns - terminal::GUTTER };
    let slides = slide::slides(session, source, width)?;
    let name = Path::new(source.name()).file_name().unwrap_or_default().to_string_lossy();
    match &view.html {
        Some(out) => write_page(out, source, &html::page(&name, &slides, view.terms))?,
        None if has_screen() => {
            screen::present(&name, &slides, view.terms, view.width.width.map(usize::from))?;
        }
        None => (0..slides.len()).try_for_each(|index| {
            print(&[terminal::heading(&name, &slides, index, columns)])?;
            print(&terminal::body(&slides[index], view.terms, columns))
        })?,
    }
    let failed = slides.iter().filter(|slide| !slide.error.is_empty());
    note_failures(source, failed.filter_map(|slide| slide.line).collect())?;
    Ok(Exit::Success)
}

/// Whether someone is there to press keys, at a terminal that can be redrawn.
fn has_screen() -> bool {
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    io::stdin().is_terminal() && io::stdout().is_terminal() && !is_dumb
}

fn write_page(out: &Path, source: &Source, page: &str) -> Result<(), Failure> {
    if out == "-" {
        return Ok(io::stdout().write_all(page.as_bytes())?);
    }
    let is_source = fs::canonicalize(out).is_ok_and(|out| {
        let holds_proofs = out.extension().is_some_and(|it| it == "proust" || it == "rkt");
        holds_proofs || fs::canonicalize(source.name()).is_ok_and(|file| file == out)
    });
    if is_source {
        let (name, better) = (out.display(), out.with_extension("html"));
        let message = format!("the page would replace the proofs in {name}");
        return Err(Failure::usage(format!("{message}; try --html {}", better.display())));
    }
    files::write(out, page)
}
