//! What the student sees.

use std::io::{IsTerminal, Write};

use clap::builder::styling::{AnsiColor, Style};

use crate::catalogue::{self, Exercise};
use crate::files;
use crate::verdict::{Status, Verdict};
use crate::workspace::Workspace;

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();

/// Prints a line, in colour on a terminal. A reader that has gone away is no error.
pub(crate) fn say(text: impl std::fmt::Display) {
    let _ = writeln!(anstream::stdout(), "{text}");
}

/// A line on a terminal that is there only while this value is.
pub(crate) struct Notice(usize);

impl Notice {
    pub fn building(stage: usize) -> Option<Self> {
        let text = format!("Compiling stage {stage}. The first time takes a minute or so.");
        std::io::stderr().is_terminal().then(|| {
            eprint!("{text}\r");
            Notice(text.len())
        })
    }
}

impl Drop for Notice {
    fn drop(&mut self) {
        eprint!("{}\r", " ".repeat(self.0));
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
    let signs = [format!("Exercise {id}:"), catalogue::blank(id)];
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

pub(crate) fn hints(exercise: &Exercise, shown: usize) {
    for (index, hint) in exercise.hints.iter().take(shown).enumerate() {
        say(format!("{BOLD}Hint {} of {}{BOLD:#}\n{hint}\n", index + 1, exercise.hints.len()));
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
