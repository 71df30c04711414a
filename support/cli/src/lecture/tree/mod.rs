//! `proust tree`

mod bidirectional;
mod build;
mod choose;
mod latex;
mod layout;
mod natural;
pub(super) mod svg;
pub(super) mod terminal;

use std::io::{self, Write};
use std::path::PathBuf;

use proust_base::{Context, Judgement, Session, Source, Term};

pub(super) use choose::has_proof;

use super::limit::Limit;
use super::text::Line;
use super::{Width, nothing_to_show, print, replay};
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
  proust tree proofs.proust --name plus-zero --format svg > plus-zero.svg";

#[derive(clap::Args)]
pub(super) struct View {
    /// Draw the proof that def or qed calls X
    #[arg(long, value_name = "X", conflicts_with = "line")]
    name: Option<String>,

    /// Draw the command on line N; for a step of a task, the task after that step
    #[arg(long, value_name = "N")]
    line: Option<usize>,

    /// Show the checker's judgements with their terms, instead of natural deduction
    #[arg(long)]
    terms: bool,

    /// What to write to standard output
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    #[command(flatten)]
    width: Width,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Latex,
    Svg,
}

/// A derivation, ready to be drawn.
pub(super) struct Tree {
    /// Each after its premises, so the root is last.
    nodes: Vec<Node>,
    /// What the names of the contexts stand for.
    legend: Vec<Line>,
}

struct Node {
    conclusion: Line,
    /// The label of the bar above. An assumption or a hole has no bar.
    rule: Option<Line>,
    premises: Vec<usize>,
    /// The part of the proof that this node stands for.
    term: Term,
}

impl Tree {
    /// The derivation of `root`, which the session's last command made.
    pub fn new(
        session: &Session,
        cx: &Context,
        root: &Judgement,
        terms: bool,
    ) -> Result<Tree, Limit> {
        let builder = build::Builder::new(cx, session.derivation());
        if terms { bidirectional::tree(builder, root) } else { natural::tree(builder, root) }
    }

    fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    /// Every line of text in it.
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        let nodes = self.nodes.iter();
        nodes.flat_map(|node| node.rule.iter().chain([&node.conclusion])).chain(&self.legend)
    }
}

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    show(options.session.session(stages)?, &files::read(&options.file)?, &options.view)
}

pub(super) fn show(mut session: Session, source: &Source, view: &View) -> Result<Exit, Failure> {
    let (count, command) = match (&view.name, view.line) {
        (Some(name), _) => choose::by_name(&session, source, name.trim_start_matches('\'')),
        (_, Some(line)) => choose::by_line(source, line),
        _ => choose::last_proof(source),
    }?;
    replay(&mut session, source, source.commands().take(count))?;
    let mut session = session.recording();
    if let Err(diagnostic) = session.run(&command) {
        writeln!(anstream::stderr(), "{}", report::diagnostic(source, &diagnostic))?;
        return Ok(Exit::Failed);
    }
    let root = session.derivation().conclusions().next_back().filter(|_| has_proof(&command));
    let root = root.ok_or_else(|| {
        let (place, verb) = (report::place(source, command.span()), command.name().unwrap_or(""));
        nothing_to_show(format!("{place}: `{verb}` has no proof to draw; choose a proof or a task"))
    })?;
    let tree = Tree::new(&session, session.context(), root, view.terms)?;
    match view.format {
        Format::Text => print(&terminal::draw(&tree, view.width.columns()))?,
        Format::Latex => io::stdout().write_all(latex::document(&tree)?.as_bytes())?,
        Format::Svg => io::stdout().write_all(svg::document(&tree).as_bytes())?,
    }
    Ok(Exit::Success)
}
