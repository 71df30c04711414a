//! `cargo homework update`: brings a student's folder up to a newer handout, and loses no edit.
//!
//! All that it does follows from the two folders, so a second run completes an interrupted one.

mod answers;
mod folder;
mod kit;
mod merge;

use std::path::Path;

use anyhow::{Context, Result, ensure};

use self::folder::{Change, Folder};
use crate::catalogue::{self, CATALOGUE, QUIZ};
use crate::files;
use crate::inventory::{self, INVENTORY};
use crate::view::say;
use crate::workspace::Workspace;

/// What an update did. Each list holds files.
#[derive(Default)]
struct Report {
    /// How many answer files had work in them, and no new stub.
    kept: usize,
    merged: Vec<String>,
    /// Left as the student has them, though their stub has changed.
    clashed: Vec<String>,
    /// Work that gave way to the solved stages.
    taken: Vec<String>,
    refreshed: usize,
    removed: usize,
    /// Given files that the student had changed.
    overruled: Vec<String>,
    /// Whether there was no inventory by which to know those.
    unlisted: bool,
}

pub(crate) fn update(new: &Workspace, dir: &Path, take_solved: bool) -> Result<()> {
    ensure!(
        dir.join(CATALOGUE).is_file(),
        "{} has no {CATALOGUE}. Name the folder of your earlier handout, with your answers in it",
        dir.display()
    );
    ensure!(
        dir.canonicalize()? != new.root.canonicalize()?,
        "that is this folder. Run `cargo homework update` in the newer handout, and name your own"
    );
    for root in [&*new.root, dir] {
        let manifest = files::read(&root.join("Cargo.toml")).unwrap_or_default();
        ensure!(
            !manifest.contains("\"../support/"),
            "{} is part of a clone of Proust, which git updates. `update` is for handouts",
            root.display()
        );
        ensure!(
            !root.join(QUIZ).exists(),
            "{} is a quiz, and has only a part of the homework. Do it in that folder, and hand it in alone",
            root.display()
        );
    }
    let mut given = kit::given(new)?;
    let mut folder = Folder::new(dir);
    folder.finish()?;
    let old = Workspace::open(dir)?;
    let (had, has) = (old.catalogue.stages.len(), new.catalogue.stages.len());
    ensure!(
        had <= has,
        "{} has {had} stages and this handout only {has}. Run `cargo homework update` in the \
         newer handout, and name your own folder",
        dir.display()
    );
    let mut report = Report::default();
    let mut batch = answers::plan(&old, new, take_solved, &mut report)?;
    let done = kit::refresh((&old, new), &given, &mut folder, &mut report).and_then(|()| {
        given.remove("Cargo.lock");
        let text = |file: &str| batch.iter().find(|it| it.file == file)?.text.clone();
        given.extend(text(CATALOGUE).map(|it| (CATALOGUE.into(), it.into())));
        for file in new.answer_files() {
            let stub = text(&catalogue::original(file)).unwrap_or_default().into_bytes();
            given.extend([(catalogue::original(file), stub.clone()), (file.into(), stub)]);
        }
        batch.push(Change {
            file: INVENTORY.into(),
            text: Some(inventory::of(&given)),
            from: None,
        });
        folder.commit(&batch)
    });
    done.context("the update is unfinished, and nothing is lost. Mend this and run it again")?;
    if folder.changed {
        new.catalogue.stages[had..].iter().for_each(|stage| say(format!("Added {stage}.")));
        report.print(&folder, dir);
    }
    say(format!("{} is up to date.", dir.display()));
    advise(&Workspace::open(dir)?, new, take_solved);
    Ok(())
}

impl Report {
    fn print(&self, folder: &Folder, dir: &Path) {
        let count = |verb: &str, n: usize, what: &str| {
            if n > 0 {
                say(format!("{verb} {n} {what} {}.", if n == 1 { "file" } else { "files" }));
            }
        };
        let list = |title: &str, files: &[String]| {
            if !files.is_empty() {
                say(format!("{title}\n  {}", files.join("\n  ")));
            }
        };
        count("Added or refreshed", self.refreshed, "given");
        count("Removed", self.removed, "outdated");
        count("Kept your work in", self.kept, "answer");
        list("Merged your work with the course's changes:", &self.merged);
        list(
            "Kept as you have them, because you and the course changed the same lines. The new\n\
             blanks are under homework/originals/, and `cargo homework reset ID --whole-file` takes one:",
            &self.clashed,
        );
        list("Took the solved version in place of yours:", &self.taken);
        list("Replaced these given files, which you had changed:", &self.overruled);
        if folder.backed_up {
            let backups = dir.join(&folder.backups);
            say(format!("What was replaced or removed is kept in {}", backups.display()));
            if self.unlisted {
                say("If you had changed a file that has no blanks, your version is there.");
            }
        }
    }
}

/// Says what to do next, to a student who fell behind too.
fn advise(mine: &Workspace, new: &Workspace, take_solved: bool) {
    let solved = new.catalogue.exercises.iter().filter(|it| it.solved);
    let blank = solved.clone().filter(|it| it.is_code()).filter(|it| {
        let text = files::read_answer(&mine.root.join(&it.file)).unwrap_or_default();
        text.contains(&catalogue::blank(&it.id))
    });
    let blank: Vec<_> = blank.map(|it| &*it.id).collect();
    if take_solved && solved.count() == 0 {
        say("This handout has no solved stage, so --take-solved took nothing.");
    } else if !blank.is_empty() {
        say(format!(
            "Later stages run on your earlier ones, where these are still blank: {}.\n\
             Finish them, or run this again with --take-solved.",
            blank.join(", ")
        ));
    }
    say("Go on there with `cargo homework`.");
}
