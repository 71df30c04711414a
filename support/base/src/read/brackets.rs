//! Finds where one form ends, or what is wrong with its brackets.

use super::lexer::{is_invisible, lex_from};
use crate::budget::too_deep;
use crate::{Error, ErrorKind, Lexeme, Span, Token, Verb};

/// Far more than a term within the depth limit needs.
const MOST_OPEN_BRACKETS: usize = 1 << 20;
const MOST_TOKENS: usize = 1 << 24;

/// Reads forms from a text.
pub(super) struct Scanner<'s> {
    pub text: &'s str,
    /// Where the next form is looked for.
    pub offset: usize,
    pub allow_braces: bool,
    /// A form was left open up to here, so before here a `(` in column 1 always starts a new one.
    unbalanced_until: usize,
}

/// The tokens of one form, without those that `#;` comments out. After a fault, those up to it.
pub(super) struct Scanned {
    pub lexemes: Vec<Lexeme>,
    pub span: Span,
    pub fault: Option<Error>,
}

impl<'s> Scanner<'s> {
    pub fn new(text: &'s str, allow_braces: bool) -> Self {
        Scanner { text, offset: 0, allow_braces, unbalanced_until: 0 }
    }

    /// The next form. After a fault, scanning resumes at the next `(` in column 1.
    pub fn form(&mut self) -> Option<Scanned> {
        let mut lexemes = Vec::new();
        let mut start = None;
        match self.scan(&mut lexemes, &mut start) {
            Ok(()) => {
                let span = lexemes.first()?.span.to(lexemes.last()?.span);
                Some(Scanned { lexemes, span, fault: None })
            }
            Err(fault) => {
                let span = self.abandon(start?);
                Some(Scanned { lexemes, span, fault: Some(fault) })
            }
        }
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
        let mut open: Vec<Span> = Vec::new();
        // For each `#;` still waiting for its form: its place, its depth and the tokens before it.
        let mut comments: Vec<(Span, usize, usize)> = Vec::new();
        for lexeme in lex_from(self.text, self.offset) {
            let span = lexeme.span;
            let Some(&outermost) = open.first() else {
                *start = Some(span);
                if self.take(lexeme, lexemes, &mut open, &mut comments)? {
                    return Ok(());
                }
                continue;
            };
            if self.is_in_column_one(lexeme)
                && (self.offset < self.unbalanced_until
                    || comments.is_empty() && self.starts_command(lexeme))
            {
                self.unbalanced_until = self.unbalanced_until.max(self.offset);
                return Err(self.unclosed(outermost, open.len()));
            }
            if self.take(lexeme, lexemes, &mut open, &mut comments)? {
                return Ok(());
            }
        }
        self.unbalanced_until = self.text.len() + 1;
        match (open.first(), comments.last()) {
            (Some(&outermost), _) => Err(self.unclosed(outermost, open.len())),
            (None, Some(&(comment, ..))) => Err(nothing_to_skip(comment)),
            (None, None) => Ok(()),
        }
    }

    /// Takes in one token, and says whether it ends the form.
    fn take(
        &mut self,
        lexeme: Lexeme,
        lexemes: &mut Vec<Lexeme>,
        open: &mut Vec<Span>,
        comments: &mut Vec<(Span, usize, usize)>,
    ) -> Result<bool, Error> {
        let span = lexeme.span;
        self.offset = span.end as usize;
        if lexemes.len() + comments.len() == MOST_TOKENS {
            let message = format!("this command has more than {MOST_TOKENS} words and brackets");
            return Err(Error::new(ErrorKind::Limit, message).help("split it into smaller parts"));
        }
        match lexeme.token {
            Token::SkipNext => comments.push((span, open.len(), lexemes.len())),
            _ => lexemes.push(lexeme),
        }
        let in_comment = !comments.is_empty();
        match lexeme.token {
            Token::SkipNext => return Ok(false),
            Token::Open if open.len() == MOST_OPEN_BRACKETS => return Err(too_deep()),
            Token::Open if self.symbol(span) == "{" && !self.allow_braces && !in_comment => {
                return Err(
                    Error::syntax(span, "braces are not brackets here").help("use ( ) or [ ]")
                );
            }
            Token::Open => {
                open.push(span);
                return Ok(false);
            }
            Token::Close => match (comments.last(), open.pop()) {
                (Some(&(comment, depth, _)), _) if depth > open.len() => {
                    return Err(nothing_to_skip(comment));
                }
                (_, Some(opener)) => self.pair(opener, span)?,
                (_, None) => return Err(self.extra(span)),
            },
            Token::UnclosedComment => return Err(unclosed_comment(span)),
            Token::Stray(c) if !in_comment => return Err(stray(c, span)),
            _ => {}
        }
        if let Some((_, _, count)) = comments.pop_if(|(_, depth, _)| *depth == open.len()) {
            lexemes.truncate(count);
            return Ok(false);
        }
        Ok(open.is_empty())
    }

    fn symbol(&self, span: Span) -> &'s str {
        &self.text[span.range()]
    }

    fn closer(&self, opener: Span) -> &'static str {
        match self.symbol(opener) {
            "[" => "]",
            "{" => "}",
            _ => ")",
        }
    }

    fn pair(&mut self, opener: Span, closer: Span) -> Result<(), Error> {
        let (opening, closing) = (self.symbol(opener), self.symbol(closer));
        let wanted = self.closer(opener);
        if closing == wanted {
            return Ok(());
        }
        self.unbalanced_until = self.unbalanced_until.max(self.offset);
        Err(Error::syntax(
            closer,
            format!("this `{closing}` closes a bracket opened with `{opening}`"),
        )
        .help(format!("write `{wanted}` here, or add the bracket that is missing before it")))
    }

    pub fn unclosed(&self, opener: Span, count: usize) -> Error {
        let (opening, closing) = (self.symbol(opener), self.closer(opener));
        let help = match count {
            1 => format!("add the missing `{closing}`"),
            _ => format!("add the {count} missing closing brackets"),
        };
        Error::syntax(
            opener,
            format!("the bracket `{opening}` that starts this form is never closed"),
        )
        .help(help)
    }

    pub fn extra(&self, closer: Span) -> Error {
        let message =
            format!("this `{}` is an extra bracket: it closes nothing", self.symbol(closer));
        Error::syntax(closer, message)
            .help("remove it or an earlier one, or add the opening bracket that is missing")
    }

    pub fn is_in_column_one(&self, lexeme: Lexeme) -> bool {
        lexeme.token == Token::Open && starts_line(self.text, lexeme.span)
    }

    pub fn starts_command(&self, lexeme: Lexeme) -> bool {
        lexeme.token == Token::Open
            && lex_from(self.text, lexeme.span.end as usize).next().and_then(verb_of).is_some()
    }
}

pub(super) fn starts_line(text: &str, span: Span) -> bool {
    let before = text[..span.start as usize].trim_end_matches(is_invisible);
    before.is_empty() || before.ends_with(['\n', '\r'])
}

pub(super) fn verb_of(lexeme: Lexeme) -> Option<Verb> {
    match lexeme.token {
        Token::Name(name) => Verb::of(name.text()),
        _ => None,
    }
}

pub(super) fn unclosed_comment(span: Span) -> Error {
    Error::syntax(span, "this `#|` comment is never closed").help("end it with `|#`")
}

fn nothing_to_skip(span: Span) -> Error {
    Error::syntax(span, "`#;` comments out the next form, but none follows").help("remove it")
}

fn stray(c: char, span: Span) -> Error {
    if c == char::REPLACEMENT_CHARACTER {
        return crate::report::lost_symbol(span);
    }
    if c == '\x1b' {
        return Error::syntax(span, "this is a terminal's colour code, not text")
            .help("copy the text again, from output made with NO_COLOR=1");
    }
    Error::syntax(span, format!("the control character U+{:04X} cannot stand here", u32::from(c)))
        .help("delete it, or type the line again")
}
