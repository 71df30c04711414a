//! What the student sees.

use std::io::{IsTerminal, Write};
use std::time::{Duration, Instant};

use anstyle::{AnsiColor, Style};

use crate::catalogue::{self, Exercise};
use crate::verdict::{Status, Verdict};
use crate::workspace::Workspace;
use crate::{files, inventory};

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(crate) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(crate) const BUSY: Style = AnsiColor::Yellow.on_default().bold();

/// Prints a line, in colour on a terminal. A reader that has gone away is no error.
pub(crate) fn say(text: impl std::fmt::Display) {
    let _ = writeln!(anstream::stdout(), "{text}");
}

/// How far a build has come: on a terminal a line that is there only while this value is, and in a
/// log a line now and then.
pub(crate) struct Meter {
    /// How much of the terminal's line is written on.
    width: usize,
    logged: Instant,
}

impl Meter {
    pub fn new() -> Self {
        Meter { width: 0, logged: Instant::now() }
    }

    pub fn show(&mut self, line: &str) {
        if line.trim().is_empty() {
            return;
        }
        let (line, mut stderr) = (format!("Compiling {}", line.trim()), std::io::stderr());
        if stderr.is_terminal() {
            self.width = self.width.max(line.chars().count());
            let _ = write!(stderr, "{line:0$}\r", self.width);
        } else if self.logged.elapsed() > Duration::from_secs(10) {
            self.logged = Instant::now();
            let _ = writeln!(stderr, "{line}");
        }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        if self.width > 0 {
            let _ = write!(std::io::stderr(), "{}\r", " ".repeat(self.width));
        }
    }
}

fn style(status: Status) -> Style {
    match status {
        Status::Passed => GOOD,
        Status::NotStarted => DIM,
        _ => BAD,
    }
}

/// An exercise's title, place and task.
pub(crate) fn task(workspace: &Workspace, exercise: &Exercise) {
    let Exercise { id, title, stage, points, task, file, .. } = exercise;
    let text = files::read_answer(&workspace.root.join(file)).unwrap_or_default();
    let signs = [format!("Exercise {id}:"), format!("Exercise {id}, by"), catalogue::blank(id)];
    let line = text.lines().position(|line| signs.iter().any(|sign| line.contains(sign)));
    let line = line.map(|line| format!(":{}", line + 1)).unwrap_or_default();
    let unit = if *points == 1 { "point" } else { "points" };
    say(format!("{BOLD}{id}: {title}{BOLD:#} {DIM}(stage {stage}, {points} {unit}){DIM:#}"));
    say(format!("{}{line}\n\n{task}\n", workspace.show(file)));
}

pub(crate) fn verdict(exercise: &Exercise, verdict: &Verdict) {
    let style = style(verdict.status);
    say(format!("{style}{}: {}{style:#}", exercise.id, verdict.status.label()));
    if !verdict.detail.is_empty() {
        say(&verdict.detail);
    }
}

/// Names the earlier answers from which a failure may come.
pub(crate) fn suspects(suspects: &[String]) {
    if !suspects.is_empty() {
        say(format!("\n{BUSY}This may come from an earlier answer:{BUSY:#}"));
        suspects.iter().for_each(|it| say(format!("  {it}")));
    }
}

/// The hints so far, after the student has asked for one more.
pub(crate) fn asked_hints(exercise: &Exercise, shown: usize) {
    hints(exercise, shown);
    if exercise.hints.is_empty() {
        say("This exercise has no hints.");
    }
}

/// Shows what is amiss with answers that have their points.
pub(crate) fn warnings(warnings: impl IntoIterator<Item = String>) {
    warnings.into_iter().for_each(|it| say(format!("\n{BUSY}warning:{BUSY:#} {it}")));
}

pub(crate) fn hints(exercise: &Exercise, shown: usize) {
    for (index, hint) in exercise.hints.iter().take(shown).enumerate() {
        say(format!("{BOLD}Hint {} of {}{BOLD:#}\n{hint}\n", index + 1, exercise.hints.len()));
    }
}

/// Warns of the given files that the student has changed.
pub(crate) fn changed_files(workspace: &Workspace) {
    let changed: Vec<_> =
        inventory::changed(workspace).iter().map(|it| workspace.show(it)).collect();
    let Some(first) = changed.get(..changed.len().min(5)).filter(|it| !it.is_empty()) else {
        return;
    };
    let more = if first.len() < changed.len() { "\n  and more" } else { "" };
    say(format!(
        "\n{BUSY}warning:{BUSY:#} grading ignores your changes to these files, so an answer that needs\n\
         them earns nothing. Put helpers in a file with blanks or a module of your own.\n  {}{more}",
        first.join("\n  ")
    ));
}

/// A verdict's status in a list, where an exercise that fails at its blank is not started.
pub(crate) fn standing(workspace: &Workspace, exercise: &Exercise, verdict: &Verdict) -> Status {
    let text = files::read_answer(&workspace.root.join(&exercise.file)).unwrap_or_default();
    let blank = verdict.status == Status::Failed && text.contains(&catalogue::blank(&exercise.id));
    if blank { Status::NotStarted } else { verdict.status }
}

/// The exercises of a stage, in few enough lines for a small terminal.
pub(crate) fn stage(rows: &[(&Exercise, Status)]) {
    if rows.len() <= 16 {
        return rows.iter().for_each(|(exercise, status)| row(exercise, *status));
    }
    let cell = |(exercise, status): &(&Exercise, Status)| {
        let mark = match status {
            Status::Passed => "done",
            Status::NotStarted => "",
            _ => "not yet",
        };
        format!("  {0}{mark:<7}{0:#} {1:<29}", style(*status), exercise.id)
    };
    let (left, right) = rows.split_at(rows.len().div_ceil(2));
    for (at, first) in left.iter().enumerate() {
        say((cell(first) + &right.get(at).map(cell).unwrap_or_default()).trim_end());
    }
}

/// One line of the list of exercises.
pub(crate) fn row(exercise: &Exercise, status: Status) {
    let Exercise { id, points, title, .. } = exercise;
    let label = if exercise.solved && status == Status::Passed { "given" } else { status.label() };
    let style = style(status);
    say(format!("  {style}{label:<16}{style:#} {id:<30} {points:>2}  {title}"));
}

/// The totals over the exercises that were handed out blank.
pub(crate) fn score<'a>(results: impl IntoIterator<Item = (&'a Exercise, bool)>) -> String {
    let (mut done, mut count, mut earned, mut possible) = (0, 0, 0, 0);
    for (exercise, passed) in results.into_iter().filter(|(exercise, _)| !exercise.solved) {
        count += 1;
        possible += exercise.points;
        if passed {
            done += 1;
            earned += exercise.points;
        }
    }
    format!("{done} of {count} exercises done, {earned} of {possible} points")
}
