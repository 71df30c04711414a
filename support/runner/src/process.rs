//! Running a program that may loop, flood its output or eat memory.

use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io::{BufRead, BufReader, Read, Seek, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

const MOST_OUTPUT: u64 = 16 << 20;

/// How often to try what fails through the machine's fault.
pub(crate) const TRIES: usize = 3;

/// What a program left behind.
pub(crate) struct Finished {
    /// `None` if it had to be stopped.
    pub status: Option<ExitStatus>,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    pub fn succeeded(&self) -> bool {
        self.status.is_some_and(|status| status.success())
    }
}

/// Runs a program to its end, or for `limit`. One that something else kills gets another try.
pub(crate) fn run(command: &mut Command, input: &str, limit: Option<Duration>) -> Result<Finished> {
    for _ in 0..TRIES {
        let run = run_once(command, input, limit)?;
        if !run.status.is_some_and(killed) {
            return Ok(run);
        }
    }
    bail!(
        "the system killed {} {TRIES} times. It may be short of memory: free some, and try again",
        command.get_program().display()
    )
}

/// The program's streams are files, which never block.
fn run_once(command: &mut Command, input: &str, limit: Option<Duration>) -> Result<Finished> {
    let (mut stdin, stdout, stderr) = (scratch()?, scratch()?, scratch()?);
    stdin.write_all(input.as_bytes())?;
    stdin.rewind()?;
    command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
    let mut child = spawn(command)?;
    let status = match limit {
        None => Some(child.wait()?),
        Some(limit) => wait(&mut child, limit, [&stdout, &stderr])?,
    };
    Ok(Finished { status, stdout: text(stdout)?, stderr: text(stderr)? })
}

/// Runs a program to its end. Each line that it draws on standard error, to draw over again, goes
/// to `show` at once.
pub(crate) fn run_showing(command: &mut Command, mut show: impl FnMut(&str)) -> Result<Finished> {
    let stdout = scratch()?;
    command.stdin(Stdio::null()).stdout(stdout.try_clone()?).stderr(Stdio::piped());
    let mut child = spawn(command)?;
    let mut stderr = String::new();
    for piece in BufReader::new(child.stderr.take().context("no pipe")?).split(b'\r') {
        let piece = String::from_utf8_lossy(&piece?).replace("\x1b[K", "");
        let (lines, drawn) = piece.split_at(piece.rfind('\n').map_or(0, |at| at + 1));
        stderr += lines;
        show(drawn);
    }
    Ok(Finished { status: Some(child.wait()?), stdout: text(stdout)?, stderr })
}

/// A file without a name. `tempfile` does the same, but would add seconds to a student's first build.
fn scratch() -> Result<File> {
    let name = format!("proust-{:x}", RandomState::new().hash_one(std::process::id()));
    let path = std::env::temp_dir().join(name);
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options.read(true).write(true).create_new(true).open(&path);
    let file = file.and_then(|file| std::fs::remove_file(&path).map(|()| file));
    file.context("cannot make a temporary file")
}

fn spawn(command: &mut Command) -> Result<Child> {
    command.spawn().with_context(|| format!("cannot run {}", command.get_program().display()))
}

/// Whether a signal came from outside, and not from a fault such as a stack overflow.
#[cfg(unix)]
fn killed(status: ExitStatus) -> bool {
    const HUP_KILL_TERM: [i32; 3] = [1, 9, 15];
    std::os::unix::process::ExitStatusExt::signal(&status)
        .is_some_and(|signal| HUP_KILL_TERM.contains(&signal))
}

#[cfg(not(unix))]
fn killed(_: ExitStatus) -> bool {
    false
}

fn wait(child: &mut Child, limit: Duration, output: [&File; 2]) -> Result<Option<ExitStatus>> {
    confine(child, limit);
    let start = Instant::now();
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(status));
        }
        let flooded = |file: &&File| file.metadata().is_ok_and(|it| it.len() > MOST_OUTPUT);
        if start.elapsed() > limit || output.iter().any(flooded) {
            child.kill()?;
            child.wait()?;
            return Ok(None);
        }
        let pause =
            (start.elapsed() / 10).clamp(Duration::from_millis(1), Duration::from_millis(20));
        std::thread::sleep(pause);
    }
}

/// Bounds memory and processor time. The child's own children inherit the bounds, so a compiler
/// that loops ends even though only cargo is killed.
#[cfg(target_os = "linux")]
fn confine(child: &Child, limit: Duration) {
    use rlimit::{Resource, prlimit};
    /// With one program at a time, this leaves room in the 3 GB that graders are asked for.
    const MOST_MEMORY: u64 = 2 << 30;
    let seconds = limit.as_secs().saturating_add(1).saturating_mul(2);
    for (resource, most) in
        [(Resource::DATA, MOST_MEMORY), (Resource::CPU, seconds), (Resource::CORE, 0)]
    {
        // This fails if the child has ended or the bound is already lower, and neither matters.
        let _ = prlimit(child.id().cast_signed(), resource, Some((most, most)), None);
    }
}

#[cfg(not(target_os = "linux"))]
fn confine(_: &Child, _: Duration) {}

fn text(mut file: File) -> Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(MOST_OUTPUT).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).replace("\r\n", "\n"))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn shell(script: &str) -> Result<Finished> {
        let dir = tempfile::tempdir()?;
        let mut command = Command::new("sh");
        run(command.args(["-c", script]).current_dir(&dir), "", Some(Duration::from_secs(60)))
    }

    #[test]
    fn a_program_that_is_killed_gets_another_try_and_then_no_verdict() {
        assert!(shell("test -e once || { touch once; kill -KILL $$; }").unwrap().succeeded());
        assert!(shell("kill -KILL $$").err().unwrap().to_string().contains("the system killed"));
    }

    #[test]
    fn a_program_that_crashes_is_not_excused() {
        assert!(!shell("test -e once || { touch once; kill -ABRT $$; }").unwrap().succeeded());
    }
}
