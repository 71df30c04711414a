//! Stage 5 extends stage 4 with equality, Nat, ∃, Bool and List. The README is the lecture.

mod boolean;
mod check;
mod constants;
mod contract;
mod equality;
mod evaluate;
mod existential;
mod list;
mod motive;
mod natural;
mod print;

use proust_base::{Language, Rules};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic)]
    grammar
);

/// Stage 5, to hand to a [`Session`](proust_base::Session).
pub struct Inductive;

impl Language for Inductive {
    const RULES: Rules = Rules {
        number: 5,
        parse_term: |tokens| grammar::TermParser::new().parse(tokens),
        parse_type: |tokens| grammar::TermParser::new().parse(tokens),
        print: print::print,
        check: check::check,
        infer: check::infer,
        free_name: constants::free_name,
        contract: contract::contract,
        outer: evaluate::outer,
        normalize: proust_kernel::normalize,
        equivalent: evaluate::equivalent,
        ..stage4_dependent::Dependent::RULES
    };
}
