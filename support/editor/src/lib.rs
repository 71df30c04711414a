//! What an editor asks about a text, answered in the Language Server Protocol's types. There is no
//! transport here, and nothing touches a terminal, a file, a thread or the clock.
//!
//! A [`Document`] answers what needs no checking, and an [`Editor`] the rest. Offsets count bytes:
//! [`Document::offset`] gets one from a line and a column.

mod actions;
mod complete;
mod diagnostics;
mod document;
mod draft;
mod fillings;
mod highlight;
mod hover;
mod navigate;
mod panels;
mod patterns;
mod rename;
mod replay;
mod show;
mod signature;
mod state;
mod symbols;
mod words;

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

pub use lsp_types;
use lsp_types::{
    CodeAction, CompletionList, Diagnostic, Hover, Location, SemanticTokens, SignatureHelp,
};
use proust_base::{Goal, Interrupt, Session, Stage};
use proust_views::{GoalView, Limit, Tree};

pub use document::Document;
pub use highlight::LEGEND;
pub use symbols::{SYMBOLS, typed_keywords};

use diagnostics::Checker;
use replay::Replay;

impl Document {
    /// The `\forall`-style symbols that fit, if one is being typed before `offset`.
    pub fn symbols(&self, offset: usize) -> Option<CompletionList> {
        complete::symbols(self, offset)
    }

    /// The colours of the whole text, as indices into [`LEGEND`].
    pub fn highlight(&self, stage: &dyn Stage) -> SemanticTokens {
        highlight::tokens(self, stage)
    }

    /// Each definition, axiom, proof and task: as `DocumentSymbol`s if `nested`, or else as
    /// `SymbolInformation`.
    pub fn outline(&self, nested: bool) -> serde_json::Value {
        navigate::outline(self, nested)
    }
}

/// A document through its versions. After an edit, only what follows it is checked again.
pub struct Editor(Checker);

impl Editor {
    /// Checks from `fresh`, with `max_steps` for each command. `clock` tells the time since any fixed
    /// moment; it only decides which states are worth keeping.
    pub fn new(
        fresh: Session,
        max_steps: u64,
        clock: fn() -> Duration,
        document: Arc<Document>,
    ) -> Editor {
        Editor(Checker::new(Replay::new(fresh, max_steps, clock, document)))
    }

    /// Moves on to another version of the document.
    pub fn load(&mut self, document: Arc<Document>) {
        self.0.load(document);
    }

    /// Until the next [`Editor::load`], `interrupt` stops the work, and retiring the document does
    /// not. What is answered once it is raised means nothing.
    pub fn heed(&mut self, interrupt: &Interrupt) {
        self.0.replay.interrupt = interrupt.clone();
    }

    /// Checks the document. `publish` gets all the diagnostics so far before each long wait, and
    /// last the final ones, unless the document has been [retired](Document::retire).
    pub fn check(&mut self, publish: &mut dyn FnMut(Vec<Diagnostic>)) {
        self.0.check(publish);
    }

    /// For each command that [`Editor::check`] has finished with: its `range`, its `status` and
    /// `output` as in `proust check --json`, and whether it only `asks` for that output.
    pub fn answers(&self) -> serde_json::Value {
        serde_json::json!(self.0.answers().collect::<Vec<_>>())
    }

    /// The goals of the command at `offset`, or else the task's; one under the cursor comes first.
    /// A command that fails has the goals of what it has so far, with holes for the rest.
    pub fn goals(&mut self, offset: usize) -> Vec<GoalView> {
        panels::goals(&mut self.0.replay, offset).unwrap_or_default()
    }

    /// The same [goals](Editor::goals) unprinted, with the session that they belong to.
    pub fn goals_in_session(&mut self, offset: usize) -> Option<(Session, Vec<Goal>)> {
        panels::open_at(&mut self.0.replay, offset).map(|it| (it.session, it.goals))
    }

    /// The parameters of the application, form, command or tactic that is open at `offset`.
    pub fn signature(&mut self, offset: usize) -> Option<SignatureHelp> {
        signature::signature(&mut self.0.replay, offset)
    }

    /// The tree of the command at `offset`, if that checks a term: see [`Tree::new`].
    pub fn tree(&mut self, offset: usize, terms: bool) -> Option<Result<Tree, Limit>> {
        panels::tree(&mut self.0.replay, offset, terms)
    }

    /// What is at `offset`: a goal, the type of a subterm, or what a command prints.
    pub fn hover(&mut self, offset: usize, markdown: bool) -> Option<Hover> {
        hover::hover(&mut self.0.replay, offset, markdown)
    }

    /// Where the name or goal at `offset` comes from.
    pub fn definition(&mut self, offset: usize) -> Option<Location> {
        navigate::definition(&mut self.0.replay, offset)
    }

    /// What the word before `offset` may become: a symbol, a command or a name.
    pub fn complete(&mut self, offset: usize) -> Option<CompletionList> {
        let replay = &mut self.0.replay;
        replay.document.symbols(offset).or_else(|| complete::names(replay, offset))
    }

    /// The edits on offer for the bytes in `selection`.
    pub fn actions(&mut self, selection: &Range<usize>) -> Vec<CodeAction> {
        actions::actions(&mut self.0.replay, selection).unwrap_or_default()
    }
}
