//! Updating the files that have blanks.

use anyhow::{Context, Result};

use super::Report;
use super::folder::Change;
use super::merge::merge;
use crate::catalogue::{self, CATALOGUE, Exercise, Kind};
use crate::files;
use crate::judge::hearing::tactics::{is_excused, with_excuse};
use crate::workspace::Workspace;

/// The changes that bring the answer files of `old`, their originals and its catalogue up to `new`.
pub(super) fn plan(
    old: &Workspace,
    new: &Workspace,
    take_solved: bool,
    report: &mut Report,
) -> Result<Vec<Change>> {
    let (mut batch, mut catalogue) = (Vec::new(), new.catalogue.clone());
    let read = |workspace: &Workspace, file: &str| files::read_answer(&workspace.root.join(file));
    for file in new.answer_files() {
        let mut exercises: Vec<_> =
            catalogue.exercises.iter_mut().filter(|it| it.file == file).collect();
        // An exercise may have moved to another file, and its answer moves with it.
        let former = exercises.iter().find_map(|it| old.catalogue.find(&it.id).ok());
        let moved = former.map(|it| &*it.file).filter(|it| !new.answer_files().contains(it));
        let source = moved.filter(|it| old.root.join(it).exists()).unwrap_or(file);
        let (base, now) = (old.original(source).ok(), read(old, source).ok());
        let take = take_solved && exercises.iter().all(|it| it.solved);
        let mut stub = new.original(file)?;
        if let Some(base) = base.as_ref().filter(|_| !take) {
            stub = as_solved_as_before(&stub, &mut exercises, base, old, source)
                .with_context(|| format!("{CATALOGUE} does not fit the original of {file}"))?;
        }
        let known = old.answer_files().contains(source);
        let worked_on = known && old.root.join(source).exists() && (now.is_none() || now != base);
        let text = match (&base, &now) {
            _ if !worked_on || take => {
                report
                    .taken
                    .extend((worked_on && now.as_ref() != Some(&stub)).then(|| file.into()));
                // Someone may have started in the new handout itself.
                let started =
                    read(new, file).ok().filter(|it| new.original(file).ok().as_ref() != Some(it));
                Some(started.unwrap_or(stub.clone()))
            }
            // A merge would bring in the heading that asks for tactics.
            (Some(base), Some(now)) if exercises[0].asks_for_tactics() && is_excused(base) => {
                report.kept += 1;
                Some(with_excuse(now, base))
            }
            (Some(base), Some(now)) if !is_whole_grammar(now) && *base != stub && *now != stub => {
                let blanks: Vec<_> =
                    blanks_of(old, source).flat_map(Exercise::blanks).cloned().collect();
                let merged = merge([base, now, &stub], &blanks);
                let list = if merged.is_some() { &mut report.merged } else { &mut report.clashed };
                list.push(file.into());
                merged.or(Some(now.clone()))
            }
            _ => {
                report.kept += 1;
                now.clone()
            }
        };
        let here = read(old, file).ok();
        if text.is_some() && text != here {
            batch.push(Change { file: file.into(), text, from: Some(here.unwrap_or_default()) });
        }
        batch.push(Change { file: catalogue::original(file), text: Some(stub), from: None });
    }
    for file in old.answer_files().difference(&new.answer_files()) {
        let untouched = old.original(file).ok().filter(|_| !new.root.join(file).exists());
        batch.extend(untouched.map(|it| Change {
            file: file.to_string(),
            text: None,
            from: Some(it),
        }));
        batch.push(Change { file: catalogue::original(file), text: None, from: None });
    }
    let text = Some(serde_json::to_string_pretty(&catalogue)? + "\n");
    batch.push(Change { file: CATALOGUE.into(), text, from: None });
    Ok(batch)
}

fn blanks_of<'w>(workspace: &'w Workspace, file: &'w str) -> impl Iterator<Item = &'w Exercise> {
    workspace.catalogue.exercises.iter().filter(move |it| it.file == file)
}

/// The new `stub` of a file, with each exercise blank or solved as it is in `base`, the old stub.
/// `exercises` are changed to fit.
fn as_solved_as_before(
    stub: &str,
    exercises: &mut [&mut Exercise],
    base: &str,
    old: &Workspace,
    source: &str,
) -> Option<String> {
    let (old_lines, lines): (Vec<_>, Vec<_>) = (base.lines().collect(), stub.lines().collect());
    let before = |it: &Exercise| blanks_of(old, source).find(|old| old.id == it.id);
    let unlike = |it: &Exercise| before(it).filter(|old| old.solved != it.solved);
    let fits = |it: &Exercise| {
        it.is_code() && before(it).is_none_or(|old| old.blanks().len() == it.blanks().len())
    };
    if exercises.iter().all(|it| unlike(it).is_none()) {
        return Some(stub.into());
    }
    if !exercises.iter().all(|it| fits(it)) {
        // There is no blank to put back, so the old stub stays whole.
        for exercise in exercises {
            let old = before(exercise);
            exercise.solved = old.is_none_or(|old| old.solved);
            if let Kind::Code { lines } = &mut exercise.kind {
                *lines = old.map_or(Vec::new(), |old| old.blanks().into());
            }
        }
        return Some(base.into());
    }
    let mut blanks = Vec::new();
    for exercise in exercises {
        let old = unlike(exercise);
        exercise.solved ^= old.is_some();
        if let Kind::Code { lines } = &mut exercise.kind {
            let former = |n: usize| old.map(|old| old.blanks()[n].clone());
            blanks.extend(lines.iter_mut().enumerate().map(|(n, at)| (at, former(n))));
        }
    }
    blanks.sort_by_key(|(at, _)| at.start);
    let (mut result, mut done) = (Vec::new(), 0);
    for (at, former) in blanks {
        result.extend_from_slice(lines.get(done..at.start)?);
        let start = result.len();
        result.extend_from_slice(former.map_or(lines.get(at.clone()), |it| old_lines.get(it))?);
        done = at.end;
        *at = start..result.len();
    }
    Some(result.iter().chain(lines.get(done..)?).flat_map(|line| [line, "\n"]).collect())
}

/// Whether a text is a grammar that takes nothing from earlier stages, as the first release's were.
fn is_whole_grammar(text: &str) -> bool {
    text.lines().any(|line| line.trim() == "grammar;")
}
