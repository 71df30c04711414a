//! What is remembered between runs: the last verdicts, and how many hints were shown. Losing it
//! costs only time, and grading never reads it.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::catalogue::Exercise;
use crate::round::Round;
use crate::verdict::{Status, Verdict};
use crate::workspace::Workspace;
use crate::{files, inventory};

const VERDICTS: &str = ".homework/verdicts.json";
const HINTS: &str = ".homework/hints.json";

#[derive(Serialize, Deserialize)]
struct Memory {
    /// A hash of everything the verdict depends on.
    inputs: u64,
    verdict: Verdict,
    /// Whether it passed the last time it compiled.
    passed: bool,
    /// Why it will not do in later stages, though it passes.
    #[serde(default)]
    warning: Option<String>,
}

/// The state of the exercises at one moment.
pub(crate) struct Progress<'a> {
    workspace: &'a Workspace,
    round: Round<'a>,
    /// For each stage, a hash of its files and those of the stages before it.
    sources: Vec<u64>,
    memory: BTreeMap<String, Memory>,
    /// The exercises that were checked at this moment.
    checked: BTreeSet<String>,
}

impl<'a> Progress<'a> {
    pub fn new(workspace: &'a Workspace) -> Self {
        let mut hasher = DefaultHasher::new();
        // An update may change the support crates, and nothing else.
        inventory::load(&workspace.root).hash(&mut hasher);
        let sources = workspace.catalogue.stages.iter().map(|stage| {
            for file in files::walk(&workspace.root, stage) {
                std::fs::read(workspace.root.join(file)).ok().hash(&mut hasher);
            }
            hasher.finish()
        });
        let (sources, memory) = (sources.collect(), load(workspace, VERDICTS));
        Progress {
            workspace,
            round: Round::new(workspace),
            sources,
            memory,
            checked: BTreeSet::new(),
        }
    }

    fn inputs(&self, exercise: &Exercise) -> u64 {
        let mut hasher = DefaultHasher::new();
        let answer = std::fs::read(self.workspace.root.join(&exercise.file)).ok();
        (exercise, answer, self.sources[exercise.stage - 1]).hash(&mut hasher);
        hasher.finish()
    }

    /// Checks an exercise, whatever is remembered of it.
    pub fn check(&mut self, exercise: &Exercise) -> Result<Verdict> {
        let inputs = self.inputs(exercise);
        let verdict = self.round.check(exercise)?;
        let passed = verdict.passed() || self.only_broken(exercise, &verdict);
        let warning = if verdict.passed() { self.round.look_ahead(exercise)? } else { None };
        self.checked.insert(exercise.id.clone());
        self.memory.insert(
            exercise.id.clone(),
            Memory { inputs, verdict: verdict.clone(), passed, warning },
        );
        files::write(&self.workspace.root.join(VERDICTS), serde_json::to_vec(&self.memory)?)?;
        Ok(verdict)
    }

    /// An exercise's verdict, checked again only if something it depends on has changed.
    pub fn verdict(&mut self, exercise: &Exercise) -> Result<Verdict> {
        let inputs = self.inputs(exercise);
        // The machine may have been slow last time.
        let holds = |old: &Memory| {
            old.verdict.status != Status::TimedOut || self.checked.contains(&exercise.id)
        };
        match self.memory.get(&exercise.id) {
            Some(old) if old.inputs == inputs && holds(old) => Ok(old.verdict.clone()),
            _ => self.check(exercise),
        }
    }

    /// What is amiss with an answer that passes, as it is now.
    pub fn warning(&self, exercise: &Exercise) -> Option<String> {
        self.memory
            .get(&exercise.id)
            .filter(|it| it.inputs == self.inputs(exercise))?
            .warning
            .clone()
    }

    /// A line for each earlier answer from which this `verdict` may come.
    pub fn suspects(&mut self, exercise: &Exercise, verdict: &Verdict) -> Result<Vec<String>> {
        let is_unfinished =
            ["not yet implemented: exercise ", "is still blank", "hole is left", "holes are left"];
        if !matches!(verdict.status, Status::Failed | Status::TimedOut)
            || is_unfinished.iter().any(|it| verdict.detail.contains(it))
        {
            return Ok(Vec::new());
        }
        let (workspace, mut lines) = (self.workspace, Vec::new());
        let earlier = workspace.catalogue.exercises.iter().take_while(|it| it.id != exercise.id);
        for earlier in earlier.filter(|it| it.is_code() && !workspace.is_as_handed_out(it)) {
            let verdict = self.verdict(earlier)?;
            let how = match self.warning(earlier) {
                Some(_) if earlier.stage < exercise.stage => {
                    "passes, but not with what later stages bring"
                }
                _ if verdict.passed() || verdict.detail.contains(is_unfinished[0]) => continue,
                _ => "fails its own tests",
            };
            lines.push(format!("{0} {how}: see `cargo homework check {0}`", earlier.id));
        }
        Ok(lines)
    }

    /// Whether an exercise that used to pass now merely shares a crate with a compile error.
    fn only_broken(&self, exercise: &Exercise, verdict: &Verdict) -> bool {
        verdict.status == Status::DoesNotCompile
            && self.memory.get(&exercise.id).is_some_and(|old| old.passed)
    }

    /// The first of these exercises that needs work.
    pub fn next<'e>(
        &mut self,
        exercises: impl IntoIterator<Item = &'e Exercise>,
    ) -> Result<Option<&'e Exercise>> {
        let mut broken = None;
        for exercise in exercises.into_iter().filter(|exercise| !exercise.solved) {
            if self.workspace.untouched(exercise) {
                return Ok(Some(exercise));
            }
            let verdict = self.verdict(exercise)?;
            if self.only_broken(exercise, &verdict) {
                broken = broken.or(Some(exercise));
            } else if !verdict.passed() {
                return Ok(Some(exercise));
            }
        }
        Ok(broken)
    }

    /// Whether an exercise passed when it was last checked.
    pub fn last_passed(&self, exercise: &Exercise) -> bool {
        self.memory.get(&exercise.id).is_some_and(|old| old.passed)
            && !self.workspace.untouched(exercise)
    }
}

/// Counts one more hint as shown, if one is left, and returns how many now are.
pub(crate) fn reveal_hint(workspace: &Workspace, exercise: &Exercise) -> Result<usize> {
    let mut shown: BTreeMap<String, usize> = load(workspace, HINTS);
    let count = (hints_shown(workspace, exercise) + 1).min(exercise.hints.len());
    shown.insert(exercise.id.clone(), count);
    files::write(&workspace.root.join(HINTS), serde_json::to_vec(&shown)?)?;
    Ok(count)
}

pub(crate) fn hints_shown(workspace: &Workspace, exercise: &Exercise) -> usize {
    let shown: BTreeMap<String, usize> = load(workspace, HINTS);
    shown.get(&exercise.id).map_or(0, |&count| count.min(exercise.hints.len()))
}

fn load<T: Default + for<'de> Deserialize<'de>>(workspace: &Workspace, file: &str) -> T {
    let bytes = std::fs::read(workspace.root.join(file)).unwrap_or_default();
    serde_json::from_slice(&bytes).unwrap_or_default()
}
