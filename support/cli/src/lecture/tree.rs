//! `proust tree`

use std::path::PathBuf;

use proust_base::{Remark, Session, Source};
use proust_views::Tree;

use super::{Width, choose, nothing_to_show, print, replay};
use crate::stages::{SessionOptions, Stages};
use crate::{Exit, Failure, files, report};

/// Draw a proof as a tree
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Options {
    /// The file, whose last proof or task is drawn; - is standard input
    file: PathBuf,

    #[command(flatten)]
    view: View,

    #[command(flatten)]
    session: SessionOptions,
}

const EXAMPLES: &str = "\
Examples:
  proust tree proofs.proust
  proust tree proofs.proust --line 12 --terms
  proust tree proofs.proust --name plus-zero --format svg -o plus-zero.svg";

#[derive(clap::Args)]
pub struct View {
    /// Draw the proof that def or qed calls X
    #[arg(long, value_name = "X", conflicts_with = "line")]
    name: Option<String>,

    /// Draw the command on line N; for a step of a task, the task after that step
    #[arg(long, value_name = "N")]
    line: Option<usize>,

    /// Show the checker's judgements with their terms, instead of natural deduction
    #[arg(long)]
    terms: bool,

    /// What to write
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    /// Write to this file, in UTF-8, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    #[command(flatten)]
    width: Width,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Latex,
    Svg,
}

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    show(options.session.session(stages)?, &files::read(&options.file)?, &options.view)
}

pub fn show(mut session: Session, source: &Source, view: &View) -> Result<Exit, Failure> {
    let (count, command) = match (&view.name, view.line) {
        (Some(name), _) => choose::by_name(&session, source, name.trim_start_matches('\'')),
        (_, Some(line)) => choose::by_line(source, line),
        _ => choose::last_proof(source),
    }?;
    replay(&mut session, source, count)?;
    let mut session = session.recording();
    if let Err(diagnostic) = session.run(&command) {
        report::tell(&report::diagnostic(source, &diagnostic))?;
        return Ok(Exit::Failed);
    }
    let tree = Tree::can_draw(&command).then(|| Tree::new(&session, view.terms));
    let tree = tree.flatten().ok_or_else(|| {
        let verb = command.name().unwrap_or("");
        let why = format!("`{verb}` has no proof to draw; choose a proof or a task");
        nothing_to_show(Remark::at(command.span(), why).placed(source))
    })??;
    let (out, lines) = (view.output.as_deref(), || tree.text(view.width.columns()));
    let (text, extension) = match view.format {
        Format::Text if out.is_none_or(|out| out == "-") => {
            return Ok(print(&lines()).map(|()| Exit::Success)?);
        }
        Format::Text => (lines().iter().map(|line| line.plain() + "\n").collect(), "txt"),
        Format::Latex => (tree.latex()?, "tex"),
        Format::Svg => (tree.svg(), "svg"),
    };
    files::deliver(&text, out, source, extension)
}
