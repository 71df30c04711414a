//! `proust check --watch`

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use crate::{Exit, Failure, report};

/// Asking for the time of a few files costs nothing, and works however an editor saves.
const PAUSE: Duration = Duration::from_millis(100);

/// Runs `check` now, and again whenever one of `files` changes, until the user stops it.
pub fn watch(
    files: &[PathBuf],
    json: bool,
    check: impl Fn() -> Result<Exit, Failure>,
) -> Result<Exit, Failure> {
    if files.iter().any(|file| file == "-") {
        return Err(Failure::usage("--watch cannot watch standard input; name a file"));
    }
    loop {
        let mut seen = stamps(files);
        if io::stdout().is_terminal() && !json {
            write!(anstream::AutoStream::always(io::stdout()), "\x1b[2J\x1b[H")?;
            io::stdout().flush()?;
        }
        let verdict = match check()? {
            Exit::Success => "all is proved",
            Exit::Open => "no errors, but something is still open",
            Exit::Failed | Exit::Usage => "there are errors",
        };
        report::tell(&report::note(&format!("{verdict}. Watching for changes; Ctrl-C stops.")))?;
        while stamps(files) == seen {
            std::thread::sleep(PAUSE);
        }
        // A save may take several writes.
        while std::mem::replace(&mut seen, stamps(files)) != seen {
            std::thread::sleep(PAUSE / 2);
        }
    }
}

fn stamps(files: &[PathBuf]) -> Vec<Option<(SystemTime, u64)>> {
    let stamp = |file: &PathBuf| file.metadata().and_then(|it| Ok((it.modified()?, it.len()))).ok();
    files.iter().map(stamp).collect()
}
