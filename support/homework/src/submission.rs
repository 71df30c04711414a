//! Finding the copies of the homework in what a student sent, and the answers in each.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use proust_runner::catalogue::{Exercise, blank, original};
use proust_runner::modules::{self, Modules, Sources};
use proust_runner::verdict::{Status, Verdict};
use proust_runner::{files, screen};

use crate::course::Course;
use crate::markers;
use crate::unpack::Contents;

/// A folder that corresponds to a handout's root.
pub struct Submission<'a> {
    course: &'a Course,
    /// Where it is in what was sent: empty, or with a `/` at the end.
    root: String,
    /// The other copies, of proofs alone, that supply a proof which this one lacks.
    pub lenders: BTreeSet<String>,
    /// Each file's text, or why it has none.
    texts: BTreeMap<String, Result<String, String>>,
}

/// Whether grading may have a use for the file at this path of what was sent.
pub fn wanted(course: &Course, path: &str) -> bool {
    let in_stage = |stage: &String| path.contains(&format!("{stage}/src/"));
    let answer = path.strip_suffix(".txt").unwrap_or(path);
    course.catalogue.exercises.iter().any(|it| answer.ends_with(&it.file))
        || path.ends_with(".rs") && course.catalogue.stages.iter().any(in_stage)
}

/// How many copies were sent, and those that are worth grading, the likeliest first.
pub fn copies<'a>(
    course: &'a Course,
    contents: &Contents,
    exercises: &[&Exercise],
) -> (usize, Vec<Submission<'a>>) {
    let root_of = |path: &'_ String| {
        let mut roots =
            course.catalogue.exercises.iter().filter_map(|it| path.strip_suffix(&it.file));
        roots.find(|root| root.is_empty() || root.ends_with('/')).map(String::from)
    };
    let roots: BTreeSet<_> = contents.files.keys().filter_map(root_of).collect();
    let copies = roots.iter().map(|root| Submission::new(course, contents, root));
    // In a clone of the repository, the stages at the top are ours.
    let is_ours = |it: &Submission| {
        roots.contains(&format!("{}exercises/", it.root))
            && it.texts.values().flatten().any(|text| text.contains(markers::OPEN))
    };
    let mut copies: Vec<_> = copies.filter(|it| !is_ours(it)).collect();
    let count = copies.len();
    let mut loose = Vec::new();
    for copy in
        copies.iter().filter(|it| !course.marked.keys().any(|file| it.texts.contains_key(file)))
    {
        let proofs = exercises.iter().filter_map(|it| Some((*it, copy.answer(it).ok()?)));
        loose.extend(proofs.map(|(exercise, text)| (copy.place(), exercise, text)));
    }
    for copy in &mut copies {
        for (lender, exercise, text) in &loose {
            if copy.answer(exercise).is_err() {
                copy.texts.insert(exercise.file.clone(), Ok(text.clone()));
                copy.lenders.insert(lender.clone());
            }
        }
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
        Submission { course, root: root.into(), lenders: BTreeSet::new(), texts: texts.collect() }
    }

    /// Where it is, for a note.
    pub fn place(&self) -> String {
        self.root.strip_suffix('/').unwrap_or("the top folder").into()
    }

    fn text(&self, file: &str) -> Option<&String> {
        self.texts.get(file)?.as_ref().ok()
    }

    /// Whether its file is neither as we hand it out, nor as an earlier release did.
    fn is_started(&self, Exercise { id, file, stage, .. }: &Exercise) -> bool {
        let Some(text) = self.text(file) else { return false };
        let handed_out = |solved| self.course.render(file, |it| it.stage > solved).text == *text;
        let was_handed_out = self.text(&original(file)) == Some(text) && text.contains(&blank(id));
        !(was_handed_out || (0..*stage).any(handed_out))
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
