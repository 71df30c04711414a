//! Times one whole process, and reads its peak memory from the operating system.

use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use wait4::Wait4;

/// How one run ended.
pub enum Run {
    Accepted(Cost),
    /// With the last thing that the checker said.
    Refused(String),
    TimedOut,
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub wall: Duration,
    /// User and system time together.
    pub cpu: Duration,
    pub peak_bytes: u64,
}

/// Runs `command`, and stops it if it takes longer than `timeout`.
pub fn run(mut command: Command, timeout: Duration) -> io::Result<Run> {
    // The pipe closes when the process ends, which can be waited for with a timeout.
    let (mut output, input) = io::pipe()?;
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut said = Vec::new();
        output.read_to_end(&mut said).ok();
        sender.send(said).ok();
    });
    command.stdin(Stdio::null()).stdout(input.try_clone()?).stderr(input);
    let start = Instant::now();
    let mut child = command.spawn()?;
    drop(command);
    let Ok(said) = receiver.recv_timeout(timeout) else {
        child.kill()?;
        child.wait()?;
        return Ok(Run::TimedOut);
    };
    let end = child.wait4()?;
    let wall = start.elapsed();
    if !end.status.success() {
        let said = String::from_utf8_lossy(&said);
        let last = said.floor_char_boundary(said.len().saturating_sub(600));
        return Ok(Run::Refused(format!("{}: {}", end.status, said[last..].trim())));
    }
    let usage = end.rusage;
    Ok(Run::Accepted(Cost { wall, cpu: usage.utime + usage.stime, peak_bytes: usage.maxrss }))
}

/// While this lives, new processes get all the stack that the system allows.
#[cfg(unix)]
pub struct LargestStack {
    usual: u64,
    most: u64,
}

#[cfg(unix)]
impl LargestStack {
    pub fn new() -> io::Result<LargestStack> {
        let (usual, most) = rlimit::Resource::STACK.get()?;
        rlimit::Resource::STACK.set(most, most)?;
        Ok(LargestStack { usual, most })
    }
}

#[cfg(unix)]
impl Drop for LargestStack {
    fn drop(&mut self) {
        rlimit::Resource::STACK.set(self.usual, self.most).ok();
    }
}
