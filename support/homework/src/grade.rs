//! Grading: each submission's answer files against our tests, statements and checker.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use clap::value_parser;
use indicatif::{ProgressBar, ProgressStyle};
use proust_runner::catalogue::Exercise;
use proust_runner::verdict::Status;
use proust_runner::workspace::TIMEOUT;

use crate::bench::Bench;
use crate::choice::Choice;
use crate::course::Course;
use crate::delivery::{self, Delivery};
use crate::outputs::{self, Outputs};
use crate::report::{self, Length, Results, Sheet};
use crate::submission::{self, MOST_COPIES, Submission};
use crate::trial::Trial;
use crate::{origin, rates};

/// Gradescope stops a run after 600 seconds, unless it is told otherwise.
pub const GRADESCOPE_DEADLINE: u32 = 540;

#[derive(clap::Args)]
pub struct Options {
    /// The submissions, a folder or zip file each, or a whole class as an LMS delivers it
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    choice: Choice,
    /// Take each PATH for one student's, whatever it holds
    #[arg(long)]
    no_split: bool,
    #[command(flatten)]
    outputs: outputs::Options,
    /// Write Gradescope's results.json, for one submission
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,
    /// How long one exercise may run
    #[arg(long, value_name = "SECONDS", default_value_t = TIMEOUT, value_parser = value_parser!(u64).range(1..=3600))]
    timeout: u64,
    /// How long one submission may take [default: 540 with --gradescope, otherwise no limit]
    #[arg(long, value_name = "SECONDS", value_parser = value_parser!(u32).range(1..))]
    deadline: Option<u32>,
}

pub fn run(course: &Course, options: &Options) -> Result<()> {
    let graded = grade_all(course, options);
    // With no such file Gradescope shows an error. With any file it would record a score.
    if let Some(file) = options.gradescope.as_ref().filter(|_| graded.is_err()) {
        let _ = std::fs::remove_file(file);
    }
    graded
}

fn grade_all(course: &Course, options: &Options) -> Result<()> {
    let begun = Instant::now();
    let Options { paths, choice, no_split, gradescope, timeout, deadline, .. } = options;
    let deliveries = delivery::find(paths, !no_split && gradescope.is_none())?;
    ensure!(
        gradescope.is_none() || deliveries.len() == 1,
        "--gradescope takes one submission; for a class, use --csv"
    );
    let exercises = choice.exercises(course)?;
    let mut outputs = Outputs::new(&options.outputs, &exercises)?;
    let save = |sheet: &Sheet| gradescope.iter().try_for_each(|file| sheet.write_gradescope(file));
    let mut bench = Bench::new(course, &exercises, Duration::from_secs(*timeout))?;
    let allowed = deadline.or(gradescope.as_ref().map(|_| GRADESCOPE_DEADLINE));
    let length = match deliveries.len() {
        1 => Length::Failures,
        _ if !outputs.has_table() => Length::Exercises,
        _ => Length::Files,
    };
    let bar = ProgressBar::new(deliveries.len() as u64);
    bar.set_style(ProgressStyle::with_template("{bar:30} {pos}/{len}, {eta} left  {msg}")?);
    bar.enable_steady_tick(Duration::from_millis(500));
    let mut sheets = Vec::new();
    for delivery in &deliveries {
        bar.set_message(delivery.name.replace(char::is_control, "?"));
        // Gradescope's clock has been running while the bench was set up.
        let start = if gradescope.is_some() { begun } else { Instant::now() };
        let deadline = allowed.map(|it| start + Duration::from_secs(it.into()));
        let mut sheet = Sheet::new(&delivery.name, &exercises, start);
        if let Err(error) = mark(&mut bench, delivery, &mut sheet, deadline, &save) {
            sheet.error = Some(format!("{error:#}"));
        }
        bar.suspend(|| sheet.print(length));
        save(&sheet)?;
        sheets.push(sheet);
        bar.suspend(|| outputs.save(&exercises, &deliveries, &sheets))?;
        bar.inc(1);
    }
    bar.finish_and_clear();
    outputs.finish()?;
    if sheets.len() > 1 {
        let empty = sheets.iter().filter(|it| it.has_nothing());
        let empty = Vec::from_iter(empty.map(|it| format!("  {}", it.name)));
        if !empty.is_empty() {
            let heading =
                "These have 0 because no answer file was found, so look at what they sent:";
            report::say([String::new(), heading.into()].into_iter().chain(empty));
        }
        report::say([String::new()].into_iter().chain(rates::table(&sheets)));
    }
    let failed: Vec<_> = sheets.iter().filter(|it| it.error.is_some()).map(|it| &it.name).collect();
    ensure!(failed.is_empty(), "grading failed on this machine for {failed:?}; grade those again");
    Ok(())
}

/// The verdict on each of these exercises, in their order.
pub fn grade<'e>(bench: &mut Bench, dir: &Path, exercises: &[&'e Exercise]) -> Result<Results<'e>> {
    let mut sheet = Sheet::new("", exercises, Instant::now());
    mark(bench, &Delivery::at(dir), &mut sheet, None, &|_| Ok(()))?;
    Ok(sheet.results)
}

/// Fills in a sheet with the results of the best copy in a delivery. It is saved as it grows.
fn mark<'e>(
    bench: &mut Bench,
    delivery: &Delivery,
    sheet: &mut Sheet<'e>,
    deadline: Option<Instant>,
    save: &dyn Fn(&Sheet) -> Result<()>,
) -> Result<()> {
    let course = bench.course;
    let exercises: Vec<_> = sheet.results.iter().map(|(exercise, _)| *exercise).collect();
    let mut contents = delivery.open(&|path| submission::wanted(course, path))?;
    let (count, mut copies) = submission::copies(course, &mut contents, &exercises);
    sheet.notes = contents.notes.clone();
    copies.extend(copies.is_empty().then(|| Submission::new(course, &contents, "")));
    let mut taken = None;
    for copy in copies.iter().take(MOST_COPIES) {
        let best = taken.map(|_| sheet.points());
        if Some(copy.at_most(&exercises)) <= best {
            continue;
        }
        let mut observe = |results: &Results<'e>| {
            if Some(report::points(results)) > best {
                (sheet.results, taken) = (results.clone(), Some(copy));
            }
            save(sheet)
        };
        let results = Trial::new(bench, deadline, &mut observe).run(copy, &exercises)?;
        observe(&results)?;
    }
    if let Some(copy) = taken.filter(|_| count > 1) {
        let lenders = copy.lenders.iter().map(|it| format!(", with proofs from {it}"));
        let lenders: String = lenders.collect();
        sheet.notes.push(format!("of {count} copies, graded {}{lenders}", copy.place()));
    }
    if count > MOST_COPIES {
        sheet.notes.push("if these are several students', unpack them and grade FOLDER/*".into());
    }
    if let Some(copy) = taken {
        sheet.notes.extend(origin::notes(course, copy, &sheet.results));
    }
    let unfinished = [Status::NotGraded, Status::TimedOut];
    if deadline.is_some_and(|it| it <= Instant::now())
        && sheet.results.iter().any(|(_, verdict)| unfinished.contains(&verdict.status))
    {
        sheet.notes.push("grading reached its deadline before it had tried everything".into());
    }
    Ok(())
}
