//! Cuts a source into commands, so that a fault in one leaves the others whole.

use super::brackets::{Scanner, starts_line};
use super::lexer::lex_from;
use super::racket::Racket;
use crate::error::Limit;
use crate::{Command, Source, Span, Token, Unchecked};

/// The commands of a [`Source`], in the order that they run. That is the order of the text, except
/// that in a Racket file those of a `module+` or `module*` come after the rest of their module.
pub struct Commands<'s> {
    scanner: Scanner<'s>,
    racket: Option<Racket<'s>>,
    too_large: bool,
    is_guessed: bool,
    /// There is no extra closing bracket before here.
    clean_until: usize,
}

impl<'s> Commands<'s> {
    pub(super) fn new(source: &'s Source) -> Self {
        let racket = source.is_racket().then(|| Racket::new(source));
        let scanner = Scanner::new(source.text(), racket.is_some());
        Commands {
            scanner,
            racket,
            too_large: source.too_large,
            is_guessed: source.is_guessed,
            clean_until: 0,
        }
    }

    /// How many forms of a Racket file have been skipped so far.
    pub fn skipped(&self) -> usize {
        self.racket.as_ref().map_or(0, Racket::skipped)
    }

    /// What has been met so far in a Racket file that looks as if it were checked, and is not.
    pub fn warnings(&self) -> &[Unchecked] {
        self.racket.as_ref().map_or(&[], |racket| &racket.warnings)
    }

    /// An extra closing bracket between here and the next command: it belongs to the form just read.
    fn extra_bracket(&mut self) -> Option<Span> {
        let scanner = &self.scanner;
        let rest = scanner.text[scanner.offset..].trim_start_matches(['\n', '\r']);
        let is_on_new_line = scanner.offset + rest.len() < scanner.text.len();
        if scanner.offset < self.clean_until || is_on_new_line && rest.starts_with('(') {
            return None;
        }
        let mut depth = 0_usize;
        for next in lex_from(scanner.text, scanner.offset) {
            self.clean_until = next.span.start as usize;
            match next.token {
                Token::Close if depth == 0 => return Some(next.span),
                _ if starts_line(scanner.text, next.span) || scanner.starts_command(next) => break,
                Token::Close => depth -= 1,
                Token::Open => depth += 1,
                _ => {}
            }
        }
        None
    }

    fn read(&mut self) -> Option<Command> {
        if std::mem::take(&mut self.too_large) {
            return Some(Command::faulty(Span::of(0..0), Limit::File.into()));
        }
        if let Some(racket) = &mut self.racket {
            return racket.next_command(&mut self.scanner);
        }
        let mut form = self.scanner.form()?;
        if form.fault.is_none() && form.lexemes.len() == 1 {
            let starts_form = |scanner: &Scanner, next| {
                scanner.is_in_column_one(next) || scanner.starts_command(next)
            };
            form.span = self.scanner.skip_until(form.span, starts_form);
        } else if form.fault.is_none()
            && let Some(extra) = self.extra_bracket()
        {
            form.fault = Some(self.scanner.extra(extra));
            form.span = form.span.to(self.scanner.abandon(extra));
        }
        Some(Command::new(form))
    }
}

impl Iterator for Commands<'_> {
    type Item = Command;

    fn next(&mut self) -> Option<Command> {
        let mut command = self.read()?;
        command.is_guessed = self.is_guessed;
        Some(command)
    }
}
