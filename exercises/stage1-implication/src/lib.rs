//! Stage 1: a bidirectional checker for implication. The README is the lecture.

mod check;
mod commands;
mod print;

pub use check::{check, infer};
pub use commands::run;
pub use print::print;

use proust_base::{Command, Context, Doc, Outcome, Parsed, Printer, Result, Stage, Term, Tokens};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic)]
    grammar
);

/// Stage 1, to hand to a [`Session`](proust_base::Session).
pub struct Implication;

impl Stage for Implication {
    fn number(&self) -> u8 {
        1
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
}
