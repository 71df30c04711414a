//! `course.json`: each stage's chapter, examples and proof exercises. None of it is an answer.

use anyhow::{Context, Result};
use proust_runner::catalogue::{Catalogue, Exercise, Kind};
use serde_json::{Value, json};

use super::chapter::{self, Section};
use crate::course::Course;
use crate::layout::{Files, Layout};
use crate::text::wrap;

/// Wider than any paragraph: the page breaks the lines.
const UNBROKEN: usize = 1 << 20;
/// The editor has about this many columns beside its panels.
const COMMENT_WIDTH: usize = 68;

/// All of it is taken from the handout of this `layout`, so what that withholds, the site does too.
pub fn json(course: &Course, layout: &Layout) -> Result<String> {
    let (catalogue, handout) = (layout.catalogue(course), layout.files(course)?);
    let stages = (1..=layout.through).map(|number| stage(course, &catalogue, &handout, number));
    Ok(json!({ "stages": stages.collect::<Result<Vec<_>>>()? }).to_string())
}

fn stage(course: &Course, catalogue: &Catalogue, handout: &Files, number: usize) -> Result<Value> {
    let folder = format!("{}/examples/", catalogue.folder(number));
    let examples = handout.iter().filter_map(|(file, bytes)| {
        let name = file.strip_prefix(&folder)?.strip_suffix(".proust")?;
        Some(json!({ "name": name, "text": narrow(&String::from_utf8_lossy(bytes)) }))
    });
    let readme = &handout[&format!("{}/README.md", catalogue.folder(number))];
    let sections = chapter::sections(&String::from_utf8_lossy(readme), number, &catalogue.stages)?;
    let mut exercises = Vec::new();
    for it in catalogue.exercises.iter().filter(|it| it.stage == number && !it.is_code()) {
        let section = section(course, it, &sections)?;
        exercises.extend(exercise(course, handout, it, section));
    }
    Ok(json!({
        "number": number,
        "name": catalogue.package(number).split_once('-').map(|(_, name)| name),
        "examples": examples.collect::<Vec<_>>(),
        "sections": sections,
        "exercises": exercises,
    }))
}

/// The anchor of the section that `exercise` follows: the one that it names, or else the last.
fn section<'s>(course: &Course, exercise: &Exercise, all: &'s [Section]) -> Result<&'s str> {
    let Exercise { id, stage, file, .. } = exercise;
    let wanted = course.proofs[file].section.as_deref();
    let found = all.iter().rfind(|it| wanted.map_or(!it.folded, |title| title == it.title));
    let missing =
        || format!("{id}: stage {stage}'s README has no section `{}`", wanted.unwrap_or_default());
    Ok(&found.with_context(missing)?.anchor)
}

/// `text`, with the paragraphs of its comments broken into lines that fit the editor.
fn narrow(text: &str) -> String {
    let is_prose = |line: &str| line.starts_with("; ") && !line.starts_with(";  ");
    let lines: Vec<_> = text.lines().collect();
    let blocks = lines.chunk_by(|a, b| is_prose(a) && is_prose(b)).map(|block| {
        if !is_prose(block[0]) {
            return format!("{}\n", block[0]);
        }
        let words: Vec<_> = block.iter().map(|line| &line[2..]).collect();
        wrap(&words.join("\n"), COMMENT_WIDTH).lines().map(|line| format!("; {line}\n")).collect()
    });
    blocks.collect()
}

fn exercise(course: &Course, handout: &Files, exercise: &Exercise, section: &str) -> Option<Value> {
    let Exercise { id, title, stage, file, points, task, hints, kind, .. } = exercise;
    let Kind::Proof(theorem) = kind else { return None };
    let whole = &course.catalogue.find(id).ok()?.kind;
    Some(json!({
        "id": id,
        "section": section,
        "hasUnseen": matches!(whole, Kind::Proof(it) if !it.unseen.is_empty()),
        "title": title,
        "stage": stage,
        "file": file,
        "points": points,
        "task": wrap(task, UNBROKEN),
        "hints": hints.iter().map(|hint| wrap(hint, UNBROKEN)).collect::<Vec<_>>(),
        "theorem": theorem,
        "blank": String::from_utf8_lossy(&handout[file]),
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_prose_is_narrowed() {
        let (words, code) = ("word ".repeat(13), format!(";   {0}\n;\n({0})\n", "x ".repeat(50)));
        let words = words.trim_end();
        assert_eq!(
            narrow(&format!("; {words} {words}\n; end\n{code}")),
            format!("; {words}\n; {words} end\n{code}")
        );
    }

    #[test]
    fn a_site_ends_with_its_last_stage() {
        let course = Course::find().unwrap();
        let text = json(&course, &Layout::through(&course, 2).unwrap()).unwrap();
        assert!(text.contains("proofs/stage2/") && !text.contains("proofs/stage3/"));
        assert!(text.contains("And, or, not") && !text.contains("set-task!"));
    }
}
