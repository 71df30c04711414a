//! Stage 8 extends stage 7 with a freer `defrec`, and `inversion`. It adds no rule. The README is
//! the lecture.

mod call;
mod clause;
mod coverage;
mod defrec;
mod equations;
mod injectivity;
mod inversion;
mod matching;
mod missing;
mod problem;
mod recursion;
mod shape;
mod solve;
mod split;
mod termination;
mod tree;

use proust_base::{Argument, Command, Context, ErrorKind, Goal, Help, Language, Outcome};
use proust_base::{Proposal, Result, Rules};
use stage7_tactics::Tactics;

/// Stage 8, to hand to a [`Session`](proust_base::Session).
pub struct Patterns;

impl Language for Patterns {
    const RULES: Rules = Rules {
        number: 8,
        run,
        commands: Tactics::RULES.commands.and(&[DEFREC]),
        contract: call::contract,
        call: call::compute,
        run_tactic,
        tactics: Tactics::RULES.tactics.and(&[INVERSION]),
        tactics_for: inversion::what_fits,
        ..Tactics::RULES
    };
}

const DEFREC: Help = Help::new("(defrec (f : T) clause …)", "define a function by cases").explained(
    "Defines f by clauses, of which the first that matches counts; patterns may nest in any argument, and f may call itself on a proper part of one argument's pattern.",
    "(defrec (half : Nat -> Nat)\n  [(half (S (S n))) => (S (half n))]\n  [(half _) => 0])\n(reduce-one (half 9))",
);

const INVERSION: Help = Help::new("(inversion h [x …] …)", "take h apart, and solve the equations").explained(
    "Takes apart h, an equation or a value of a data type, and solves the equations that result; each case that is left has a list of names.",
    "(theorem t (∀ (m n : Nat) -> (S m) = (S n) -> n = m) (intro m n h) (inversion h) (refl))",
);

fn run(cx: &mut Context, command: &Command) -> Result<Outcome> {
    match (Tactics::RULES.run)(cx, command) {
        // Stage 6 goes first, so that what it accepts gives the same term.
        Err(error) if command.name() == Some("defrec") && error.kind() != ErrorKind::Limit => {
            cx.start_over();
            defrec::define(cx, command)
        }
        result => result,
    }
}

fn run_tactic(
    cx: &mut Context,
    goal: &Goal,
    name: &str,
    arguments: &[Argument],
) -> Result<Option<Proposal>> {
    match (name, arguments) {
        ("inversion", [h, lists @ ..]) => inversion::inversion(cx, goal, *h, lists).map(Some),
        _ => (Tactics::RULES.run_tactic)(cx, goal, name, arguments),
    }
}
