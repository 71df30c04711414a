//! `cargo homework` as its users run it. The tests that need a stage to be compiled are ignored
//! unless `--ignored` is given.

mod class;
mod earned;
mod grading;
mod handout;
mod quiz;
mod update;

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

fn command(dir: impl AsRef<Path>, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_proust-homework"));
    command.current_dir(dir).args(arguments);
    command
}

/// The exit code, and all that was printed.
fn output(command: &mut Command) -> (i32, String) {
    let run = command.output().unwrap();
    (run.status.code().unwrap(), String::from_utf8([run.stdout, run.stderr].concat()).unwrap())
}

fn homework(dir: &Path, arguments: &[&str]) -> (i32, String) {
    output(&mut command(dir, arguments))
}

fn instructor(arguments: &[&str]) -> (i32, String) {
    homework(Path::new(env!("CARGO_MANIFEST_DIR")), arguments)
}

fn handout(options: &[&str]) -> TempDir {
    let dir = TempDir::with_prefix("handout").unwrap();
    let (code, output) = instructor(&[&["handout", text(&dir)], options].concat());
    assert_eq!(code, 0, "{output}");
    dir
}

fn text(path: &(impl AsRef<Path> + ?Sized)) -> &str {
    path.as_ref().to_str().unwrap()
}

fn read(dir: impl AsRef<Path>, file: &str) -> String {
    fs::read_to_string(dir.as_ref().join(file)).unwrap_or_else(|error| panic!("{file}: {error}"))
}

fn write(dir: impl AsRef<Path>, file: &str, contents: impl AsRef<[u8]>) {
    proust_runner::files::write(&dir.as_ref().join(file), contents).unwrap();
}

/// Replaces the first `old` in a file.
#[track_caller]
fn edit(dir: impl AsRef<Path>, file: &str, old: &str, new: &str) {
    let text = read(&dir, file);
    assert!(text.contains(old), "{file} has no `{old}`");
    write(dir, file, text.replacen(old, new, 1));
}

fn append(dir: impl AsRef<Path>, file: &str, more: &str) {
    write(&dir, file, read(&dir, file) + more);
}

#[track_caller]
fn says(output: &str, phrase: &str) {
    assert!(output.contains(phrase), "no `{phrase}` in:\n{output}");
}
