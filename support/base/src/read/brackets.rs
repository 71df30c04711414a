//! Finds where one form ends, or what is wrong with its brackets.

use super::characters::is_invisible;
use super::lexer::lex_from;
use crate::budget::MAX_TOKENS;
use crate::error::{Limit, Slip};
use crate::{Error, Lexeme, Span, Token, Verb};

/// Far more than a term within the depth limit needs.
const MOST_OPEN_BRACKETS: usize = 1 << 20;
/// Enough for most commands.
const USUAL_TOKENS: usize = 256;

/// Reads forms from a text.
pub(super) struct Scanner<'s> {
    pub text: &'s str,
    /// Where the next form is looked for.
    pub offset: usize,
    pub allow_braces: bool,
    /// A form was left open up to here, so before here a `(` in column 1 always starts a new one.
    unbalanced_until: usize,
    /// The brackets that are open, outermost first.
    open: Vec<Span>,
    /// For each `#;` still waiting for its form: its place, its depth and the tokens before it.
    comments: Vec<(Span, usize, usize)>,
}

/// The tokens of one form, without those that `#;` comments out. After a fault, those up to it.
pub(super) struct Scanned {
    pub lexemes: Vec<Lexeme>,
    pub span: Span,
    pub fault: Option<Error>,
}

impl<'s> Scanner<'s> {
    pub fn new(text: &'s str, allow_braces: bool) -> Self {
        let (open, comments) = Default::default();
        Scanner { text, offset: 0, allow_braces, unbalanced_until: 0, open, comments }
    }

    /// The next form. After a fault, scanning resumes at the next `(` in column 1.
    pub fn form(&mut self) -> Option<Scanned> {
        let (mut lexemes, mut start) = (Vec::with_capacity(USUAL_TOKENS), None);
        let fault = self.scan(&mut lexemes, &mut start).err();
        lexemes.shrink_to_fit();
        let span = match fault {
            None => lexemes.first()?.span.to(lexemes.last()?.span),
            Some(_) => self.abandon(start?),
        };
        Some(Scanned { lexemes, span, fault })
    }

    /// Skips from the token at `first` to the next `(` in column 1, and says what was skipped.
    pub fn abandon(&mut self, first: Span) -> Span {
        self.skip_until(first, |scanner, next| scanner.is_in_column_one(next))
    }

    pub fn skip_until(&mut self, first: Span, stop: impl Fn(&Self, Lexeme) -> bool) -> Span {
        let mut skipped = first;
        self.offset = self.text.len();
        for next in lex_from(self.text, first.start as usize).skip(1) {
            if stop(self, next) {
                self.offset = next.span.start as usize;
                break;
            }
            skipped = first.to(next.span);
        }
        skipped
    }

    fn scan(&mut self, lexemes: &mut Vec<Lexeme>, start: &mut Option<Span>) -> Result<(), Error> {
        self.open.clear();
        self.comments.clear();
        for lexeme in lex_from(self.text, self.offset) {
            if self.open.is_empty() {
                *start = Some(lexeme.span);
            } else if self.is_in_column_one(lexeme)
                && (self.offset < self.unbalanced_until
                    || self.comments.is_empty() && self.starts_command(lexeme))
            {
                self.unbalanced_until = self.unbalanced_until.max(self.offset);
                return Err(self.unclosed(self.open[0], self.open.len()));
            }
            if self.take(lexeme, lexemes)? {
                return Ok(());
            }
        }
        self.unbalanced_until = self.text.len() + 1;
        match (self.open.first(), self.comments.last()) {
            (Some(&outermost), _) => Err(self.unclosed(outermost, self.open.len())),
            (None, Some(&(comment, ..))) => Err(Slip::NothingToSkip.at(comment)),
            (None, None) => Ok(()),
        }
    }

    /// Takes in one token, and says whether it ends the form.
    #[inline]
    fn take(&mut self, lexeme: Lexeme, lexemes: &mut Vec<Lexeme>) -> Result<bool, Error> {
        let span = lexeme.span;
        self.offset = span.end as usize;
        if lexemes.len() + self.comments.len() == MAX_TOKENS {
            return Err(Limit::Tokens.into());
        }
        if let Token::SkipNext = lexeme.token {
            self.comments.push((span, self.open.len(), lexemes.len()));
            return Ok(false);
        }
        lexemes.push(lexeme);
        let in_comment = !self.comments.is_empty();
        match lexeme.token {
            Token::Open if self.open.len() == MOST_OPEN_BRACKETS => return Err(Limit::Depth.into()),
            Token::Open if self.bracket(span) == '{' && !self.allow_braces && !in_comment => {
                return Err(Slip::Brace.at(span));
            }
            Token::Open => {
                self.open.push(span);
                return Ok(false);
            }
            Token::Close => match (self.comments.last(), self.open.pop()) {
                (Some(&(comment, depth, _)), _) if depth > self.open.len() => {
                    return Err(Slip::NothingToSkip.at(comment));
                }
                (_, Some(opener)) => self.pair(opener, span)?,
                (_, None) => return Err(self.extra(span)),
            },
            Token::UnclosedComment => return Err(Slip::UnclosedComment.at(span)),
            Token::Stray(c) if !in_comment => return Err(Slip::Stray(c).at(span)),
            _ => {}
        }
        let depth = self.open.len();
        if let Some((_, _, count)) = self.comments.pop_if(|comment| comment.1 == depth) {
            lexemes.truncate(count);
            return Ok(false);
        }
        Ok(depth == 0)
    }

    #[inline]
    fn bracket(&self, span: Span) -> char {
        self.text.as_bytes()[span.start as usize].into()
    }

    #[inline]
    fn pair(&mut self, first: Span, last: Span) -> Result<(), Error> {
        let (opener, closer) = (self.bracket(first), self.bracket(last));
        if closer == closer_of(opener) {
            return Ok(());
        }
        self.unbalanced_until = self.unbalanced_until.max(self.offset);
        Err(Slip::Unpaired { opener, closer }.at(last))
    }

    pub fn unclosed(&self, form: Span, count: usize) -> Error {
        Slip::Unclosed { opener: self.text[form.range()].into(), count }.at(form)
    }

    pub fn extra(&self, closer: Span) -> Error {
        Slip::Extra(self.bracket(closer)).at(closer)
    }

    #[inline]
    pub fn is_in_column_one(&self, lexeme: Lexeme) -> bool {
        matches!(lexeme.token, Token::Open) && starts_line(self.text, lexeme.span)
    }

    pub fn starts_command(&self, lexeme: Lexeme) -> bool {
        lexeme.token == Token::Open
            && lex_from(self.text, lexeme.span.end as usize).next().and_then(verb_of).is_some()
    }
}

#[inline]
pub(crate) fn closer_of(opener: char) -> char {
    match opener {
        '[' => ']',
        '{' => '}',
        _ => ')',
    }
}

#[inline]
pub(super) fn starts_line(text: &str, span: Span) -> bool {
    let before = &text[..span.start as usize];
    !before.ends_with(' ')
        && matches!(before.chars().rfind(|c| !is_invisible(*c)), None | Some('\n' | '\r'))
}

pub(super) fn verb_of(lexeme: Lexeme) -> Option<Verb> {
    match lexeme.token {
        Token::Name(name) => Verb::of(name.text()),
        _ => None,
    }
}
