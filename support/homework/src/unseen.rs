//! The tests of code that no handout holds. Each compares a student's results on seeded random
//! inputs with the model's, which are recorded when the bench is built.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use proust_runner::catalogue::Exercise;
use proust_runner::verdict::Verdict;
use proust_runner::workspace::Workspace;

use crate::course::Course;
use crate::layout::Files;

const FOLDER: &str = "homework/unseen";

/// Makes `stageN.rs` a module of stage N's tests, in the files of the bench.
pub fn add(course: &Course, all: &mut Files) -> Result<()> {
    for (folder, stage) in course.catalogue.stages.iter().zip(1..) {
        let tests = format!("{FOLDER}/stage{stage}.rs");
        if !course.root.join(&tests).exists() {
            continue;
        }
        let main = format!("{folder}/tests/stage/main.rs");
        let root = all.get_mut(&main).with_context(|| format!("there is no {main}"))?;
        root.extend(b"\nmod random;\nmod unseen;\n");
        let random = course.read(&format!("{FOLDER}/random.rs"))?;
        all.insert(format!("{folder}/tests/stage/random.rs"), random.into());
        all.insert(format!("{folder}/tests/stage/unseen.rs"), course.read(&tests)?.into());
    }
    Ok(())
}

/// Has a stage's `tests`, built from the model answers, record their results in `records`.
pub fn record(workspace: &Workspace, tests: &Path, stage: usize, records: &Path) -> Result<()> {
    let mut harness = workspace.harness(tests, stage);
    let run = harness.arg("unseen::").env("PROUST_RECORD", records).output()?;
    let report = String::from_utf8_lossy(&run.stdout);
    ensure!(run.status.success(), "the model answers fail {FOLDER}/stage{stage}.rs:\n{report}");
    for name in report.lines().filter_map(|it| it.strip_prefix("test unseen::")?.split(' ').next())
    {
        let exercise = workspace.catalogue.find(&name.replace('_', "-"));
        exercise.with_context(|| {
            format!("in {FOLDER}/stage{stage}.rs, where a test has its exercise's name")
        })?;
    }
    Ok(())
}

/// The verdict of an exercise's unseen test, if it has one.
pub fn test(
    workspace: &Workspace,
    tests: &Path,
    exercise: &Exercise,
    records: &Path,
) -> Result<Option<Verdict>> {
    let name = exercise.id.replace('-', "_");
    if !records.join(&name).exists() {
        return Ok(None);
    }
    let mut harness = workspace.harness(tests, exercise.stage);
    harness.env("PROUST_COMPARE", records).env_remove("PROUST_RECORD");
    let verdict = workspace.run_tests(&mut harness, &[&format!("unseen::{name}")])?;
    if verdict.passed() {
        return Ok(Some(verdict));
    }
    let report = verdict.detail.trim_start_matches("0 of 1 tests pass. ");
    let detail = format!("The handout's tests pass, but grading tries other inputs too.\n{report}");
    Ok(Some(Verdict::new(verdict.status, detail)))
}
