//! The life cycle, the open documents, and who answers which request.

use std::collections::HashMap;

use proust_base::Stage;
use proust_editor::lsp_types::{
    CodeAction, DidChangeTextDocumentParams, DidOpenTextDocumentParams, Position, Range,
    TextDocumentContentChangeEvent as Change, Uri,
};
use proust_editor::{Document, LEGEND};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::wire::{self, Code, Refusal};
use super::workers::{Question, Workers};

/// The command that carries out a code action, for an editor that takes only commands.
const EDIT: &str = "proust.edit";

pub struct Server {
    stage: &'static dyn Stage,
    max_steps: u64,
    phase: Phase,
    open: HashMap<Uri, Workers>,
    can: Abilities,
}

/// What the editor has said that it can do.
#[derive(Clone, Copy, Default)]
struct Abilities {
    read_markdown: bool,
    nest_symbols: bool,
    take_actions: bool,
    apply_edits: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    New,
    Running,
    ShutDown,
}

impl Server {
    pub fn new(stage: &'static dyn Stage, max_steps: u64) -> Server {
        let (phase, open) = (Phase::New, HashMap::new());
        Server { stage, max_steps, phase, open, can: Abilities::default() }
    }

    pub fn is_shut_down(&self) -> bool {
        self.phase == Phase::ShutDown
    }

    pub fn notice(&mut self, method: &str, params: &Value) {
        let noticed = match method {
            _ if self.phase != Phase::Running => Ok(()),
            "textDocument/didOpen" => read(params).map(|params| self.open(params)),
            "textDocument/didChange" => read(params).map(|params| self.change(params)),
            "textDocument/didClose" => uri(params).map(|uri| self.close(&uri)),
            "$/cancelRequest" => {
                return self.open.values().for_each(|workers| workers.cancel(&params["id"]));
            }
            _ => Ok(()),
        };
        if let Err(Refusal(_, reason)) = noticed {
            // Editors keep standard error as the server's log.
            eprintln!("ignored {method}: {reason}");
        }
    }

    fn open(&mut self, params: DidOpenTextDocumentParams) {
        let item = params.text_document;
        self.close(&item.uri);
        let document = Document::new(item.uri.clone(), item.version, item.text);
        self.open.insert(item.uri, Workers::start(self.stage, self.max_steps, document));
    }

    fn change(&mut self, params: DidChangeTextDocumentParams) {
        let (version, uri) =
            (params.text_document.version, params.text_document.text_document_identifier.uri);
        let Some(workers) = self.open.get_mut(&uri) else { return };
        for change in params.content_changes {
            let text = match change {
                Change::TextDocumentContentChangeWholeDocument(whole) => whole.text,
                Change::TextDocumentContentChangePartial(part) => {
                    let mut text = workers.document().text().to_string();
                    text.replace_range(workers.document().place(part.range), &part.text);
                    text
                }
            };
            workers.replace(Document::new(uri.clone(), version, text));
        }
        workers.check();
    }

    fn close(&mut self, uri: &Uri) {
        if let Some(workers) = self.open.remove(uri) {
            workers.close();
        }
    }

    pub fn answer(&mut self, id: &Value, method: &str, params: &Value) {
        let refuse = |code, reason: &str| Err(Refusal(code, reason.into()));
        let answer = match (self.phase, method) {
            (Phase::New, "initialize") => Ok(Some(self.initialize(params))),
            (Phase::New, _) => refuse(Code::ServerNotInitialized, "send `initialize` first"),
            (Phase::ShutDown, _) => refuse(Code::InvalidRequest, "the server has shut down"),
            (_, "initialize") => refuse(Code::InvalidRequest, "already initialized"),
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                self.open.clear();
                Ok(Some(Value::Null))
            }
            (_, "workspace/executeCommand") => match &params["arguments"][0] {
                edit if params["command"] == EDIT && edit.is_object() => {
                    let (id, params) = (format!("edit for {id}"), json!({ "edit": edit }));
                    wire::send(
                        json!({ "id": id, "method": "workspace/applyEdit", "params": params }),
                    );
                    Ok(Some(Value::Null))
                }
                _ => refuse(Code::InvalidParams, "that is not a command that this server offered"),
            },
            _ => self.about_document(id, method, params),
        };
        if let Some(answer) = answer.transpose() {
            wire::respond(id, answer);
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        let can = &params["capabilities"]["textDocument"];
        let formats = can["hover"]["contentFormat"].as_array();
        self.can.read_markdown = formats.is_some_and(|it| it.contains(&json!("markdown")));
        self.can.nest_symbols = can["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true;
        self.can.take_actions = can["codeAction"]["codeActionLiteralSupport"].is_object();
        self.can.apply_edits = params["capabilities"]["workspace"]["applyEdit"] == true;
        self.phase = Phase::Running;
        let actions = match self.can.take_actions {
            true => json!({ "codeActionKinds": ["quickfix"] }),
            false => json!(self.can.apply_edits),
        };
        json!({
            "serverInfo": { "name": "proust", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": "utf-16",
                "textDocumentSync": { "openClose": true, "change": 1 },
                "hoverProvider": true,
                "definitionProvider": true,
                "documentSymbolProvider": true,
                "completionProvider": { "triggerCharacters": ["\\"] },
                "signatureHelpProvider": { "triggerCharacters": [" "], "retriggerCharacters": [")"] },
                "codeActionProvider": actions,
                "executeCommandProvider": { "commands": [EDIT] },
                "semanticTokensProvider": {
                    "legend": { "tokenTypes": LEGEND, "tokenModifiers": [] },
                    "full": true,
                },
            },
        })
    }

    /// The answer, or `None` if a worker will send it.
    fn about_document(
        &self,
        id: &Value,
        method: &str,
        params: &Value,
    ) -> Result<Option<Value>, Refusal> {
        let workers = || {
            let uri = uri(params)?;
            let not_open = || Refusal(Code::InvalidParams, format!("{uri} is not open"));
            self.open.get(&uri).ok_or_else(not_open)
        };
        let document = || workers().map(Workers::document);
        let cursor = || Ok(document()?.offset(read::<Position>(&params["position"])?));
        let question: Question = match method {
            "textDocument/documentSymbol" => {
                return Ok(Some(document()?.outline(self.can.nest_symbols)));
            }
            "textDocument/semanticTokens/full" => {
                return Ok(Some(json!(document()?.highlight(self.stage))));
            }
            "textDocument/hover" => {
                let (at, markdown) = (cursor()?, self.can.read_markdown);
                Box::new(move |editor| json!(editor.hover(at, markdown)))
            }
            "textDocument/signatureHelp" => {
                let at = cursor()?;
                Box::new(move |editor| json!(editor.signature(at)))
            }
            "textDocument/definition" => {
                let at = cursor()?;
                Box::new(move |editor| json!(editor.definition(at)))
            }
            "textDocument/completion" => {
                let at = cursor()?;
                if let Some(symbols) = document()?.symbols(at) {
                    return Ok(Some(json!(symbols)));
                }
                Box::new(move |editor| json!(editor.complete(at)))
            }
            "textDocument/codeAction" => {
                let place = document()?.place(read::<Range>(&params["range"])?);
                let only = params["context"]["only"].as_array();
                if only.is_some_and(|kinds| !kinds.iter().any(|it| it == "quickfix" || it == "")) {
                    return Ok(Some(json!([])));
                }
                match self.can {
                    Abilities { take_actions: true, .. } => {
                        Box::new(move |editor| json!(editor.actions(&place)))
                    }
                    Abilities { apply_edits: true, .. } => Box::new(move |editor| {
                        editor.actions(&place).iter().map(as_command).collect()
                    }),
                    _ => return Ok(Some(json!([]))),
                }
            }
            "proust/goals" => {
                let at = cursor()?;
                Box::new(move |editor| json!(editor.goals(at)))
            }
            _ => return Err(Refusal(Code::MethodNotFound, format!("no method {method}"))),
        };
        workers()?.ask(id, question);
        Ok(None)
    }
}

fn as_command(action: &CodeAction) -> Value {
    json!({ "title": action.title, "command": EDIT, "arguments": [action.edit] })
}

fn read<T: DeserializeOwned>(params: &Value) -> Result<T, Refusal> {
    T::deserialize(params).map_err(|error| Refusal(Code::InvalidParams, error.to_string()))
}

fn uri(params: &Value) -> Result<Uri, Refusal> {
    read(&params["textDocument"]["uri"])
}
