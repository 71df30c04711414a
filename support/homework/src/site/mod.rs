//! `cargo homework site`: the course as static files, with its chapters, exercises, slides and playground.

mod chapter;
mod checker;
mod contents;
mod licenses;
mod pages;
mod rules;

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::course::Course;
use crate::layout::{Extent, Layout};
use crate::publish;

const CHECKER: &str = "checker.wasm";
const CONTENTS: &str = "course.json";

#[derive(clap::Args)]
pub struct Options {
    /// The folder to write: new, empty, or an earlier site
    dir: PathBuf,
    #[command(flatten)]
    extent: Extent,
    /// Do not say when a goal has become unprovable
    #[arg(long)]
    no_decide: bool,
}

pub fn write(course: &Course, Options { dir, extent, no_decide }: &Options) -> Result<()> {
    let layout @ Layout { through, .. } = Layout { decide: !no_decide, ..extent.layout(course)? };
    let is_proof = |id: &String| course.catalogue.find(id).is_ok_and(|it| !it.is_code());
    ensure!(
        layout.quiz.is_empty() || layout.quiz.iter().any(is_proof),
        "a site holds only proof exercises, and --only names none"
    );
    let is_site = dir.join(CHECKER).is_file() && dir.join(CONTENTS).is_file();
    ensure!(
        publish::is_free(dir) || is_site,
        "{} is neither an empty folder nor an earlier site; name a new one",
        dir.display()
    );
    let (catalogue, contents) = (layout.catalogue(course), contents::json(course, &layout)?);
    let toolchain = checker::Toolchain::find()?;
    let mut all = pages::build(course)?;
    all.insert(CHECKER.into(), checker::build(course, &layout, &toolchain)?);
    all.insert(CONTENTS.into(), contents.into());
    all.insert("licenses.txt".into(), licenses::text(course)?.into());
    pages::add_offline_copy(course, &mut all)?;
    publish::write(dir, &all)?;
    let count = catalogue.exercises.iter().filter(|it| !it.is_code()).count();
    println!(
        "Wrote {}: {count} proof exercises, through stage {through}. Put it on any web server.",
        dir.display()
    );
    Ok(())
}

/// Runs a tool, which shows its own progress and errors.
fn run(command: &mut Command) -> Result<()> {
    let name = command.get_program().display().to_string();
    let status = command.stdout(std::io::stderr()).status();
    ensure!(status.with_context(|| format!("cannot run {name}"))?.success(), "{name} failed");
    Ok(())
}

/// What a tool prints, if it is there and succeeds.
fn output(command: &mut Command) -> Option<String> {
    let run = command.output().ok().filter(|run| run.status.success())?;
    Some(String::from_utf8_lossy(&run.stdout).trim().into())
}
