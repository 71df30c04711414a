//! Notes on where a submission's answers may have come from. They cost no points.

use proust_runner::catalogue::{Exercise, blank, original};
use proust_runner::judge::hearing::tactics::is_excused;

use crate::course::Course;
use crate::leaks::essence;
use crate::report::Results;
use crate::submission::Submission;

/// A short answer may well be the model's. So many in one stage, and three in four of its answers
/// that pass, are no accident.
const FEWEST_ALIKE: usize = 6;

/// For each stage, whether its answers are those of a solved handout, or of an earlier one.
pub fn notes(course: &Course, copy: &Submission, results: &Results) -> Vec<String> {
    let mut notes = Vec::new();
    for stage in results.chunk_by(|a, b| a.0.stage == b.0.stage) {
        let passed: Vec<_> = stage.iter().filter(|it| it.1.passed()).map(|it| it.0).collect();
        let count = |test: &dyn Fn(&Exercise, &str) -> bool| {
            passed
                .iter()
                .filter(|it| copy.text(&it.file).is_some_and(|text| test(it, text)))
                .count()
        };
        let given = count(&|it, text| {
            let handed_out = copy.text(&original(&it.file));
            handed_out.is_some_and(|old| match it.is_code() {
                true => !old.contains(&blank(&it.id)) && bare(old) == bare(text),
                false => old == text,
            })
        });
        // Whoever fills in a blank leaves some of its comment, or at least lacks the model's.
        let copied = count(&|it, text| it.is_code() && course.model(&it.file) == text);
        let alike = count(&|it, text| bare(&course.model(&it.file)) == bare(text));
        let is_earlier = |it: &Exercise| copy.answer(it).is_ok_and(|text| is_excused(&text));
        let excused = count(&|it, _| it.asks_for_tactics() && is_earlier(it));
        let (number, all) = (stage[0].0.stage, passed.len());
        if excused > 0 {
            notes.push(format!("stage {number}: {excused} of {all} answers are headed as in an earlier handout, so they need not use tactics"));
        }
        if given > 0 {
            notes.push(format!(
                "stage {number}: {given} of {all} answers came solved in the handout"
            ));
        } else if copied > 0 || alike >= FEWEST_ALIKE && 4 * alike >= 3 * all {
            notes.push(format!(
                "stage {number}: {alike} of {all} answers are the model's, word for word"
            ));
        }
    }
    notes
}

/// Code or proofs without their comments and layout.
fn bare(text: &str) -> String {
    essence(
        &text.lines().filter(|it| !it.trim_start().starts_with(';')).collect::<Vec<_>>().join("\n"),
    )
}
