//! Hands an argument's tokens to a grammar.

use lalrpop_util::ParseError;

use super::command::Argument;
use super::groups;
use crate::budget::Budget;
use crate::error::{Limit, Problem, Slip};
use crate::token::{forms, nesting};
use crate::{Error, Keyword, Lexeme, MAX_NUMERAL, Result, Span, Term, Token, Verb};

/// The input of a stage's parser.
pub struct Tokens<'c>(std::slice::Iter<'c, Lexeme>);

/// The output of a stage's parser.
pub type Parsed = std::result::Result<Term, ParseError<u32, Token, &'static str>>;

impl Iterator for Tokens<'_> {
    type Item = (u32, Token, u32);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|lexeme| (lexeme.span.start, lexeme.token, lexeme.span.end))
    }
}

/// What an argument is parsed as.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    Term,
    Type,
}

impl Argument<'_> {
    /// The argument as `grammar` reads it, if it keeps to `stage` and to the limits.
    pub(crate) fn parse(
        self,
        wanted: Wanted,
        stage: u8,
        budget: &Budget,
        grammar: impl FnOnce(Tokens) -> Parsed,
    ) -> Result<Term> {
        if stage >= Verb::Data.stage() && forms(self.0).nth(1).is_some() {
            return Argument(&self.in_brackets()).parse_form(wanted, stage, budget, grammar);
        }
        self.parse_form(wanted, stage, budget, grammar)
    }

    /// What follows the `:` or `=>` of an elective's command may leave out its outermost brackets.
    fn in_brackets(self) -> Vec<Lexeme> {
        let Span { start, end } = self.span();
        let open = Lexeme { token: Token::Open, span: Span { start, end: start } };
        let close = Lexeme { token: Token::Close, span: Span { start: end, end } };
        [&[open], self.0, &[close]].concat()
    }

    fn parse_form(
        self,
        wanted: Wanted,
        stage: u8,
        budget: &Budget,
        grammar: impl FnOnce(Tokens) -> Parsed,
    ) -> Result<Term> {
        let here = |error: Error| error.at(self.span());
        let mut words = 0;
        for lexeme in self.0.iter().filter(|lexeme| nesting(lexeme) == 0) {
            admit(lexeme.token, stage).map_err(|error| error.at(lexeme.span))?;
            words += 1;
        }
        budget.admit_size(words).map_err(here)?;
        let split = groups::has_group(self.0).then(|| groups::split(self.0));
        let lexemes = split.as_deref().unwrap_or(self.0);
        let parsed = grammar(Tokens(lexemes.iter()));
        let term = parsed.map_err(|error| refusal(lexemes, wanted, stage, &error))?;
        let term = if split.is_some() { groups::fill(&term) } else { term };
        budget.admit(&term).map_err(here)?;
        Ok(term)
    }
}

#[inline]
fn admit(token: Token, stage: u8) -> Result<()> {
    match token {
        _ if stage < token.stage() => Err(Problem::EarlyToken(token).into()),
        Token::Number(number) if number > MAX_NUMERAL => Err(Limit::Numeral.into()),
        _ => Ok(()),
    }
}

fn refusal(
    lexemes: &[Lexeme],
    wanted: Wanted,
    stage: u8,
    error: &ParseError<u32, Token, &'static str>,
) -> Error {
    let refused = match *error {
        ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
            Some((token.0, token.1))
        }
        ParseError::User { error } => return Problem::Syntax(Slip::Grammar(error)).into(),
        _ => None,
    };
    let is_refused =
        |it: &Lexeme| Some((it.span.start, it.token)) == refused && !it.span.range().is_empty();
    let at = lexemes.iter().position(is_refused).unwrap_or(lexemes.len() - 1);
    // From stage 4, types no longer stand apart from terms.
    let is_in_type = stage < 4 && (wanted == Wanted::Type || is_after_colon(&lexemes[..at]));
    let problem = match lexemes[at].token {
        Token::Hole(_) if is_in_type => Problem::HoleInStatement,
        _ => Problem::Syntax(Slip::Unparsed { lexemes: lexemes.to_vec(), at, is_in_type }),
    };
    Error::from(problem).at(lexemes[at].span)
}

/// Whether there is a `:` in one of the brackets that are still open after `before`.
fn is_after_colon(before: &[Lexeme]) -> bool {
    let (mut depth, mut outermost) = (0, 0);
    before.iter().rev().any(|lexeme| {
        depth -= nesting(lexeme);
        outermost = outermost.min(depth);
        depth == outermost && lexeme.token == Token::Keyword(Keyword::Colon)
    })
}
