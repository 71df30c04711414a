//! A student's workspace: building its stages, and trying an exercise against them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, bail};

use crate::catalogue::{self, CATALOGUE, Catalogue, Exercise, Kind};
use crate::judge::Case;
use crate::verdict::{Status, Verdict};
use crate::{files, libtest, process, screen};

/// How many seconds one exercise may run, unless told otherwise.
pub const TIMEOUT: u64 = 10;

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
        let catalogue = serde_json::from_str(&files::read(&root.join(CATALOGUE))?)
            .with_context(|| format!("{CATALOGUE} is damaged: restore it from your handout"))?;
        Ok(Workspace::new(root, catalogue))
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
        let now = files::read_answer(&self.root.join(&exercise.file));
        !exercise.solved
            && now.is_ok_and(|now| self.original(&exercise.file).is_ok_and(|it| it == now))
    }

    /// Cargo, set to work here. The target folder is never shared: cargo would take another
    /// workspace's stages, which have the same names, for these.
    pub fn cargo(&self) -> Command {
        let mut cargo = cargo(&self.root);
        cargo.env("CARGO_TARGET_DIR", self.root.join("target")).env("CARGO_TERM_COLOR", "never");
        cargo
    }

    /// Builds a program. Only a fault in the code is a verdict; any other failure is an error.
    pub fn build(&self, program: Program) -> Result<Build> {
        let mut cargo = self.cargo();
        match program {
            Program::Tests(stage) => {
                cargo.args(["test", "--no-run", "--test", "stage"]);
                cargo.args(["--package", self.catalogue.package(stage)])
            }
            Program::Judge(stage) => {
                cargo.args(["build", "--package", "proust-homework"]);
                cargo.args([format!("--bin=judge{stage}"), format!("--features=stage{stage}")])
            }
        };
        cargo.args(["--quiet", "--message-format=json-render-diagnostics"]);
        let run = process::run(&mut cargo, "", self.build_timeout)?;
        if run.status.is_none() {
            return Ok(Err(Verdict::new(Status::TimedOut, "Compiling did not finish.")));
        }
        if !run.succeeded() {
            let faults = ["could not compile", "failed to run custom build command"];
            if !faults.iter().any(|fault| run.stderr.contains(fault)) {
                bail!("cargo failed in {}:\n{}", self.root.display(), run.stderr.trim_end());
            }
            return Ok(Err(Verdict::new(Status::DoesNotCompile, compile_errors(&run.stderr))));
        }
        let executable = run.stdout.lines().rev().find_map(|line| {
            let message: serde_json::Value = serde_json::from_str(line).ok()?;
            message["executable"].as_str().map(PathBuf::from)
        });
        executable.map(Ok).context("cargo built no program")
    }

    /// Runs a coding exercise's tests.
    pub fn test(&self, tests: &Path, exercise: &Exercise) -> Result<Verdict> {
        let folder = self.root.join(self.catalogue.package(exercise.stage));
        let run = |arguments: &[&str]| {
            let mut command = Command::new(tests);
            command.args(arguments).current_dir(&folder).env("CARGO_MANIFEST_DIR", &folder);
            command.env("INSTA_WORKSPACE_ROOT", &self.root).env("INSTA_UPDATE", "no");
            command.env("INSTA_FORCE_PASS", "0").env("RUST_BACKTRACE", "0");
            command.env_remove("RUST_TEST_NOCAPTURE").env("NO_COLOR", "1");
            process::run(&mut command, "", Some(self.timeout))
        };
        let listing = run(&["--list"])?.stdout;
        let names = libtest::names(&listing, &exercise.id);
        if names.is_empty() {
            let detail = "This exercise has no tests. Restore the stage's tests folder.";
            return Ok(Verdict::new(Status::Failed, detail));
        }
        let flags = ["--exact", "--test-threads=1", "--color=never"];
        Ok(libtest::verdict(&names, &run(&[&flags[..], &names].concat())?))
    }

    /// Tries an exercise with the program that checks it. `text` is its answer file.
    pub fn run(&self, program: &Path, exercise: &Exercise, text: &str) -> Result<Verdict> {
        let Kind::Proof(theorem) = &exercise.kind else { return self.test(program, exercise) };
        let case =
            Case { theorem: theorem.clone(), file: exercise.file.clone(), text: text.into() };
        let mut judge = Command::new(program);
        judge.env("RUST_BACKTRACE", "0");
        Ok(Case::verdict(&process::run(
            &mut judge,
            &serde_json::to_string(&case)?,
            Some(self.timeout),
        )?))
    }
}

/// The cargo that started this program, to run in `folder`.
pub fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(folder);
    cargo
}

/// The part of cargo's report that is about the student's code.
fn compile_errors(report: &str) -> String {
    if let Some((_, grammar)) = report.split_once("--- stdout\n") {
        let noise = ["cargo:", "processing file", "--- stderr", "Error: "];
        let lines = grammar.lines().map(|line| line.strip_prefix("  ").unwrap_or(line));
        let lines = lines.filter(|line| !noise.iter().any(|start| line.starts_with(start)));
        return lines.collect::<Vec<_>>().join("\n").trim().to_owned();
    }
    let errors = report.split("\n\n").filter(|part| !part.starts_with("warning"));
    let errors = errors.collect::<Vec<_>>().join("\n\n");
    // Without its comma a production's code runs on into the next, and rustc asks for a semicolon.
    let runs_on =
        |error: &str| error.starts_with("error: expected") && error.contains("grammar.rs:");
    if errors.split("\n\n").any(runs_on) {
        return format!("Check that each production ends with a comma.\n\n{errors}");
    }
    errors
}

/// One look at the workspace as it is now, in which each program is built at most once.
pub(crate) struct Round<'a> {
    workspace: &'a Workspace,
    built: HashMap<Program, Build>,
}

impl<'a> Round<'a> {
    pub fn new(workspace: &'a Workspace) -> Self {
        Round { workspace, built: HashMap::new() }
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
            let _notice = crate::view::Notice::building(exercise.stage);
            self.built.insert(program, self.workspace.build(program)?);
        }
        let path = match &self.built[&program] {
            Ok(path) => path,
            Err(verdict) => return Ok(verdict.clone()),
        };
        match exercise.is_code().then(|| screen::refusal(file, &text)).flatten() {
            Some(refusal) => Ok(refusal),
            None => self.workspace.run(path, exercise, &text),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::compile_errors;

    #[test]
    fn only_a_syntax_error_in_a_grammar_suggests_a_comma() {
        let suggests = |error: &str, file: &str| {
            compile_errors(&format!("{error}\n --> {file}:9:4\n")).contains("comma")
        };
        assert!(suggests("error: expected `;`, found `\"(\"`", "out/grammar.rs"));
        assert!(!suggests("error: expected `;`, found `cx`", "src/check.rs"));
        assert!(!suggests("error[E0308]: mismatched types", "out/grammar.rs"));
    }
}
