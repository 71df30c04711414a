//! Stage 6 extends stage 5 with `data` and `defrec`. The README is the lecture.

#[allow(missing_docs)]
mod clauses;
mod contract;
mod data;
mod defrec;
mod eliminator;
mod later;
mod patterns;
mod positivity;
mod recursion;
mod reduce;
mod split;
mod telescope;

// What later stages build on.
pub use {
    contract::{as_constructor, constructor_name},
    split::Inductive,
    telescope::{Telescope, fresh, instantiate, names, peel, telescope, type_after},
};

/// What stage 8's `defrec` shares with this one. It may change.
#[doc(hidden)]
pub mod shared {
    pub use crate::clauses::Clause;
    pub use crate::defrec::{checkable, read_definition};
    pub use crate::patterns::distinct;
    pub use crate::telescope::{assume_all, for_all, terms};
}

use proust_base::{Command, Context, Help, Language, Outcome, Result, Rules};

/// Stage 6, to hand to a [`Session`](proust_base::Session).
pub struct Data;

impl Language for Data {
    const RULES: Rules = Rules {
        number: 6,
        run,
        commands: stage5_inductive::Inductive::RULES.commands.and(COMMANDS),
        contract: contract::contract,
        outer: reduce::outer,
        ..stage5_inductive::Inductive::RULES
    };
}

const COMMANDS: &[Help] = &[
    Help::new("(data (D : Type) (c : T) …)", "declare a type with its constructors").explained(
        "Declares the type D, whose values are made by its constructors and taken apart by D-ind.",
        "(data (Light : Type) (red : Light) (green : Light))",
    ),
    Help::new("(defrec (f : T) clause …)", "define a function by cases").explained(
        "Defines f by a clause for each constructor of one argument; f may call itself on that constructor's fields.",
        "(defrec (double : Nat -> Nat)\n  [(double Z) => 0]\n  [(double (S n)) => (S (S (double n)))])\n(reduce-one (double 4))",
    ),
];

fn run(cx: &mut Context, command: &Command) -> Result<Outcome> {
    match command.name() {
        Some("data") => data::declare(cx, command),
        Some("defrec") => defrec::define(cx, command),
        _ => (stage5_inductive::Inductive::RULES.run)(cx, command),
    }
}
