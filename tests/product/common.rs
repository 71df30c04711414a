//! Running the program, and finding the project's own files.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

/// How a run of the program ended.
#[derive(Debug, PartialEq)]
pub struct Run {
    /// `None` if it crashed.
    pub exit: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// The records of `--json`.
    pub fn records(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }

    /// The error messages of `--json`, each with a line break.
    pub fn messages(&self) -> String {
        let message = |it: &Value| Some(format!("{}\n", it["error"]["message"].as_str()?));
        self.records().iter().filter_map(message).collect()
    }

    /// For each record of `--json`: `ok`, `open`, or the kind of its error.
    pub fn verdicts(&self) -> Vec<String> {
        let verdict =
            |it: &Value| it["error"]["kind"].as_str().or(it["status"].as_str()).map(String::from);
        self.records().iter().filter_map(verdict).collect()
    }
}

/// The top of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The program, ready to start in `folder`.
pub fn program(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_proust"));
    command.args(arguments).current_dir(folder).env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Runs `command` to its end with `input` on standard input.
pub fn finish(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    let writer = std::thread::spawn(move || stdin.write_all(&input).ok());
    let output = child.wait_with_output().unwrap();
    writer.join().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { exit: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// Runs the program at the top of the checkout.
pub fn proust(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(&mut program(root(), arguments), input)
}

/// `proust check --json --stage N -`
pub fn check_json(stage: u8, input: impl AsRef<[u8]>) -> Run {
    proust(&["check", "--json", "--stage", &stage.to_string(), "-"], input)
}

/// The files in `folder` that end in `.extension`, sorted.
pub fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        entries.filter(|it| it.extension().is_some_and(|e| e == extension)).collect();
    files.sort();
    files
}

/// Each stage's number and folder.
pub fn stages() -> impl Iterator<Item = (u8, PathBuf)> {
    let names = [
        "implication",
        "connectives",
        "holes",
        "dependent",
        "inductive",
        "data",
        "tactics",
        "patterns",
    ];
    let folder = |(number, name)| {
        let parent = if number > 5 { "electives/" } else { "" };
        (number, root().join(format!("{parent}stage{number}-{name}")))
    };
    (1..).zip(names).map(folder)
}
