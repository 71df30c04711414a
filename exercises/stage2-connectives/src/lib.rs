//! Stage 2 extends stage 1 with ∧, ∨, ⊥, `let` and axioms. The README is the lecture.

mod check;
mod commands;
mod conjunction;
mod disjunction;
mod falsity;
mod local;
mod print;

pub use check::{check, infer};
pub use commands::run;
pub use print::print;

use proust_base::{Language, Rules};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic)]
    grammar
);

/// Stage 2, to hand to a [`Session`](proust_base::Session).
pub struct Connectives;

impl Language for Connectives {
    const RULES: Rules = Rules {
        number: 2,
        parse_term: |tokens| grammar::TermParser::new().parse(tokens),
        parse_type: |tokens| grammar::TypeParser::new().parse(tokens),
        print,
        check,
        infer,
        run,
        ..stage1_implication::Implication::RULES
    };
}
