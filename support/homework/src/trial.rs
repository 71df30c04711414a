//! Trying one copy of the homework: its proofs, and then its code.
//!
//! Code earns its points if it passes with all of the student's files, with those of its stage, or
//! with its own file among ours. The first lets files share helpers; the last keeps a broken file
//! from costing more than its own exercises. [`lending`] says what ours hold.
//!
//! Everything gets a short try before anything gets a long one, so that loops cannot use up the
//! time of the answers that work.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::time::{Duration, Instant};

use anyhow::Result;
use proust_runner::catalogue::Exercise;
use proust_runner::verdict::{Status, Verdict};

use crate::bench::{Answers, Bench};
use crate::lending;
use crate::report::Results;
use crate::submission::Submission;

/// A short try gets this fraction of the time.
const HASTE: u32 = 5;

/// A build may take this many times as long as an exercise.
pub const BUILD_TIME: u32 = 12;

pub struct Trial<'a, 'b, 'e> {
    bench: &'a mut Bench<'b>,
    timeout: Duration,
    deadline: Option<Instant>,
    /// Hears of the results each time that they change.
    observe: &'a mut dyn FnMut(&Results<'e>) -> Result<()>,
    results: Results<'e>,
    /// The exercises that have had a fair try, each with the fingerprint of what was tried.
    settled: BTreeSet<(&'e str, u64)>,
    /// The exercises that ran out of their whole time.
    endless: BTreeSet<&'e str>,
    hasty: bool,
}

/// Exercises of one stage, and the student's files to try them with.
struct Attempt<'e> {
    exercises: Vec<&'e Exercise>,
    /// All the files that are not the model's.
    answers: Answers,
    /// The names of those that are wholly the student's, which an error may quote.
    theirs: Vec<String>,
    /// Whether those include another exercise's file.
    shared: bool,
}

impl<'a, 'b, 'e> Trial<'a, 'b, 'e> {
    pub fn new(
        bench: &'a mut Bench<'b>,
        deadline: Option<Instant>,
        observe: &'a mut dyn FnMut(&Results<'e>) -> Result<()>,
    ) -> Self {
        let (timeout, results) = (bench.workspace.timeout, Results::new());
        let (settled, endless) = Default::default();
        Trial { bench, timeout, deadline, observe, results, settled, endless, hasty: true }
    }

    /// The verdict on each of these exercises, in their order.
    pub fn run(
        mut self,
        submission: &Submission,
        exercises: &[&'e Exercise],
    ) -> Result<Results<'e>> {
        let (mut proofs, mut code) = (Vec::new(), Vec::new());
        for &exercise in exercises {
            let answer = submission.answer(exercise);
            self.results.push((exercise, answer.clone().err().unwrap_or(Status::NotGraded.into())));
            match answer {
                Ok(_) if exercise.is_code() => code.push(exercise),
                // The copy's own is last, so that its failure is the one to be shown.
                Ok(text) => {
                    let all = submission.spares(exercise).cloned().chain([text]);
                    proofs.extend(all.map(|text| (exercise, text)));
                }
                Err(_) => {}
            }
        }
        (self.observe)(&self.results)?;
        let (attempts, refusals) = self.attempts(submission, &code);
        let done = self.passes(&proofs, &attempts);
        self.bench.workspace.timeout = self.timeout;
        self.bench.workspace.build_timeout = Some(self.timeout * BUILD_TIME);
        done?;
        for (exercise, verdict) in &mut self.results {
            let has_met_a_blank = verdict.detail.contains("not yet implemented: exercise ");
            if has_met_a_blank && submission.is_blank(exercise) {
                *verdict = Status::NotStarted.into();
            }
            // What does not compile may only lack a module that was refused.
            let stages = &self.bench.course.catalogue.stages[..exercise.stage];
            let refusal = refusals.iter().find(|(file, _)| within(stages, file));
            if let Some((_, refusal)) = refusal.filter(|_| verdict.status == Status::DoesNotCompile)
            {
                *verdict =
                    Verdict::new(Status::Refused, [&*refusal.detail, &verdict.detail].join("\n\n"));
            }
        }
        Ok(self.results)
    }

    /// The ways to try the code, the quickest first, and the student's modules that are left out.
    fn attempts(
        &self,
        submission: &Submission,
        code: &[&'e Exercise],
    ) -> (Vec<Attempt<'e>>, BTreeMap<String, Verdict>) {
        let course = self.bench.course;
        let refusals = submission.modules(|file| self.bench.has(file)).refusals();
        let mut own =
            submission.modules(|file| self.bench.has(file) || refusals.contains_key(file));
        own.declarations
            .retain(|lib, _| !refusals.contains_key(lib) && !course.marked.contains_key(lib));
        let libs = own.declarations.keys().filter_map(|lib| {
            let ours = course.read(lib).ok()?.into_bytes();
            Some((lib.clone(), String::from_utf8(own.declared(lib, ours)).ok()?))
        });
        let modules: Answers = own.files.clone().into_iter().chain(libs).collect();
        let answers = course.catalogue.exercises.iter().filter(|it| it.is_code());
        let answers = answers.filter_map(|it| Some((it.file.clone(), submission.answer(it).ok()?)));
        let all: Answers = answers.chain(modules.clone()).collect();
        let mut attempts = Vec::new();
        let mut attempt = |exercises: &[&'e Exercise], shared, is_theirs: &dyn Fn(&str) -> bool| {
            let theirs = all.clone().into_iter().filter(|(file, _)| is_theirs(file)).collect();
            let each = exercises.iter().map(|it| (*it, lending::files(course, it, &theirs)));
            for alike in each.collect::<Vec<_>>().chunk_by(|a, b| a.1 == b.1) {
                let (exercises, answers) =
                    (alike.iter().map(|it| it.0).collect(), alike[0].1.clone());
                let theirs =
                    theirs.keys().filter(|it| answers.contains_key(*it)).cloned().collect();
                attempts.push(Attempt { exercises, answers, theirs, shared });
            }
        };
        let stages: Vec<_> = code.chunk_by(|a, b| a.stage == b.stage).collect();
        let folders = |stage: &[&Exercise]| &course.catalogue.stages[..stage[0].stage];
        stages.iter().for_each(|it| attempt(it, true, &|file| within(folders(it), file)));
        // Last to first: swapping a file rebuilds every stage after it.
        for stage in stages.iter().rev() {
            let (folders, last) = (folders(stage), stage[0].stage - 1);
            attempt(stage, true, &|file| within(&folders[last..], file));
            for own in stage.iter().map(|it| &it.file).collect::<BTreeSet<_>>() {
                let exercises: Vec<_> =
                    stage.iter().copied().filter(|it| it.file == *own).collect();
                let helps = |file: &str| modules.contains_key(file) && within(folders, file);
                attempt(&exercises, false, &|file| file == own || helps(file));
                attempt(&exercises, false, &|file| file == own);
            }
        }
        for &exercise in code {
            let (file, text) = (&exercise.file, &all[&exercise.file]);
            let filled = lending::with_neighbours(course, exercise, text);
            if filled.trim_end() != text.trim_end() {
                let mut own = modules.clone();
                own.insert(file.clone(), filled);
                let (exercises, answers) = (vec![exercise], lending::files(course, exercise, &own));
                attempts.push(Attempt { exercises, answers, theirs: Vec::new(), shared: false });
            }
        }
        (attempts, refusals)
    }

    fn passes(
        &mut self,
        proofs: &[(&'e Exercise, String)],
        attempts: &[Attempt<'e>],
    ) -> Result<()> {
        self.prove(proofs)?;
        attempts.iter().try_for_each(|attempt| self.attempt(attempt))?;
        self.hasty = false;
        self.prove(proofs)?;
        // A file that loops alone would loop in company too, so that is tried last.
        let (shared, alone): (Vec<_>, Vec<_>) = attempts.iter().partition(|it| it.shared);
        alone.into_iter().chain(shared).try_for_each(|attempt| self.attempt(attempt))
    }

    fn prove(&mut self, proofs: &[(&'e Exercise, String)]) -> Result<()> {
        for (exercise, text) in proofs {
            let tried = fingerprint(text);
            if self.is_open(exercise, tried) && self.wind() {
                let verdict = self.bench.prove(exercise, text)?;
                self.record(exercise, tried, verdict, false)?;
            }
        }
        Ok(())
    }

    fn attempt(
        &mut self,
        Attempt { exercises, answers, theirs, shared }: &Attempt<'e>,
    ) -> Result<()> {
        let tried = fingerprint(answers);
        let open: Vec<_> = exercises.iter().filter(|it| self.is_open(it, tried)).collect();
        if open.is_empty() || !self.wind() {
            return Ok(());
        }
        let build = self.bench.build(open[0].stage, answers)?.map_err(|it| self.censor(it, theirs));
        // An earlier attempt has the same errors, with their places.
        if build.is_err() && theirs.is_empty() && open.iter().all(|it| self.has_verdict(it)) {
            self.settled.extend(open.iter().map(|it| (&*it.id, tried)));
            return Ok(());
        }
        for exercise in open {
            if !self.wind() {
                break;
            }
            let verdict = self.bench.test(&build, exercise)?;
            // The loop may be in another file, and hold up every exercise here.
            if verdict.status == Status::TimedOut && self.hasty && *shared {
                break;
            }
            self.record(exercise, tried, verdict, *shared)?;
        }
        Ok(())
    }

    fn is_open(&self, exercise: &'e Exercise, tried: u64) -> bool {
        !self.results.iter().any(|(it, verdict)| it.id == exercise.id && verdict.passed())
            && !self.endless.contains(&*exercise.id)
            && !self.settled.contains(&(&exercise.id, tried))
    }

    fn has_verdict(&self, exercise: &Exercise) -> bool {
        self.results
            .iter()
            .any(|(it, verdict)| it.id == exercise.id && verdict.status != Status::NotGraded)
    }

    /// Sets the clock for the next build or run. Returns whether there is any time left.
    fn wind(&mut self) -> bool {
        let left =
            self.deadline.map_or(Duration::MAX, |it| it.saturating_duration_since(Instant::now()));
        let timeout = if self.hasty { self.timeout / HASTE } else { self.timeout };
        self.bench.workspace.timeout = timeout.min(left);
        self.bench.workspace.build_timeout = Some((self.timeout * BUILD_TIME).min(left));
        !left.is_zero()
    }

    fn record(
        &mut self,
        exercise: &'e Exercise,
        tried: u64,
        verdict: Verdict,
        shared: bool,
    ) -> Result<()> {
        match verdict.status {
            // It was the deadline that stopped it.
            Status::TimedOut if !self.wind() => return Ok(()),
            Status::TimedOut if self.hasty => {}
            Status::TimedOut => drop(self.endless.insert(&exercise.id)),
            _ => drop(self.settled.insert((&exercise.id, tried))),
        }
        let Some((_, old)) = self.results.iter_mut().find(|(it, _)| it.id == exercise.id) else {
            return Ok(());
        };
        // A test that ran says more than the compile error of a file parted from its helpers,
        // or than a loop that may be in another file.
        let says_more = match verdict.status {
            Status::DoesNotCompile => {
                old.status == Status::NotGraded || old.status == verdict.status
            }
            Status::TimedOut => !shared || old.status != Status::Failed,
            _ => true,
        };
        if says_more {
            *old = verdict;
        }
        (self.observe)(&self.results)
    }

    /// Cuts down the compile errors that quote our answer files, since students read verdicts.
    fn censor(&self, verdict: Verdict, theirs: &[String]) -> Verdict {
        let ours = self.bench.course.marked.keys().filter(|file| !theirs.contains(file));
        let ours: Vec<_> = ours.collect();
        let quotes_ours =
            |error: &str| ours.iter().any(|file| error.replace('\\', "/").contains(*file));
        let errors = verdict.detail.split("\n\n").map(|error| match error.lines().next() {
            Some(title) if quotes_ours(error) => format!(
                "{title}\n  (this involves another file: keep the given names and signatures)"
            ),
            _ => error.to_owned(),
        });
        Verdict::new(verdict.status, errors.collect::<Vec<_>>().join("\n\n"))
    }
}

fn fingerprint(files: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(files)
}

fn within(folders: &[String], file: &str) -> bool {
    folders.iter().any(|folder| file.starts_with(folder))
}
