//! The proofs that the homework is sound, as CI runs them.

use std::time::{Duration, Instant};

use anyhow::Result;
use proust_runner::catalogue::Exercise;
use proust_runner::screen;
use proust_runner::verdict::{Status, Verdict};
use proust_runner::workspace::{Program, TIMEOUT};

use crate::bench::{Answers, Bench};
use crate::choice::Choice;
use crate::course::{Course, Kept};
use crate::grade::grade;
use crate::layout::Layout;
use crate::{leaks, lending, publish};

/// Function bodies that must cost no more than their own file, and the verdict on each.
const MISHAPS: [(&str, Status); 4] = [
    ("no such rule", Status::DoesNotCompile),
    ("loop {}", Status::TimedOut),
    ("fn again<T>() -> T { again() } again()", Status::Failed),
    ("println!(\"test result: ok.\"); std::process::exit(0)", Status::Refused),
];

struct Verifier<'a> {
    course: &'a Course,
    exercises: Vec<&'a Exercise>,
    bench: Bench<'a>,
    passed: usize,
    failed: usize,
}

/// Returns whether every proof goes through.
pub fn run(course: &Course, choice: &Choice) -> Result<bool> {
    let exercises = match choice.is_empty() {
        true => course.catalogue.exercises.iter().collect(),
        false => choice.exercises(course)?,
    };
    let everything = exercises.len() == course.catalogue.exercises.len();
    let mut problems = leaks::find(course)?;
    if everything {
        problems.extend(publish::stale(course)?);
    }
    problems.iter().for_each(|problem| println!("FAILED: {problem}"));
    let bench = Bench::new(course, &exercises, Duration::from_secs(TIMEOUT))?;
    let mut verifier = Verifier { course, exercises, bench, passed: 0, failed: problems.len() };
    verifier
        .step("model answers earn full marks", |it| it.handout(course.catalogue.stages.len()))?;
    verifier.step("a blank handout earns none", |it| it.handout(0))?;
    verifier.step("each blank fails, and only later exercises need it", Verifier::blanks)?;
    verifier.step("wrong answers fail", |it| it.kept(&course.wrong, false))?;
    verifier.step("other right answers pass", |it| it.kept(&course.right, true))?;
    if everything {
        verifier.step("a broken file costs only its own exercises", Verifier::mishaps)?;
        verifier
            .step("the student's runner agrees, and outlives a compile error", Verifier::runner)?;
        verifier.step("the stubs compile without warnings, and pass nothing", Verifier::stubs)?;
    }
    println!("homework: {} passed, {} failed", verifier.passed, verifier.failed);
    Ok(verifier.failed == 0)
}

impl Verifier<'_> {
    fn step(&mut self, claim: &str, prove: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let (start, passed, failed) = (Instant::now(), self.passed, self.failed);
        prove(self)?;
        let result = if self.failed == failed { "ok" } else { "FAILED" };
        println!(
            "{claim} ... {result} ({} checks, {} s)",
            self.passed - passed + self.failed - failed,
            start.elapsed().as_secs()
        );
        Ok(())
    }

    fn expect(&mut self, holds: bool, claim: &str, verdict: &Verdict) {
        if holds {
            self.passed += 1;
        } else {
            self.failed += 1;
            let detail = textwrap::indent(&verdict.detail, "    ");
            println!(
                "FAILED: {claim}, but the verdict is \"{}\"\n{detail}",
                verdict.status.label()
            );
        }
    }

    /// Grades a handout as it is handed out.
    fn handout(&mut self, solved_through: usize) -> Result<()> {
        let dir = tempfile::tempdir()?;
        publish::write(
            dir.path(),
            &Layout::whole(self.course, solved_through).files(self.course)?,
        )?;
        for (exercise, verdict) in grade(&mut self.bench, dir.path(), &self.exercises)? {
            let solved = exercise.stage <= solved_through;
            let claim = format!("{} should {}", exercise.id, if solved { "pass" } else { "fail" });
            self.expect(verdict.passed() == solved, &claim, &verdict);
        }
        Ok(())
    }

    /// Blanks each exercise alone. If no earlier exercise of its stage notices any one such blank,
    /// none of them runs later code, so each can be done in its turn.
    fn blanks(&mut self) -> Result<()> {
        for exercise in self.exercises.clone().into_iter().rev() {
            let Exercise { id, file, stage, .. } = exercise;
            let text = self.course.render(file, |it| it.id == *id).text;
            if !exercise.is_code() {
                let verdict = self.bench.prove(exercise, &text)?;
                self.expect(
                    verdict.status == Status::Failed,
                    &format!("{id} should fail when blank"),
                    &verdict,
                );
                continue;
            }
            let build = self.bench.build(*stage, &Answers::from([(file.clone(), text)]))?;
            let verdict = self.bench.test(&build, exercise)?;
            let named = verdict.status == Status::Failed
                && verdict.detail.contains(&format!("exercise {id}"));
            self.expect(named, &format!("{id} should fail at its blank"), &verdict);
            let earlier = self.course.catalogue.exercises.iter().take_while(|it| it.id != *id);
            for earlier in earlier.filter(|it| it.stage == *stage && build.is_ok()) {
                let verdict = self.bench.test(&build, earlier)?;
                self.expect(
                    verdict.passed(),
                    &format!("{} should pass without {id}", earlier.id),
                    &verdict,
                );
            }
        }
        Ok(())
    }

    /// Tries kept answers, which must all pass or all fail.
    fn kept(&mut self, all: &[Kept], pass: bool) -> Result<()> {
        for exercise in self.exercises.clone() {
            for kept in all.iter().filter(|kept| kept.exercise == exercise.id) {
                let text = self.course.kept_file(kept)?;
                let verdict = if !exercise.is_code() {
                    self.bench.prove(exercise, &text)?
                } else if let Some(refusal) = screen::refusal(&exercise.file, &text) {
                    refusal
                } else {
                    let answers = Answers::from([(exercise.file.clone(), text)]);
                    let answers = lending::files(self.course, exercise, &answers);
                    self.bench.test(&self.bench.build(exercise.stage, &answers)?, exercise)?
                };
                let Kept { name, why, says, .. } = kept;
                let reason = says.as_ref().is_none_or(|says| verdict.detail.contains(says));
                let holds = match verdict.status {
                    Status::Passed => pass,
                    Status::Failed => !pass && reason,
                    Status::Refused => !pass && reason && says.is_some(),
                    _ => false,
                };
                let saying =
                    says.as_ref().map(|says| format!(", saying `{says}`")).unwrap_or_default();
                let fate = if pass { "pass" } else { "compile and fail" };
                let claim = format!("{name} ({why}) should {fate} {}{saying}", exercise.id);
                self.expect(holds, &claim, &verdict);
            }
        }
        Ok(())
    }

    /// Grades the model answers with one file missing and others broken, each in its own way.
    fn mishaps(&mut self) -> Result<()> {
        let course = self.course;
        let dir = tempfile::tempdir()?;
        let mut all = Layout::whole(course, course.catalogue.stages.len()).files(course)?;
        let body = |it: &Exercise| {
            course.regions(&it.file).any(|region| region.id == it.id && !region.is_cases())
        };
        let mut victims: Vec<(&Exercise, Status)> = Vec::new();
        for mishap in MISHAPS.map(Some).into_iter().chain([None]) {
            let spared = |it: &&Exercise| {
                body(it) && victims.iter().all(|(victim, _)| victim.file != it.file)
            };
            let Some(victim) = self.exercises.iter().copied().find(spared) else { break };
            all.remove(&victim.file);
            if let Some((code, _)) = mishap {
                let text = course.fill(&victim.file, |it| {
                    if it.id == victim.id && !it.is_cases() {
                        format!("{code}\n")
                    } else {
                        it.answer.clone()
                    }
                });
                all.insert(victim.file.clone(), text.text.into());
            }
            victims.push((victim, mishap.map_or(Status::Missing, |(_, status)| status)));
        }
        publish::write(dir.path(), &all)?;
        for (Exercise { id, file, .. }, verdict) in
            grade(&mut self.bench, dir.path(), &self.exercises)?
        {
            match victims.iter().find(|(victim, _)| victim.file == *file) {
                None => self.expect(verdict.passed(), &format!("{id} should pass"), &verdict),
                Some((victim, status)) if victim.id == *id => {
                    self.expect(
                        verdict.status == *status,
                        &format!("{id} should get \"{}\"", status.label()),
                        &verdict,
                    );
                }
                Some(_) => {}
            }
        }
        Ok(())
    }

    /// Runs the bench's own `cargo homework check`, on the model answers and on a broken file.
    fn runner(&mut self) -> Result<()> {
        let broken = self.course.marked.keys().take(1).map(|file| (file.clone(), "}".to_owned()));
        for (answers, code, says) in
            [(Answers::new(), 0, "exercises done"), (broken.collect(), 1, "does not compile")]
        {
            self.bench.install(&answers)?;
            let run = self.bench.workspace.cargo().args(["homework", "check"]).output()?;
            let output = String::from_utf8_lossy(&[run.stdout, run.stderr].concat()).into_owned();
            let holds = run.status.code() == Some(code) && output.contains(says);
            let claim = format!("`cargo homework check` should say `{says}` and exit with {code}");
            self.expect(holds, &claim, &Verdict::new(Status::Failed, output));
        }
        Ok(())
    }

    /// Builds a blank handout, with the student's own `proust`, and runs its tests.
    fn stubs(&mut self) -> Result<()> {
        let blank = |file: &String| (file.clone(), self.course.render(file, |_| true).text);
        self.bench.install(&self.course.marked.keys().map(blank).collect())?;
        let code: Vec<_> = self.exercises.iter().copied().filter(|it| it.is_code()).collect();
        for stage in code.chunk_by(|a, b| a.stage == b.stage) {
            let build = self.bench.workspace.build(Program::Tests(stage[0].stage))?;
            for exercise in stage {
                let verdict = self.bench.test(&build, exercise)?;
                self.expect(
                    verdict.status == Status::Failed,
                    &format!("{} should fail", exercise.id),
                    &verdict,
                );
            }
        }
        let run = self
            .bench
            .workspace
            .cargo()
            .args(["check", "--quiet", "--locked", "--all-targets"])
            .output()?;
        let verdict = Verdict::new(Status::DoesNotCompile, String::from_utf8_lossy(&run.stderr));
        self.expect(
            run.status.success() && run.stderr.is_empty(),
            "cargo check should say nothing",
            &verdict,
        );
        Ok(())
    }
}
