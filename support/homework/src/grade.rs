//! Grading: a submission's answer files against our tests, statements and checker.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use proust_runner::catalogue::Exercise;
use proust_runner::verdict::{Status, Verdict};
use proust_runner::workspace::TIMEOUT;

use crate::Stages;
use crate::bench::{Answers, Bench};
use crate::course::Course;
use crate::report::{self, Sheet};
use crate::submission::Submission;

/// Trying several files at once is a short cut, so it gets only this fraction of the time.
const HASTE: u32 = 5;

#[derive(clap::Args)]
pub struct Options {
    /// The submissions, one folder each
    #[arg(required = true, value_name = "DIR")]
    dirs: Vec<PathBuf>,
    #[command(flatten)]
    stages: Stages,
    /// Write a row for each submission and a column for each exercise
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Write Gradescope's results.json, for one submission
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,
    /// How long one exercise may run
    #[arg(long, value_name = "SECONDS", default_value_t = TIMEOUT, value_parser = clap::value_parser!(u64).range(1..=3600))]
    timeout: u64,
}

pub fn run(course: &Course, options: &Options) -> Result<()> {
    let mut dirs = Vec::new();
    for dir in &options.dirs {
        ensure!(dir.exists(), "there is no folder {}", dir.display());
        if dir.is_dir() {
            dirs.push(dir.as_path());
        } else {
            eprintln!(
                "warning: skipping {}, which is not a folder; unpack it if it is a submission",
                dir.display()
            );
        }
    }
    ensure!(!dirs.is_empty(), "there is no folder to grade");
    ensure!(
        options.gradescope.is_none() || dirs.len() == 1,
        "--gradescope takes one submission; for a class, use --csv"
    );
    let exercises: Vec<_> =
        course.catalogue.exercises.iter().filter(|it| options.stages.include(it.stage)).collect();
    let mut bench = Bench::new(course, &exercises, Duration::from_secs(options.timeout))?;
    let bar = ProgressBar::new(dirs.len() as u64);
    bar.set_style(ProgressStyle::with_template("{bar:30} {pos}/{len}, {eta} left  {msg}")?);
    bar.enable_steady_tick(Duration::from_millis(500));
    let mut sheets = Vec::new();
    for (dir, name) in dirs.iter().zip(names(&dirs)) {
        bar.set_message(name.clone());
        let start = Instant::now();
        let results = grade(&mut bench, dir, &exercises)?;
        let sheet = Sheet { name, results, time: start.elapsed() };
        bar.suspend(|| sheet.print(dirs.len() == 1 || options.csv.is_none()));
        if let Some(file) = &options.gradescope {
            sheet.write_gradescope(file)?;
        }
        sheets.push(sheet);
        // After each submission, so that an interrupted run keeps what it has.
        if let Some(file) = &options.csv {
            report::write_csv(file, &exercises, &sheets)?;
        }
        bar.inc(1);
    }
    bar.finish_and_clear();
    Ok(())
}

/// The folders' own names if those tell them apart, and otherwise their paths.
fn names(dirs: &[&Path]) -> Vec<String> {
    let last = |dir: &&Path| Some(dir.canonicalize().ok()?.file_name()?.display().to_string());
    let short: Vec<_> = dirs.iter().filter_map(last).collect();
    let distinct: std::collections::BTreeSet<_> = short.iter().collect();
    if distinct.len() == dirs.len() {
        short
    } else {
        dirs.iter().map(|dir| dir.display().to_string()).collect()
    }
}

/// The verdict on each of these exercises, in their order.
pub fn grade<'e>(
    bench: &mut Bench,
    dir: &Path,
    exercises: &[&'e Exercise],
) -> Result<Vec<(&'e Exercise, Verdict)>> {
    let course = bench.course;
    let submission = Submission::new(course, dir);
    let mut verdicts = BTreeMap::new();
    let mut code = Vec::new();
    for &exercise in exercises {
        match submission.answer(exercise) {
            Err(verdict) => drop(verdicts.insert(&exercise.id, verdict)),
            Ok(_) if exercise.is_code() => code.push(exercise),
            Ok(text) => drop(verdicts.insert(&exercise.id, bench.prove(exercise, &text)?)),
        }
    }
    let answers = course.catalogue.exercises.iter().filter(|it| it.is_code());
    let answers = answers.filter_map(|it| Some((it.file.clone(), submission.answer(it).ok()?)));
    let answers = answers.filter(|(file, text)| *text != course.model(file)).collect();
    let mut trial = Trial { bench, answers, verdicts, settled: Vec::new() };
    trial.all(&code)?;
    let verdict =
        |it: &Exercise| trial.verdicts.get(&it.id).cloned().unwrap_or(Status::Failed.into());
    Ok(exercises.iter().map(|&it| (it, verdict(it))).collect())
}

/// The builds of one submission's code.
///
/// An exercise earns its points if it passes with all of the student's files, with those of its
/// stage, or with its own file alone among ours. The first lets files share helpers; the last
/// keeps a broken file from costing more than its own exercises.
struct Trial<'a, 'b, 'e> {
    bench: &'a mut Bench<'b>,
    /// The student's files that differ from ours.
    answers: Answers,
    verdicts: BTreeMap<&'e String, Verdict>,
    /// The exercises that have had a fair try, each with the student's files that were in place.
    settled: Vec<(&'e String, Vec<String>)>,
}

impl<'e> Trial<'_, '_, 'e> {
    fn all(&mut self, exercises: &[&'e Exercise]) -> Result<()> {
        let stages: Vec<_> = exercises.chunk_by(|a, b| a.stage == b.stage).collect();
        let packages = &self.bench.course.catalogue.stages;
        let within =
            |packages: &[String], file: &str| packages.iter().any(|it| file.starts_with(it));
        for stage in &stages {
            if !self.attempt(stage, |file| within(&packages[..stage[0].stage], file), true)? {
                break;
            }
        }
        // Last to first: swapping a file rebuilds every stage after it.
        for stage in stages.iter().rev() {
            self.attempt(
                stage,
                |file| within(&packages[stage[0].stage - 1..stage[0].stage], file),
                true,
            )?;
            let files: std::collections::BTreeSet<_> = stage.iter().map(|it| &it.file).collect();
            for own in files {
                let exercises: Vec<_> =
                    stage.iter().copied().filter(|it| it.file == *own).collect();
                self.attempt(&exercises, |file| file == own, false)?;
            }
        }
        Ok(())
    }

    /// Tries those of one stage's exercises that have not passed, with the files that `theirs`
    /// picks. Returns whether the code compiled and, if `hasty`, never ran out of time.
    fn attempt(
        &mut self,
        exercises: &[&'e Exercise],
        theirs: impl Fn(&str) -> bool,
        hasty: bool,
    ) -> Result<bool> {
        let answers: Answers =
            self.answers.clone().into_iter().filter(|(file, _)| theirs(file)).collect();
        let files: Vec<_> = answers.keys().cloned().collect();
        let open = |it: &&&Exercise| {
            !self.verdicts.get(&it.id).is_some_and(Verdict::passed)
                && !self.settled.contains(&(&it.id, files.clone()))
        };
        let open: Vec<_> = exercises.iter().filter(open).copied().collect();
        let Some(first) = open.first() else { return Ok(true) };
        let build = self
            .bench
            .build(first.stage, &answers)?
            .map_err(|verdict| self.censor(verdict, &answers));
        let timeout = self.bench.workspace.timeout;
        for exercise in open {
            self.bench.workspace.timeout = if hasty { timeout / HASTE } else { timeout };
            let verdict = self.bench.test(&build, exercise);
            self.bench.workspace.timeout = timeout;
            let verdict = verdict?;
            if hasty && verdict.status == Status::TimedOut {
                return Ok(false);
            }
            self.settled.push((&exercise.id, files.clone()));
            // A failing test says more than the compile error of a file parted from its helpers.
            let tested =
                self.verdicts.get(&exercise.id).is_some_and(|old| old.status == Status::Failed);
            if !(tested && verdict.status == Status::DoesNotCompile) {
                self.verdicts.insert(&exercise.id, verdict);
            }
        }
        Ok(build.is_ok())
    }

    /// Cuts down the compile errors that quote our answer files, since students read verdicts.
    fn censor(&self, verdict: Verdict, theirs: &Answers) -> Verdict {
        let ours = self.bench.course.marked.keys().filter(|file| !theirs.contains_key(*file));
        let ours: Vec<_> = ours.collect();
        let quotes_ours =
            |error: &str| ours.iter().any(|file| error.replace('\\', "/").contains(*file));
        let errors = verdict.detail.split("\n\n").map(|error| match error.lines().next() {
            Some(title) if quotes_ours(error) => format!(
                "{title}\n  (this involves another file: keep the given names and signatures)"
            ),
            _ => error.to_owned(),
        });
        Verdict::new(verdict.status, errors.collect::<Vec<_>>().join("\n\n"))
    }
}
