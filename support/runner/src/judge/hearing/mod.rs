//! Decides whether a file answers a proof exercise. This module uses no file, process or clock, and
//! nothing else of the runner, so a web page can use it as it is.
//!
//! Nothing in the file is trusted. The given commands come from the theorem, the file may only add
//! to them, and whatever it proves is checked once more, by the stage and by the kernel, against the
//! theorem's statement. Since that last check decides, the rest of the file may hold mistakes, though
//! not two proofs that need different levels.

mod compute;
mod script;
mod sketch;
pub mod tactics;
#[cfg(test)]
mod tests;
mod words;

use proust_base::{
    Command, Diagnostic, ErrorKind, Name, Outcome, Ran, Session, Setting, Source, Stage, Term,
    Verb, Verdict,
};
use serde::{Deserialize, Serialize};

use script::Script;

/// The step budget of each command and test: ample for a proof, and soon spent by a paradox.
const MAX_STEPS: u64 = 2_000_000;

/// What a proof exercise asks for.
#[derive(Clone, Debug, Default, Hash, Serialize, Deserialize)]
pub struct Theorem {
    /// The name to define, in the stages that have definitions.
    pub name: Option<String>,
    /// Commands that run first. Theirs are the only axioms allowed.
    pub given: String,
    /// The type of the proof or function.
    pub statement: String,
    /// Pairs of terms that must have the same normal form.
    pub tests: Vec<(String, String)>,
    /// More such pairs, which no handout holds.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unseen: Vec<(String, String)>,
    /// The weakest verdict of the kernel that counts.
    #[serde(default)]
    pub levels: Levels,
    /// Whether it must be proved by [tactics].
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub tactics: bool,
}

/// The verdicts of the kernel under which a proof is true.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Levels {
    /// No ∀ is used at a type as large as itself.
    Predicative,
    /// One may be, as Church encodings need.
    #[default]
    Impredicative,
}

/// Why a file earns nothing, for its author to read.
type Objection = String;

/// Whether `source` answers `theorem`, as `stage` and the kernel check it.
pub fn hear(
    stage: &'static dyn Stage,
    theorem: &Theorem,
    source: &Source,
) -> Result<(), Objection> {
    let objection = match hear_every_way(stage, theorem, source) {
        Ok(()) => return Ok(()),
        Err(objection) => objection,
    };
    let hear = |stage, source: &Source| hear_every_way(stage, theorem, source).err();
    Err(sketch::objection(stage, source, hear).unwrap_or(objection))
}

/// The objection is that to the likeliest way of reading the file.
fn hear_every_way(
    stage: &'static dyn Stage,
    theorem: &Theorem,
    source: &Source,
) -> Result<(), Objection> {
    let mut first = None;
    for script in script::readings(theorem, source) {
        let session = Session::new(stage).setting(Setting::Exercise).max_steps(MAX_STEPS);
        let session = session.checked_by(proust_kernel::Ledger::default());
        match (Hearing { theorem, source, session, given: Vec::new() }).hear(script) {
            Ok(()) => return Ok(()),
            Err(objection) => first = first.or(Some(objection)),
        }
    }
    Err(first.unwrap_or_default())
}

struct Hearing<'a> {
    theorem: &'a Theorem,
    source: &'a Source,
    session: Session,
    /// The names that the stage and the exercise supply.
    given: Vec<Name>,
}

/// What the file's commands came to.
#[derive(Default)]
struct Record {
    /// The text of each term that may be the proof.
    proofs: Vec<String>,
    /// The last finished task among those.
    task: Option<Term>,
    errors: Vec<String>,
    /// The goals that were left open, printed.
    goals: Vec<String>,
    /// The commands that succeeded.
    done: Vec<Command>,
}

impl Hearing<'_> {
    fn hear(&mut self, script: Script) -> Result<(), Objection> {
        for command in &script.given {
            (self.session.run(command))
                .map_err(|error| format!("The checker refuses what the exercise gives: {error}"))?;
        }
        self.given = self.session.names().collect();
        let mut record = Record::default();
        for command in script.answer {
            self.run(command, &mut record)?;
        }
        let goals = self.session.goals().unwrap_or_default();
        record.goals.extend(goals.iter().map(|goal| self.show_goal(goal)));
        if let Some(name) = &self.theorem.name {
            let defined = self.session.context().definition(Name::new(name)).is_some();
            record.proofs = Vec::from_iter(defined.then(|| name.clone()));
        }
        let mut objection = None;
        for proof in &record.proofs {
            match self
                .prove(proof)
                .and_then(|()| self.compute())
                .and_then(|()| self.by_tactics(proof, &record))
            {
                Ok(()) => return Ok(()),
                Err(why) => objection = Some(why),
            }
        }
        Err(self.sum_up(record, objection))
    }

    /// Runs one of the file's commands, unless it would change what a given name means.
    fn run(&mut self, command: Command, record: &mut Record) -> Result<(), Objection> {
        let (place, verb) = (self.source.place(command.span()), command.verb().ok());
        let is_given = |name| format!("{place}: {name} is given, so it may not be defined anew.");
        if verb == Some(Verb::ClearDefs) {
            record.errors.push(format!("{place}: an answer may not use clear-defs."));
            return Ok(());
        }
        if let Some(name) = script::defines(&command).filter(|name| self.given.contains(name)) {
            record.errors.push(is_given(name));
            return Ok(());
        }
        let known = self.session.context().definitions().len();
        let Ran { command, result, .. } = Ran::new(command, &mut self.session);
        let outcome = match result {
            Ok(outcome) => outcome,
            Err(error) => {
                record.errors.extend(self.explain(&error));
                return Ok(());
            }
        };
        // A later stage's command may define names that do not show in its text.
        let new = self.session.context().definitions().iter().skip(known);
        if let Some(name) = new.map(|it| it.name).find(|name| self.given.contains(name)) {
            return Err(is_given(name));
        }
        // As under `--strict`, there must be one choice of levels for all that the file proves.
        if let Some(objection) = clash(&outcome).and_then(|it| self.explain(it)) {
            return Err(objection);
        }
        if outcome.kernel == Some(Verdict::TypeInType) {
            record.errors.extend(outcome.warning.iter().filter_map(|it| self.explain(it)));
        }
        let task = self.session.context().history().last().map(|task| task.term.clone());
        let is_new = |task: &Term| record.task.as_ref().is_none_or(|last| !last.is(task));
        if let Some(task) = task.filter(|task| !task.has_hole() && is_new(task)) {
            record.proofs.extend(self.session.context().show("", &task).ok());
            record.task = Some(task);
        }
        if !verb.is_some_and(Verb::is_about_task) {
            record.goals.extend(outcome.goals.iter().map(|goal| self.show_goal(goal)));
        }
        if verb == Some(Verb::CheckProof) && !outcome.is_open() {
            let proof = command.all_arguments().first().map(|it| it.span().range());
            record.proofs.extend(proof.map(|range| self.source.text()[range].into()));
        }
        record.done.push(command);
        Ok(())
    }

    fn by_tactics(&self, name: &str, record: &Record) -> Result<(), Objection> {
        let is_asked = self.theorem.tactics && !tactics::is_excused(self.source.text());
        if is_asked { tactics::insist(name, &record.done, self.source) } else { Ok(()) }
    }

    /// Checks a term against our statement: no hole, no axiom but the given ones, and levels.
    fn prove(&mut self, proof: &str) -> Result<(), Objection> {
        let Theorem { statement, levels, .. } = self.theorem;
        let outcome = self.ask(&format!("(check-proof ({proof}\n: {statement}))"));
        let outcome = outcome.map_err(|error| match error.kind {
            ErrorKind::Mismatch => {
                format!("What the file proves is not the statement of the exercise:\n{statement}")
            }
            _ => error.to_string(),
        })?;
        if outcome.is_open() {
            let gap = outcome.rests_on_hole("").unwrap_or("has a hole".into());
            return Err(format!("The proof {gap}."));
        }
        if let Some(axiom) = outcome.axioms.iter().find(|axiom| !self.given.contains(axiom)) {
            return Err(format!(
                "The proof rests on the axiom {axiom}, which this exercise does not allow."
            ));
        }
        match (outcome.kernel, levels) {
            _ if let Some(clash) = clash(&outcome) => Err(clash.to_string()),
            (Some(Verdict::Predicative), _) => Ok(()),
            (Some(Verdict::Impredicative), Levels::Impredicative) => Ok(()),
            (verdict, _) => Err(words::doubt(verdict)),
        }
    }

    /// Runs one command of our own.
    fn ask(&mut self, command: &str) -> Result<Outcome, Box<Diagnostic>> {
        let source = Source::new("", command);
        let command = source.commands().next().expect("the text starts with a bracket");
        Ok(self.session.run(&command)?)
    }
}

/// The warning that a proof cannot stand together with an earlier one.
fn clash(outcome: &Outcome) -> Option<&Diagnostic> {
    outcome.warning.as_deref().filter(|_| outcome.kernel.is_some_and(Verdict::is_sound))
}
