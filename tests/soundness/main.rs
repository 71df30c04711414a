//! Property tests of the checker, on random well-typed terms and on near misses.
//!
//! `PROUST_CASES=100 cargo test --test soundness` tries a hundred times as many.

mod case;
mod generate;
mod model;
mod mutate;
mod oracle;
mod spell;
mod universes;

mod any_input;
mod coq;
mod coverage;
mod declarations;
mod evaluator;
mod holes;
mod kernel;
mod ladder;
mod names;
mod patterns;
mod reduction;
mod spelling;
mod spending;
mod verdicts;
