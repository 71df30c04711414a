//! `cargo homework` in Proust's own repository: the students' commands, which work on
//! `exercises/`, and the instructors', which need the model answers.

mod autograder;
mod bench;
mod choice;
mod class;
mod course;
mod delivery;
mod feedback;
mod grade;
mod layout;
mod leaks;
mod lending;
mod links;
mod lms;
mod loose;
mod manifest;
mod markers;
mod origin;
mod outputs;
mod proofs;
mod publish;
mod rates;
mod report;
mod roster;
mod site;
mod submission;
mod table_file;
mod text;
mod trial;
mod unpack;
mod unseen;
mod verify;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};
use proust_runner::{arguments, commands};

use crate::choice::Choice;
use crate::course::Course;

/// The stages of the course proper. Any after them are electives.
const CORE: u8 = 5;

#[derive(Parser)]
#[command(name = "cargo homework", bin_name = "cargo homework", about = arguments::ABOUT)]
#[command(subcommand_help_heading = "For instructors", override_usage = "cargo homework [COMMAND]")]
#[command(after_help = format!("For students:\n{}", arguments::overview().trim_end()))]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write a self-contained repository for students
    Handout(publish::Options),
    /// Write a web site: a playground, the proof exercises and the lectures
    Site(site::Options),
    /// Grade submissions
    Grade(grade::Options),
    /// Write an autograder for Gradescope. It holds the model answers
    Autograder {
        /// The zip file to write
        file: PathBuf,
        #[command(flatten)]
        choice: Choice,
        /// When to stop grading. Keep it a minute under the assignment's own timeout
        #[arg(long, value_name = "SECONDS", default_value_t = grade::GRADESCOPE_DEADLINE, value_parser = clap::value_parser!(u32).range(1..))]
        deadline: u32,
    },
    /// Rewrite exercises/ from the stages and homework/
    Generate {
        /// Change nothing, and fail if exercises/ is out of date
        #[arg(long)]
        check: bool,
        /// Overwrite answers that were written in exercises/
        #[arg(long, conflicts_with = "check")]
        force: bool,
    },
    /// Prove that model answers pass, and that blanks and wrong answers fail
    Verify {
        #[command(flatten)]
        choice: Choice,
    },
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    let name = words.iter().find(|word| *word != "help").map(|word| word.to_string_lossy());
    commands::exit(match words.is_empty() || name.is_some_and(|it| arguments::is_command(&it)) {
        true => commands::run(&words),
        false => run(Arguments::parse().command),
    })
}

fn run(command: Command) -> Result<bool> {
    let course = &Course::find()?;
    match command {
        Command::Handout(options) => publish::handout(course, &options)?,
        Command::Site(options) => site::write(course, &options)?,
        Command::Grade(options) => grade::run(course, &options)?,
        Command::Autograder { file, choice, deadline } => {
            autograder::write(course, &file, &choice.flags(course)?, deadline)?;
        }
        Command::Generate { check: true, .. } => {
            let stale = publish::stale(course)?;
            stale.iter().for_each(|problem| eprintln!("{problem}"));
            return Ok(stale.is_empty());
        }
        Command::Generate { force, .. } => publish::generate(course, force)?,
        Command::Verify { choice } => return verify::run(course, &choice),
    }
    Ok(true)
}
