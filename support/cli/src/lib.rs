//! Proust's command line. It knows the stages only through [`Stage`], so it serves the finished
//! stages and a student's own alike.

mod arguments;
mod blank;
mod check;
mod completions;
mod export;
mod failure;
mod files;
mod lecture;
mod lsp;
mod repl;
mod report;
mod semantics;
mod stages;
mod warnings;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use proust_base::Stage;

use arguments::{Arguments, Subcommand};
use failure::{Exit, Failure};
use stages::Stages;

/// Runs the `proust` program with these stages, given in order from stage 1.
pub fn main(stages: &[&'static dyn Stage]) -> ExitCode {
    // The shells of Windows leave `*.proust` for the program to expand.
    let arguments = Arguments::parse_from(wild::args_os());
    blank::explained(|| run(&Stages::new(stages), arguments).unwrap_or_else(Failure::report)).into()
}

fn run(stages: &Stages, arguments: Arguments) -> Result<Exit, Failure> {
    match arguments.subcommand.unwrap_or_else(|| Subcommand::Repl(Default::default())) {
        Subcommand::Check(options) => check::run(stages, &options),
        Subcommand::Repl(options) => repl::run(stages, &options),
        Subcommand::Export(options) => export::run(stages, &options),
        Subcommand::Tree(options) => lecture::tree::run(stages, &options),
        Subcommand::Steps(options) => lecture::steps::run(stages, &options),
        Subcommand::Walk(options) => lecture::walk::run(stages, &options),
        Subcommand::Lsp(options) => lsp::run(stages, &options),
        Subcommand::Completions(options) => completions::run(Arguments::command(), &options),
        Subcommand::TruthTable(options) => semantics::table::run(stages, &options),
        #[cfg(feature = "decide")]
        Subcommand::Decide(options) => semantics::decide::run(stages, &options),
    }
}
