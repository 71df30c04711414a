//! A conversation at the prompt, and the shape of the `:commands` that work on it.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use proust_base::{Interrupt, Session};

use super::work::Work;
use crate::Failure;
use crate::stages::Stages;

/// A conversation at the prompt.
pub struct Repl {
    pub work: Work,
    pub stages: Stages,
    pub files: Files,
}

impl Repl {
    pub fn new(stages: &Stages, session: Session) -> Repl {
        let work = Work::new(session, &Interrupt::default());
        Repl { work, stages: stages.clone(), files: Files::default() }
    }
}

/// The files that a conversation has met.
#[derive(Default)]
pub struct Files {
    pub loaded: Vec<PathBuf>,
    /// Each text that was loaded or saved. Nothing is lost when the transcript takes its place.
    pub absorbed: HashSet<String>,
}

impl Files {
    pub fn has_loaded(&self, path: &Path) -> bool {
        let real = |path: &Path| fs::canonicalize(path).unwrap_or_else(|_| path.into());
        self.loaded.iter().any(|loaded| real(loaded) == real(path))
    }
}

/// One `:command`.
pub struct Meta {
    /// With its colon.
    pub name: &'static str,
    pub arguments: &'static str,
    pub summary: &'static str,
    /// Gets the rest of the entry, trimmed.
    pub run: fn(&mut Repl, &str) -> Result<(), Failure>,
}

impl Meta {
    /// Whether a file name follows, in which brackets mean nothing.
    pub fn takes_file(&self) -> bool {
        self.arguments.contains("FILE")
    }
}
