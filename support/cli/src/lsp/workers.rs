//! The two threads of an open document. One checks it, and the other answers questions about it,
//! so that a long check holds up neither those nor another document.
//!
//! Terms cannot pass between threads, so each has a [`Replay`] of its own.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};
use std::thread;

use lsp_server::{ErrorCode, RequestId};
use proust_base::Stage;
use serde_json::Value;

use super::client::{self, Refusal};
use super::diagnostics::Checker;
use super::document::Document;
use super::replay::Replay;

/// A request that needs the checker, with its answer as the result.
pub type Question = Box<dyn FnOnce(&mut Replay) -> Value + Send>;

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
        let first = Arc::clone(&workers.document);
        thread::spawn(move || {
            let mut checker = Checker::new(Replay::new(stage, max_steps, first));
            to_check.iter().filter(|it| !it.is_stale()).for_each(|it| checker.check(it));
        });
        let first = Arc::clone(&workers.document);
        thread::spawn(move || {
            let mut replay = Replay::new(stage, max_steps, first);
            for (document, id, question) in to_answer {
                client::respond(id, answer(&mut replay, document, question));
            }
        });
        workers.check();
        workers
    }

    pub fn document(&self) -> &Arc<Document> {
        &self.document
    }

    pub fn replace(&mut self, document: Document) {
        std::mem::replace(&mut self.document, Arc::new(document)).interrupt.raise();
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
        self.document.interrupt.raise();
    }
}

fn answer(replay: &mut Replay, document: Arc<Document>, ask: Question) -> Result<Value, Refusal> {
    let answer = (!document.is_stale()).then(|| {
        replay.load(Arc::clone(&document));
        // A student's own stage may panic. The diagnostics say where.
        catch_unwind(AssertUnwindSafe(|| ask(replay))).unwrap_or(Value::Null)
    });
    let changed = || Refusal(ErrorCode::ContentModified, "the document has changed".into());
    answer.filter(|_| !document.is_stale()).ok_or_else(changed)
}
