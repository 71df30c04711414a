//! The student's side of `cargo homework`.
//!
//! This crate depends on no stage, so it starts even when a student's code does not compile. It
//! has cargo build a stage's tests, or a [`judge`] for proofs, and runs them as other processes.
//!
//! Only [`main`] and [`judge`] are a stable interface. The modules serve `proust-homework`.

#[doc(hidden)]
pub mod arguments;
#[doc(hidden)]
pub mod catalogue;
#[doc(hidden)]
pub mod commands;
mod compile;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod inventory;
#[doc(hidden)]
pub mod judge;
mod libtest;
#[doc(hidden)]
pub mod modules;
mod newer;
mod process;
mod progress;
mod reset;
mod round;
#[doc(hidden)]
pub mod screen;
mod update;
#[doc(hidden)]
pub mod verdict;
mod view;
mod watch;
#[doc(hidden)]
pub mod workspace;

use std::process::ExitCode;

pub use judge::judge;

/// Runs `cargo homework` in a student's workspace.
pub fn main() -> ExitCode {
    let instructors = ["handout", "site", "grade", "autograder", "generate", "verify"];
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    if let Some(word) =
        instructors.iter().find(|it| arguments.first().is_some_and(|word| word == **it))
    {
        return commands::exit(Err(anyhow::anyhow!(
            "`{word}` needs the model answers, so it runs from the top of Proust's own \
             repository. To see your points here, run `cargo homework check`"
        )));
    }
    commands::exit(commands::run(&arguments))
}
