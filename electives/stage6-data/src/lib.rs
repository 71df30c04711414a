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
mod split;
mod telescope;

// What stage 7 builds on.
#[doc(hidden)]
pub use {
    contract::{as_constructor, constructor_name},
    split::Inductive,
    telescope::{Telescope, fresh, instantiate, names, peel, telescope, type_after},
};

use proust_base::{Command, Context, Language, Outcome, Result, Rules, Verb};

/// Stage 6, to hand to a [`Session`](proust_base::Session).
pub struct Data;

impl Language for Data {
    const RULES: Rules = Rules {
        number: 6,
        run,
        contract: contract::contract,
        outer: reduce::outer,
        ..stage5_inductive::Inductive::RULES
    };
}

fn run(cx: &mut Context, command: &Command) -> Result<Outcome> {
    match command.verb()? {
        Verb::Data => data::declare(cx, command),
        Verb::Defrec => defrec::define(cx, command),
        _ => (stage5_inductive::Inductive::RULES.run)(cx, command),
    }
}
