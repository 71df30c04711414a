//! `course.json`: each stage's examples and proof exercises. None of it is an answer.

use anyhow::Result;
use proust_runner::catalogue::{Catalogue, Exercise, Kind};
use serde_json::{Value, json};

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
    let stages = (1..=layout.through).map(|number| stage(&catalogue, &handout, number));
    Ok(json!({ "stages": stages.collect::<Vec<_>>() }).to_string())
}

fn stage(catalogue: &Catalogue, handout: &Files, number: usize) -> Value {
    let folder = format!("{}/examples/", catalogue.folder(number));
    let examples = handout.iter().filter_map(|(file, bytes)| {
        let name = file.strip_prefix(&folder)?.strip_suffix(".proust")?;
        Some(json!({ "name": name, "text": narrow(&String::from_utf8_lossy(bytes)) }))
    });
    let exercises = catalogue.exercises.iter().filter(|it| it.stage == number);
    json!({
        "number": number,
        "name": catalogue.package(number).split_once('-').map(|(_, name)| name),
        "examples": examples.collect::<Vec<_>>(),
        "exercises": exercises.filter_map(|it| exercise(handout, it)).collect::<Vec<_>>(),
    })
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

fn exercise(handout: &Files, exercise: &Exercise) -> Option<Value> {
    let Exercise { id, title, stage, file, points, task, hints, kind, .. } = exercise;
    let Kind::Proof(theorem) = kind else { return None };
    Some(json!({
        "id": id,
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
