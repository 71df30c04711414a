//! Finding the copies of the homework in what a student sent, and the answers in each.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use proust_runner::catalogue::{Exercise, blank, original};
use proust_runner::judge::hearing::tactics::with_excuse;
use proust_runner::modules::{self, Modules, Sources};
use proust_runner::verdict::{Status, Verdict};
use proust_runner::{files, screen};

use crate::course::Course;
use crate::unpack::Contents;
use crate::{loose, markers};

/// Of the copies in one submission, no more than these are tried.
pub const MOST_COPIES: usize = 4;

/// What stands for the folder of the files that were sent without one.
const LOOSE: &str = "the loose files";

/// A folder that corresponds to a handout's root.
#[derive(Clone)]
pub struct Submission<'a> {
    course: &'a Course,
    /// Where it is in what was sent: empty, or with a `/` at the end.
    root: String,
    /// The other copies, of proofs alone, that have a proof which this one lacks.
    pub lenders: BTreeSet<String>,
    /// Those proofs by file, where this one has an attempt of its own.
    spares: BTreeMap<String, BTreeSet<String>>,
    /// Each file's text, or why it has none.
    texts: BTreeMap<String, Result<String, String>>,
}

/// Whether grading may have a use for the file at this path of what was sent.
pub fn wanted(course: &Course, path: &str) -> bool {
    let in_stage = |stage: &String| path.contains(&format!("{stage}/src/"));
    let answer = path.strip_suffix(".txt").unwrap_or(path);
    course.catalogue.exercises.iter().any(|it| answer.ends_with(&it.file))
        || path.ends_with(".rs") && course.catalogue.stages.iter().any(in_stage)
        || loose::name(&course.catalogue, path).is_some_and(|name| {
            // Files of other names that lie deep are not answers, and may be very many.
            path.matches('/').count() <= 2 || !loose::by_name(&course.catalogue, &name).is_empty()
        })
}

/// How many copies were sent, and those that are worth grading, the likeliest first.
pub fn copies<'a>(
    course: &'a Course,
    contents: &mut Contents,
    exercises: &[&Exercise],
) -> (usize, Vec<Submission<'a>>) {
    let root_of = |path: &'_ String| {
        course.catalogue.exercises.iter().find_map(|it| loose::root(path, it)).map(String::from)
    };
    let roots: BTreeSet<_> = contents.files.keys().filter_map(root_of).collect();
    let copies = roots.iter().map(|root| Submission::new(course, contents, root));
    // In a clone of the repository, the stages at the top are ours.
    let is_ours = |it: &Submission| {
        roots.contains(&format!("{}exercises/", it.root))
            && it.texts.values().flatten().any(|text| text.contains(markers::OPEN))
    };
    let mut copies: Vec<_> = copies.filter(|it| !is_ours(it)).collect();
    let mut proofs = Vec::new();
    for copy in copies.iter().filter(|it| !it.has_code()) {
        let answers = exercises.iter().filter_map(|it| Some((*it, copy.answer(it).ok()?)));
        proofs.extend(answers.map(|(exercise, text)| (copy.place(), exercise, text)));
    }
    let mut count = copies.len();
    let loose = Submission::loose(course, contents, &roots, exercises, &mut proofs);
    if !loose.texts.is_empty() {
        // A file that was sent beside a copy may be meant to replace its own, or may be older.
        let mended = copies.iter().filter(|it| it.has_code() && loose.has_code()).map(|copy| {
            let mut copy =
                Submission { root: format!("{} with {LOOSE}/", copy.place()), ..copy.clone() };
            copy.texts.extend(
                loose.texts.clone().into_iter().filter(|it| course.marked.contains_key(&it.0)),
            );
            copy
        });
        copies.extend(mended.collect::<Vec<_>>());
        count += 1;
        copies.push(loose);
    }
    for copy in &mut copies {
        proofs.iter().for_each(|(lender, exercise, text)| copy.borrow(lender, exercise, text));
    }
    // A newer handout may have these exercises solved, which is not the student's work.
    if copies.iter().any(|it| it.work(exercises) > 0) {
        copies.retain(|it| it.work(exercises) > 0);
    }
    let present =
        |copy: &Submission| exercises.iter().filter(|it| copy.texts.contains_key(&it.file)).count();
    copies
        .sort_by_cached_key(|it| Reverse((it.work(exercises), it.at_most(exercises), present(it))));
    (count, copies)
}

impl<'a> Submission<'a> {
    pub fn new(course: &'a Course, contents: &Contents, root: &str) -> Self {
        let within = contents.files.range(root.to_owned()..);
        let within = within.map_while(|(path, bytes)| Some((path.strip_prefix(root)?, bytes)));
        let tops = course.catalogue.stages.iter().map(String::as_str).chain(["proofs", "homework"]);
        let texts = within.filter(|(file, _)| tops.clone().any(|top| file.starts_with(top))).map(
            |(file, bytes)| (file.into(), files::decode_answer(bytes).map_err(|it| it.to_string())),
        );
        Submission {
            course,
            root: root.into(),
            lenders: BTreeSet::new(),
            spares: BTreeMap::new(),
            texts: texts.collect(),
        }
    }

    /// The answer files that can be placed by their names, or outside the copies at `roots` by their
    /// text. Each that is a proof is added to `proofs`.
    fn loose<'e>(
        course: &'a Course,
        contents: &mut Contents,
        roots: &BTreeSet<String>,
        exercises: &[&'e Exercise],
        proofs: &mut Vec<(String, &'e Exercise, String)>,
    ) -> Self {
        let mut copy = Submission::new(course, &Contents::default(), &format!("{LOOSE}/"));
        // An LMS or a browser numbers the later of two files, which makes its name longer.
        let mut sent: Vec<_> = contents.files.iter().collect();
        sent.sort_by_key(|(path, _)| path.len());
        let mut strays = Vec::new();
        for (path, bytes) in sent {
            let Some(name) = loose::name(&course.catalogue, path) else { continue };
            let text = files::decode_answer(bytes).map_err(|it| it.to_string());
            let mut candidates = loose::by_name(&course.catalogue, &name);
            if candidates.is_empty() && !roots.iter().any(|root| path.starts_with(root)) {
                candidates = loose::by_text(&course.catalogue, text.as_deref().unwrap_or_default());
                strays.extend(candidates.is_empty().then_some(path));
            }
            if !candidates.iter().any(|it| exercises.iter().any(|other| other.id == it.id)) {
                continue;
            }
            let Some(file) =
                loose::place(&candidates, text.as_deref().unwrap_or_default(), exercises)
            else {
                contents
                    .notes
                    .push(format!("{path}: several stages have such a file; grade one --stage"));
                continue;
            };
            copy.texts.insert(file.into(), text);
            let answered = exercises.iter().filter(|it| it.file == file && !it.is_code());
            proofs
                .extend(answered.filter_map(|it| Some((LOOSE.into(), *it, copy.answer(it).ok()?))));
        }
        if let [first, others @ ..] = &strays[..] {
            let others = match others.len() {
                0 => String::new(),
                count => format!(" and {count} more"),
            };
            contents.notes.push(format!("{first}{others}: no exercise has a file of that name"));
        }
        copy
    }

    fn has_code(&self) -> bool {
        self.course.marked.keys().any(|file| self.texts.contains_key(file))
    }

    /// Takes a proof that was sent beside this copy.
    fn borrow(&mut self, lender: &str, exercise: &Exercise, text: &str) {
        match self.answer(exercise) {
            Ok(own) if own == text => return,
            Ok(_) => {
                self.spares.entry(exercise.file.clone()).or_default().insert(text.into());
            }
            Err(_) => drop(self.texts.insert(exercise.file.clone(), Ok(text.into()))),
        }
        self.lenders.extend((lender != self.place()).then(|| lender.into()));
    }

    /// The other attempts at a proof that were sent.
    pub fn spares(&self, exercise: &Exercise) -> impl Iterator<Item = &String> {
        self.spares.get(&exercise.file).into_iter().flatten().take(MOST_COPIES)
    }

    /// Where it is, for a note.
    pub fn place(&self) -> String {
        self.root.strip_suffix('/').unwrap_or("the top folder").into()
    }

    pub fn text(&self, file: &str) -> Option<&String> {
        self.texts.get(file)?.as_ref().ok()
    }

    /// Whether its file is neither as we hand it out, nor as an earlier release did.
    fn is_started(&self, Exercise { id, file, stage, .. }: &Exercise) -> bool {
        let Some(text) = self.text(file) else { return false };
        let handed_out = |solved| self.course.render(file, |it| it.stage > solved).text == *text;
        let was_handed_out = self.text(&original(file)) == Some(text) && text.contains(&blank(id));
        !(was_handed_out || (0..*stage).any(handed_out))
    }

    /// Whether each of its blanks is still there, in a file that may have other work in it.
    pub fn is_blank(&self, Exercise { id, file, .. }: &Exercise) -> bool {
        let blanks = |text: &str| {
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            code.filter(|line| line.contains(&blank(id))).count()
        };
        let all = blanks(&self.course.render(file, |_| true).text);
        all > 0 && self.text(file).is_some_and(|text| blanks(text) == all)
    }

    /// The points of the exercises whose files are not as this copy's own handout had them.
    fn work(&self, exercises: &[&Exercise]) -> u32 {
        let own =
            exercises.iter().filter(|it| self.text(&it.file) != self.text(&original(&it.file)));
        self.at_most(&own.copied().collect::<Vec<_>>())
    }

    /// The points that it would earn if all that is started were right.
    pub fn at_most(&self, exercises: &[&Exercise]) -> u32 {
        exercises.iter().filter(|it| self.is_started(it)).map(|it| it.points).sum()
    }

    /// An exercise's answer file, or the verdict on it if there is nothing to try.
    pub fn answer(&self, exercise: &Exercise) -> Result<String, Verdict> {
        let file = &exercise.file;
        let text = self.texts.get(file).cloned().unwrap_or(Err("the file is missing".into()));
        let text = text.map_err(|why| Verdict::new(Status::Missing, format!("{file}: {why}.")))?;
        if !self.is_started(exercise) {
            return Err(Status::NotStarted.into());
        }
        if let Some(original) = self.text(&original(file)).filter(|_| exercise.asks_for_tactics()) {
            return Ok(with_excuse(&text, original));
        }
        exercise.is_code().then(|| screen::refusal(file, &text)).flatten().map_or(Ok(text), Err)
    }

    /// The modules that the student has added, which are the files that are not `given`.
    pub fn modules(&self, given: impl Fn(&str) -> bool) -> Modules {
        let stages = &self.course.catalogue.stages;
        let in_stage =
            |file: &&String| stages.iter().any(|it| file.starts_with(&format!("{it}/src/")));
        let sources = self.texts.keys().filter(in_stage);
        let sources: Sources =
            sources.filter_map(|it| Some((it.clone(), self.text(it)?.clone()))).collect();
        modules::used(&self.course.catalogue, &sources, given)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_renamed_file_counts_by_its_task_and_any_other_gets_a_note() {
        let course = Course::find().unwrap();
        let exercises: Vec<_> = course.catalogue.exercises.iter().collect();
        let sent = |files: &[(&str, &str)]| {
            let files = files.iter().filter(|(path, _)| wanted(&course, path));
            let files = files.map(|(path, text)| (path.to_string(), text.as_bytes().into()));
            let mut contents = Contents { files: files.collect(), notes: Vec::new() };
            let (_, copies) = copies(&course, &mut contents, &exercises);
            let found = copies.iter().flat_map(|it| it.texts.keys().cloned());
            (Vec::from_iter(found), contents.notes)
        };
        let (chain, regroup) =
            ("; Exercise prove-chain: …", "; Exercise prove-regroup, by tactics: …");
        let (found, notes) =
            sent(&[("a.proust", chain), ("b.proust", regroup), ("c.proust", ""), ("mine.rs", "")]);
        assert_eq!(
            found,
            ["proofs/stage1/prove-chain.proust", "proofs/stage7/prove-regroup.proust"]
        );
        assert_eq!(notes, ["mine.rs and 1 more: no exercise has a file of that name"]);

        let own = "hw/proofs/stage1/prove-identity.proust";
        let (found, notes) =
            sent(&[(own, ""), ("hw/notes.proust", chain), ("drafts/stage1/draft-1.proust", chain)]);
        assert_eq!((found, notes), (vec![own["hw/".len()..].to_owned()], Vec::new()));
    }
}
