//! The requests and their answers. `editors/web/src/protocol.ts` has their types in script.

use proust_base::{Help, Source, Stage, Token};
use proust_editor::SYMBOLS;
use proust_editor::lsp_types::Position;
use proust_runner::catalogue::Theorem;
use proust_runner::judge::hearing::hear;
use proust_views::Walk;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::workbench::{Workbench, session};

#[derive(Deserialize)]
pub struct Request {
    stage: u8,
    text: String,
    /// Commands that have run already, as a chapter's earlier examples have.
    #[serde(default)]
    before: String,
    /// Whether to show the goals of holes even in a stage that has none, as its exercises do.
    #[serde(default)]
    holes: bool,
    #[serde(flatten)]
    question: Question,
}

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Question {
    Check,
    Look { at: Position, terms: bool },
    Hover { at: Position },
    Complete { at: Position },
    Signature { at: Position },
    Commands,
    Judge { file: String, theorem: Theorem },
    Slides,
    Symbols,
    Reference,
}

impl Request {
    /// `last` is what the request before has left, and spares checking the same commands again.
    pub fn answer(
        self,
        stages: &[&'static dyn Stage],
        last: &mut Option<Workbench>,
    ) -> Result<Value, String> {
        let find = |number| stages.iter().copied().find(|stage| stage.number() == number);
        let stage = find(self.stage).ok_or(format!("this site has no stage {}", self.stage))?;
        let with_holes = find(self.stage.max(Token::Hole(None).stage())).filter(|_| self.holes);
        let (shown, before, text) = (with_holes.unwrap_or(stage), self.before, self.text);
        Ok(match self.question {
            Question::Check => Workbench::open(last, shown, before, text).check(),
            Question::Look { at, terms } => {
                Workbench::open(last, shown, before, text).look(at, terms)
            }
            Question::Hover { at } => Workbench::open(last, shown, before, text).hover(at),
            Question::Signature { at } => Workbench::open(last, shown, before, text).signature(at),
            Question::Complete { at } => Workbench::open(last, stage, before, text).complete(at),
            Question::Commands => {
                let source = Source::new("", text);
                source
                    .commands()
                    .map(|it| it.span().range())
                    .map(|it| json!([it.start, it.end]))
                    .collect()
            }
            Question::Judge { file, theorem } => {
                json!({ "objection": hear(stage, &theorem, &Source::new(file, text)).err() })
            }
            Question::Slides => {
                let source = Source::new("walkthrough", text);
                let walk = Walk::new(session(stage), &source, None).map_err(|it| it.to_string())?;
                let so_far = Vec::from_iter((0..walk.count()).map(|at| walk.so_far(&source, at)));
                json!({ "page": walk.page(false), "soFar": so_far })
            }
            Question::Symbols => {
                let symbols = SYMBOLS.iter().map(|(typed, keyword)| {
                    json!({ "typed": typed, "symbol": keyword.text(), "stage": keyword.stage() })
                });
                symbols.collect()
            }
            Question::Reference => reference(stages, stage),
        })
    }
}

/// All that `stage` lets one write. Each entry names the first of `stages` that has it.
fn reference(stages: &[&'static dyn Stage], stage: &dyn Stage) -> Value {
    let each = Vec::from_iter(stages.iter().map(|it| (it.number(), Help::reference(*it))));
    let entry = |help: &Help| {
        let first =
            each.iter().find(|(_, all)| all.iter().any(|(_, entries)| entries.contains(help)));
        json!({
            "name": help.name(),
            "usage": help.usage(),
            "rule": help.rule(),
            "example": help.example(),
            "stage": first.map_or(stage.number(), |(number, _)| *number),
        })
    };
    let part = |(heading, entries): &(&str, Vec<Help>)| {
        json!([heading, Vec::from_iter(entries.iter().map(entry))])
    };
    Help::reference(stage).iter().map(part).collect()
}
