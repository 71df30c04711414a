//! The student's folder, changed in steps that each lose nothing and may be repeated.

use std::fs;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use crate::files;

/// Holds a batch until all of it is done.
const JOURNAL: &str = ".homework/update.json";

/// A file's new text, or its removal.
#[derive(Serialize, Deserialize)]
pub(super) struct Change {
    pub file: String,
    pub text: Option<String>,
    /// What an answer file said when the change was worked out. If it says something else by the
    /// time of the change, the student has worked on, and the change is dropped.
    pub from: Option<String>,
}

pub(super) struct Folder {
    root: PathBuf,
    /// Where this run keeps what it replaces, relative to `root`.
    pub backups: String,
    pub backed_up: bool,
    pub changed: bool,
}

impl Folder {
    pub fn new(root: &Path) -> Folder {
        let mut names = (1..).map(|n| format!(".homework/backups/update-{n}"));
        let backups = names.find(|it| !root.join(it).exists()).unwrap_or_default();
        Folder { root: root.into(), backups, backed_up: false, changed: false }
    }

    /// Gives a file these contents, or removes it. Returns whether that was a change.
    pub fn set(&mut self, file: &str, contents: Option<&[u8]>) -> Result<bool> {
        let inside = Path::new(file).components().all(|it| matches!(it, Component::Normal(_)));
        ensure!(inside, "a list in homework/ names {file}, which is outside your folder");
        let path = self.root.join(file);
        let old = path.exists().then(|| fs::read(&path)).transpose();
        let old = old.with_context(|| format!("cannot read {}", path.display()))?;
        // Git on Windows may have changed the line ends.
        let plain = |bytes: &[u8]| bytes.iter().copied().filter(|it| *it != b'\r').collect();
        if old.as_deref() == contents
            || old.as_deref().map::<Vec<_>, _>(plain) == contents.map(plain)
        {
            return Ok(false);
        }
        if let Some(old) = old {
            let backup = self.root.join(&self.backups).join(file);
            if backup.exists() {
                // This run has finished an earlier one, and changes the file a second time.
                self.backups = Folder::new(&self.root).backups;
                return self.set(file, contents);
            }
            files::replace(&backup, old)?;
            self.backed_up = true;
        }
        self.changed = true;
        let Some(contents) = contents else {
            fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()))?;
            // This stops at the first folder that is not empty.
            let _ = path.ancestors().skip(1).try_for_each(fs::remove_dir);
            return Ok(true);
        };
        files::replace(&path, contents).map(|()| true)
    }

    /// Makes changes that only make sense together, such as a merged answer and its new stub.
    pub fn commit(&mut self, batch: &[Change]) -> Result<()> {
        files::replace(&self.root.join(JOURNAL), serde_json::to_vec(batch)?)?;
        self.finish()
    }

    /// Completes the last batch, if it was interrupted.
    pub fn finish(&mut self) -> Result<()> {
        let journal = self.root.join(JOURNAL);
        let Ok(bytes) = fs::read(&journal) else { return Ok(()) };
        let batch: Vec<Change> = serde_json::from_slice(&bytes).unwrap_or_default();
        for Change { file, text, from } in batch {
            let now = || files::read_answer(&self.root.join(&file)).unwrap_or_default();
            if from.is_none_or(|from| from == now()) {
                self.set(&file, text.as_ref().map(String::as_bytes))?;
            }
        }
        fs::remove_file(&journal).with_context(|| format!("cannot remove {}", journal.display()))
    }
}
