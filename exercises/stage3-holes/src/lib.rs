//! Stage 3 extends stage 2 with holes, goals and refinement. The README is the lecture.

mod check;
mod commands;
mod holes;
mod print;
mod task;

pub use check::check;
pub use commands::run;
pub use holes::{number_holes, replace_goal};
pub use print::{print, print_goals};
pub use stage2_connectives::infer;
pub use task::current_task;

use proust_base::{Language, Rules};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic)]
    grammar
);

/// Stage 3, to hand to a [`Session`](proust_base::Session).
pub struct Holes;

impl Language for Holes {
    const RULES: Rules = Rules {
        number: 3,
        parse_term: |tokens| grammar::TermParser::new().parse(tokens),
        parse_type: |tokens| grammar::TypeParser::new().parse(tokens),
        print,
        check,
        run,
        number_holes,
        ..stage2_connectives::Connectives::RULES
    };
}
