//! The course with its answers: the catalogues in `homework/`, and the marked stage sources.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use proust_runner::catalogue::{Catalogue, Exercise, Kind, blank as blank_of, package};
use proust_runner::files;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::markers::{self, Part, Region};
use crate::proofs::{self, Proof};

pub struct Course {
    pub root: PathBuf,
    pub catalogue: Catalogue,
    /// The Rust and lalrpop files that have markers.
    pub marked: BTreeMap<String, Vec<Part>>,
    /// By file.
    pub proofs: BTreeMap<String, Proof>,
    pub wrong: Vec<Kept>,
    pub right: Vec<Kept>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct CodeFile {
    exercise: Vec<CodeEntry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CodeEntry {
    id: String,
    title: String,
    file: String,
    points: u32,
    task: String,
    #[serde(default)]
    hints: Vec<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct WrongFile {
    wrong: Vec<Kept>,
}

/// A plausible answer that must fail, or an unusual one that must pass.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Kept {
    pub name: String,
    pub exercise: String,
    pub why: String,
    /// Replaces the first region of a coding exercise, or the whole file of a proof.
    answer: Option<String>,
    /// Pairs of old and new text in the model answer.
    #[serde(default)]
    edits: Vec<(String, String)>,
    /// Text that the verdict must hold, to show that it fails for the right reason.
    pub says: Option<String>,
}

/// An answer file, with the lines that each exercise has in it.
pub struct Rendered {
    pub text: String,
    pub lines: Vec<(String, Range<usize>)>,
}

impl Course {
    /// The course in the repository around the current folder.
    pub fn find() -> Result<Course> {
        let here = std::env::current_dir()?;
        let root = here.ancestors().find(|folder| folder.join("homework/stage1").is_dir());
        Course::load(
            root.context("run this inside Proust's repository, which has the model answers")?,
        )
    }

    fn load(root: &Path) -> Result<Course> {
        let mut folders = Vec::new();
        for parent in ["", "electives/"] {
            let entries = std::fs::read_dir(root.join(parent)).into_iter().flatten().flatten();
            let crates = entries.filter(|it| it.path().join("Cargo.toml").is_file());
            folders.extend(crates.map(|it| format!("{parent}{}", it.file_name().display())));
        }
        let named = |n: usize| {
            folders.iter().find(|it| package(it).starts_with(&format!("stage{n}-"))).cloned()
        };
        let stages: Vec<_> = (1..).map_while(named).collect();
        let mut course = Course {
            root: root.into(),
            catalogue: Catalogue { stages: stages.clone(), exercises: Vec::new() },
            marked: BTreeMap::new(),
            proofs: BTreeMap::new(),
            wrong: Vec::new(),
            right: Vec::new(),
        };
        for (folder, stage) in stages.iter().zip(1..) {
            course.load_stage(folder, stage)?;
        }
        course.validate()?;
        Ok(course)
    }

    fn load_stage(&mut self, folder: &str, stage: usize) -> Result<()> {
        for file in files::walk(&self.root, &format!("{folder}/src")) {
            let parts =
                markers::parse(&self.read(&file)?).map_err(|error| anyhow!("{file}:{error}"))?;
            if parts.iter().any(|part| matches!(part, Part::Homework(_))) {
                self.marked.insert(file, parts);
            }
        }
        for entry in self.toml::<CodeFile>(stage, "code")?.exercise {
            let CodeEntry { id, title, file, points, task, hints } = entry;
            let (file, kind) = (format!("{folder}/{file}"), Kind::Code { lines: Vec::new() });
            let exercise =
                Exercise { id, title, stage, file, points, task, hints, solved: false, kind };
            self.catalogue.exercises.push(exercise);
        }
        let mut sheet: proofs::Sheet = self.toml(stage, "proofs")?;
        self.wrong.extend(self.toml::<WrongFile>(stage, "wrong")?.wrong);
        self.wrong.append(&mut sheet.wrong);
        self.right.append(&mut sheet.right);
        for (exercise, proof) in sheet.exercises(stage)? {
            self.proofs.insert(exercise.file.clone(), proof);
            self.catalogue.exercises.push(exercise);
        }
        Ok(())
    }

    fn toml<T: DeserializeOwned + Default>(&self, stage: usize, name: &str) -> Result<T> {
        let file = format!("homework/stage{stage}/{name}.toml");
        if !self.root.join(&file).exists() {
            return Ok(T::default());
        }
        toml_edit::de::from_str(&self.read(&file)?).with_context(|| file)
    }

    fn validate(&self) -> Result<()> {
        let mut ids = BTreeSet::new();
        for exercise @ Exercise { id, file, points, .. } in &self.catalogue.exercises {
            let plain =
                id.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-');
            ensure!(plain && !id.is_empty(), "the id `{id}` may hold only a-z, 0-9 and -");
            ensure!(ids.insert(id), "two exercises have the id `{id}`");
            ensure!(*points > 0, "{id} needs at least one point");
            let marked = self.regions(file).any(|region| region.id == *id);
            ensure!(marked || !exercise.is_code(), "{file} has no `{} {id}`", markers::OPEN);
        }
        for file in self.marked.keys() {
            for region in self.regions(file) {
                self.catalogue.find(&region.id).with_context(|| format!("in {file}"))?;
            }
            let own = self.catalogue.exercises.iter().any(|exercise| exercise.file == *file);
            ensure!(own, "{file} repeats an answer, so it needs an exercise of its own");
        }
        self.wrong.iter().chain(&self.right).try_for_each(|kept| self.kept_file(kept).map(drop))
    }

    /// A text file of the repository.
    pub fn read(&self, file: &str) -> Result<String> {
        Ok(files::read(&self.root.join(file))?.replace("\r\n", "\n"))
    }

    pub fn regions(&self, file: &str) -> impl Iterator<Item = &Region> {
        self.marked.get(file).into_iter().flatten().filter_map(|part| match part {
            Part::Homework(region) => Some(region),
            Part::Given(_) => None,
        })
    }

    /// An answer file without its markers, and with the exercises that `blank` picks left to do.
    pub fn render(&self, file: &str, blank: impl Fn(&Exercise) -> bool) -> Rendered {
        if let Some(proof) = self.proofs.get(file) {
            let is_blank = self.catalogue.exercises.iter().any(|it| it.file == file && blank(it));
            let text = if is_blank { &proof.blank } else { &proof.model };
            return Rendered { text: text.clone(), lines: Vec::new() };
        }
        let mut introduced = BTreeSet::new();
        self.fill(file, |region| {
            let exercise = self.catalogue.find(&region.id).ok().filter(|it| blank(it));
            let Some(Exercise { id, task, file: home, .. }) = exercise else {
                return region.answer.clone();
            };
            // A whole grammar repeats the earlier ones' answers.
            if home != file {
                let stub =
                    region.stub(&format!("Copy your answer to exercise {id} here, from {home}."));
                return stub.replace(&blank_of(id), &blank_of(&format!("{id}: copy your answer")));
            }
            region.stub(&if introduced.insert(id) {
                format!("Exercise {id}: {}", task.trim())
            } else {
                format!("Exercise {id}, continued.")
            })
        })
    }

    /// An answer file with the model answers.
    pub fn model(&self, file: &str) -> String {
        self.render(file, |_| false).text
    }

    /// A marked file with each region replaced by what `answer` gives.
    pub fn fill(&self, file: &str, mut answer: impl FnMut(&Region) -> String) -> Rendered {
        let (mut text, mut lines) = (String::new(), Vec::new());
        for part in self.marked.get(file).into_iter().flatten() {
            match part {
                Part::Given(line) => text += line,
                Part::Homework(region) => {
                    let start = text.lines().count();
                    text += &answer(region);
                    lines.push((region.id.clone(), start..text.lines().count()));
                }
            }
        }
        Rendered { text, lines }
    }

    /// The stages' files from which the exercises that `blank` picks withhold something, without it.
    pub fn withheld(&self, blank: impl Fn(&Exercise) -> bool) -> Result<BTreeMap<String, String>> {
        let mut texts = BTreeMap::new();
        for Exercise { id, file, stage, .. } in
            self.catalogue.exercises.iter().filter(|it| blank(it))
        {
            for withheld in self.proofs.get(file).iter().flat_map(|proof| &proof.withhold) {
                let file = format!("{}/{}", self.catalogue.folder(*stage), withheld.file);
                let mut text = texts.remove(&file).map_or_else(|| self.read(&file), Ok)?;
                for (old, new) in &withheld.edits {
                    ensure!(text.contains(old), "{id} withholds `{old}`, which is not in {file}");
                    text = text.replace(old, new);
                }
                texts.insert(file, text);
            }
        }
        Ok(texts)
    }

    /// The answer file that holds a kept answer.
    pub fn kept_file(&self, kept: &Kept) -> Result<String> {
        let context = || format!("in the kept answer {}", kept.name);
        let Exercise { id, file, .. } =
            self.catalogue.find(&kept.exercise).with_context(context)?;
        let mut pieces: Vec<_> = match self.proofs.get(file) {
            Some(proof) => vec![proof.model.clone()],
            None => {
                self.regions(file).filter(|it| it.id == *id).map(|it| it.answer.clone()).collect()
            }
        };
        match &kept.answer {
            Some(answer) => pieces[0] = format!("{answer}\n"),
            None if kept.edits.is_empty() => bail!("{}: give `answer` or `edits`", context()),
            None => {}
        }
        for (old, new) in &kept.edits {
            let count: usize = pieces.iter().map(|piece| piece.matches(old).count()).sum();
            ensure!(
                count == 1,
                "{}: `{old}` is in the model answer {count} times, not once",
                context()
            );
            pieces.iter_mut().for_each(|piece| *piece = piece.replace(old, new));
        }
        if self.proofs.contains_key(file) {
            return Ok(pieces.concat());
        }
        let mut pieces = pieces.into_iter();
        let answer = |it: &Region| {
            (it.id == *id).then(|| pieces.next()).flatten().unwrap_or(it.answer.clone())
        };
        Ok(self.fill(file, answer).text)
    }
}
