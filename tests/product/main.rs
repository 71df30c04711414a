//! Tests of the whole product, through the `proust` program.

mod common;

mod check;
mod docs;
mod export;
mod files;
mod kernel;
mod lecture;
mod limits;
mod lsp;
mod prompt_files;
mod racket;
mod repl;
mod semantics;
mod tactics;

use export::generator::*;
