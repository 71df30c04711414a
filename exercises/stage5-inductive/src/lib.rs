//! Stage 5 extends stage 4 with equality, Nat, ∃, Bool and List. The README is the lecture.

mod boolean;
mod check;
mod constants;
mod contract;
mod equality;
mod evaluator;
mod existential;
mod list;
mod natural;
mod print;

use check::{check, infer};
use constants::free_name;
use contract::contract;
use print::print;
use stage4_dependent::{apply_motives, check_type, number_holes, run, waits, weak};

use proust_base::{
    Command, Context, Doc, Form, Name, Outcome, Parsed, Printer, Result, Stage, Step, Term, Tokens,
};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic)]
    grammar
);

/// Stage 5, to hand to a [`Session`](proust_base::Session).
pub struct Inductive;

impl Stage for Inductive {
    fn number(&self) -> u8 {
        5
    }

    fn parse_term(&self, tokens: Tokens) -> Parsed {
        grammar::TermParser::new().parse(tokens)
    }

    fn parse_type(&self, tokens: Tokens) -> Parsed {
        self.parse_term(tokens)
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

    fn free_name(&self, name: Name, in_formula: bool) -> Option<Form> {
        free_name(name, in_formula)
    }

    fn check_type(&self, cx: &mut Context, ty: &Term) -> Result<()> {
        check_type(cx, ty)
    }

    fn contract(&self, cx: &Context, term: &Term) -> Result<Option<Step>> {
        contract(cx, term)
    }

    fn outer(&self, cx: &Context, term: &Term) -> Result<Term> {
        weak(cx, term)
    }

    fn normalize(&self, cx: &Context, term: &Term) -> Result<Term> {
        evaluator::normalize(cx, term)
    }

    fn equivalent(&self, cx: &Context, a: &Term, b: &Term) -> Result<bool> {
        evaluator::equivalent(cx, a, b)
    }

    fn waits(&self, cx: &Context, ty: &Term) -> Result<bool> {
        waits(cx, ty)
    }

    fn simplify(&self, cx: &Context, ty: &Term) -> Result<Term> {
        apply_motives(cx, ty)
    }
}
