//! Stage 6 extends stage 5 with `data` and `defrec`. The README is the lecture.

mod clauses;
mod contract;
mod data;
mod defrec;
mod eliminator;
mod patterns;
mod positivity;
mod recursion;
mod reduce;
#[doc(hidden)]
pub mod split;
#[doc(hidden)]
pub mod telescope;

#[doc(hidden)]
pub use contract::{as_constructor, constructor_name};

use proust_base::{Command, Context, Language, Outcome, Result, Rules, Verb};
use stage5_inductive::Inductive;

/// Stage 6, to hand to a [`Session`](proust_base::Session).
pub struct Data;

impl Language for Data {
    const RULES: Rules = Rules {
        number: 6,
        run,
        contract: contract::contract,
        outer: reduce::outer,
        ..Inductive::RULES
    };
}

fn run(cx: &mut Context, command: &Command) -> Result<Outcome> {
    match command.verb()? {
        Verb::Data => data::declare(cx, command),
        Verb::Defrec => defrec::define(cx, command),
        _ => (Inductive::RULES.run)(cx, command),
    }
}
