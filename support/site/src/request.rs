//! The requests and their answers. `editors/web/src/protocol.ts` has their types in script.

use proust_base::{Help, Keyword, Source, Stage, Token, lex};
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
        let borrows_holes = self.holes
            && self.stage < Token::Hole(None).stage()
            && lex(&self.text).any(|lexeme| matches!(lexeme.token, Token::Hole(_)));
        let shown = find(Token::Hole(None).stage()).filter(|_| borrows_holes).unwrap_or(stage);
        let text = self.text;
        Ok(match self.question {
            Question::Check => Workbench::open(last, shown, text).check(),
            Question::Look { at, terms } => Workbench::open(last, shown, text).look(at, terms),
            Question::Hover { at } => Workbench::open(last, shown, text).hover(at),
            Question::Complete { at } => Workbench::open(last, stage, text).complete(at),
            Question::Judge { file, theorem } => {
                json!({ "objection": hear(stage, &theorem, &Source::new(file, text)).err() })
            }
            Question::Slides => {
                let walk = Walk::new(session(stage), &Source::new("walkthrough", text), None);
                json!(walk.map_err(|limit| limit.to_string())?.page(false))
            }
            Question::Symbols => {
                let symbols = SYMBOLS.iter().map(|(typed, keyword)| {
                    json!({ "typed": typed, "symbol": keyword.text(), "stage": keyword.stage() })
                });
                symbols.collect()
            }
            Question::Reference => reference(stage),
        })
    }
}

/// The tactics, forms and commands of `stage`: how each is written, and what it does.
fn reference(stage: &dyn Stage) -> Value {
    let rows = |all: Vec<Help>| Vec::from_iter(all.iter().map(|it| [it.usage(), it.summary()]));
    let forms = Keyword::ALL.iter().filter(|it| it.stage() <= stage.number());
    let mut forms: Vec<_> = forms.map(|it| [it.usage()]).collect();
    forms.dedup();
    json!([
        ["Tactics", rows(stage.tactics())],
        ["Forms", forms],
        ["Commands", rows(stage.commands())]
    ])
}
