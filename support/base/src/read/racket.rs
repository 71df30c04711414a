//! Finds the Proust commands in a Racket file, and skips the rest.

use rustc_hash::FxHashMap;

use super::brackets::{Scanned, Scanner};
use super::racket_syntax::{Cursor, Fault, Piece};
use crate::token::forms;
use crate::{Command, Lexeme, Span, Token};

#[derive(Default)]
pub(super) struct Racket<'s> {
    /// The forms that may hold commands and are open at this point, outermost first.
    wrappers: Vec<Wrapper>,
    /// Where each quoted term that `define` has named starts, and whether a command has used it.
    named: FxHashMap<&'s str, (usize, bool)>,
    skipped: usize,
    commands: usize,
    strict: bool,
}

struct Wrapper {
    opener: Span,
    /// The rest of a test is its expected value, which does not count as skipped.
    is_test: bool,
    skipped_before: usize,
    commands_before: usize,
}

impl<'s> Racket<'s> {
    pub fn skipped(&self) -> usize {
        self.skipped
    }

    pub fn next_command(&mut self, scanner: &mut Scanner<'s>) -> Option<Command> {
        loop {
            let mut cursor =
                Cursor { text: scanner.text, offset: scanner.offset, strict: self.strict };
            let (start, result) = match cursor.next() {
                Ok(None) => {
                    let open = std::mem::take(&mut self.wrappers);
                    let opener = open.first()?.opener;
                    return Some(Command::faulty(opener, scanner.unclosed(opener, open.len())));
                }
                Ok(Some((Piece::Open, span))) if starts_command(scanner, span) => {
                    scanner.offset = span.start as usize;
                    return self.command(scanner);
                }
                Ok(Some((Piece::Close, span))) if self.wrappers.is_empty() => {
                    (span, Err(Fault::Other(scanner.extra(span))))
                }
                Ok(Some((piece, span))) => (span, self.pass(piece, span, &mut cursor)),
                Err(fault) => (Span::of(scanner.offset..scanner.offset), Err(fault)),
            };
            let error = match result {
                Ok(()) => {
                    scanner.offset = cursor.offset;
                    continue;
                }
                Err(Fault::Unclosed(count)) => scanner.unclosed(start, count),
                Err(Fault::Other(error)) => error,
            };
            self.strict = true;
            self.wrappers.clear();
            let start =
                if start.range().is_empty() { error.0.span.unwrap_or(start) } else { start };
            return Some(Command::faulty(scanner.abandon(start), error));
        }
    }

    /// Enters, leaves or skips the form that `piece` starts or ends.
    fn pass(&mut self, piece: Piece, span: Span, cursor: &mut Cursor<'s>) -> Result<(), Fault> {
        match piece {
            Piece::Close => self.leave(),
            Piece::Open if span.range().len() == 1 && self.enter(span, cursor)? => {}
            _ => {
                self.skipped += 1;
                match piece {
                    Piece::Atom => {}
                    Piece::Open => cursor.skip(1, 1)?,
                    _ => cursor.skip(1, 0)?,
                }
            }
        }
        Ok(())
    }

    fn enter(&mut self, opener: Span, cursor: &mut Cursor<'s>) -> Result<bool, Fault> {
        let mut inside = *cursor;
        let head = inside.atom().unwrap_or_default();
        let is_test = matches!(head, "check-expect" | "check-true" | "check-equal?");
        match head {
            "module+" => inside.skip(1, 0)?,
            "module" | "module*" => inside.skip(2, 0)?,
            "define" => match inside.atom() {
                Some(name) => self.name(name, inside),
                None => return Ok(false),
            },
            _ if is_test || head == "begin" => {}
            _ => return Ok(false),
        }
        let (skipped_before, commands_before) = (self.skipped, self.commands);
        self.wrappers.push(Wrapper { opener, is_test, skipped_before, commands_before });
        *cursor = inside;
        Ok(true)
    }

    /// A wrapper without a command in it counts as one skipped form.
    fn leave(&mut self) {
        match self.wrappers.pop() {
            Some(it) if it.commands_before == self.commands => self.skipped = it.skipped_before + 1,
            Some(it) if it.is_test => self.skipped = self.skipped.min(it.skipped_before),
            _ => {}
        }
    }

    fn name(&mut self, name: &'s str, mut value: Cursor<'s>) {
        let start = match value.next() {
            Ok(Some((Piece::Quote, quote))) => Some(quote.end as usize),
            Ok(Some((Piece::Open, _))) => (value.atom() == Some("quote")).then_some(value.offset),
            Ok(Some((Piece::Atom, other))) => {
                self.named.get(&value.text[other.range()]).map(|it| it.0)
            }
            _ => None,
        };
        match start {
            Some(start) => self.named.insert(name, (start, false)),
            None => self.named.remove(name),
        };
    }

    fn command(&mut self, scanner: &mut Scanner<'s>) -> Option<Command> {
        self.commands += 1;
        let mut form = scanner.form()?;
        if form.fault.is_some() {
            self.wrappers.clear();
            return Some(Command::new(form));
        }
        let written = std::mem::take(&mut form.lexemes);
        form.lexemes.extend(&written[..2]);
        for argument in forms(&written[2..written.len() - 1]) {
            match self.named_term(scanner.text, argument[0]) {
                Some(Scanned { fault: Some(fault), .. }) => form.fault = Some(fault),
                Some(term) if form.lexemes.len() < 1 << 24 => form.lexemes.extend(term.lexemes),
                _ => form.lexemes.extend(argument),
            }
        }
        form.lexemes.extend(written.last());
        Some(Command::new(form))
    }

    /// The term that an argument stands for, if it is a name, unquoted, that `define` gave one.
    fn named_term(&mut self, text: &'s str, argument: Lexeme) -> Option<Scanned> {
        let is_quoted = text[..argument.span.start as usize].ends_with(['\'', '`', '‘', '’']);
        let (start, used) =
            self.named.get_mut(&text[argument.span.range()]).filter(|_| !is_quoted)?;
        if !std::mem::replace(used, true) {
            self.skipped = self.skipped.saturating_sub(1);
        }
        let mut scanner = Scanner::new(text, true);
        scanner.offset = *start;
        scanner.form()
    }
}

fn starts_command(scanner: &Scanner, opener: Span) -> bool {
    opener.range().len() == 1 && scanner.starts_command(Lexeme { token: Token::Open, span: opener })
}
