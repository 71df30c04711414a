//! What a student's workspace knows about its exercises. None of it is an answer.

use std::ops::Range;

use anyhow::{Result, bail};
use serde::{Deserialize, Serialize};

pub use crate::judge::hearing::{Levels, Theorem};

/// Where the catalogue is kept, relative to a student's workspace.
pub const CATALOGUE: &str = "homework/catalogue.json";

/// A quiz has this file, and no other workspace.
pub const QUIZ: &str = "homework/quiz.txt";

/// Where a workspace keeps copies of its answer files and snapshots as they were handed out.
pub const ORIGINALS: &str = "homework/originals";

/// The name of the crate in a stage's folder.
pub fn package(folder: &str) -> &str {
    folder.rsplit('/').next().unwrap_or(folder)
}

/// Where the copy of an answer file as it was handed out is kept.
pub fn original(file: &str) -> String {
    format!("{ORIGINALS}/{file}.txt")
}

/// The text by which a blank names its exercise.
pub fn blank(id: &str) -> String {
    format!("todo!(\"exercise {id}\")")
}

/// The exercises of a workspace, in the order in which to do them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Catalogue {
    /// The folders of the stage crates, first to last.
    pub stages: Vec<String>,
    pub exercises: Vec<Exercise>,
}

#[derive(Clone, Debug, Hash, Serialize, Deserialize)]
pub struct Exercise {
    pub id: String,
    pub title: String,
    pub stage: usize,
    /// The answer file, relative to the workspace, with `/` between folders.
    pub file: String,
    pub points: u32,
    pub task: String,
    pub hints: Vec<String>,
    /// Whether it was handed out with its answer filled in.
    pub solved: bool,
    #[serde(flatten)]
    pub kind: Kind,
}

#[derive(Clone, Debug, Hash, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Kind {
    /// Rust to write at these lines, counted from 0, of the file as it was handed out.
    Code {
        lines: Vec<Range<usize>>,
    },
    Proof(Theorem),
}

impl Exercise {
    pub fn is_code(&self) -> bool {
        matches!(self.kind, Kind::Code { .. })
    }

    /// Whether only a proof by tactics counts.
    pub fn asks_for_tactics(&self) -> bool {
        matches!(&self.kind, Kind::Proof(theorem) if theorem.tactics)
    }

    /// The lines to fill in, if it is a coding exercise.
    pub(crate) fn blanks(&self) -> &[Range<usize>] {
        match &self.kind {
            Kind::Code { lines } => lines,
            Kind::Proof(_) => &[],
        }
    }

    /// `code` or `proof`.
    pub fn kind_name(&self) -> &'static str {
        if self.is_code() { "code" } else { "proof" }
    }
}

impl Catalogue {
    /// The folder of a stage's crate.
    pub fn folder(&self, stage: usize) -> &str {
        &self.stages[stage - 1]
    }

    /// The name of a stage's crate.
    pub fn package(&self, stage: usize) -> &str {
        package(self.folder(stage))
    }

    /// The exercise with this id.
    pub fn find(&self, id: &str) -> Result<&Exercise> {
        if let Some(exercise) = self.exercises.iter().find(|exercise| exercise.id == id) {
            return Ok(exercise);
        }
        let ids = self.exercises.iter().map(|exercise| exercise.id.as_str());
        let near: Vec<_> = ids.filter(|it| it.contains(id) || id.contains(it)).take(4).collect();
        if near.is_empty() {
            bail!("there is no exercise `{id}`; `cargo homework list` shows them all");
        }
        bail!("there is no exercise `{id}`; did you mean {}?", near.join(" or "))
    }
}
