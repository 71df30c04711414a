//! One text in the page's editor, through its versions.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use proust_base::{Goal, Session, Setting, Stage};
use proust_editor::lsp_types::Position;
use proust_editor::{Document, Editor, LEGEND};
use proust_views::GoalView;
use serde_json::{Value, json};

/// A tenth of the command line's budget: an endless term must not use up a phone's memory.
const MAX_STEPS: u64 = 10_000_000;
const MOST_GOALS: usize = 20;

pub struct Workbench {
    stage: &'static dyn Stage,
    before: String,
    document: Arc<Document>,
    editor: Editor,
}

impl Workbench {
    /// The workbench for `text`, once the commands `before` it have run. That is `last`, if only the
    /// text differs.
    pub fn open<'w>(
        last: &'w mut Option<Workbench>,
        stage: &'static dyn Stage,
        before: String,
        text: String,
    ) -> &'w mut Workbench {
        let document = Arc::new(Document::new("page.proust".into(), 0, text));
        last.take_if(|it| it.stage.number() != stage.number() || it.before != before);
        let bench = last.get_or_insert_with(|| {
            let mut start = session(stage).max_steps(MAX_STEPS);
            start.run_text(&before);
            let editor = Editor::new(start, MAX_STEPS, ticks, Arc::clone(&document));
            Workbench { stage, before, document: Arc::clone(&document), editor }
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
        json!({ "goals": self.goals(offset), "tree": tree, "actions": actions })
    }

    /// The goals at `offset`, or else those of the last command, so that some are always in sight.
    fn goals(&mut self, offset: usize) -> Value {
        let places = [offset, self.document.text().len()].into_iter();
        let mut found = places.filter_map(|at| self.editor.goals_in_session(at));
        let Some((mut session, goals)) = found.find(|(_, goals)| !goals.is_empty()) else {
            return json!([]);
        };
        let show = |goal: &Goal| {
            let mut view = json!(GoalView::computed(&mut session, goal));
            view["countermodel"] = json!(countermodel(&session, goal));
            view
        };
        goals.iter().take(MOST_GOALS).map(show).collect()
    }

    pub fn signature(&mut self, at: Position) -> Value {
        json!(self.editor.signature(self.document.offset(at)))
    }

    pub fn hover(&mut self, at: Position) -> Value {
        json!(self.editor.hover(self.document.offset(at), false))
    }

    pub fn complete(&mut self, at: Position) -> Value {
        json!(self.editor.complete(self.document.offset(at)))
    }
}

/// Why `goal` has no proof, if a short search shows that.
#[cfg(feature = "decide")]
fn countermodel(session: &Session, goal: &Goal) -> Option<String> {
    use proust_views::decide::{Budget, dead_end};
    dead_end(session, goal, &Budget::of_steps(1_000_000))
}

#[cfg(not(feature = "decide"))]
fn countermodel(_: &Session, _: &Goal) -> Option<String> {
    None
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
