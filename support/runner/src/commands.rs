//! The subcommands that students use.

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow};

use crate::arguments::{self, Command};
use crate::catalogue::Exercise;
use crate::progress::{self, Progress};
use crate::verdict::{Status, Verdict};
use crate::view::{self, BOLD, say};
use crate::workspace::Workspace;
use crate::{newer, reset, update, watch};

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
pub fn run(arguments: &[OsString]) -> Result<bool> {
    let command = arguments::parse(arguments)?;
    if let Command::Help(text) = &command {
        say(text);
        return Ok(true);
    }
    let workspace = Workspace::find()?;
    let find = |id: &str| workspace.catalogue.find(id);
    match command {
        Command::Help(_) => {}
        Command::Watch => watch::watch(&workspace)?,
        Command::List { json: true } => list_json(&workspace)?,
        Command::List { json: false } => drop(list(&workspace, Progress::verdict)?),
        Command::Check { id, summary } => {
            let passed = match id {
                Some(id) => check(&workspace, find(&id)?)?,
                None => check_all(&workspace, summary.as_deref())?,
            };
            view::changed_files(&workspace);
            return Ok(passed);
        }
        Command::Hint { id: Some(id) } => hint(&workspace, find(&id)?)?,
        Command::Hint { id: None } => {
            match Progress::new(&workspace).next(&workspace.catalogue.exercises)? {
                Some(exercise) => hint(&workspace, exercise)?,
                None => say("Every exercise is done, so you need no hint."),
            }
        }
        Command::Reset { id, whole_file } => reset::reset(&workspace, find(&id)?, whole_file)?,
        Command::Grammar { stage } => grammar(&workspace, stage)?,
        Command::Update { dir, take_solved } => update::update(&workspace, &dir, take_solved)?,
    }
    Ok(true)
}

fn grammar(workspace: &Workspace, stage: usize) -> Result<()> {
    let all = &workspace.catalogue.stages;
    let stages = all.get(..stage).filter(|_| stage > 0);
    let stages = stages.with_context(|| format!("name a stage from 1 to {}", all.len()))?;
    let whole = proust_grammar::whole(&workspace.root, stages);
    say(whole.map_err(|it| anyhow!("{}", it.trim_start_matches("error: ")))?.trim_end());
    Ok(())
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
fn list<'a>(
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
            view::row(exercise, view::standing(workspace, exercise, &verdict));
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
    let mut progress = Progress::new(workspace);
    let verdict = progress.check(exercise)?;
    view::verdict(exercise, &verdict);
    view::suspects(&progress.suspects(exercise, &verdict)?);
    view::warnings(progress.warning(exercise));
    if verdict.passed() && exercise.is_code() {
        view::warnings(newer::warning(workspace, exercise.stage));
    }
    if !verdict.passed() && !exercise.hints.is_empty() {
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
    let mut progress = Progress::new(workspace);
    view::warnings(results.iter().filter_map(|(exercise, _)| progress.warning(exercise)));
    let last = results.iter().rfind(|(it, verdict)| it.is_code() && !it.solved && verdict.passed());
    view::warnings(last.and_then(|(it, _)| newer::warning(workspace, it.stage)));
    let Some((exercise, verdict)) = results.iter().find(|(_, verdict)| !verdict.passed()) else {
        return Ok(true);
    };
    say("\nThe first unfinished exercise:\n");
    view::task(workspace, exercise);
    view::verdict(exercise, verdict);
    view::suspects(&progress.suspects(exercise, verdict)?);
    Ok(false)
}

fn hint(workspace: &Workspace, exercise: &Exercise) -> Result<()> {
    let shown = progress::reveal_hint(workspace, exercise)?;
    say(format!("{}: {}\n", exercise.id, exercise.title));
    view::asked_hints(exercise, shown);
    if shown < exercise.hints.len() {
        say("Ask again for the next hint.");
    } else if shown > 0 {
        say("That was the last hint.");
    }
    Ok(())
}
