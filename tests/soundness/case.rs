//! One seeded case: a stage, a few random definitions, and a generator that knows them.

use std::collections::BTreeMap;

use fastrand::Rng;
use proust_base::{Diagnostic, ErrorKind, Form, Name, Outcome, Session, Source, Term};

use crate::generate::Generator;
use crate::oracle::{STAGES, checked, is_stage_at_fault};
use crate::{mutate, spell};

const MAX_STEPS: u64 = 2_000_000;
/// Binders reuse these names, and two of them hide what stage 5 predefines.
const DEFINED: [&str; 5] = ["f", "true", "x", "Z", "x1"];

pub struct Case {
    pub stage: u8,
    pub session: Session,
    pub rng: Rng,
    pub generator: Generator,
    /// The commands run so far.
    pub script: Vec<String>,
    seed: u64,
    defined: Vec<Name>,
    tally: Tally,
}

/// How often each thing happened, so that a test can show it was not idle.
#[derive(Debug, Default)]
pub struct Tally(BTreeMap<String, u64>);

impl Tally {
    pub fn note(&mut self, event: impl Into<String>) {
        *self.0.entry(event.into()).or_default() += 1;
    }

    #[track_caller]
    pub fn expect(&self, least: u64, events: &[&str]) {
        for event in events {
            let count = self.0.get(*event).copied().unwrap_or(0);
            assert!(count >= least, "`{event}` happened only {count} times: {self:?}");
        }
    }
}

/// The first `count` seeds, or as many times that as `PROUST_CASES` says.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let factor = std::env::var("PROUST_CASES")
        .map_or(1, |text| text.parse().expect("PROUST_CASES should be a whole number"));
    0..count * factor
}

/// Runs `property` on `count` cases at each of `stages`.
pub fn for_all(stages: &[u8], count: u64, property: impl Fn(&mut Case)) -> Tally {
    let mut tally = Tally::default();
    for seed in seeds(count) {
        for &stage in stages {
            let mut case = Case::new(stage, seed, tally);
            case.define_some();
            property(&mut case);
            tally = std::mem::take(&mut case.tally);
        }
    }
    println!("{tally:?}");
    tally
}

impl Case {
    fn new(stage: u8, seed: u64, tally: Tally) -> Case {
        let mut rng = Rng::with_seed(seed * 8 + u64::from(stage));
        let session = checked(STAGES[usize::from(stage) - 1]).max_steps(MAX_STEPS);
        let generator = Generator::new(stage, rng.fork());
        Case { stage, session, rng, generator, script: vec![], seed, defined: vec![], tally }
    }

    fn define_some(&mut self) {
        for name in DEFINED.map(Name::new) {
            if self.stage >= 4 && self.rng.bool() {
                let (term, ty) = self.generator.proof(self.rng.u32(1..=2));
                self.define(name, &term, &ty);
            }
        }
    }

    pub fn define(&mut self, name: Name, term: &Term, ty: &Term) {
        let text = self.write(&annotated(term, ty));
        self.accept(format!("(def {name} {text})"));
        self.defined.push(name);
        self.generator.define(name, ty, term);
    }

    pub fn note(&mut self, event: impl Into<String>) {
        self.tally.note(event);
    }

    /// A well-typed `(e : T)`. Its variables are all different, however they are spelled.
    pub fn proof(&mut self) -> Term {
        let (term, ty) = self.generator.proof(self.rng.u32(2..=4));
        annotated(&term, &ty)
    }

    /// The same term with new binders, which hide all that they safely can.
    pub fn respell(&mut self, term: &Term) -> Term {
        spell::respell(&mut self.rng, term)
    }

    /// A term whose variables are already spelled apart, as text.
    pub fn text(&self, term: &Term) -> String {
        spell::text(term, &self.defined)
    }

    pub fn write(&mut self, term: &Term) -> String {
        let term = self.respell(term);
        self.text(&term)
    }

    /// `term` with one small slip.
    pub fn mutant(&mut self, term: &Term) -> Term {
        mutate::mutant(&mut self.rng, term)
    }

    pub fn run(&mut self, command: String) -> Result<Outcome, Diagnostic> {
        self.script.push(command);
        let answer = self.session.run_text(&self.script[self.script.len() - 1]).remove(0);
        // Or the kernel would cover for a stage's mistake.
        assert!(!answer.as_ref().is_err_and(is_stage_at_fault), "{answer:?}");
        answer
    }

    #[track_caller]
    pub fn accept(&mut self, command: String) -> Outcome {
        self.run(command).unwrap_or_else(|error| panic!("refused: {error}"))
    }

    /// `term` as the checker has read it, and its type, if it is well typed.
    pub fn infer(&mut self, term: &Term) -> Option<(Term, Term)> {
        let text = self.write(term);
        self.script.push(format!("(check-one {text})"));
        self.session.infer(&Source::new("", text)).ok()
    }

    /// Leaves out the rare case that computes for too long.
    pub fn within_limits<T>(&mut self, result: proust_base::Result<T>) -> Option<T> {
        result.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Limit)).ok()
    }
}

impl Drop for Case {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("; stage {}, seed {}\n{}", self.stage, self.seed, self.script.join("\n"));
        }
    }
}

pub fn annotated(term: &Term, ty: &Term) -> Term {
    Term::new(Form::Ann(term.clone(), ty.clone()))
}
