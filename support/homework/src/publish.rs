//! Writing a student's workspace: a handout, or the repository's `exercises/`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use proust_runner::inventory::{self, INVENTORY};
use proust_runner::workspace::cargo;
use proust_runner::{catalogue, files};

use crate::CORE;
use crate::course::Course;
use crate::layout::{Extent, Files, KIT, Layout};

const LOCK: &str = "Cargo.lock";

/// Proof search can do the proof exercises of the stages up to this one.
const DECIDABLE: usize = 3;

#[derive(clap::Args)]
pub struct Options {
    /// The folder to write: new, or empty
    dir: PathBuf,
    #[command(flatten)]
    extent: Extent,
    /// Fill in the stages up to this one, proofs included
    #[arg(long, value_name = "N", default_value_t = 0, conflicts_with = "only")]
    solved_through: u8,
    /// Leave out `proust decide` and the prompt's `:hint`, which find propositional proofs
    #[arg(long)]
    no_decide: bool,
}

pub fn handout(course: &Course, options: &Options) -> Result<()> {
    let Options { dir, extent, solved_through, no_decide } = options;
    let blank @ Layout { through, .. } = extent.layout(course)?;
    ensure!(
        usize::from(*solved_through) <= through,
        "--solved-through {solved_through} is past --through {through}"
    );
    let layout =
        Layout { solved_through: usize::from(*solved_through), decide: !no_decide, ..blank };
    ensure!(
        is_free(dir),
        "{} is not an empty folder, and a handout overwrites nothing; name a new one",
        dir.display()
    );
    write(dir, &listed(layout.files(course)?))?;
    lock(course, dir)?;
    let blank: Vec<_> =
        layout.catalogue(course).exercises.into_iter().filter(|it| !it.solved).collect();
    let points: u32 = blank.iter().map(|exercise| exercise.points).sum();
    println!("Wrote {}: {} exercises to do, for {points} points.", dir.display(), blank.len());
    if !layout.given.is_empty() {
        eprintln!(
            "note: this quiz holds the model answers to the {} coding exercises that its own may need: {}.",
            layout.given.len(),
            layout.given.join(", ")
        );
    }
    let searchable = blank.iter().filter(|it| !it.is_code() && it.stage <= DECIDABLE);
    let searchable: u32 = searchable.map(|exercise| exercise.points).sum();
    if layout.decide && searchable > 0 {
        eprintln!(
            "note: this handout has `proust decide`, which can find proofs worth up to {searchable} \
             of those points. If they count for marks, hand it out with --no-decide."
        );
    }
    Ok(())
}

/// Whether a folder is new or empty.
pub fn is_free(dir: &Path) -> bool {
    !dir.exists() || dir.read_dir().is_ok_and(|mut entries| entries.next().is_none())
}

/// A workspace's files, and their inventory.
pub fn listed(mut all: Files) -> Files {
    all.insert(INVENTORY.into(), inventory::of(&all).into());
    all
}

pub fn write(dir: &Path, all: &Files) -> Result<()> {
    all.iter().try_for_each(|(file, contents)| files::write(&dir.join(file), contents))
}

/// Gives a workspace the repository's lock file, less what it does not use.
pub fn lock(course: &Course, dir: &Path) -> Result<()> {
    files::write(&dir.join(LOCK), course.read(LOCK)?)?;
    update(dir, &[])
}

fn update(dir: &Path, flags: &[&str]) -> Result<()> {
    let update = |more: &[&str]| {
        let arguments = [&["update", "--workspace", "--quiet"], flags, more].concat();
        cargo(dir).args(arguments).output().context("cannot run cargo")
    };
    // The network is needed only for crates that this machine has never looked up.
    let mut run = update(&["--offline"])?;
    if !run.status.success() {
        run = update(&[])?;
    }
    ensure!(
        run.status.success(),
        "cargo cannot lock {}:\n{}",
        dir.display(),
        String::from_utf8_lossy(&run.stderr)
    );
    Ok(())
}

/// The files in `dir` that are not among `all`.
pub fn strays(dir: &Path, all: &Files) -> Vec<String> {
    ["", KIT]
        .iter()
        .flat_map(|folder| files::walk(dir, folder))
        .filter(|file| file != LOCK && !all.contains_key(file))
        .collect()
}

/// Where `exercises/` is, and what it should hold.
fn exercises(course: &Course) -> Result<(PathBuf, Files)> {
    let layout = Layout { standalone: false, ..Layout::through(course, CORE)? };
    Ok((course.root.join("exercises"), listed(layout.files(course)?)))
}

pub fn generate(course: &Course, force: bool) -> Result<()> {
    let (dir, all) = exercises(course)?;
    let worked_on = |file: &&String| {
        let read = |file: &str| files::read_answer(&dir.join(file)).ok();
        read(&catalogue::original(file))
            .is_some_and(|original| read(file).is_some_and(|it| it != original))
    };
    if let Some(file) = files::walk(&dir, "").iter().find(worked_on).filter(|_| !force) {
        bail!("exercises/{file} has work in it. Move that elsewhere, or add --force to lose it");
    }
    let mut ours = vec!["proofs/stage".to_owned(), "homework/".to_owned()];
    ours.extend(course.catalogue.stages.iter().map(|stage| format!("{stage}/")));
    for file in strays(&dir, &all).iter().filter(|file| ours.iter().any(|it| file.starts_with(it)))
    {
        std::fs::remove_file(dir.join(file))
            .with_context(|| format!("cannot remove exercises/{file}"))?;
    }
    write(&dir, &all)?;
    lock(course, &dir)?;
    println!("exercises/ is up to date, with {} exercises.", course.catalogue.exercises.len());
    Ok(())
}

/// The ways in which `exercises/` is out of date.
pub fn stale(course: &Course) -> Result<Vec<String>> {
    let (dir, all) = exercises(course)?;
    let differs = |(file, contents): &(&String, &Vec<u8>)| {
        std::fs::read(dir.join(file)).ok().as_ref() != Some(contents)
    };
    let mut stale: Vec<_> = all.iter().filter(differs).map(|(file, _)| file.clone()).collect();
    stale.extend(strays(&dir, &all));
    if stale.is_empty() && update(&dir, &["--locked"]).is_err() {
        stale.push(LOCK.to_owned());
    }
    Ok(stale
        .iter()
        .map(|file| format!("exercises/{file} is out of date: run `cargo homework generate`"))
        .collect())
}
