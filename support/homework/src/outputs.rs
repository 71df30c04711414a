//! The files that grading a class writes. They are saved after each submission, so that an
//! interrupted run keeps what it has.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use proust_runner::catalogue::Exercise;

use crate::delivery::Delivery;
use crate::feedback::Feedback;
use crate::report::{self, Sheet};
use crate::roster::Roster;
use crate::table_file::TableFile;

#[derive(clap::Args)]
#[group(id = "outputs")]
pub struct Options {
    /// Write a row for each submission and a column for each exercise
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Canvas's gradebook export, or Moodle's grading worksheet
    #[arg(long, value_name = "EXPORT.csv", requires = "gradebook")]
    roster: Option<PathBuf>,
    /// Write the roster with the marks filled in, ready to import
    #[arg(long, value_name = "OUT.csv", requires = "roster")]
    gradebook: Option<PathBuf>,
    /// The roster's column for the marks, if it has several assignments or is not in English
    #[arg(long, value_name = "HEADING", requires = "roster")]
    column: Option<String>,
    /// Write a file for each student, with every failure in full, for the LMS's bulk upload
    #[arg(long, value_name = "DIR")]
    feedback: Option<PathBuf>,
}

pub struct Outputs {
    csv: Option<TableFile>,
    gradebook: Option<(Roster, TableFile)>,
    feedback: Option<Feedback>,
    /// Who has no mark in the gradebook, and why.
    unmarked: Vec<String>,
}

impl Outputs {
    /// Reads the roster first, since a class takes long to grade.
    pub fn new(options: &Options, exercises: &[&Exercise]) -> Result<Outputs> {
        let Options { csv, roster, gradebook, column, feedback } = options;
        let tables = [csv, roster, gradebook].into_iter().flatten();
        let tables: Vec<_> = tables
            .map(|it| it.canonicalize().or_else(|_| std::path::absolute(it)))
            .collect::<Result<_, _>>()?;
        let is_repeated = tables.iter().enumerate().any(|(at, it)| tables[..at].contains(it));
        ensure!(!is_repeated, "--csv, --roster and --gradebook each need a file of their own");
        let possible = exercises.iter().map(|it| it.points).sum();
        let roster =
            roster.as_ref().map(|it| Roster::read(it, column.as_deref(), possible)).transpose()?;
        roster.iter().for_each(|it| eprintln!("{}", it.plan(possible)));
        for dir in feedback.iter() {
            std::fs::create_dir_all(dir)
                .with_context(|| format!("cannot make {}", dir.display()))?;
        }
        Ok(Outputs {
            csv: csv.as_deref().map(TableFile::new),
            gradebook: roster.zip(gradebook.as_deref().map(TableFile::new)),
            feedback: feedback.as_deref().map(Feedback::new),
            unmarked: Vec::new(),
        })
    }

    pub fn has_table(&self) -> bool {
        self.csv.is_some() || self.gradebook.is_some()
    }

    /// Saves these `sheets`, which are those of the first `deliveries`, and of which the last is new.
    pub fn save(
        &mut self,
        exercises: &[&Exercise],
        deliveries: &[Delivery],
        sheets: &[Sheet],
    ) -> Result<()> {
        if let Some(file) = &mut self.csv {
            file.save(report::csv(exercises, sheets)?);
        }
        if let Some((roster, file)) = &mut self.gradebook {
            let table;
            (table, self.unmarked) = roster.fill(deliveries, sheets)?;
            file.save(table);
        }
        let last = deliveries.iter().zip(sheets).next_back().filter(|it| it.1.error.is_none());
        if let Some((feedback, (delivery, sheet))) = self.feedback.as_mut().zip(last)
            && let Err(error) = feedback.write(delivery, &sheet.feedback())
        {
            eprintln!("warning: {error:#}. Grade that submission again for its feedback.");
        }
        Ok(())
    }

    pub fn finish(self) -> Result<()> {
        let csv = self.csv.map(TableFile::finish).transpose();
        if let Some((_, file)) = self.gradebook {
            let next = if self.unmarked.is_empty() { "." } else { ". It has no new mark for:" };
            report::say([
                String::new(),
                format!("{} is ready to import{next}", file.finish()?.display()),
            ]);
            report::say(self.unmarked.iter().map(|it| format!("  {it}")));
        }
        csv.map(drop)
    }
}
