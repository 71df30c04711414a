//! `proust export`

use std::path::PathBuf;

use crate::stages::{SessionOptions, Stages};
use crate::{Exit, Failure, files, report};

/// Translate a file for Coq or Agda
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Options {
    /// The language to write
    #[arg(long, value_name = "TARGET")]
    to: Language,

    /// Write to this file, in UTF-8, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    session: SessionOptions,

    /// The file to translate; - is standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    Coq,
    Agda,
}

const AFTER_HELP: &str = "\
Holes become the target's holes; a file with errors is refused.

Examples:
  proust export --to coq proofs.proust -o Proofs.v && coqc Proofs.v
  proust export --to agda proofs.proust -o Proofs.agda && agda --no-libraries Proofs.agda

Coq is called Rocq since version 9, and coqc is `rocq compile` there.";

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    let session = options.session.session(stages)?;
    let source = files::read(&options.file)?;
    let (language, extension) = match options.to {
        Language::Coq => (proust_export::Language::Coq, "v"),
        Language::Agda => (proust_export::Language::Agda, "agda"),
    };
    let export = proust_export::export(session, &source, language, options.session.max_steps);
    report::tell_all(export.errors.iter().map(|it| report::diagnostic(&source, it)))?;
    report::tell_all(export.remarks.iter().map(|it| report::remark(&source, it)))?;
    let text = export.text.map_err(|reason| Failure::Stop(Exit::Failed, reason))?;
    files::deliver(&text, options.output.as_deref(), &source, extension)
}
