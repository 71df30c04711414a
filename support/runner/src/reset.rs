//! Putting an exercise back as it was handed out.

use std::ops::Range;

use anyhow::{Result, bail, ensure};

use crate::catalogue::{self, Exercise};
use crate::files;
use crate::view::say;
use crate::workspace::Workspace;

pub(crate) fn reset(workspace: &Workspace, exercise: &Exercise, whole_file: bool) -> Result<()> {
    let Exercise { id, file, .. } = exercise;
    let path = workspace.root.join(file);
    let original = workspace.original(file)?;
    let current = files::read_answer(&path).unwrap_or_default();
    let neighbours =
        workspace.catalogue.exercises.iter().filter(|it| it.file == *file && it.id != *id);
    let others: Vec<_> = neighbours.flat_map(Exercise::blanks).cloned().collect();
    let (own, length) = (exercise.blanks(), original.lines().count());
    ensure!(
        own.iter().chain(&others).all(|it| it.start < it.end && it.end <= length),
        "{} is damaged: restore it from your handout",
        workspace.show(&catalogue::original(file))
    );
    let text = if whole_file {
        original
    } else if let Some(text) = restore(&original, &current, own, &others) {
        text
    } else {
        bail!(
            "cannot tell {id} from the other exercises in {file} any more. To reset them all, with \
             a backup, run `cargo homework reset {id} --whole-file`"
        );
    };
    if text == current {
        say(format!("{id} is already as it was handed out."));
        return Ok(());
    }
    if let Ok(bytes) = std::fs::read(&path) {
        let mut names = (1..).map(|n| format!(".homework/backups/{file}.{n}"));
        let backup = names.find(|it| !workspace.root.join(it).exists()).unwrap_or_default();
        files::write(&workspace.root.join(&backup), bytes)?;
        say(format!("Your version is kept in {}", workspace.show(&backup)));
    }
    files::write(&path, text)?;
    say(format!("{id} is as it was handed out, in {}", workspace.show(file)));
    Ok(())
}

/// `current` with the parts `own` of `original` put back, and the work on `others` kept. If there
/// is no such work, that is all of `original`.
fn restore(
    original: &str,
    current: &str,
    own: &[Range<usize>],
    others: &[Range<usize>],
) -> Option<String> {
    let old: Vec<_> = original.lines().collect();
    let mut new: Vec<_> = current.lines().collect();
    let untouched = |part: &Range<usize>| current.contains(&old[part.clone()].join("\n"));
    let unrelated = !old.iter().any(|line| only(&old, line).is_some() && new.contains(line));
    if unrelated || others.iter().all(untouched) {
        return Some(original.to_owned());
    }
    let blank = |at: usize| own.iter().chain(others).any(|part| part.contains(&at));
    for part in own {
        // Start at the part's first line, or at the nearest given line above it that both have once.
        let (from, start) = (0..=part.start)
            .rev()
            .take_while(|&at| at == part.start || !blank(at))
            .find_map(|at| only(&old, old[at]).zip(only(&new, old[at])))?;
        // End where the next line that is not empty comes again.
        let to = (part.end..old.len()).find(|&at| !old[at].trim().is_empty())?;
        let end = start + 1 + new[start + 1..].iter().position(|line| *line == old[to])?;
        let foreign = |line: &&str| {
            only(&old, line).is_some_and(|at| !(from..to).contains(&at) && line.contains("fn "))
        };
        if new[start..end].iter().any(foreign) {
            return None;
        }
        new.splice(start..end, old[from..to].iter().copied());
    }
    Some(new.join("\n") + "\n")
}

/// Where a line stands, if it stands exactly once.
fn only(lines: &[&str], line: &str) -> Option<usize> {
    let first = lines.iter().position(|it| *it == line)?;
    (!lines[first + 1..].contains(&line)).then_some(first)
}

#[cfg(test)]
mod tests {
    use std::slice::from_ref;

    use super::*;

    const ORIGINAL: &str = "fn a() {\n    // Exercise a\n    todo!(\"a\")\n}\nfn b() {\n    // Exercise b\n    todo!(\"b\")\n}\n";

    fn reset_a(current: &str) -> Option<String> {
        restore(ORIGINAL, current, from_ref(&(1..3)), from_ref(&(5..7)))
    }

    #[test]
    fn work_on_a_neighbour_is_kept() {
        let current = "use x;\nfn a() {\n    if p {\n        1\n    }\n}\nfn b() {\n    2\n}\n";
        let expected =
            "use x;\nfn a() {\n    // Exercise a\n    todo!(\"a\")\n}\nfn b() {\n    2\n}\n";
        assert_eq!(reset_a(current).as_deref(), Some(expected));
    }

    #[test]
    fn with_no_other_work_the_whole_file_comes_back() {
        assert_eq!(reset_a(&format!("{ORIGINAL}junk")).as_deref(), Some(ORIGINAL));
        assert_eq!(reset_a("").as_deref(), Some(ORIGINAL));
    }

    #[test]
    fn a_lost_brace_does_not_cost_the_neighbour() {
        assert_eq!(reset_a("fn a() {\n    1\nfn b() {\n    2\n}\n"), None);
    }
}
