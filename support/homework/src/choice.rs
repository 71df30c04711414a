//! Which exercises a command is about.

use anyhow::{Result, ensure};
use clap::value_parser;
use proust_runner::catalogue::Exercise;

use crate::CORE;
use crate::course::Course;

#[derive(clap::Args)]
pub struct Choice {
    /// Only this stage, or these, as in 1,2 [default: 1 to 5; all for verify]
    #[arg(long, value_name = "N", value_delimiter = ',', value_parser = value_parser!(u8).range(1..))]
    stage: Vec<u8>,
    /// Only these exercises, as in a quiz
    #[arg(long, value_name = "ID,…", value_delimiter = ',')]
    only: Vec<String>,
}

impl Choice {
    pub fn is_empty(&self) -> bool {
        self.stage.is_empty() && self.only.is_empty()
    }

    /// The exercises that are named, or else those of the course proper, in their order.
    pub fn exercises<'c>(&self, course: &'c Course) -> Result<Vec<&'c Exercise>> {
        let last = course.catalogue.stages.len();
        let stages = if self.is_empty() { (1..=CORE).collect() } else { self.stage.clone() };
        let stages: Vec<_> = stages.into_iter().map(usize::from).collect();
        ensure!(stages.iter().all(|it| *it <= last), "--stage takes a stage from 1 to {last}");
        for id in &self.only {
            let stage = course.catalogue.find(id)?.stage;
            ensure!(
                stages.is_empty() || stages.contains(&stage),
                "{id} is in stage {stage}; leave out --stage"
            );
        }
        let is_chosen = |it: &&Exercise| match self.only.is_empty() {
            true => stages.contains(&it.stage),
            false => self.only.contains(&it.id),
        };
        Ok(course.catalogue.exercises.iter().filter(is_chosen).collect())
    }

    /// The flags that choose the same, for a script. An id holds nothing that a shell would read.
    pub fn flags(&self, course: &Course) -> Result<String> {
        let exercises = self.exercises(course)?;
        Ok(match self.only.is_empty() {
            true => exercises
                .chunk_by(|a, b| a.stage == b.stage)
                .map(|it| format!(" --stage {}", it[0].stage))
                .collect(),
            false => format!(
                " --only {}",
                exercises.iter().map(|it| &*it.id).collect::<Vec<_>>().join(",")
            ),
        })
    }
}
