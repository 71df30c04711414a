//! Finding the answer files in what a student sent. Nothing else is read.

use std::path::{Path, PathBuf};

use proust_runner::catalogue::Exercise;
use proust_runner::verdict::{Status, Verdict};
use proust_runner::{files, screen};

use crate::course::Course;

/// How many folders may be wrapped around the homework, as zip tools like to do.
const WRAPPERS: usize = 3;

pub struct Submission<'a> {
    course: &'a Course,
    root: PathBuf,
}

impl<'a> Submission<'a> {
    pub fn new(course: &'a Course, dir: &Path) -> Self {
        let dir = dir.canonicalize().unwrap_or(dir.into());
        Submission { course, root: locate(course, &dir, WRAPPERS).unwrap_or(dir) }
    }

    /// An exercise's answer file, or the verdict on it if there is nothing to try.
    pub fn answer(&self, exercise: &Exercise) -> Result<String, Verdict> {
        let file = &exercise.file;
        let path = self.root.join(file);
        let missing = |why: String| Verdict::new(Status::Missing, format!("{file}: {why}."));
        if path.canonicalize().is_ok_and(|real| !real.starts_with(&self.root)) {
            return Err(missing("it is a link out of the submission".into()));
        }
        let text = files::read_answer(&path).map_err(|why| missing(why.to_string()))?;
        let handed_out = |solved| self.course.render(file, |it| it.stage > solved).text == text;
        if (0..exercise.stage).any(handed_out) {
            return Err(Status::NotStarted.into());
        }
        exercise.is_code().then(|| screen::refusal(file, &text)).flatten().map_or(Ok(text), Err)
    }
}

/// The folder that corresponds to a handout's root.
fn locate(course: &Course, dir: &Path, depth: usize) -> Option<PathBuf> {
    let has_answers =
        |dir: &Path| course.catalogue.exercises.iter().any(|it| dir.join(&it.file).exists());
    let entries = dir.read_dir().ok()?.flatten();
    let folders: Vec<_> = entries
        .filter(|it| it.file_type().is_ok_and(|kind| kind.is_dir()))
        .map(|it| it.path())
        .collect();
    // In a clone of the repository, the stages at the top are ours.
    let exercises = dir.join("exercises");
    if folders.contains(&exercises) && has_answers(&exercises) {
        return Some(exercises);
    }
    if has_answers(dir) {
        return Some(dir.into());
    }
    let depth = depth.checked_sub(1)?;
    let mut found = folders.iter().filter_map(|folder| locate(course, folder, depth));
    found.next().filter(|_| found.next().is_none())
}
