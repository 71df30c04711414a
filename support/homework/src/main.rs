//! `cargo homework` in Proust's own repository: the students' commands, which work on
//! `exercises/`, and the instructors', which need the model answers.

mod autograder;
mod bench;
mod course;
mod delivery;
mod grade;
mod layout;
mod leaks;
mod links;
mod manifest;
mod markers;
mod proofs;
mod publish;
mod report;
mod site;
mod submission;
mod text;
mod trial;
mod unpack;
mod unseen;
mod verify;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::{Parser, Subcommand};
use proust_runner::{arguments, commands};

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
        stages: Stages,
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
        stages: Stages,
        /// Only this exercise
        #[arg(long, value_name = "ID", conflicts_with = "stage")]
        only: Option<String>,
    },
}

#[derive(clap::Args)]
struct Stages {
    /// Only this stage, or these, as in 1,2 [default: 1 to 5; all for verify]
    #[arg(long, value_name = "N", value_delimiter = ',', value_parser = clap::value_parser!(u8).range(1..))]
    stage: Vec<u8>,
}

impl Stages {
    fn include(&self, stage: usize) -> bool {
        self.stage.is_empty() || self.stage.iter().any(|&it| usize::from(it) == stage)
    }

    /// The stages that are named, or else those of the course proper.
    fn to_grade(&self, course: &Course) -> Result<Vec<usize>> {
        let last = course.catalogue.stages.len();
        let stages = if self.stage.is_empty() { (1..=CORE).collect() } else { self.stage.clone() };
        let stages: Vec<_> = stages.into_iter().map(usize::from).collect();
        ensure!(stages.iter().all(|it| *it <= last), "--stage takes a stage from 1 to {last}");
        Ok(stages)
    }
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
        Command::Autograder { file, stages, deadline } => {
            autograder::write(course, &file, &stages.to_grade(course)?, deadline)?;
        }
        Command::Generate { check: true, .. } => {
            let stale = publish::stale(course)?;
            stale.iter().for_each(|problem| eprintln!("{problem}"));
            return Ok(stale.is_empty());
        }
        Command::Generate { force, .. } => publish::generate(course, force)?,
        Command::Verify { stages, only } => {
            stages.to_grade(course)?;
            return verify::run(course, &stages, only.as_deref());
        }
    }
    Ok(true)
}
