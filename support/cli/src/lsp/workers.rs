//! The two threads of an open document. One checks it, and the other answers questions about it,
//! so that a long check holds up neither those nor another document.
//!
//! Terms cannot pass between threads, so each has an [`Editor`] of its own.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, LazyLock};
use std::thread;
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, RequestId};
use proust_base::{Session, Stage};
use proust_editor::{Document, Editor};
use serde_json::Value;

use super::client::{self, Refusal};

/// A request that needs the checker, with its answer as the result.
pub type Question = Box<dyn FnOnce(&mut Editor) -> Value + Send>;

/// Dropping this stops the work and ends both threads.
pub struct Workers {
    document: Arc<Document>,
    checks: Sender<Arc<Document>>,
    questions: Sender<(Arc<Document>, RequestId, Question)>,
}

impl Workers {
    pub fn start(stage: &'static dyn Stage, max_steps: u64, document: Document) -> Workers {
        let ((checks, to_check), (questions, to_answer)) = (channel(), channel());
        let workers = Workers { document: Arc::new(document), checks, questions };
        let editor = move |first| Editor::new(Session::new(stage), max_steps, clock, first);
        let first = Arc::clone(&workers.document);
        thread::spawn(move || {
            let mut editor = editor(first);
            for document in to_check.iter().filter(|it| !it.is_stale()) {
                editor.load(Arc::clone(&document));
                editor.check(&mut |diagnostics| client::publish(&document, diagnostics));
            }
        });
        let first = Arc::clone(&workers.document);
        thread::spawn(move || {
            let mut editor = editor(first);
            for (document, id, question) in to_answer {
                client::respond(id, answer(&mut editor, document, question));
            }
        });
        workers.check();
        workers
    }

    pub fn document(&self) -> &Arc<Document> {
        &self.document
    }

    pub fn replace(&mut self, document: Document) {
        std::mem::replace(&mut self.document, Arc::new(document)).retire();
    }

    pub fn check(&self) {
        self.checks.send(Arc::clone(&self.document)).ok();
    }

    pub fn ask(&self, id: RequestId, question: Question) {
        self.questions.send((Arc::clone(&self.document), id, question)).ok();
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        self.document.retire();
    }
}

fn clock() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

fn answer(editor: &mut Editor, document: Arc<Document>, ask: Question) -> Result<Value, Refusal> {
    let answer = (!document.is_stale()).then(|| {
        editor.load(Arc::clone(&document));
        // A student's own stage may panic. The diagnostics say where.
        catch_unwind(AssertUnwindSafe(|| ask(editor))).unwrap_or(Value::Null)
    });
    let changed = || Refusal(ErrorCode::ContentModified, "the document has changed".into());
    answer.filter(|_| !document.is_stale()).ok_or_else(changed)
}
