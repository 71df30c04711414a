//! Tests of the whole product, through the `proust` program.

mod common;

mod check;
mod lecture;
mod semantics;
