//! Stage 3 extends stage 2 with holes, goals and refinement. The README is the lecture.

mod check;
mod commands;
mod holes;
mod print;
mod task;

pub use check::check;
pub use commands::run;
pub use holes::{number_holes, replace_goal};
pub use print::print;
pub use stage2_connectives::infer;
pub use task::current_task;

use proust_base::{Command, Context, Doc, Outcome, Parsed, Printer, Result, Stage, Term, Tokens};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic)]
    grammar
);

/// Stage 3, to hand to a [`Session`](proust_base::Session).
pub struct Holes;

impl Stage for Holes {
    fn number(&self) -> u8 {
        3
    }

    fn parse_term(&self, tokens: Tokens) -> Parsed {
        grammar::TermParser::new().parse(tokens)
    }

    fn parse_type(&self, tokens: Tokens) -> Parsed {
        grammar::TypeParser::new().parse(tokens)
    }

    fn print<'a>(&self, p: &Printer<'a>, term: &Term) -> Doc<'a> {
        print(p, term)
    }

    fn check(&self, cx: &mut Context, term: &Term, goal: &Term) -> Result<()> {
        check(cx, term, goal)
    }

    fn infer(&self, cx: &mut Context, term: &Term) -> Result<Term> {
        infer(cx, term)
    }

    fn run(&self, cx: &mut Context, command: &Command) -> Result<Outcome> {
        run(cx, command)
    }

    fn number_holes(&self, term: &Term, next: &mut u32) -> Term {
        number_holes(term, next)
    }
}
