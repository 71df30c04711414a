//! One text in the page's editor, through its versions.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use proust_base::{Session, Setting, Stage};
use proust_editor::lsp_types::Position;
use proust_editor::{Document, Editor, LEGEND};
use serde_json::{Value, json};

/// A tenth of the command line's budget: an endless term must not use up a phone's memory.
const MAX_STEPS: u64 = 10_000_000;

pub struct Workbench {
    stage: &'static dyn Stage,
    document: Arc<Document>,
    editor: Editor,
}

impl Workbench {
    /// The workbench for `text`, which is `last` if that is of the same stage.
    pub fn open<'w>(
        last: &'w mut Option<Workbench>,
        stage: &'static dyn Stage,
        text: String,
    ) -> &'w mut Workbench {
        let document = Arc::new(Document::new("page.proust".into(), 0, text));
        last.take_if(|it| it.stage.number() != stage.number());
        let bench = last.get_or_insert_with(|| {
            let editor = Editor::new(session(stage), MAX_STEPS, ticks, Arc::clone(&document));
            Workbench { stage, document: Arc::clone(&document), editor }
        });
        if bench.document.text() != document.text() {
            bench.editor.load(Arc::clone(&document));
            bench.document = document;
        }
        bench
    }

    /// The colours, the errors and open goals, and what each command prints.
    pub fn check(&mut self) -> Value {
        let mut diagnostics = Vec::new();
        self.editor.check(&mut |all| diagnostics = all);
        json!({
            "legend": LEGEND,
            "tokens": self.document.highlight(self.stage),
            "diagnostics": diagnostics,
            "answers": self.editor.answers(),
        })
    }

    /// The goals, the tree and the ways to fill a hole, for a cursor `at` this place.
    pub fn look(&mut self, at: Position, terms: bool) -> Value {
        let offset = self.document.offset(at);
        let tree = self.editor.tree(offset, terms).map(|tree| match tree {
            Ok(tree) => json!({ "svg": tree.svg() }),
            Err(limit) => json!({ "refusal": limit.to_string() }),
        });
        let actions = self.editor.actions(&(offset..offset)).into_iter().map(|action| {
            let changes = action.edit.and_then(|edit| edit.changes).unwrap_or_default();
            let edits: Vec<_> = changes.into_values().flatten().collect();
            json!({ "title": action.title, "edits": edits })
        });
        let actions: Vec<_> = actions.collect();
        json!({ "goals": self.editor.goals(offset), "tree": tree, "actions": actions })
    }

    pub fn hover(&mut self, at: Position) -> Value {
        json!(self.editor.hover(self.document.offset(at), false))
    }

    pub fn complete(&mut self, at: Position) -> Value {
        json!(self.editor.complete(self.document.offset(at)))
    }
}

/// A new session, in which the kernel checks every finished proof again.
pub fn session(stage: &'static dyn Stage) -> Session {
    Session::new(stage).setting(Setting::Page).checked_by(proust_kernel::Ledger::default())
}

/// WebAssembly has no clock, so every command counts as taking the same time.
fn ticks() -> Duration {
    static TICKS: AtomicU64 = AtomicU64::new(0);
    Duration::from_millis(20 * TICKS.fetch_add(1, Ordering::Relaxed))
}
