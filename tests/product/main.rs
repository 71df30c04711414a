//! Tests of the whole product, through the `proust` program.

mod common;

mod check;
mod docs;
mod export;
mod files;
mod lecture;
mod limits;
mod racket;
mod repl;
mod lsp;
mod semantics;
