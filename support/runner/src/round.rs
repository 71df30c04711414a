//! Checking a student's exercises as the files are now, and as grading would.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;

use crate::catalogue::Exercise;
use crate::verdict::{Status, Verdict};
use crate::workspace::{Build, Program, Workspace};
use crate::{files, inventory, modules, screen};

/// One look at the workspace as it is now, in which each program is built at most once.
pub(crate) struct Round<'a> {
    workspace: &'a Workspace,
    built: HashMap<Program, Build>,
    /// The student's own modules that grading would not run.
    refusals: BTreeMap<String, Verdict>,
}

impl<'a> Round<'a> {
    pub fn new(workspace: &'a Workspace) -> Self {
        let refusals = inventory::load(&workspace.root).map(|given| {
            let given = |file: &str| given.contains_key(file);
            modules::used(&workspace.catalogue, &workspace.sources(), given).refusals()
        });
        Round { workspace, built: HashMap::new(), refusals: refusals.unwrap_or_default() }
    }

    pub fn check(&mut self, exercise: &Exercise) -> Result<Verdict> {
        let Exercise { id, file, .. } = exercise;
        let text = match files::read_answer(&self.workspace.root.join(file)) {
            Ok(text) => text,
            Err(why) => {
                let detail = format!("{file}: {why}. `cargo homework reset {id}` brings it back.");
                return Ok(Verdict::new(Status::Missing, detail));
            }
        };
        let program = Program::checking(exercise);
        if !self.built.contains_key(&program) {
            self.built.insert(program, self.workspace.build(program)?);
        }
        let path = match &self.built[&program] {
            Ok(path) => path,
            Err(verdict) => return Ok(verdict.clone()),
        };
        let stages = &self.workspace.catalogue.stages[..exercise.stage];
        let mut modules = self.refusals.iter();
        let module = modules.find(|(file, _)| stages.iter().any(|it| file.starts_with(it)));
        let refusal = || screen::refusal(file, &text).or(module.map(|(_, it)| it.clone()));
        match exercise.is_code().then(refusal).flatten() {
            Some(refusal) => Ok(refusal),
            None => self.workspace.run(path, exercise, &text),
        }
    }

    /// For an exercise that has just passed: a warning, if it fails its test in the stage's `later.rs`.
    pub fn look_ahead(&self, exercise: &Exercise) -> Result<Option<String>> {
        let Some(Ok(tests)) =
            self.built.get(&Program::Tests(exercise.stage)).filter(|_| exercise.is_code())
        else {
            return Ok(None);
        };
        let name = format!("later::{}", exercise.id.replace('-', "_"));
        let verdict = self
            .workspace
            .run_tests(&mut self.workspace.harness(tests, exercise.stage), &[&name])?;
        // Most exercises have no such test, and a blank elsewhere is not this one's fault.
        let has_failed =
            verdict.detail.contains(" fails:") && !verdict.detail.contains("not yet implemented");
        Ok(has_failed.then(|| {
            format!(
                "{} has its points, but in later stages it will refuse proofs that are right.\n\
                 There a type may be a name that stands for another, and there are more forms. So take a\n\
                 type apart with `cx.expect_…` or `cx.infer_…`, not by its `form()`; compare two with\n\
                 `cx.expect_same`, not `==`; and do a premise with `cx.check` or `cx.infer`, as its rule says.\n\
                 The test is {name}, in {}/tests/stage/later.rs.",
                exercise.id,
                self.workspace.catalogue.folder(exercise.stage)
            )
        }))
    }
}
