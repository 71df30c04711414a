//! `proust repl`

mod complete;
mod editor;
mod enter;
mod entry;
mod files;
mod lecture;
mod meta;
mod piped;
mod progress;
mod semantics;
mod state;
mod transcript;
mod typed;
mod work;

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use files::File;
use state::Repl;

use crate::stages::{SessionOptions, Stages};
use crate::{Exit, Failure};

/// Prove at a prompt; this is also what plain `proust` does
#[derive(clap::Args, Default)]
#[command(after_help = EXAMPLES)]
pub struct Options {
    #[command(flatten)]
    session: SessionOptions,

    /// A file to load first
    file: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  proust repl --stage 3
  proust repl lemmas.proust";

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    let mut repl = Repl::new(stages, options.session.session(stages)?);
    let first = options.file.as_deref().map(File::read).transpose()?;
    if io::stdin().is_terminal() {
        editor::converse(&mut repl, first)?;
    } else {
        piped::converse(&mut repl, first)?;
    }
    Ok(Exit::Success)
}
