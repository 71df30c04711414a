//! A table that is saved again and again, while a spreadsheet may have it open.

use std::path::{Path, PathBuf};

use anyhow::Result;
use proust_runner::files;

pub struct TableFile {
    path: PathBuf,
    /// What the file should hold, if it could not be written.
    unsaved: Option<Vec<u8>>,
}

impl TableFile {
    pub fn new(path: &Path) -> TableFile {
        TableFile { path: path.into(), unsaved: None }
    }

    /// Saves `contents`, or else keeps them for later.
    pub fn save(&mut self, contents: Vec<u8>) {
        let error = files::replace(&self.path, &contents).err();
        if let Some(error) = error.as_ref().filter(|_| self.unsaved.is_none()) {
            eprintln!(
                "warning: {error:#}. If it is open in a spreadsheet, close it. Grading goes on."
            );
        }
        self.unsaved = error.map(|_| contents);
    }

    /// Where the table is in the end: beside its file, if that still cannot be written.
    pub fn finish(self) -> Result<PathBuf> {
        let Some(contents) = self.unsaved.filter(|it| files::replace(&self.path, it).is_err())
        else {
            return Ok(self.path);
        };
        let stem = self.path.file_stem().unwrap_or_default().display();
        let mut names = (2..).map(|n| self.path.with_file_name(format!("{stem}-{n}.csv")));
        let other = names.find(|it| !it.exists()).unwrap_or_default();
        files::replace(&other, contents)?;
        eprintln!(
            "warning: {} could not be written, so the marks are in {}",
            self.path.display(),
            other.display()
        );
        Ok(other)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_cannot_be_written_loses_no_marks() {
        let dir = tempfile::tempdir().unwrap();
        let path = dir.path().join("marks.csv");
        // No system writes to a folder.
        std::fs::create_dir(&path).unwrap();
        files::write(&dir.path().join("marks-2.csv"), "earlier").unwrap();
        let [mut locked, mut freed] = [0; 2].map(|_| TableFile::new(&path));
        locked.save("one".into());
        locked.save("two".into());
        assert_eq!(locked.finish().unwrap(), dir.path().join("marks-3.csv"));
        assert_eq!(files::read(&dir.path().join("marks-3.csv")).unwrap(), "two");

        freed.save("three".into());
        std::fs::remove_dir(&path).unwrap();
        assert_eq!(files::read(&freed.finish().unwrap()).unwrap(), "three");
    }
}
