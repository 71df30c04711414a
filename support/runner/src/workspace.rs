//! A student's workspace: building its stages, and trying an exercise against them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use proust_grammar::locate;

use crate::catalogue::{self, CATALOGUE, Catalogue, Exercise, Kind, ORIGINALS};
use crate::compile::{self, Compiled};
use crate::judge::Case;
use crate::modules::Sources;
use crate::process::{Finished, TRIES};
use crate::verdict::{Status, Verdict};
use crate::view::Meter;
use crate::{files, libtest, process};

/// How many seconds one exercise may run, unless told otherwise.
pub const TIMEOUT: u64 = 10;

/// Listing tests runs none of the student's code, so only a busy machine makes it slow.
const LISTING_TIME: Duration = Duration::from_secs(60);

pub struct Workspace {
    pub root: PathBuf,
    pub catalogue: Catalogue,
    /// How long one exercise may run.
    pub timeout: Duration,
    /// How long one build may take.
    pub build_timeout: Option<Duration>,
}

/// A program that checks the exercises of one stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Program {
    Tests(usize),
    Judge(usize),
}

impl Program {
    pub fn checking(exercise: &Exercise) -> Self {
        let stage = exercise.stage;
        if exercise.is_code() { Program::Tests(stage) } else { Program::Judge(stage) }
    }
}

/// Where a program is, or why it could not be built.
pub type Build = std::result::Result<PathBuf, Verdict>;

impl Workspace {
    pub fn new(root: PathBuf, catalogue: Catalogue) -> Self {
        Workspace { root, catalogue, timeout: Duration::from_secs(TIMEOUT), build_timeout: None }
    }

    /// The workspace around the current folder: a handout, or a checkout's `exercises`.
    pub fn find() -> Result<Self> {
        let here = std::env::current_dir()?;
        let root = (here.ancestors().flat_map(|folder| [folder.into(), folder.join("exercises")]))
            .find(|root| root.join(CATALOGUE).is_file())
            .with_context(|| {
                format!("no {CATALOGUE} here or above: run this inside your homework")
            })?;
        Workspace::open(&root)
    }

    pub(crate) fn open(root: &Path) -> Result<Self> {
        let path = root.join(CATALOGUE);
        let catalogue = serde_json::from_str(&files::read(&path)?).with_context(|| {
            format!("{} is damaged: restore it from your handout", path.display())
        })?;
        Ok(Workspace::new(root.into(), catalogue))
    }

    pub(crate) fn answer_files(&self) -> BTreeSet<&str> {
        self.catalogue.exercises.iter().map(|exercise| &*exercise.file).collect()
    }

    /// The text files under the stages' `src/`.
    pub(crate) fn sources(&self) -> Sources {
        let folders = self.catalogue.stages.iter().map(|stage| format!("{stage}/src"));
        let read =
            |file: String| files::read_answer(&self.root.join(&file)).ok().map(|it| (file, it));
        folders.flat_map(|folder| files::walk(&self.root, &folder)).filter_map(read).collect()
    }

    /// A file of the workspace, as seen from the current folder.
    pub fn show(&self, file: &str) -> String {
        let (path, here) = (self.root.join(file), std::env::current_dir().unwrap_or_default());
        path.strip_prefix(here).unwrap_or(&path).display().to_string()
    }

    /// An answer file as it was handed out.
    pub fn original(&self, file: &str) -> Result<String> {
        Ok(files::read(&self.root.join(catalogue::original(file)))?.replace("\r\n", "\n"))
    }

    /// Whether an exercise's file is still as it was handed out, blank.
    pub fn untouched(&self, exercise: &Exercise) -> bool {
        !exercise.solved && self.is_as_handed_out(exercise)
    }

    pub(crate) fn is_as_handed_out(&self, exercise: &Exercise) -> bool {
        let now = files::read_answer(&self.root.join(&exercise.file));
        now.is_ok_and(|now| self.original(&exercise.file).is_ok_and(|it| it == now))
    }

    /// Cargo, set to work here. What it builds is never shared: cargo would take another
    /// workspace's stages, which have the same names, for these.
    pub fn cargo(&self) -> Command {
        let mut cargo = cargo(&self.root);
        let target = self.root.join("target");
        cargo.env("CARGO_TARGET_DIR", &target).env("CARGO_BUILD_BUILD_DIR", &target);
        cargo.env("CARGO_TERM_COLOR", "never");
        cargo
    }

    /// Builds a program. Only a fault in the code is a verdict; any other failure is an error.
    pub fn build(&self, program: Program) -> Result<Build> {
        let mut report = String::new();
        for _ in 0..TRIES {
            let run = self.compile(program)?;
            if run.status.is_none() {
                return Ok(Err(Verdict::new(Status::TimedOut, "Compiling did not finish.")));
            }
            match compile::outcome(&run) {
                Compiled::Program(path) => return Ok(Ok(path)),
                Compiled::Faulty(errors) => {
                    let errors = locate(&self.root, &errors);
                    return Ok(Err(Verdict::new(Status::DoesNotCompile, errors)));
                }
                Compiled::Broke(why) => report = why,
            }
        }
        bail!(
            "cargo failed {TRIES} times in {}, at no line of the code:\n{report}",
            self.root.display()
        )
    }

    fn compile(&self, program: Program) -> Result<Finished> {
        let mut cargo = self.cargo();
        match program {
            Program::Tests(stage) => {
                let package = self.catalogue.package(stage);
                cargo.args(["test", "--no-run", "--test=stage", "--package", package])
            }
            Program::Judge(stage) => {
                cargo.arg("build").arg(format!("--bin=judge{stage}"));
                cargo.arg(format!("--features=stage{stage}"))
            }
        };
        // Tests do not need this package. Naming it gives the crates that they share with it the
        // features that they were built with already.
        cargo.args(["--package=proust-homework", "--quiet", "--message-format=json"]);
        if self.build_timeout.is_some() {
            // The bound on memory is for one compiler.
            return process::run(cargo.arg("--jobs=1"), "", self.build_timeout);
        }
        cargo.env("CARGO_TERM_PROGRESS_WHEN", "always").env("CARGO_TERM_PROGRESS_WIDTH", "78");
        let mut meter = Meter::new();
        process::run_showing(&mut cargo, |line| meter.show(line))
    }

    /// Runs a coding exercise's tests.
    pub fn test(&self, tests: &Path, exercise: &Exercise) -> Result<Verdict> {
        let mut list = self.harness(tests, exercise.stage);
        let listing = process::run(list.arg("--list"), "", Some(LISTING_TIME.max(self.timeout)))?;
        ensure!(
            listing.succeeded(),
            "{} did not list its tests. The machine may be too busy: try again\n{}",
            tests.display(),
            listing.stderr.trim_end()
        );
        let names = libtest::names(&listing.stdout, &exercise.id);
        if names.is_empty() {
            let detail = "This exercise has no tests. Restore the stage's tests folder.";
            return Ok(Verdict::new(Status::Failed, detail));
        }
        self.run_tests(&mut self.harness(tests, exercise.stage), &names)
    }

    /// A stage's test program, set to run.
    pub fn harness(&self, tests: &Path, stage: usize) -> Command {
        let folder = self.root.join(self.catalogue.folder(stage));
        let mut command = Command::new(tests);
        command.current_dir(&folder).env("CARGO_MANIFEST_DIR", &folder);
        // insta compares with the snapshots that were handed out, whatever has been accepted since.
        command.env("INSTA_WORKSPACE_ROOT", self.root.join(ORIGINALS)).env("INSTA_UPDATE", "no");
        command.env("INSTA_FORCE_PASS", "0").env("RUST_BACKTRACE", "0");
        command.env_remove("RUST_TEST_NOCAPTURE").env("NO_COLOR", "1");
        command
    }

    /// Has a [`Workspace::harness`] run exactly these tests.
    pub fn run_tests(&self, harness: &mut Command, names: &[&str]) -> Result<Verdict> {
        harness.args(["--exact", "--test-threads=1", "--color=never"]).args(names);
        Ok(libtest::verdict(names, &self.run_timed(harness, "")?))
    }

    /// Runs a program that has the student's code in it.
    fn run_timed(&self, program: &mut Command, input: &str) -> Result<Finished> {
        let Finished { status, stdout, stderr } = process::run(program, input, Some(self.timeout))?;
        let [stdout, stderr] = [stdout, stderr].map(|text| locate(&self.root, &text));
        Ok(Finished { status, stdout, stderr })
    }

    /// Tries an exercise with the program that checks it. `text` is its answer file.
    pub fn run(&self, program: &Path, exercise: &Exercise, text: &str) -> Result<Verdict> {
        let Kind::Proof(theorem) = &exercise.kind else { return self.test(program, exercise) };
        let case =
            Case { theorem: theorem.clone(), file: exercise.file.clone(), text: text.into() };
        let mut judge = Command::new(program);
        judge.env("RUST_BACKTRACE", "0");
        Ok(Case::verdict(&self.run_timed(&mut judge, &serde_json::to_string(&case)?)?))
    }
}

/// The cargo that started this program, to run in `folder`.
pub fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(folder);
    cargo
}
