//! Grades, for a terminal, a spreadsheet and Gradescope.

use std::io::Write;
use std::path::Path;
use std::time::Instant;

use anyhow::Result;
use proust_runner::catalogue::Exercise;
use proust_runner::files;
use proust_runner::verdict::{Status, Verdict};
use serde_json::json;

const NOTHING_FOUND: &str = "No answer file was found. Send the handout's folder as a zip file, or the answer files under their own names.";

/// Exercises in their order, each with its verdict.
pub type Results<'e> = Vec<(&'e Exercise, Verdict)>;

/// The grades of one submission.
pub struct Sheet<'e> {
    pub name: String,
    pub results: Results<'e>,
    /// What an instructor should know before trusting the total.
    pub notes: Vec<String>,
    /// Why grading failed, if it did.
    pub error: Option<String>,
    start: Instant,
}

/// How much of a sheet to show after its total.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Length {
    /// The files that could not be tried.
    Files,
    /// A line for each exercise.
    Exercises,
    /// Those, and then each failure in full.
    Failures,
}

/// Prints lines. A reader that has gone away is no error.
pub fn say(lines: impl IntoIterator<Item = String>) {
    for line in lines {
        let _ = writeln!(std::io::stdout(), "{}", harmless(&line));
    }
}

/// A student's text must not drive the terminal.
fn harmless(line: &str) -> String {
    line.replace('\t', "    ").replace(char::is_control, "?")
}

fn earned((exercise, verdict): &(&Exercise, Verdict)) -> u32 {
    if verdict.passed() { exercise.points } else { 0 }
}

/// Whether no file of these exercises was handed in.
fn is_absent(results: &[(&Exercise, Verdict)]) -> bool {
    results.iter().all(|(_, verdict)| verdict.status == Status::Missing)
}

/// The points earned.
pub fn points(results: &Results) -> u32 {
    results.iter().map(earned).sum()
}

impl<'e> Sheet<'e> {
    /// A sheet on which nothing is graded yet.
    pub fn new(name: &str, exercises: &[&'e Exercise], start: Instant) -> Self {
        let results = exercises.iter().map(|it| (*it, Status::NotGraded.into())).collect();
        Sheet { name: name.into(), results, notes: Vec::new(), error: None, start }
    }

    pub fn points(&self) -> u32 {
        points(&self.results)
    }

    pub fn possible(&self) -> u32 {
        self.results.iter().map(|(exercise, _)| exercise.points).sum()
    }

    /// Whether its total is 0 only because no answer file was found.
    pub fn has_nothing(&self) -> bool {
        self.error.is_none() && is_absent(&self.results)
    }

    /// The notes, with `nothing` among them if no answer file was found.
    fn all_notes(&self, nothing: &str) -> Vec<String> {
        let error = self.error.iter().map(|it| {
            format!("grading error, so grade this again: {}", it.lines().next().unwrap_or_default())
        });
        // This is how rustc refuses what a later release has made stable.
        let is_newer = self.results.iter().any(|it| it.1.detail.contains("error[E0658]"));
        let newer = is_newer
            .then(|| "the code may need a newer Rust: `rustup update`, and grade it again".into());
        error
            .chain(newer)
            .chain(is_absent(&self.results).then(|| nothing.into()))
            .chain(self.notes.clone())
            .collect()
    }

    fn stages(&self) -> impl Iterator<Item = &[(&'e Exercise, Verdict)]> {
        self.results.chunk_by(|a, b| a.0.stage == b.0.stage)
    }

    /// Each file that could not be tried, and why, in the stages of which something was handed in.
    fn untried(&self) -> Vec<String> {
        use Status::{DoesNotCompile, Missing, Refused, TimedOut};
        let mut lines = Vec::new();
        for (exercise, Verdict { status, .. }) in
            self.stages().filter(|it| !is_absent(it)).flatten()
        {
            let line = format!("{}: {}", exercise.file, status.label());
            let is_untried = matches!(status, Missing | Refused | DoesNotCompile | TimedOut);
            lines.extend((is_untried && !lines.contains(&line)).then_some(line));
        }
        lines
    }

    /// The notes, and all that was missing or could not be tried, for one cell of a table.
    fn cell(&self) -> String {
        let absent = self.stages().filter(|it| is_absent(it) && !is_absent(&self.results));
        let absent = absent.map(|it| format!("stage {}: nothing found", it[0].0.stage));
        [self.all_notes("nothing found"), self.untried(), absent.collect()].concat().join(". ")
    }

    fn total(&self) -> String {
        format!("{}: {} of {} points", self.name, self.points(), self.possible())
    }

    /// Prints the total, and as much more as is asked for.
    pub fn print(&self, length: Length) {
        say([format!("{} ({} s)", self.total(), self.start.elapsed().as_secs())]);
        say(self.lines(length));
    }

    /// All that the student should hear.
    pub fn feedback(&self) -> String {
        let lines = [self.total(), String::new()].into_iter().chain(self.lines(Length::Failures));
        lines.map(|line| harmless(&line) + "\n").collect()
    }

    fn lines(&self, length: Length) -> Vec<String> {
        let mut lines = Vec::new();
        if length >= Length::Exercises {
            lines.extend(self.results.iter().map(
                |result @ (Exercise { id, points, .. }, verdict)| {
                    let label = match verdict.status {
                        Status::Failed => verdict.detail.lines().next().unwrap_or("fails"),
                        status => status.label(),
                    };
                    let label = label.trim_end_matches(':');
                    format!("  {id:<30} {:>2} / {points:<2} {label}", earned(result))
                },
            ));
        } else {
            lines.extend(self.untried().iter().map(|it| format!("  {it}")));
        }
        lines.extend(self.all_notes(NOTHING_FOUND).iter().map(|note| format!("  {note}")));
        lines.extend(
            self.error.iter().flat_map(|it| it.lines().skip(1)).map(|it| format!("    {it}")),
        );
        let is_failure = |it: &&(&Exercise, Verdict)| {
            !it.1.passed() && !it.1.detail.is_empty() && it.1.status != Status::Missing
        };
        for (exercise, verdict) in
            self.results.iter().filter(is_failure).filter(|_| length == Length::Failures)
        {
            lines.extend([
                String::new(),
                format!("  {} ({}): {}", exercise.id, exercise.title, verdict.status.label()),
            ]);
            lines
                .extend(verdict.detail.lines().map(|it| format!("    {it}").trim_end().to_owned()));
        }
        lines
    }

    pub fn write_gradescope(&self, file: &Path) -> Result<()> {
        let tests = self.stages().flat_map(|stage| stage.iter().zip(1..)).map(|(result, number)| {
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
        let points = self.points();
        let output = [
            vec![format!("{points} of {} points", self.possible())],
            self.all_notes(NOTHING_FOUND),
        ];
        let output = output.concat().join("\n");
        let results = json!({
            "score": points,
            "execution_time": self.start.elapsed().as_secs(),
            "output": output,
            "output_format": "text",
            "tests": tests.collect::<Vec<_>>(),
        });
        files::replace(file, serde_json::to_string_pretty(&results)? + "\n")
    }
}

/// A row for each sheet, and a column for each exercise.
pub fn csv(exercises: &[&Exercise], sheets: &[Sheet]) -> Result<Vec<u8>> {
    // Without the byte-order mark, Excel garbles any name that is not ASCII.
    let mut table = csv::Writer::from_writer(Vec::from("\u{feff}"));
    let ids = exercises.iter().map(|exercise| exercise.id.as_str());
    table.write_record(
        ["submission", "total", "possible"].into_iter().chain(ids).chain(["notes"]),
    )?;
    for sheet in sheets {
        let total = sheet.error.is_none().then(|| sheet.points());
        let each =
            sheet.results.iter().map(|it| (it.1.status != Status::NotGraded).then(|| earned(it)));
        let numbers = [total, Some(sheet.possible())].into_iter().chain(each);
        let numbers = numbers.map(|it| it.map(|it| it.to_string()).unwrap_or_default());
        let notes = inert(&sheet.cell());
        table.write_record([inert(&sheet.name)].into_iter().chain(numbers).chain([notes]))?;
    }
    Ok(table.into_inner()?)
}

/// Text in which a spreadsheet will find no formula, even where `;` is what parts its cells.
fn inert(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    let cells = text.split(';').map(|cell| {
        let formula = cell.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        if formula { format!("'{cell}") } else { cell.to_owned() }
    });
    cells.collect::<Vec<_>>().join(";")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::course::Course;

    #[test]
    fn the_notes_name_each_file_that_could_not_be_tried() {
        let course = Course::find().unwrap();
        let exercises: Vec<_> =
            course.catalogue.exercises.iter().filter(|it| it.stage < 3).collect();
        let mut sheet = Sheet::new("student-1", &exercises, Instant::now());
        for (exercise, verdict) in &mut sheet.results {
            verdict.status = match &*exercise.id {
                "checking" | "arrow-elim" => Status::DoesNotCompile,
                "prove-chain" => Status::Missing,
                "prove-second" => Status::Failed,
                _ if exercise.stage == 2 => Status::Missing,
                _ => Status::Passed,
            };
        }
        let table = String::from_utf8(csv(&exercises, &[sheet]).unwrap()).unwrap();
        assert_eq!(
            table.rsplit(',').next().unwrap(),
            "stage1-implication/src/check.rs: does not compile. \
             proofs/stage1/prove-chain.proust: file missing. stage 2: nothing found\n"
        );
    }

    #[test]
    fn a_name_is_never_a_formula() {
        for (name, cell) in [("a-b", "a-b"), ("=1", "'=1"), ("\t@a", "' @a"), ("a;+1\n", "a;'+1 ")]
        {
            assert_eq!(inert(name), cell);
        }
    }
}
