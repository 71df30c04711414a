//! Where answers are tried: a solved handout under `target/`, into which answer files are swapped.

use std::collections::BTreeMap;
use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use proust_runner::catalogue::Exercise;
use proust_runner::files;
use proust_runner::verdict::Verdict;
use proust_runner::workspace::{Build, Program, Workspace};

use crate::course::Course;
use crate::layout::Layout;
use crate::publish;

/// A build may take this many times as long as an exercise.
const BUILD_TIME: u32 = 12;

/// The texts of answer files, by path.
pub type Answers = BTreeMap<String, String>;

pub struct Bench<'a> {
    pub course: &'a Course,
    pub workspace: Workspace,
    /// Holds the judges that were built from the model answers.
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
        let all = layout.files(course)?;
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
        let mut bench = Bench { course, workspace, judges, _lock: lock };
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
            build(Program::Tests(stage))?;
        }
        let partial = self.judges.join("partial");
        std::fs::copy(build(Program::Judge(stage))?, &partial)?;
        Ok(std::fs::rename(partial, self.judge(stage))?)
    }

    /// Puts these answer files in place, and ours everywhere else.
    pub fn install(&self, answers: &Answers) -> Result<()> {
        self.course.marked.keys().try_for_each(|file| {
            let text = answers.get(file).cloned().unwrap_or_else(|| self.course.model(file));
            files::write(&self.workspace.root.join(file), text)
        })
    }

    /// Builds a stage's tests against these answer files.
    pub fn build(&self, stage: usize, answers: &Answers) -> Result<Build> {
        self.install(answers)?;
        self.workspace.build(Program::Tests(stage))
    }

    /// Runs a coding exercise's tests, as the last [`Bench::build`] built them.
    pub fn test(&self, build: &Build, exercise: &Exercise) -> Result<Verdict> {
        match build {
            Ok(tests) => self.workspace.test(tests, exercise),
            Err(verdict) => Ok(verdict.clone()),
        }
    }

    /// Checks a proof with our checker.
    pub fn prove(&self, exercise: &Exercise, text: &str) -> Result<Verdict> {
        self.workspace.run(&self.judge(exercise.stage), exercise, text)
    }
}
