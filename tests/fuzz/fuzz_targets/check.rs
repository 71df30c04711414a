//! Reads any bytes as a file and checks it at every stage. What must hold is written beside the
//! property tests, so that `cargo test` replays the seeds and past findings.

#![no_main]

#[path = "../../soundness/oracle/mod.rs"]
mod oracle;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| oracle::examine(bytes));
