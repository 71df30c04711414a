//! Looks for answers in what is handed out: in a lecture, an example, a test or a later stage.

use anyhow::Result;
use proust_runner::catalogue::Kind;

use crate::course::Course;
use crate::layout::Layout;
use crate::markers;

/// Code this short is a common phrase, not an answer.
const SHORTEST_CODE: usize = 40;
const SHORTEST_TERM: usize = 30;

/// The leaks of a blank handout of every stage. Any other handout is a part of it, plus answers
/// that are meant to be there.
pub fn find(course: &Course) -> Result<Vec<String>> {
    let mut leaks = Vec::new();
    let mut texts = Vec::new();
    for (file, bytes) in Layout::whole(course, 0).files(course)? {
        let text = String::from_utf8_lossy(&bytes);
        if text.contains(markers::OPEN) || text.contains(markers::CLOSE) {
            leaks.push(format!("{file} is handed out with a marker in it"));
        }
        texts.push((essence(&text), file));
    }
    for exercise in &course.catalogue.exercises {
        let (id, file) = (&exercise.id, &exercise.file);
        let regions = course.regions(file).filter(|region| region.id == *id);
        let mut answers: Vec<_> =
            regions.map(|it| essence(&it.answer)).filter(|it| it.len() >= SHORTEST_CODE).collect();
        let mut statement = None;
        if let (Kind::Proof(theorem), Some(proof)) =
            (&exercise.kind, course.proofs.get(file).filter(|it| !it.in_lecture))
        {
            answers.extend(Some(essence(&proof.answer)).filter(|it| it.len() >= SHORTEST_TERM));
            statement = theorem.tests.is_empty().then(|| essence(&theorem.statement));
        }
        for (text, place) in &texts {
            let lecture = !place.starts_with("proofs/") && !place.starts_with("homework/");
            if answers.iter().any(|answer| text.contains(answer)) {
                leaks.push(format!("{place} gives away the answer to {id}"));
            } else if lecture
                && statement.as_ref().is_some_and(|it| text.contains(&format!(":{it}")))
            {
                leaks.push(format!("{place} proves the statement of {id}"));
            }
        }
    }
    Ok(leaks)
}

/// Text without what layout may change: comment lines, white space, brackets and commas.
pub fn essence(text: &str) -> String {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with("// "));
    lines.flat_map(str::chars).filter(|c| !c.is_whitespace() && !"()[]{},".contains(*c)).collect()
}
