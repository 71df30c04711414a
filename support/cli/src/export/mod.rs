//! `proust export`: a checked file, written in the language of Coq or Agda.
//!
//! Only what the user wrote is translated. The target works out every other type for itself, in the
//! order in which Proust's rules do, so its verdict owes nothing to Proust's.

mod agda;
mod collect;
mod coq;
mod layout;
mod names;
mod prelude;
mod spelling;
mod target;

use std::fmt::{self, Write as _};
use std::io::{self, Write as _};
use std::path::PathBuf;

use pretty::Arena;

use crate::stages::{SessionOptions, Stages};
use crate::{Exit, Failure, files};
use collect::Part;
use layout::Layout;
use names::Names;
use prelude::Prelude;
use target::Target;

/// The longest text that is written.
const MOST_BYTES: usize = 256 << 20;

/// Translate a file for Coq or Agda
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Options {
    /// The language to write
    #[arg(long, value_name = "TARGET")]
    to: Language,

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
The text goes to standard output. Holes become the target's holes; a file with errors is refused.

Examples:
  proust export --to coq proofs.proust > Proofs.v && coqc Proofs.v
  proust export --to agda proofs.proust > Proofs.agda && agda --no-libraries Proofs.agda";

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    let session = options.session.session(stages)?;
    let source = files::read(&options.file)?;
    let parts = collect::parts(session, &source, options.session.max_steps)?;
    let target: &dyn Target = match options.to {
        Language::Coq => &coq::Coq,
        Language::Agda => &agda::Agda,
    };
    let text = translate(target, &parts).map_err(|fmt::Error| {
        let (name, most) = (source.name(), MOST_BYTES >> 20);
        let message = format!("{name} is too large to export: it takes over {most} MiB; split it");
        Failure::Stop(Exit::Failed, message)
    })?;
    let mut out = io::stdout();
    out.write_all(text.as_bytes()).and_then(|()| out.flush())?;
    Ok(Exit::Success)
}

/// Fails only if the text grows too long.
fn translate(target: &dyn Target, parts: &[Part]) -> Result<String, fmt::Error> {
    let prelude = Prelude::new(target, parts);
    let mut out = Bounded(String::new());
    writeln!(out, "{}", target.header())?;
    for snippet in &prelude.snippets {
        writeln!(out, "\n{}", snippet.text)?;
    }
    for (index, part) in parts.iter().enumerate() {
        let module = (parts.len() > 1).then(|| target.module(index + 1));
        if let Some((opening, _)) = &module {
            writeln!(out, "\n{opening}")?;
        }
        let names = Names::new(target, &prelude, part);
        for item in part {
            let (arena, scope) = (Arena::new(), names.scope(item));
            let indent = if module.is_some() { "  " } else { "" };
            let doc = Layout::new(&arena, target, &scope).item(item).nest(indent.len() as isize);
            write!(out, "\n{indent}")?;
            doc.render_fmt(proust_base::WIDTH, &mut out)?;
            writeln!(out)?;
        }
        if let Some((_, Some(closing))) = &module {
            writeln!(out, "\n{closing}")?;
        }
    }
    Ok(out.0)
}

/// A string that takes at most [`MOST_BYTES`].
struct Bounded(String);

impl fmt::Write for Bounded {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.0.len() + text.len() > MOST_BYTES {
            return Err(fmt::Error);
        }
        self.0.write_str(text)
    }
}
