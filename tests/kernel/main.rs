//! Examples for the kernel. Its properties, on random terms, are in `tests/soundness`.

mod common;

mod causes;
mod clashes;
#[path = "../soundness/oracle/gullible.rs"]
mod gullible;

mod data;
mod equations;
mod levels;
mod limits;
mod paradoxes;
mod refusals;
mod rules;
mod slips;
mod warnings;
