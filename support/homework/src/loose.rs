//! Answer files that were sent without their folders, and are placed by their names.

use std::collections::BTreeSet;

use proust_runner::catalogue::{Catalogue, Exercise, package};

/// The folders that have no answers, but files of the same names or headings.
const GIVEN: [&str; 5] = ["drafts", "examples", "originals", "support", "tests"];

/// The name of the file at `path`, if it may be an answer that is not where a handout has one.
pub fn name(catalogue: &Catalogue, path: &str) -> Option<String> {
    let (folders, name) = path.rsplit_once('/').unwrap_or(("", path));
    let is_stage = |folder| catalogue.stages.iter().any(|it| package(it) == folder);
    let folders: Vec<_> = folders.split('/').collect();
    let is_given = folders.iter().any(|it| GIVEN.contains(it))
        || folders.windows(2).any(|it| is_stage(it[0]) && it[1] == "src");
    let name = name.to_lowercase();
    let name = name.strip_suffix(".txt").unwrap_or(&name);
    let is_answer = [".rs", ".lalrpop", ".proust"].iter().any(|end| name.ends_with(end));
    let is_placed = catalogue.exercises.iter().any(|it| root(path, it).is_some());
    (is_answer && !is_given && !is_placed).then(|| name.into())
}

/// The exercises whose file has this [`name`].
pub fn by_name<'c>(catalogue: &'c Catalogue, name: &str) -> Vec<&'c Exercise> {
    catalogue.exercises.iter().filter(|it| is_named_after(name, &it.file)).collect()
}

/// The exercises whose task is in `text`, for a file that has been renamed.
pub fn by_text<'c>(catalogue: &'c Catalogue, text: &str) -> Vec<&'c Exercise> {
    catalogue.exercises.iter().filter(|it| has_task(text, it)).collect()
}

fn has_task(text: &str, exercise: &Exercise) -> bool {
    [":", ", by tactics:"]
        .iter()
        .any(|end| text.contains(&format!("Exercise {}{end}", exercise.id)))
}

/// What stands before the answer file of `exercise` in `path`, if that is it in its folders.
pub fn root<'p>(path: &'p str, exercise: &Exercise) -> Option<&'p str> {
    path.strip_suffix(&exercise.file).filter(|it| it.is_empty() || it.ends_with('/'))
}

/// Whether `name` is that of `file`, after what an LMS puts first and before what marks a copy.
fn is_named_after(name: &str, file: &str) -> bool {
    let own = file.rsplit('/').next().and_then(|it| it.rsplit_once('.'));
    let (Some((stem, kind)), Some((own, own_kind))) = (name.rsplit_once('.'), own) else {
        return false;
    };
    let copy = |rest: &str| {
        rest.replace("copy", "").chars().all(|c| c.is_ascii_digit() || " -_()".contains(c))
    };
    let fits =
        |(at, _)| (at == 0 || stem[..at].ends_with(['_', ' '])) && copy(&stem[at + own.len()..]);
    kind == own_kind && stem.match_indices(own).any(fits)
}

/// Which answer file `text` is, among those of the `candidates`. Several stages have a `check.rs`,
/// so it goes by the exercises that the text names, and then by those that are `graded`.
pub fn place<'c>(candidates: &[&'c Exercise], text: &str, graded: &[&Exercise]) -> Option<&'c str> {
    let only = |keep: &dyn Fn(&Exercise) -> bool| {
        let files: BTreeSet<_> =
            candidates.iter().filter(|it| keep(it)).map(|it| &*it.file).collect();
        files.first().copied().filter(|_| files.len() == 1)
    };
    only(&|_| true)
        .or_else(|| only(&|it| has_task(text, it)))
        .or_else(|| only(&|it| graded.iter().any(|other| other.id == it.id)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::course::Course;

    #[test]
    fn a_file_is_placed_by_its_name_then_its_text_then_the_stage() {
        let catalogue = Course::find().unwrap().catalogue;
        let placed = |path, text, stage| {
            let graded: Vec<_> =
                catalogue.exercises.iter().filter(|it| it.stage == stage).collect();
            place(&by_name(&catalogue, &name(&catalogue, path)?), text, &graded)
        };
        for path in [
            "prove-chain.proust",
            "a_1111_5001_prove-chain-1.proust",
            "1-9 - A - Dec 1 - Prove-Chain (2).proust.txt",
            "proofs 2/stage1/prove-chain.proust",
            "proofs/stage1/prove-chain copy.proust",
        ] {
            assert_eq!(placed(path, "", 2), Some("proofs/stage1/prove-chain.proust"), "{path}");
        }
        assert_eq!(placed("check.rs", "", 1), Some("stage1-implication/src/check.rs"));
        assert_eq!(
            placed("src/check.rs", "// Exercise hole-rule: …", 1),
            Some("stage3-holes/src/check.rs")
        );
        for path in [
            "check.rs",
            "disprove-chain.proust",
            "prove-chain-more.proust",
            "proofs/stage1/prove-chain.proust",
            "homework/originals/proofs/stage1/prove-chain.proust.txt",
            "stage4-dependent/tests/stage/substitution.rs",
            "stage1-implication/src/conjunction.rs",
        ] {
            assert_eq!(placed(path, "", 2), None, "{path}");
        }
    }
}
