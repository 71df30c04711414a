//! Running a program that may loop, flood its output or eat memory.

use std::fs::File;
use std::io::{Read, Seek, Write};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

const MOST_OUTPUT: u64 = 16 << 20;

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

/// Runs a program to its end, or for `limit`. Its streams are files, which never block.
pub(crate) fn run(command: &mut Command, input: &str, limit: Option<Duration>) -> Result<Finished> {
    let scratch = || tempfile::tempfile().context("cannot make a temporary file");
    let (mut stdin, stdout, stderr) = (scratch()?, scratch()?, scratch()?);
    stdin.write_all(input.as_bytes())?;
    stdin.rewind()?;
    command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
    let program = command.get_program().display().to_string();
    let mut child = command.spawn().with_context(|| format!("cannot run {program}"))?;
    let status = match limit {
        None => Some(child.wait()?),
        Some(limit) => wait(&mut child, limit, [&stdout, &stderr])?,
    };
    Ok(Finished { status, stdout: text(stdout)?, stderr: text(stderr)? })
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
    use rustix::process::{Pid, Resource, Rlimit, prlimit};
    let seconds = limit.as_secs().saturating_add(1).saturating_mul(2);
    for (resource, most) in
        [(Resource::Data, 4 << 30), (Resource::Cpu, seconds), (Resource::Core, 0)]
    {
        // This fails if the child has ended or the bound is already lower, and neither matters.
        let bound = Rlimit { current: Some(most), maximum: Some(most) };
        let _ = prlimit(Some(Pid::from_child(child)), resource, bound);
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
