//! Messages to the editor. Any thread may send one: the lock on standard output keeps it whole.

use std::io;

use lsp_server::{ErrorCode, Message, Notification, RequestId, Response};
use lsp_types::{Diagnostic, PublishDiagnosticsParams};
use proust_editor::Document;
use serde_json::Value;

/// Why a request has no answer.
pub struct Refusal(pub ErrorCode, pub String);

pub fn respond(id: RequestId, answer: Result<Value, Refusal>) {
    send(match answer {
        Ok(result) => Response::new_ok(id, result),
        Err(Refusal(code, message)) => Response::new_err(id, code as i32, message),
    });
}

/// Shows `diagnostics` in `document`, unless it has been edited or closed since.
pub fn publish(document: &Document, diagnostics: Vec<Diagnostic>) {
    // Held from before the test, so that old news cannot overtake new.
    let _turn = io::stdout().lock();
    if !document.is_stale() {
        send_diagnostics(document, Some(document.version), diagnostics);
    }
}

pub fn clear(document: &Document) {
    send_diagnostics(document, None, Vec::new());
}

fn send_diagnostics(document: &Document, version: Option<i32>, diagnostics: Vec<Diagnostic>) {
    let params = PublishDiagnosticsParams { uri: document.uri.clone(), version, diagnostics };
    send(Notification::new("textDocument/publishDiagnostics".into(), params));
}

fn send(message: impl Into<Message>) {
    // If the editor has gone, standard input ends too, and that ends the server.
    message.into().write(&mut io::stdout().lock()).ok();
}
