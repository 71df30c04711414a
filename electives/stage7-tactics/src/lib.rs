//! Stage 7 extends stage 6 with tactics. It adds no rule. The README is the lecture.

mod advice;
mod agenda;
mod annotate;
mod apply;
#[allow(missing_docs)]
mod cases;
mod caution;
mod control;
mod discriminate;
mod equality;
mod folding;
mod forward;
mod help;
mod lemma;
mod logic;
mod matching;
mod motive;
mod names;
mod read;
mod refinement;
mod remedy;
mod script;

#[doc(hidden)]
pub use matching::Matcher;

/// What stage 8 builds `inversion` from. It may change.
#[doc(hidden)]
pub mod shared {
    pub use crate::cases::{Case, Hypotheses, constructors, take_apart};
    pub use crate::discriminate::discriminate;
    pub use crate::equality::{eq_elim, sides, symmetry};
    pub use crate::matching::same;
    pub use crate::motive::{dependents, generalize, mentions, motive};
    pub use crate::names::{Given, suggested};
    pub use crate::read::{read_lists, read_term};
    pub use crate::refinement::{
        Place, annotated, bind, hole, inferable, shown, unless_refused, variable,
    };
    pub use crate::remedy::works;
}

use proust_base::{Command, Context, Language, Outcome, Result, Rules};
use stage6_data::Data;

/// Stage 7, to hand to a [`Session`](proust_base::Session).
pub struct Tactics;

impl Language for Tactics {
    const RULES: Rules = Rules {
        number: 7,
        run,
        commands: Data::RULES.commands.and(help::COMMANDS),
        tactics: Data::RULES.tactics.and(help::TACTICS),
        tactics_for: advice::what_fits,
        ..Data::RULES
    };
}

fn run(cx: &mut Context, command: &Command) -> Result<Outcome> {
    match command.name() {
        Some("by") => script::by(cx, command),
        Some("theorem") => script::theorem(cx, command),
        name => {
            // What tactics have made of the old task's goals must not carry over to a new one.
            if name == Some("set-task!") {
                cx.rewind_task(0);
            }
            (Data::RULES.run)(cx, command)
        }
    }
}
