//! What the pages in `editors/web` ask of the checker. `cargo homework site` compiles this to
//! WebAssembly, in a crate that names the site's stages.
//!
//! Each request brings the whole text, so a checker that was stopped can be replaced by a new one.

mod request;
mod workbench;

use std::cell::RefCell;

use proust_base::Stage;
#[cfg(target_arch = "wasm32")]
pub use wasm_minimal_protocol::{initiate_protocol, wasm_func};

use request::Request;
use workbench::Workbench;

thread_local! {
    static LAST: RefCell<Option<Workbench>> = const { RefCell::new(None) };
}

/// Answers a request in JSON with these `stages`, given in order from stage 1.
pub fn answer(stages: &[&'static dyn Stage], request: &[u8]) -> Result<String, String> {
    let request: Request = serde_json::from_slice(request).map_err(|error| error.to_string())?;
    LAST.with_borrow_mut(|last| request.answer(stages, last)).map(|answer| answer.to_string())
}
