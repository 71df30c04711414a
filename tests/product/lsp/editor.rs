//! Just enough of an editor. It counts positions by itself, in UTF-16.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::Child;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use crate::common::{program, root};

/// Only so that a server that hangs fails the test.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    server: Child,
    inbox: Receiver<Value>,
    published: VecDeque<Value>,
    pub count: u64,
    pub uri: String,
    pub text: String,
    version: u64,
}

impl Editor {
    /// Starts the server, and no more.
    pub fn start(options: &[&str]) -> Editor {
        let mut command = program(root(), &[&["lsp"], options].concat());
        let mut server = command.stderr(std::process::Stdio::null()).spawn().unwrap();
        let (mut output, (sender, inbox)) =
            (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            std::iter::from_fn(|| receive(&mut output)).try_for_each(|it| sender.send(it)).ok()
        });
        let (uri, text) = ("file:///a%20b/proof.proust".into(), String::new());
        Editor { server, inbox, published: VecDeque::new(), count: 0, uri, text, version: 0 }
    }

    pub fn with(options: &[&str], capabilities: Value) -> Editor {
        let mut editor = Editor::start(options);
        editor.request("initialize", json!({ "capabilities": { "textDocument": capabilities } }));
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn on(text: &str) -> Editor {
        let mut editor =
            Editor::with(&[], json!({ "codeAction": { "codeActionLiteralSupport": {} } }));
        editor.open("file:///a%20b/proof.proust", text);
        editor
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        (self.uri, self.text, self.version) = (uri.into(), text.into(), self.version + 1);
        let item =
            json!({ "uri": uri, "languageId": "proust", "version": self.version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub fn change(&mut self, text: &str) {
        self.change_by(json!([{ "text": text }]), text);
    }

    pub fn change_by(&mut self, changes: Value, result: &str) {
        (self.text, self.version) = (result.into(), self.version + 1);
        let document = json!({ "uri": self.uri, "version": self.version });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }

    fn send(&mut self, message: Value) {
        let body = message.to_string();
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    /// The messages that came before the last response, and have not been looked at.
    pub fn others(&mut self) -> Vec<Value> {
        self.published.drain(..).collect()
    }

    /// Sends a request without waiting for its response.
    pub fn post(&mut self, method: &str, params: Value) {
        self.count += 1;
        self.send(
            json!({ "jsonrpc": "2.0", "id": self.count, "method": method, "params": params }),
        );
    }

    /// The response to the last request.
    pub fn response(&mut self) -> Value {
        loop {
            let message = self.inbox.recv_timeout(PATIENCE).expect("a response");
            if message["id"] == self.count {
                return message;
            }
            self.published.push_back(message);
        }
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.post(method, params);
        self.response()
    }

    /// The parameters of a request at the `‸` in `context`, a piece of the text.
    pub fn params(&self, context: &str) -> Value {
        let start = self.text.find(&context.replace('‸', "")).expect(context);
        let at = self.position(start + context.find('‸').unwrap_or(0));
        json!({
            "textDocument": { "uri": self.uri }, "position": at,
            "range": { "start": at, "end": at }, "context": { "diagnostics": [] },
        })
    }

    /// The first paragraph of a hover, which is about the place. The reference comes after it.
    pub fn found(&mut self, context: &str) -> String {
        let hover = self.ask("hover", context);
        hover["contents"]["value"].as_str().unwrap().split("\n\n").next().unwrap().into()
    }

    pub fn ask(&mut self, what: &str, context: &str) -> Value {
        let response = self.request(&format!("textDocument/{what}"), self.params(context));
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// The parameters of the next `publishDiagnostics`.
    pub fn publication(&mut self) -> Value {
        let next = || self.inbox.recv_timeout(PATIENCE).expect("diagnostics");
        self.published.pop_front().unwrap_or_else(next)["params"].take()
    }

    /// The next diagnostics for the present version, each as `marked text → message`.
    pub fn next_diagnostics(&mut self) -> Vec<String> {
        loop {
            let params = self.publication();
            if params["uri"] == self.uri && params["version"] == self.version {
                let show = |it: &Value| {
                    format!("{} → {}", self.slice(&it["range"]), it["message"].as_str().unwrap())
                };
                return params["diagnostics"].as_array().unwrap().iter().map(show).collect();
            }
        }
    }

    /// The diagnostics once all is checked.
    pub fn diagnostics(&mut self) -> Vec<String> {
        let is_final = |all: &Vec<String>| !all.iter().any(|it| it.contains("still checking"));
        std::iter::repeat_with(|| self.next_diagnostics()).find(is_final).unwrap()
    }

    /// Waits for the server to end, with its input still open unless `hang_up`.
    pub fn exit_status(mut self, hang_up: bool) -> Option<i32> {
        let _input = self.server.stdin.take().filter(|_| !hang_up);
        self.server.wait().unwrap().code()
    }

    fn position(&self, offset: usize) -> Value {
        let before = self.text[..offset].replace("\r\n", "\n").replace('\r', "\n");
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        json!({ "line": before.matches('\n').count(), "character": character })
    }

    pub fn offset(&self, position: &Value) -> usize {
        let mut offsets = (0..=self.text.len()).filter(|&at| self.text.is_char_boundary(at));
        let is_in_ending =
            |at| self.text[..at].ends_with('\r') && self.text[at..].starts_with('\n');
        offsets.find(|&at| !is_in_ending(at) && self.position(at) == *position).expect("a place")
    }

    pub fn slice(&self, range: &Value) -> &str {
        &self.text[self.offset(&range["start"])..self.offset(&range["end"])]
    }

    /// The text as `edit` would leave it.
    pub fn edited(&self, edit: &Value) -> String {
        let (start, end) =
            (self.offset(&edit["range"]["start"]), self.offset(&edit["range"]["end"]));
        format!("{}{}{}", &self.text[..start], edit["newText"].as_str().unwrap(), &self.text[end..])
    }

    /// The text as all of `edits` together would leave it.
    pub fn edited_by_all(&self, edits: &Value) -> String {
        let mut edits: Vec<_> = edits.as_array().unwrap().iter().collect();
        edits.sort_by_key(|edit| self.offset(&edit["range"]["start"]));
        edits.iter().rfold(self.text.clone(), |mut text, edit| {
            let place = self.offset(&edit["range"]["start"])..self.offset(&edit["range"]["end"]);
            text.replace_range(place, edit["newText"].as_str().unwrap());
            text
        })
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.server.kill().ok();
        self.server.wait().ok();
    }
}

fn receive(output: &mut BufReader<impl Read>) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&length| length > 0)?;
    }
    let mut body = vec![0; header.trim().strip_prefix("Content-Length: ")?.parse().ok()?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

/// The start of each line, which is enough to tell diagnostics apart.
pub fn headlines(diagnostics: Vec<String>) -> Vec<String> {
    diagnostics.iter().map(|it| it.lines().next().unwrap().into()).collect()
}
