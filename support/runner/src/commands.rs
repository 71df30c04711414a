//! The subcommands that students use.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Subcommand;

use crate::catalogue::{self, Exercise};
use crate::progress::{self, Progress};
use crate::verdict::{Status, Verdict};
use crate::view::{self, BOLD, say};
use crate::workspace::Workspace;
use crate::{files, reset, watch};

#[derive(Subcommand)]
pub enum Command {
    /// List the exercises and your progress
    List {
        /// Print {id, stage, kind, file, points} for each, and check nothing
        #[arg(long)]
        json: bool,
    },
    /// Check one exercise, or all of them
    Check {
        /// The exercise [default: all]
        id: Option<String>,
        /// Also add a table of points, in Markdown, to the end of this file
        #[arg(long, value_name = "FILE", conflicts_with = "id")]
        summary: Option<PathBuf>,
    },
    /// Show one more hint
    Hint {
        /// The exercise [default: the next unfinished one]
        id: Option<String>,
    },
    /// Put an exercise back as it was handed out, and keep a backup
    Reset {
        /// The exercise
        id: String,
        /// Also reset the other exercises in its file
        #[arg(long)]
        whole_file: bool,
    },
}

/// The exit code: 0 if all is well, 1 if something is unfinished or wrong, 2 after an error.
pub fn exit(result: Result<bool>) -> ExitCode {
    match result {
        Ok(well) => ExitCode::from(u8::from(!well)),
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}

/// Runs a subcommand, or watches if there is none. Returns whether all is well.
pub fn run(command: Option<Command>) -> Result<bool> {
    let workspace = Workspace::find()?;
    let find = |id: &str| workspace.catalogue.find(id);
    match command {
        None => watch::watch(&workspace)?,
        Some(Command::List { json: true }) => list_json(&workspace)?,
        Some(Command::List { json: false }) => drop(list(&workspace, Progress::verdict)?),
        Some(Command::Check { id: Some(id), .. }) => return check(&workspace, find(&id)?),
        Some(Command::Check { id: None, summary }) => {
            return check_all(&workspace, summary.as_deref());
        }
        Some(Command::Hint { id: Some(id) }) => hint(&workspace, find(&id)?)?,
        Some(Command::Hint { id: None }) => {
            match Progress::new(&workspace).next(&workspace.catalogue.exercises)? {
                Some(exercise) => hint(&workspace, exercise)?,
                None => say("Every exercise is done, so you need no hint."),
            }
        }
        Some(Command::Reset { id, whole_file }) => {
            reset::reset(&workspace, find(&id)?, whole_file)?
        }
    }
    Ok(true)
}

fn list_json(workspace: &Workspace) -> Result<()> {
    let rows = workspace.catalogue.exercises.iter().map(|exercise| {
        let Exercise { id, stage, file, points, .. } = exercise;
        let kind = exercise.kind_name();
        serde_json::json!({ "id": id, "stage": stage, "kind": kind, "file": file, "points": points })
    });
    say(serde_json::to_string_pretty(&rows.collect::<Vec<_>>())?);
    Ok(())
}

/// Lists every exercise with the verdict that `look` gives it.
pub(crate) fn list<'a>(
    workspace: &'a Workspace,
    look: fn(&mut Progress<'a>, &Exercise) -> Result<Verdict>,
) -> Result<Vec<(&'a Exercise, Verdict)>> {
    let mut progress = Progress::new(workspace);
    let mut results = Vec::new();
    for stage in workspace.catalogue.exercises.chunk_by(|a, b| a.stage == b.stage) {
        say(format!("{BOLD}{}{BOLD:#}", workspace.catalogue.package(stage[0].stage)));
        for exercise in stage {
            let verdict = if workspace.untouched(exercise) {
                Status::NotStarted.into()
            } else {
                look(&mut progress, exercise)?
            };
            let text = files::read_answer(&workspace.root.join(&exercise.file)).unwrap_or_default();
            let blank =
                verdict.status == Status::Failed && text.contains(&catalogue::blank(&exercise.id));
            view::row(exercise, if blank { Status::NotStarted } else { verdict.status });
            results.push((exercise, verdict));
        }
    }
    say(format!("\n{}", score(&results)));
    Ok(results)
}

fn score(results: &[(&Exercise, Verdict)]) -> String {
    view::score(results.iter().map(|(exercise, verdict)| (*exercise, verdict.passed())))
}

fn check(workspace: &Workspace, exercise: &Exercise) -> Result<bool> {
    view::task(workspace, exercise);
    let verdict = Progress::new(workspace).check(exercise)?;
    view::verdict(exercise, &verdict);
    if !verdict.passed() {
        say(format!("\nFor a hint: cargo homework hint {}", exercise.id));
    }
    Ok(verdict.passed())
}

fn check_all(workspace: &Workspace, summary: Option<&Path>) -> Result<bool> {
    let results = list(workspace, Progress::check)?;
    if let Some(path) = summary {
        let mut table =
            format!("## {}\n\n| exercise | result | points |\n|---|---|--:|\n", score(&results));
        for (Exercise { id, points, .. }, verdict) in results.iter().filter(|(it, _)| !it.solved) {
            let earned = if verdict.passed() { *points } else { 0 };
            table += &format!("| `{id}` | {} | {earned} / {points} |\n", verdict.status.label());
        }
        let file = std::fs::File::options().create(true).append(true).open(path);
        file.and_then(|mut file| file.write_all(table.as_bytes()))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    let Some((exercise, verdict)) = results.iter().find(|(_, verdict)| !verdict.passed()) else {
        return Ok(true);
    };
    say("\nThe first unfinished exercise:\n");
    view::task(workspace, exercise);
    view::verdict(exercise, verdict);
    Ok(false)
}

fn hint(workspace: &Workspace, exercise: &Exercise) -> Result<()> {
    let shown = progress::reveal_hint(workspace, exercise)?;
    say(format!("{}: {}\n", exercise.id, exercise.title));
    view::hints(exercise, shown);
    say(if shown < exercise.hints.len() {
        "Ask again for the next hint."
    } else {
        "That was the last hint."
    });
    Ok(())
}
