//! Quoted terms, the names that `define` and `let` give them, and unquotes.

use super::syntax::{Cursor, Piece};
use crate::budget::MAX_TOKENS;
use crate::error::{Limit, Slip};
use crate::read::brackets::Scanner;
use crate::read::characters::is_quote;
use crate::token::forms;
use crate::{Lexeme, Name, NameMap, Result, Shared, Span, Token, deep, lex, unbind};

/// A term with its unquotes filled in, but not yet written out, since it may be huge.
pub(super) struct Quoted {
    parts: Vec<Part>,
    tokens: usize,
}

enum Part {
    Written(Lexeme),
    Unquote(Span, Shared<Quoted>),
}

/// The value of a name. A fault in it matters only once a command uses it.
#[derive(Clone)]
pub(super) struct Value {
    term: Result<Shared<Quoted>>,
    is_used: bool,
}

/// The names that stand for quoted terms at this point of the file.
#[derive(Default)]
pub(super) struct Names {
    values: NameMap<Value>,
    /// What each name meant before it was given, so that a scope can end.
    older: Vec<(Name, Option<Value>)>,
    /// How many have been used. Their `define`s do not count as skipped.
    pub used: usize,
}

impl Names {
    /// The value of the expression at `cursor`, if it is a quoted term, a number or such a name.
    pub fn value(&mut self, mut cursor: Cursor) -> Option<Value> {
        let mut end = cursor;
        let (piece, first) = cursor.next().ok()??;
        let term = match piece {
            Piece::Atom if let Some(name) = name(&cursor.text[first.range()]) => {
                self.values.get(&name)?.term.clone()
            }
            Piece::Open if !matches!(cursor.atom(), Some("quote" | "quasiquote")) => return None,
            Piece::Atom if cursor.text[first.range()].parse::<u64>().is_err() => return None,
            Piece::Atom | Piece::Open | Piece::Quote => {
                end.skip(1, 0).ok()?;
                let mut scanner = Scanner::new(&end.text[..end.offset], true);
                scanner.offset = first.start as usize;
                let form = scanner.form()?;
                form.fault.map_or_else(|| self.quoted(&form.lexemes, false), Err)
            }
            _ => return None,
        };
        Some(Value { term, is_used: false })
    }

    /// Makes `name` stand for `value`, or for nothing that a command can use.
    pub fn give(&mut self, name: Name, value: Option<Value>) {
        self.older.push((name, self.values.remove(&name)));
        self.values.extend(value.map(|value| (name, value)));
    }

    pub fn mark(&self) -> usize {
        self.older.len()
    }

    /// Takes back the names given since `mark`.
    pub fn restore(&mut self, mark: usize) {
        for (name, older) in self.older.drain(mark..).rev() {
            unbind(&mut self.values, name, older);
        }
    }

    /// Adds to `command` the term that its `argument` stands for.
    pub fn expand(
        &mut self,
        text: &str,
        argument: &[Lexeme],
        command: &mut Vec<Lexeme>,
    ) -> Result<()> {
        let is_quoted = text[..argument[0].span.start as usize].ends_with(is_quote);
        let named = match argument[0].token {
            Token::Name(name) if !is_quoted => self.look_up(name, true),
            _ => None,
        };
        let term = named.unwrap_or_else(|| self.quoted(argument, true))?;
        if term.tokens.saturating_add(command.len()) >= MAX_TOKENS {
            return Err(Limit::Tokens.into());
        }
        term.write(None, command);
        Ok(())
    }

    fn look_up(&mut self, name: Name, is_use: bool) -> Option<Result<Shared<Quoted>>> {
        let value = self.values.get_mut(&name)?;
        self.used += usize::from(is_use && !value.is_used);
        value.is_used |= is_use;
        Some(value.term.clone())
    }

    fn quoted(&mut self, form: &[Lexeme], is_use: bool) -> Result<Shared<Quoted>> {
        let mut rest = match form {
            [_, head, inner @ .., _]
                if matches!(word(head), "quote" | "quasiquote") && forms(inner).count() == 1 =>
            {
                inner
            }
            _ => form,
        };
        let (mut parts, mut tokens) = (Vec::new(), 0_usize);
        while let [first, ..] = rest {
            let Some((length, name)) = unquote(rest) else {
                parts.push(Part::Written(*first));
                (rest, tokens) = (&rest[1..], tokens.saturating_add(1));
                continue;
            };
            let span = first.span.to(rest[length - 1].span);
            let term = name.and_then(|name| self.look_up(name, is_use));
            let term = term.unwrap_or_else(|| Err(Slip::Unquote.at(span)))?;
            (rest, tokens) = (&rest[length..], tokens.saturating_add(term.tokens));
            if parts.is_empty() && rest.is_empty() {
                return Ok(term);
            }
            parts.push(Part::Unquote(span, term));
        }
        Ok(Shared::new(Quoted { parts, tokens }))
    }
}

impl Quoted {
    /// What an unquote brings in stands where the unquote does, so that places stay in order.
    fn write(&self, place: Option<Span>, out: &mut Vec<Lexeme>) {
        for part in &self.parts {
            match *part {
                Part::Written(it) => out.push(Lexeme { span: place.unwrap_or(it.span), ..it }),
                Part::Unquote(span, ref term) => deep(|| term.write(place.or(Some(span)), out)),
            }
        }
    }
}

/// If `lexemes` start with an unquote: how many of them it takes, and its name if it is just one.
fn unquote(lexemes: &[Lexeme]) -> Option<(usize, Option<Name>)> {
    match lexemes {
        [open, head, rest @ ..]
            if open.token == Token::Open && word(head).starts_with("unquote") =>
        {
            match (word(head), rest) {
                ("unquote", [it, close, ..]) if close.token == Token::Close => {
                    Some((4, name(word(it))))
                }
                ("unquote" | "unquote-splicing", _) => Some((2, None)),
                _ => None,
            }
        }
        [comma, it, ..] if word(comma) == "," => Some((2, name(word(it)))),
        _ => Some((1, name(word(lexemes.first()?).strip_prefix(',')?))),
    }
}

fn word(lexeme: &Lexeme) -> &'static str {
    if let Token::Name(name) = lexeme.token { name.text() } else { "" }
}

/// The name that is all of `text`.
pub(super) fn name(text: &str) -> Option<Name> {
    match lex(text).next()? {
        Lexeme { token: Token::Name(name), span } if span.range() == (0..text.len()) => Some(name),
        _ => None,
    }
}
