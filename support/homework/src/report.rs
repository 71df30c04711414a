//! Grades, for a terminal, a spreadsheet and Gradescope.

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use proust_runner::catalogue::Exercise;
use proust_runner::files;
use proust_runner::verdict::{Status, Verdict};
use serde_json::json;

const NOTHING_FOUND: &str =
    "No answer file was found. A submission must keep the handout's folders, such as proofs/.";

/// The grades of one submission.
pub struct Sheet<'e> {
    pub name: String,
    pub results: Vec<(&'e Exercise, Verdict)>,
    pub time: Duration,
}

fn earned((exercise, verdict): &(&Exercise, Verdict)) -> u32 {
    if verdict.passed() { exercise.points } else { 0 }
}

/// The points earned, and the points possible.
fn total(results: &[(&Exercise, Verdict)]) -> (u32, u32) {
    (results.iter().map(earned).sum(), results.iter().map(|(it, _)| it.points).sum())
}

impl Sheet<'_> {
    fn is_empty(&self) -> bool {
        self.results.iter().all(|(_, verdict)| verdict.status == Status::Missing)
    }

    /// Prints the total, and then either each exercise or each file that could not be tried.
    pub fn print(&self, in_full: bool) {
        let (points, possible) = total(&self.results);
        let seconds = self.time.as_secs();
        let mut lines = vec![format!("{}: {points} of {possible} points ({seconds} s)", self.name)];
        for stage in self.results.chunk_by(|a, b| a.0.stage == b.0.stage) {
            let handed_in = stage.iter().any(|(_, verdict)| verdict.status != Status::Missing);
            for result @ (Exercise { id, points, file, .. }, verdict) in stage {
                let (label, untried) = match verdict.status {
                    Status::Failed => (verdict.detail.lines().next().unwrap_or("fails"), false),
                    Status::Passed | Status::NotStarted => (verdict.status.label(), false),
                    status => (status.label(), handed_in),
                };
                let line = format!("  {file}: {label}");
                if in_full {
                    let label = label.trim_end_matches(':');
                    lines.push(format!("  {id:<30} {:>2} / {points:<2} {label}", earned(result)));
                } else if untried && !lines.contains(&line) {
                    lines.push(line);
                }
            }
        }
        lines.extend(self.is_empty().then(|| format!("  {NOTHING_FOUND}")));
        for line in lines {
            // A student's text must not drive the terminal.
            let _ = writeln!(std::io::stdout(), "{}", line.replace(char::is_control, "?"));
        }
    }

    pub fn write_gradescope(&self, file: &Path) -> Result<()> {
        let stages = self.results.chunk_by(|a, b| a.0.stage == b.0.stage);
        let tests = stages.flat_map(|stage| stage.iter().zip(1..)).map(|(result, number)| {
            let (Exercise { id, title, stage, points, .. }, verdict) = result;
            json!({
                "name": format!("{id}: {title}"),
                "number": format!("{stage}.{number}"),
                "score": earned(result),
                "max_score": points,
                "status": if verdict.passed() { "passed" } else { "failed" },
                "output": if verdict.detail.is_empty() { verdict.status.label() } else { &verdict.detail },
                "output_format": "text",
                "tags": [format!("stage{stage}"), result.0.kind_name()],
            })
        });
        let (points, possible) = total(&self.results);
        let output = if self.is_empty() {
            NOTHING_FOUND.into()
        } else {
            format!("{points} of {possible} points")
        };
        let results = json!({
            "score": points,
            "execution_time": self.time.as_secs(),
            "output": output,
            "tests": tests.collect::<Vec<_>>(),
        });
        files::write(file, serde_json::to_string_pretty(&results)? + "\n")
    }
}

pub fn write_csv(file: &Path, exercises: &[&Exercise], sheets: &[Sheet]) -> Result<()> {
    let mut table = csv::Writer::from_writer(Vec::new());
    let ids = exercises.iter().map(|exercise| exercise.id.as_str());
    table.write_record(["submission", "total", "possible"].into_iter().chain(ids))?;
    for sheet in sheets {
        let (points, possible) = total(&sheet.results);
        let numbers = [points, possible].into_iter().chain(sheet.results.iter().map(earned));
        table.write_record(
            [inert(&sheet.name)].into_iter().chain(numbers.map(|it| it.to_string())),
        )?;
    }
    files::write(file, table.into_inner()?)
}

/// Text that a spreadsheet will not take for a formula.
fn inert(text: &str) -> String {
    let formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    if formula { format!("'{text}") } else { text.to_owned() }
}
