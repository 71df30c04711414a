//! The two threads of an open document. One checks it, and the other answers questions about it,
//! so that a long check holds up neither those nor another document.
//!
//! Terms cannot pass between threads, so each has an [`Editor`] of its own.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

use proust_base::{Interrupt, Stage};
use proust_editor::lsp_types::Diagnostic;
use proust_editor::{Document, Editor};
use serde_json::{Value, json};

use super::wire::{self, Code, Refusal};
use crate::stages;

/// A request that needs the checker, with its answer as the result.
pub type Question = Box<dyn FnOnce(&mut Editor) -> Value + Send>;

/// Dropping this stops the work and ends both threads.
pub struct Workers {
    document: Arc<Document>,
    checks: Sender<Arc<Document>>,
    questions: Sender<(Arc<Document>, Value, Interrupt, Question)>,
    unanswered: Unanswered,
}

/// The way to stop each question, by its id. Whoever takes one out of here responds to it.
#[derive(Clone, Default)]
struct Unanswered(Arc<Mutex<HashMap<Value, Interrupt>>>);

impl Unanswered {
    fn all(&self) -> MutexGuard<'_, HashMap<Value, Interrupt>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn settle(&self, id: &Value, answer: Result<Value, Refusal>) {
        let mut all = self.all();
        if let Some(interrupt) = all.remove(id) {
            interrupt.raise();
            wire::respond(id, answer);
        }
    }
}

impl Workers {
    pub fn start(stage: &'static dyn Stage, max_steps: u64, document: Document) -> Workers {
        let ((checks, to_check), (questions, to_answer)) = (channel(), channel());
        let (document, unanswered) = (Arc::new(document), Unanswered::default());
        let workers = Workers { document, checks, questions, unanswered: unanswered.clone() };
        let editor = move |first| Editor::new(stages::session(stage), max_steps, clock, first);
        let first = Arc::clone(&workers.document);
        thread::spawn(move || {
            let mut editor = editor(first);
            for document in to_check.iter().filter(|it| !it.is_stale()) {
                editor.load(Arc::clone(&document));
                editor.check(&mut |diagnostics| publish(&document, diagnostics));
            }
        });
        let first = Arc::clone(&workers.document);
        thread::spawn(move || {
            let mut editor = editor(first);
            for (document, id, interrupt, ask) in to_answer.iter().filter(|it| !it.2.is_raised()) {
                editor.load(document);
                editor.heed(&interrupt);
                // A student's own stage may panic. The diagnostics say where.
                let answer = catch_unwind(AssertUnwindSafe(|| ask(&mut editor)));
                unanswered.settle(&id, Ok(answer.unwrap_or_default()));
            }
        });
        workers.check();
        workers
    }

    pub fn document(&self) -> &Arc<Document> {
        &self.document
    }

    pub fn replace(&mut self, document: Document) {
        self.stop();
        self.document = Arc::new(document);
    }

    pub fn check(&self) {
        self.checks.send(Arc::clone(&self.document)).ok();
    }

    pub fn ask(&self, id: &Value, question: Question) {
        let interrupt = Interrupt::default();
        self.unanswered.all().insert(id.clone(), interrupt.clone());
        self.questions.send((Arc::clone(&self.document), id.clone(), interrupt, question)).ok();
    }

    /// Stops the work on a question, if it is one of this document's and has no answer yet.
    pub fn cancel(&self, id: &Value) {
        self.unanswered.settle(id, Err(Refusal(Code::RequestCancelled, "cancelled".into())));
    }

    /// Stops the work, and takes the document's diagnostics off the screen.
    pub fn close(self) {
        self.stop();
        send_diagnostics(json!({ "uri": self.document.id().0, "diagnostics": [] }));
    }

    fn stop(&self) {
        self.document.retire();
        let ids: Vec<Value> = self.unanswered.all().keys().cloned().collect();
        let changed = || Refusal(Code::ContentModified, "the document has changed".into());
        ids.iter().for_each(|id| self.unanswered.settle(id, Err(changed())));
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        self.stop();
    }
}

fn clock() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

/// Shows `diagnostics` in `document`, unless it has been edited or closed since.
fn publish(document: &Document, diagnostics: Vec<Diagnostic>) {
    // Held from before the test, so that old news cannot overtake new.
    let _turn = io::stdout().lock();
    if !document.is_stale() {
        let (uri, version) = document.id();
        send_diagnostics(json!({ "uri": uri, "version": version, "diagnostics": diagnostics }));
    }
}

fn send_diagnostics(params: Value) {
    wire::send(json!({ "method": "textDocument/publishDiagnostics", "params": params }));
}
