//! `cargo homework` in Proust's own repository: the students' commands, which work on
//! `exercises/`, and the instructors', which need the model answers.

mod autograder;
mod bench;
mod course;
mod grade;
mod layout;
mod leaks;
mod manifest;
mod markers;
mod proofs;
mod publish;
mod report;
mod submission;
mod text;
mod verify;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};
use proust_runner::commands;

use crate::course::Course;

/// Shows the next unfinished exercise, and checks it again each time you save
#[derive(Parser)]
#[command(name = "cargo homework", bin_name = "cargo homework")]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Student(commands::Command),
    /// Write a self-contained repository for students
    Handout(publish::Options),
    /// Grade submissions
    Grade(grade::Options),
    /// Write an autograder for Gradescope. It holds the model answers
    Autograder {
        /// The zip file to write
        file: PathBuf,
        #[command(flatten)]
        stages: Stages,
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
    /// Only this stage, or these, as in 1,2 [default: all]
    #[arg(long, value_name = "N", value_delimiter = ',', value_parser = clap::value_parser!(u8).range(1..=5))]
    stage: Vec<u8>,
}

impl Stages {
    fn include(&self, stage: usize) -> bool {
        self.stage.is_empty() || self.stage.iter().any(|&it| usize::from(it) == stage)
    }
}

fn main() -> ExitCode {
    commands::exit(run(Arguments::parse().command))
}

fn run(command: Option<Command>) -> Result<bool> {
    match command {
        None => commands::run(None),
        Some(Command::Student(command)) => commands::run(Some(command)),
        Some(Command::Handout(options)) => {
            publish::handout(&Course::find()?, &options).map(|()| true)
        }
        Some(Command::Grade(options)) => grade::run(&Course::find()?, &options).map(|()| true),
        Some(Command::Autograder { file, stages }) => {
            autograder::write(&Course::find()?, &file, &stages.stage).map(|()| true)
        }
        Some(Command::Generate { check: true, .. }) => {
            let stale = publish::stale(&Course::find()?)?;
            stale.iter().for_each(|problem| eprintln!("{problem}"));
            Ok(stale.is_empty())
        }
        Some(Command::Generate { force, .. }) => {
            publish::generate(&Course::find()?, force).map(|()| true)
        }
        Some(Command::Verify { stages, only }) => {
            verify::run(&Course::find()?, &stages, only.as_deref())
        }
    }
}
