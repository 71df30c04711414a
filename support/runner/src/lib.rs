//! The student's side of `cargo homework`.
//!
//! This crate depends on no stage, so it starts even when a student's code does not compile. It
//! has cargo build a stage's tests, or a [`judge`] for proofs, and runs them as other processes.
//!
//! Only [`main`] and [`judge`] are a stable interface. The modules serve `proust-homework`.

#[doc(hidden)]
pub mod catalogue;
#[doc(hidden)]
pub mod commands;
#[doc(hidden)]
pub mod files;
mod judge;
mod libtest;
mod process;
mod progress;
mod reset;
#[doc(hidden)]
pub mod screen;
#[doc(hidden)]
pub mod verdict;
mod view;
mod watch;
#[doc(hidden)]
pub mod workspace;

use std::process::ExitCode;

use clap::Parser;

pub use judge::judge;

/// Shows the next unfinished exercise, and checks it again each time you save
#[derive(Parser)]
#[command(name = "cargo homework", bin_name = "cargo homework")]
struct Arguments {
    #[command(subcommand)]
    command: Option<commands::Command>,
}

/// Runs `cargo homework` in a student's workspace.
pub fn main() -> ExitCode {
    let instructors = ["handout", "grade", "autograder", "generate", "verify"];
    if let Some(word) = std::env::args().nth(1).filter(|word| instructors.contains(&&**word)) {
        return commands::exit(Err(anyhow::anyhow!(
            "`{word}` needs the model answers, so it runs from the top of Proust's own \
             repository. To see your points here, run `cargo homework check`"
        )));
    }
    commands::exit(commands::run(Arguments::parse().command))
}
