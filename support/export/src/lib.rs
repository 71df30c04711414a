//! A checked file, written in the language of Coq or Agda.
//!
//! Only what the user wrote is translated. The target works out every other type for itself, in the
//! order in which Proust's rules do, so its verdict owes nothing to Proust's.

mod agda;
mod collect;
mod coq;
mod data;
mod item;
mod label;
mod layout;
mod names;
mod prelude;
mod spelling;
mod target;

use std::fmt::{self, Write as _};

use pretty::Arena;
use proust_base::{Diagnostic, Remark, Session, Source};
use rustc_hash::FxHashSet;

use item::{Item, Part};
use layout::{Layout, Writer};
use names::Names;
use prelude::Prelude;
use target::Target;

/// The longest text that is written.
const MOST_BYTES: usize = 256 << 20;

/// A language that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Coq, also called Rocq.
    Coq,
    /// Agda.
    Agda,
}

/// What came of exporting a source.
#[derive(Debug)]
#[non_exhaustive]
pub struct Export {
    /// The translation, or why there is none.
    pub text: Result<String, String>,
    /// The errors of the commands that failed.
    pub errors: Vec<Diagnostic>,
    /// What was skipped or exported with holes, and what the target may not judge as Proust does.
    pub remarks: Vec<Remark>,
}

/// Checks `source` and translates it. `max_steps` is the session's budget, which also bounds how
/// large a term may be once it is written out.
pub fn export(session: Session, source: &Source, to: Language, max_steps: u64) -> Export {
    let (mut errors, mut remarks) = (Vec::new(), Vec::new());
    let target: &dyn Writer = match to {
        Language::Coq => &coq::Coq,
        Language::Agda => &agda::Agda,
    };
    let too_long = |fmt::Error| {
        let (name, most) = (source.name(), MOST_BYTES >> 20);
        format!("{name} is too large to export: it takes over {most} MiB; split it")
    };
    let parts = collect::parts(session, source, max_steps, &mut errors, &mut remarks);
    let text = parts.and_then(|mut parts| {
        remarks.extend(caveats(target, &parts));
        parts.iter_mut().for_each(|part| target.prepare(part));
        translate(target, &parts).map_err(too_long)
    });
    Export { text, errors, remarks }
}

/// Each of the target's caveats, at the first item that it applies to.
fn caveats(target: &dyn Target, parts: &[Part]) -> Vec<Remark> {
    let mut told = FxHashSet::default();
    let mut caveat = |item: &Item| {
        let text = target.caveat(item.verdict?)?;
        told.insert(text).then(|| Remark::at(item.span, text))
    };
    parts.iter().flatten().filter_map(&mut caveat).collect()
}

/// Fails only if the text grows too long.
fn translate(target: &dyn Writer, parts: &[Part]) -> Result<String, fmt::Error> {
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
