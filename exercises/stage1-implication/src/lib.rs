//! Stage 1: a bidirectional checker for implication. The README is the lecture.

mod check;
mod commands;
mod print;

pub use check::{check, infer};
pub use commands::run;
pub use print::print;

use proust_base::{Language, Rules};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic)]
    grammar
);

/// Stage 1, to hand to a [`Session`](proust_base::Session).
pub struct Implication;

impl Language for Implication {
    const RULES: Rules = Rules {
        number: 1,
        parse_term: |tokens| grammar::TermParser::new().parse(tokens),
        parse_type: |tokens| grammar::TypeParser::new().parse(tokens),
        print,
        check,
        infer,
        run,
        ..Rules::NONE
    };
}
