//! Where answers are tried: a solved handout under `target/`, into which answer files are swapped.

use std::collections::BTreeMap;
use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Error, Result, anyhow};
use proust_runner::catalogue::Exercise;
use proust_runner::files;
use proust_runner::verdict::{Status, Verdict};
use proust_runner::workspace::{Build, Program, Workspace};

use crate::course::Course;
use crate::layout::{Files, Layout};
use crate::trial::BUILD_TIME;
use crate::{publish, unseen};

/// How cargo and the linker say that something else has ended a program.
const KILLED: [&str; 4] = ["SIGKILL", "SIGTERM", "signal 9", "killed"];

/// The texts of answer files and of the modules that go with them, by path.
pub type Answers = BTreeMap<String, String>;

pub struct Bench<'a> {
    pub course: &'a Course,
    pub workspace: Workspace,
    /// What the stages have under `src/`, with the model answers.
    sources: Files,
    /// Holds the judges that were built from the model answers, and their unseen results.
    judges: PathBuf,
    _lock: File,
}

impl<'a> Bench<'a> {
    /// Sets up the bench for the stages of these exercises. Their model answers must build.
    pub fn new(course: &'a Course, exercises: &[&Exercise], timeout: Duration) -> Result<Self> {
        let home = course.root.join("target/homework");
        std::fs::create_dir_all(&home)
            .with_context(|| format!("cannot make {}", home.display()))?;
        let lock = File::create(home.join("lock"))?;
        if lock.try_lock().is_err() {
            eprintln!("Waiting for another `cargo homework` to finish.");
            lock.lock()?;
        }
        let layout = Layout::whole(course, course.catalogue.stages.len());
        let mut all = layout.files(course)?;
        unseen::add(course, &mut all)?;
        let mut all = publish::listed(all);
        let mut hasher = DefaultHasher::new();
        (&all, course.read("Cargo.lock")?).hash(&mut hasher);
        let (root, judges) = (home.join("bench"), home.join("judges"));
        let version = judges.join(format!("{:x}", hasher.finish()));
        if !version.exists() || !root.join("target").exists() {
            let _ = std::fs::remove_dir_all(&judges);
            publish::strays(&root, &all)
                .iter()
                .try_for_each(|file| std::fs::remove_file(root.join(file)))?;
            publish::write(&root, &all)?;
            publish::lock(course, &root)?;
            files::write(&version, "")?;
        }
        let workspace = Workspace::new(root, layout.catalogue(course));
        let stages = &course.catalogue.stages;
        all.retain(|file, _| stages.iter().any(|it| file.starts_with(&format!("{it}/src/"))));
        let mut bench = Bench { course, workspace, sources: all, judges, _lock: lock };
        exercises.iter().try_for_each(|exercise| bench.prepare(exercise.stage))?;
        bench.workspace.timeout = timeout;
        bench.workspace.build_timeout = Some(timeout * BUILD_TIME);
        Ok(bench)
    }

    fn judge(&self, stage: usize) -> PathBuf {
        self.judges.join(format!("judge{stage}{}", std::env::consts::EXE_SUFFIX))
    }

    /// Builds a stage's tests, so that their dependencies are ready, and puts its judge aside.
    fn prepare(&self, stage: usize) -> Result<()> {
        if self.judge(stage).exists() {
            return Ok(());
        }
        eprintln!("Building stage {stage} with the model answers.");
        self.install(&Answers::new())?;
        let build = |program| {
            let built = self.workspace.build(program)?;
            built.map_err(|verdict| anyhow!("the model answers do not build:\n{}", verdict.detail))
        };
        if self.course.catalogue.exercises.iter().any(|it| it.stage == stage && it.is_code()) {
            let tests = build(Program::Tests(stage))?;
            unseen::record(&self.workspace, &tests, stage, &self.judges)?;
        }
        let partial = self.judges.join("partial");
        std::fs::copy(build(Program::Judge(stage))?, &partial)?;
        Ok(std::fs::rename(partial, self.judge(stage))?)
    }

    /// Whether a stage has this file. Not every file system tells capitals from small letters.
    pub fn has(&self, file: &str) -> bool {
        self.sources.keys().any(|it| it.eq_ignore_ascii_case(file))
    }

    /// Puts these files in place, and ours everywhere else.
    pub fn install(&self, answers: &Answers) -> Result<()> {
        let root = &self.workspace.root;
        let mut all = self.sources.clone();
        all.extend(answers.iter().map(|(file, text)| (file.clone(), text.clone().into())));
        let stages = self.course.catalogue.stages.iter();
        let present = stages.flat_map(|stage| files::walk(root, &format!("{stage}/src")));
        for stray in present.filter(|file| !all.contains_key(file)) {
            std::fs::remove_file(root.join(&stray))
                .with_context(|| format!("cannot remove {stray}"))?;
        }
        publish::write(root, &all)
    }

    /// Builds a stage's tests against these answer files.
    pub fn build(&self, stage: usize, answers: &Answers) -> Result<Build> {
        let build = |answers: &Answers| {
            self.install(answers)?;
            self.workspace.build(Program::Tests(stage))
        };
        let was_killed = |error: &Error| KILLED.iter().any(|it| error.to_string().contains(it));
        match build(answers) {
            // Code can crash a compiler too. It has, if this machine builds ours and still not it.
            Err(error)
                if !was_killed(&error) && build(&Answers::new()).is_ok_and(|it| it.is_ok()) =>
            {
                build(answers).or_else(|error| match was_killed(&error) {
                    true => Err(error),
                    false => Ok(Err(Verdict::new(Status::DoesNotCompile, error.to_string()))),
                })
            }
            built => built,
        }
    }

    /// Runs a coding exercise's tests, seen and unseen, as the last [`Bench::build`] built them.
    pub fn test(&self, build: &Build, exercise: &Exercise) -> Result<Verdict> {
        let tests = match build {
            Ok(tests) => tests,
            Err(verdict) => return Ok(verdict.clone()),
        };
        let seen = self.workspace.test(tests, exercise)?;
        if !seen.passed() {
            return Ok(seen);
        }
        Ok(unseen::test(&self.workspace, tests, exercise, &self.judges)?.unwrap_or(seen))
    }

    /// Checks a proof with our checker.
    pub fn prove(&self, exercise: &Exercise, text: &str) -> Result<Verdict> {
        self.workspace.run(&self.judge(exercise.stage), exercise, text)
    }
}
