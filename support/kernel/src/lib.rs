//! With `proust-term`, all the code that a verdict rests on. The README is the lecture.
//!
//! [`Ledger`] checks every finished proof again, with typed equations and universe levels:
//! `Session::new(stage).checked_by(Ledger::default())`. The three functions lend its evaluator to
//! stage 5.

mod bridge;
mod cause;
mod check;
mod entries;
mod evaluator;
mod ledger;
mod levels;
mod stop;

pub use bridge::{equivalent, normalize, outer};
pub use ledger::Ledger;
