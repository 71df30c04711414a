//! JSON-RPC on standard input and output. A message that cannot be read costs only itself.

use std::io::{self, BufRead, Read, Write};

use serde_json::{Value, json};

const LENGTH: &str = "content-length:";

/// The protocol's error codes.
#[derive(Clone, Copy)]
pub enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    ServerNotInitialized = -32002,
    RequestCancelled = -32800,
    ContentModified = -32801,
}

/// Why a request has no answer.
pub struct Refusal(pub Code, pub String);

/// A request, or without an `id` a notification.
pub struct Call {
    pub id: Option<Value>,
    pub method: String,
    pub params: Value,
}

/// The editor's calls, until the input ends.
pub struct Calls<R> {
    input: R,
    has_heard_header: bool,
}

impl<R: BufRead> Calls<R> {
    pub fn new(input: R) -> Self {
        Calls { input, has_heard_header: false }
    }

    /// The next call. What is not one is answered with an error, or passed over if it is a response.
    pub fn read(&mut self) -> io::Result<Option<Call>> {
        while let Some(body) = self.body()? {
            let mut message: Value = match serde_json::from_str(&String::from_utf8_lossy(&body)) {
                Ok(message) => message,
                Err(error) => {
                    respond(&Value::Null, Err(Refusal(Code::ParseError, error.to_string())));
                    continue;
                }
            };
            let id = message.get("id").filter(|id| id.is_number() || id.is_string()).cloned();
            if let Some(method) = message["method"].as_str().map(String::from) {
                return Ok(Some(Call { id, method, params: message["params"].take() }));
            } else if message.get("result").or(message.get("error")).is_none() {
                let refusal = Refusal(Code::InvalidRequest, "a call needs a method".into());
                respond(&id.unwrap_or_default(), Err(refusal));
            }
        }
        Ok(None)
    }

    /// After a message with a wrong length or none, the next header may start in mid-line.
    fn body(&mut self) -> io::Result<Option<Vec<u8>>> {
        let (mut bytes, mut length) = (Vec::new(), None);
        loop {
            if self.input.read_until(b'\n', &mut bytes)? == 0 {
                return Ok(None);
            }
            let line = String::from_utf8_lossy(&std::mem::take(&mut bytes)).trim().to_lowercase();
            self.has_heard_header |= line.contains("content-");
            match (line.rsplit_once(LENGTH), length) {
                (Some((_, number)), _) => length = number.trim().parse().ok(),
                (None, Some(length)) if line.is_empty() => {
                    self.input.by_ref().take(length).read_to_end(&mut bytes)?;
                    return Ok(Some(bytes));
                }
                _ if self.has_heard_header || line.is_empty() => {}
                _ => return Err(io::Error::other("the input does not start with Content-Length")),
            }
        }
    }
}

pub fn respond(id: &Value, answer: Result<Value, Refusal>) {
    send(match answer {
        Ok(result) => json!({ "id": id, "result": result }),
        Err(Refusal(code, message)) => {
            json!({ "id": id, "error": { "code": code as i32, "message": message } })
        }
    });
}

/// Any thread may send a message: the lock on standard output keeps it whole.
pub fn send(mut message: Value) {
    message["jsonrpc"] = json!("2.0");
    let (body, mut out) = (message.to_string(), io::stdout().lock());
    // If the editor has gone, standard input ends too, and that ends the server.
    write!(out, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| out.flush()).ok();
}
