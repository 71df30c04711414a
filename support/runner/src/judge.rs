//! Decides whether a file answers a proof exercise.
//!
//! Nothing in the file is trusted. The given commands come from the catalogue, the file may only
//! add to them, and whatever it proves is checked once more against the catalogue's statement.

use std::process::ExitCode;

use proust_base::{
    Command, Diagnostic, ErrorKind, Name, Outcome, Session, Source, Stage, Token, Verb, lex,
};
use serde::{Deserialize, Serialize};

use crate::catalogue::Theorem;
use crate::process::Finished;
use crate::verdict::{Status, Verdict};

/// The step budget of each command: ample for a proof, and soon spent by a paradox.
const MAX_STEPS: u64 = 2_000_000;

/// What a judge reads on its standard input.
#[derive(Serialize, Deserialize)]
pub(crate) struct Case {
    pub theorem: Theorem,
    pub file: String,
    pub text: String,
}

/// Why a file earns nothing, for its author to read.
type Objection = String;

/// The whole of a program that checks a proof exercise with `stage`, for `cargo homework`.
pub fn judge(stage: &'static dyn Stage) -> ExitCode {
    let Ok(case) = serde_json::from_reader::<_, Case>(std::io::stdin()) else {
        eprintln!("This program is for `cargo homework` to run.");
        return ExitCode::from(2);
    };
    let source = Source::new(case.file, case.text);
    let session = Session::new(stage).max_steps(MAX_STEPS);
    let verdict = match (Hearing { theorem: &case.theorem, source: &source, session }).hear() {
        Ok(()) => Status::Passed.into(),
        Err(objection) => Verdict::new(Status::Failed, objection),
    };
    println!("\n{}", serde_json::json!(verdict));
    ExitCode::SUCCESS
}

impl Case {
    /// The verdict that a judge gave, after whatever the student's checker printed.
    pub fn verdict(run: &Finished) -> Verdict {
        let stdout = run.stdout.trim_end();
        let (printed, last) = stdout.rsplit_once('\n').unwrap_or(("", stdout));
        let stderr = run.stderr.lines().filter(|line| !line.contains("RUST_BACKTRACE"));
        let stderr = stderr.collect::<Vec<_>>().join("\n");
        match serde_json::from_str::<Verdict>(last).ok().filter(|_| run.succeeded()) {
            Some(verdict) => {
                Verdict::new(verdict.status, [printed, &stderr, &verdict.detail].join("\n").trim())
            }
            None if run.status.is_none() => {
                Verdict::new(Status::TimedOut, "The checker did not finish.")
            }
            None => Verdict::new(Status::Failed, format!("The checker stopped.\n{stdout}{stderr}")),
        }
    }
}

struct Hearing<'a> {
    theorem: &'a Theorem,
    source: &'a Source,
    session: Session,
}

/// What the file's commands came to.
#[derive(Default)]
struct Record {
    /// The text of each term that may be the proof.
    proofs: Vec<String>,
    /// The goals that were left open, printed.
    goals: Vec<String>,
}

impl Hearing<'_> {
    fn hear(&mut self) -> Result<(), Objection> {
        for result in self.session.run_text(&self.theorem.given) {
            result
                .map_err(|error| format!("The checker refuses what the exercise gives: {error}"))?;
        }
        let given: Vec<_> = self.session.names().collect();
        let mut record = self.read_file(&given)?;
        if let Some(name) = &self.theorem.name {
            let defined = self.session.context().definition(Name::new(name)).is_some();
            record.proofs = Vec::from_iter(defined.then(|| name.clone()));
        }
        let mut objection = None;
        for proof in &record.proofs {
            match self.prove(proof, &given) {
                Ok(()) => return self.compute(),
                Err(why) => objection = Some(why),
            }
        }
        Err(match (objection, &self.theorem.name) {
            _ if !record.goals.is_empty() => {
                let left = match record.goals.len() {
                    1 => "A hole is left.".to_owned(),
                    count => format!("{count} holes are left."),
                };
                format!("{left}\n\n{}", record.goals.join("\n\n"))
            }
            (Some(objection), _) => objection,
            (None, Some(name)) => {
                format!("The file does not define {name}. Use def, or end a task with qed.")
            }
            (None, None) => "The file holds no proof.".to_owned(),
        })
    }

    /// Runs the file's own commands. None may fail, or change what a `given` name means.
    fn read_file(&mut self, given: &[Name]) -> Result<Record, Objection> {
        let source = self.source;
        let tokens = |source: &Source, command: &Command| -> Vec<Token> {
            lex(&source.text()[command.span().range()]).map(|lexeme| lexeme.token).collect()
        };
        let ours = Source::new("", &*self.theorem.given);
        let ours: Vec<_> = ours.commands().map(|command| tokens(&ours, &command)).collect();
        let mut record = Record::default();
        let mut task_is_open = false;
        for command in source.commands().filter(|command| !ours.contains(&tokens(source, command)))
        {
            let (verb, argument) = (command.verb().ok(), command.all_arguments().first().copied());
            let place = self.place(command.span().range().start);
            match (verb, argument.and_then(|it| it.name().ok())) {
                (Some(Verb::ClearDefs), _) => {
                    return Err(format!("{place}: an answer may not use clear-defs."));
                }
                (Some(Verb::Def | Verb::Axiom | Verb::Qed), Some(name))
                    if given.contains(&name) =>
                {
                    return Err(format!(
                        "{place}: {name} is given, so it may not be changed or defined anew."
                    ));
                }
                _ => {}
            }
            let outcome = self.session.run(&command).map_err(|error| self.explain(&error))?;
            match verb {
                Some(Verb::CheckProof | Verb::Def) if outcome.is_open() => {
                    record.goals.extend(self.goals(&outcome))
                }
                Some(Verb::CheckProof) => {
                    record.proofs.extend(argument.map(|it| source.text()[it.span().range()].into()))
                }
                Some(Verb::SetTask | Verb::Refine | Verb::Undo) => {
                    task_is_open = outcome.is_open();
                    if !task_is_open {
                        record.proofs.push(
                            self.ask("(print-task)").map_err(|error| error.to_string())?.output,
                        );
                    }
                }
                _ => {}
            }
        }
        if let Some(Ok(outcome)) = task_is_open.then(|| self.ask("(print-goal)")) {
            record.goals.extend(self.goals(&outcome));
        }
        Ok(record)
    }

    /// Checks a term against our statement, with no hole and no axiom but the given ones.
    fn prove(&mut self, proof: &str, given: &[Name]) -> Result<(), Objection> {
        let statement = &self.theorem.statement;
        let outcome =
            self.ask(&format!("(check-proof ({proof}\n: {statement}))")).map_err(|error| {
                match error.kind {
                    ErrorKind::Mismatch => format!(
                        "What the file proves is not the statement of the exercise:\n{statement}"
                    ),
                    _ => error.to_string(),
                }
            })?;
        if outcome.is_open() {
            return Err("The proof rests on a hole.".to_owned());
        }
        match outcome.axioms.iter().find(|axiom| !given.contains(axiom)) {
            Some(axiom) => Err(format!(
                "The proof rests on the axiom {axiom}, which this exercise does not allow."
            )),
            None => Ok(()),
        }
    }

    /// Checks that a definition has a normal form, and computes what it should.
    fn compute(&mut self) -> Result<(), Objection> {
        let Some(name) = &self.theorem.name else { return Ok(()) };
        self.ask(&format!("(reduce-one {name})")).map_err(|error| match error.kind {
            ErrorKind::Limit => format!(
                "{name} reaches no normal form within {MAX_STEPS} steps, so it does not count."
            ),
            _ => error.to_string(),
        })?;
        for (input, expected) in &self.theorem.tests {
            let mut ask = |command: String| {
                self.ask(&command).map_err(|error| format!("On {input}: {error}"))
            };
            if ask(format!("(equiv? {input} {expected})"))?.output != "#t" {
                let found = ask(format!("(reduce-one {input})"))?.output;
                return Err(format!("input:    {input}\nexpected: {expected}\nfound:    {found}"));
            }
        }
        Ok(())
    }

    /// Runs one command of our own.
    fn ask(&mut self, command: &str) -> Result<Outcome, Box<Diagnostic>> {
        let source = Source::new("", command);
        let command = source.commands().next().expect("the text starts with a bracket");
        Ok(self.session.run(&command)?)
    }

    /// Each goal under its hypotheses, oldest first.
    fn goals(&self, outcome: &Outcome) -> Vec<String> {
        let cx = self.session.context();
        let show = |goal: &proust_base::Goal| -> proust_base::Result<String> {
            let scope = cx.scope_of(goal);
            let hypotheses =
                scope.hypotheses().map(|(x, local)| scope.show_type(&format!("{x} :"), &local.ty));
            let mut lines = hypotheses.collect::<proust_base::Result<Vec<_>>>()?;
            lines.reverse();
            lines.extend(["─".repeat(24), scope.show_type("", &goal.ty)?]);
            Ok(format!("\n  {}", lines.join("\n").replace('\n', "\n  ")))
        };
        outcome
            .goals
            .iter()
            .map(|goal| format!("Goal {}{}", goal.number, show(goal).unwrap_or_default()))
            .collect()
    }

    fn place(&self, offset: usize) -> String {
        let position = self.source.position(offset);
        format!("{}:{}:{}", self.source.name(), position.line, position.column)
    }

    /// An error, under its line of the file.
    fn explain(&self, error: &Diagnostic) -> Objection {
        let (text, range) = (self.source.text(), error.span.range());
        if error.kind == ErrorKind::LaterStage && text.get(range.clone()) == Some("?") {
            return format!("{}: replace this ? with a proof.", self.place(range.start));
        }
        let position = self.source.position(range.start);
        let line = self.source.line_range(position.line);
        let width = text
            .get(range.start..range.end.min(line.end))
            .map_or(1, |it| it.chars().count().max(1));
        let marks = " ".repeat(position.column - 1) + &"^".repeat(width);
        let quote = format!("  {}\n  {marks}", text[line].replace('\t', " "));
        format!(
            "{}: {}\n{quote}\n{}",
            self.place(range.start),
            error.headline,
            error.details().join("\n")
        )
    }
}
