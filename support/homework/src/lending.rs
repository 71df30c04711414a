//! What grading puts where a student has no answer.
//!
//! An exercise may lean on those before it, so the model answers stand in for those. It needs none
//! after it, so they stay blank: a later answer could be made to do its work.

use proust_runner::catalogue::Exercise;

use crate::bench::Answers;
use crate::course::Course;
use crate::markers::Region;

/// The files in which to try `exercise`, where they are not the model's: `theirs`, and ours for the rest
/// of its stage.
pub fn files(course: &Course, exercise: &Exercise, theirs: &Answers) -> Answers {
    let folder = format!("{}/", course.catalogue.folder(exercise.stage));
    let ours = course.marked.keys().filter(|file| file.starts_with(&folder));
    let is_later = |it: &Exercise| position(course, &it.id) > position(course, &exercise.id);
    let mut all: Answers =
        ours.map(|file| (file.clone(), course.render(file, is_later).text)).collect();
    all.extend(theirs.clone());
    all.retain(|file, text| !course.marked.contains_key(file) || *text != course.model(file));
    all
}

/// The student's `text` of the file of `exercise`, with our answers in the earlier exercises' blanks.
pub fn with_neighbours(course: &Course, exercise: &Exercise, text: &str) -> String {
    let is_earlier = |it: &&Region| position(course, &it.id) < position(course, &exercise.id);
    let mut lines: Vec<&str> = text.lines().collect();
    for region in course.regions(&exercise.file).filter(is_earlier) {
        let stub = region.stub("");
        let stub: Vec<_> = stub.lines().map(str::trim).filter(|it| is_code(it)).collect();
        let code: Vec<_> = (0..lines.len()).filter(|at| is_code(lines[*at])).collect();
        let is_stub =
            |run: &&[usize]| run.iter().map(|at| lines[*at].trim()).eq(stub.iter().copied());
        if let Some(run) = code.windows(stub.len().max(1)).find(is_stub) {
            lines.splice(run[0]..=run[run.len() - 1], region.answer.lines());
        }
    }
    lines.join("\n") + "\n"
}

fn is_code(line: &str) -> bool {
    !line.trim().is_empty() && !line.trim_start().starts_with("//")
}

fn position(course: &Course, id: &str) -> Option<usize> {
    course.catalogue.exercises.iter().position(|it| it.id == id)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::leaks::essence;

    #[test]
    fn every_earlier_blank_in_a_file_is_filled_and_no_other() {
        let course = Course::find().unwrap();
        for exercise in course.catalogue.exercises.iter().filter(|it| it.is_code()) {
            let place = position(&course, &exercise.id);
            let blank = course.render(&exercise.file, |_| true).text;
            let expected = course.render(&exercise.file, |it| position(&course, &it.id) >= place);
            let found = with_neighbours(&course, exercise, &blank);
            assert_eq!(essence(&found), essence(&expected.text), "{}", exercise.id);
        }
    }
}
