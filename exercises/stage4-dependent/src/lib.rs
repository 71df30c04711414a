//! Stage 4 extends stage 3 with dependent types, reduction and definitions. The README is the
//! lecture.

mod alpha;
mod check;
mod commands;
mod contract;
mod forall;
mod free;
mod goals;
mod print;
mod reduce;
mod substitution;

pub use alpha::alpha_equivalent;
pub use check::{check, check_type, free_name, infer};
pub use commands::run;
pub use contract::contract;
pub use free::is_free;
pub use goals::{apply_motives, waits};
pub use print::print;
pub use reduce::{equivalent, strong, weak};
pub use stage3_holes::number_holes;
pub use substitution::substitute;

use proust_base::{Language, Rules};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic)]
    grammar
);

/// Stage 4, to hand to a [`Session`](proust_base::Session).
pub struct Dependent;

impl Language for Dependent {
    const RULES: Rules = Rules {
        number: 4,
        parse_term: |tokens| grammar::TermParser::new().parse(tokens),
        parse_type: |tokens| grammar::TermParser::new().parse(tokens),
        print,
        check,
        infer,
        run,
        free_name,
        check_type,
        contract,
        outer: weak,
        normalize: strong,
        equivalent,
        waits,
        simplify: apply_motives,
        ..stage3_holes::Holes::RULES
    };
}
