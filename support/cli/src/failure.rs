//! How the program ends.

use std::io;
use std::process::ExitCode;

use crate::report;

/// The exit status, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Success,
    /// No error, but a hole or an unfinished task.
    Open,
    /// A command failed, or a file holds none.
    Failed,
    /// Wrong usage, or a file that cannot be read or written.
    Usage,
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> ExitCode {
        ExitCode::from(match exit {
            Exit::Success => 0,
            Exit::Failed => 1,
            Exit::Usage => 2,
            Exit::Open => 3,
        })
    }
}

/// Why a subcommand stops early.
#[derive(Debug)]
pub enum Failure {
    /// A message for the user, and the exit status.
    Stop(Exit, String),
    /// Writing the output failed.
    Output(io::Error),
}

impl Failure {
    /// Wrong usage, or a file that cannot be read or written.
    pub fn usage(message: impl Into<String>) -> Failure {
        Failure::Stop(Exit::Usage, message.into())
    }

    /// Tells the user, and gives the exit status.
    pub fn report(self) -> Exit {
        let (exit, message) = match self {
            // The reader has seen enough. The verdict is not known, so this is no success.
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Exit::Usage;
            }
            Failure::Output(error) => (Exit::Usage, format!("cannot write the output: {error}")),
            Failure::Stop(exit, message) => (exit, message),
        };
        // If standard error is closed too, there is nobody left to tell.
        report::tell(&report::error(&message)).ok();
        exit
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}
