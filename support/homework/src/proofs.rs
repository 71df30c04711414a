//! Proof exercises: from a stage's `proofs.toml` to the files that students edit.

use std::collections::BTreeMap;

use anyhow::{Result, bail};
use proust_base::Source;
use proust_runner::catalogue::{Exercise, Kind, Levels, Theorem};
use serde::Deserialize;
use textwrap::indent;

use crate::course::Kept;
use crate::text::comment;

/// The stage that brings tasks, and the stage that brings definitions.
const HOLES: usize = 3;
const DEFINITIONS: usize = 4;
/// The stage whose answers are all tactics.
const TACTICS: usize = 7;

const BY_TACTICS: &str = "Only a proof by tactics counts: write no λ, let, -intro or -ind form, ∨-elim, ∃-elim or eq-elim.";

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Sheet {
    /// What the exercises ask of the kernel, unless one says otherwise.
    levels: Levels,
    /// Whether they ask for tactics, unless one says otherwise.
    tactics: bool,
    /// Commands that several exercises start from, by name.
    given: BTreeMap<String, String>,
    exercise: Vec<Entry>,
    pub wrong: Vec<Kept>,
    pub right: Vec<Kept>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Entry {
    id: String,
    title: String,
    points: u32,
    /// The heading in the stage's README that it follows, as do the next until one names another.
    section: Option<String>,
    task: String,
    /// Keys of [`Sheet::given`], and ids of exercises to take as axioms.
    #[serde(default)]
    given: Vec<String>,
    statement: String,
    /// A term, or commands: in the stage of holes those that finish the task, and later any that
    /// define the name. Where tactics are asked for, those.
    answer: String,
    /// The command that a student starts from, if a `def` with a hole would be no help.
    start: Option<String>,
    #[serde(default)]
    tests: Vec<(String, String)>,
    #[serde(default)]
    unseen: Vec<(String, String)>,
    levels: Option<Levels>,
    tactics: Option<bool>,
    #[serde(default)]
    hints: Vec<String>,
    #[serde(default)]
    in_lecture: bool,
    #[serde(default)]
    withhold: Vec<Withheld>,
}

/// Text that would give an answer away, so that a handout has it only once the exercise is solved.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Withheld {
    /// A file of the stage.
    pub file: String,
    /// Pairs of its text and what to hand out instead.
    pub edits: Vec<(String, String)>,
}

/// The file of a proof exercise.
pub struct Proof {
    pub blank: String,
    pub model: String,
    /// The model answer alone.
    pub answer: String,
    /// Whether the lectures prove it too, so that finding it in a handout is no leak.
    pub in_lecture: bool,
    pub withhold: Vec<Withheld>,
    /// The heading in the stage's README that it follows.
    pub section: Option<String>,
}

impl Sheet {
    pub fn exercises(&self, stage: usize) -> Result<Vec<(Exercise, Proof)>> {
        let build = |entry: &Entry| Ok(entry.build(stage, self.given_to(entry)?, self));
        self.exercise.iter().map(build).collect()
    }

    fn given_to(&self, entry: &Entry) -> Result<String> {
        let earlier = || self.exercise.iter().take_while(|it| it.id != entry.id);
        let commands = entry.given.iter().map(|key| {
            match (self.given.get(key), earlier().find(|it| it.id == *key)) {
                (Some(commands), _) => Ok(format!("{}\n", commands.trim())),
                (_, Some(it)) => {
                    Ok(format!("(axiom {}\n{})\n", it.name(), indent(it.statement.trim(), "  ")))
                }
                _ => bail!("{}: `{key}` is neither in [given] nor an earlier exercise", entry.id),
            }
        });
        commands.collect()
    }
}

impl Entry {
    /// The name to define: the id, less its verb.
    fn name(&self) -> &str {
        self.id.strip_prefix("prove-").or(self.id.strip_prefix("define-")).unwrap_or(&self.id)
    }

    fn build(&self, stage: usize, given: String, sheet: &Sheet) -> (Exercise, Proof) {
        let Entry { id, title, points, task, .. } = self;
        let (statement, answer) = (self.statement.trim(), self.answer.trim());
        let tactics = self.tactics.unwrap_or(sheet.tactics);
        let (how, task) = match tactics {
            true => (", by tactics", format!("{}\n\n{BY_TACTICS}", task.trim())),
            false => ("", task.clone()),
        };
        let mut top = comment(";", &format!("Exercise {id}{how}: {title}\n\n{task}"));
        if !self.tests.is_empty() {
            top += ";\n; It must compute:\n";
            top.extend(
                self.tests.iter().map(|(input, result)| format!(";   {input}  to  {result}\n")),
            );
        }
        if !given.is_empty() {
            top += &format!("\n; Given. Leave these as they are.\n{given}");
        }
        let head =
            if stage < DEFINITIONS { "check-proof".into() } else { format!("def {}", self.name()) };
        let command = |term: &str| {
            let (term, statement) = (indent(term, "   "), indent(statement, "     "));
            format!("{top}\n({head}\n  ({}\n   : {}))\n", term.trim_start(), statement.trim_start())
        };
        let (blank, model) = if stage == HOLES {
            let blank = format!("{top}\n(set-task! {statement})\n");
            (blank.clone(), format!("{blank}{answer}\n"))
        } else if stage == TACTICS || tactics {
            let head = format!("{top}\n(theorem {}\n{}\n", self.name(), indent(statement, "  "));
            (
                format!("{head}  ; Your tactics go here.\n  )\n"),
                format!("{head}{})\n", indent(answer, "  ")),
            )
        } else if Source::new("", answer).commands().all(|it| it.verb().is_ok()) {
            let start = self.start.as_ref().map(|it| format!("{top}\n{}\n", it.trim()));
            (start.unwrap_or_else(|| command("?")), format!("{top}\n{answer}\n"))
        } else {
            (command("?"), command(answer))
        };
        let name = (stage >= DEFINITIONS).then(|| self.name().to_owned());
        let theorem = Theorem {
            name,
            given,
            statement: statement.into(),
            tests: self.tests.clone(),
            unseen: self.unseen.clone(),
            levels: self.levels.unwrap_or(sheet.levels),
            tactics,
        };
        let exercise = Exercise {
            id: id.clone(),
            title: title.clone(),
            stage,
            file: format!("proofs/stage{stage}/{id}.proust"),
            points: *points,
            task: format!("{}\n\n{}", task.trim(), indent(statement, "    ")),
            hints: self.hints.clone(),
            solved: false,
            kind: Kind::Proof(theorem),
        };
        let (in_lecture, withhold) = (self.in_lecture, self.withhold.clone());
        let mut earlier = sheet.exercise.iter().rev().skip_while(|it| it.id != *id);
        let section = earlier.find_map(|it| it.section.clone());
        (exercise, Proof { blank, model, answer: answer.into(), in_lecture, withhold, section })
    }
}
