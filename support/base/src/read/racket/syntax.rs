//! Just enough of Racket's lexical syntax to find where each form ends.

use logos::{Lexer, Logos};

use crate::error::Slip;
use crate::read::brackets::starts_line;
use crate::read::lexer::{comment_length, is_blank};
use crate::{Error, Span};

#[derive(Logos, Clone, Copy, PartialEq)]
pub(super) enum Piece {
    /// Vectors, hash tables and structures open with a prefix.
    #[regex(r"(#(hash[a-z]*|s|(fl|fx)?[0-9]*))?[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"['`‘’]")]
    Quote,
    #[regex(r",@?|#['`&]|#,@?|#[0-9]+=")]
    Prefix,
    /// `#reader` names a reader with the form after it.
    #[regex(r"#;|#reader")]
    SkipNext,
    /// A comment to the end of the line, or the name of the language.
    #[regex(r"(;|#![ /])[^\r\n]*", allow_greedy = true)]
    #[regex(r"#lang [^\r\n(\[{;#]*", allow_greedy = true)]
    Line,
    #[token("#|")]
    Comment,
    #[token("#<<", here_string)]
    #[regex(r#"(#[rp]x)?#?"([^"\\]|\\(?s:.))*""#)]
    #[regex(r"#\\((?s:.)|[a-zA-Z0-9]+)")]
    #[regex(r"_\|_(-elim)?", priority = 20)]
    #[regex(r#"([^\s()\[\]{}",'`‘’;|\\#]|\\(?s:.)|\|[^|]*\|)"#, word)]
    #[token("#", word)]
    Atom,
}

/// The rest of a symbol, number or keyword, in which `\` and `| |` quote any character.
fn word(lexer: &mut Lexer<Piece>) -> bool {
    let rest = lexer.remainder();
    let mut characters = rest.char_indices();
    while let Some((at, c)) = characters.next() {
        match c {
            '\\' => drop(characters.next()),
            '|' if !characters.any(|(_, c)| c == '|') => return false,
            c if c.is_whitespace() || "()[]{}\",'`;".contains(c) => {
                lexer.bump(at);
                return true;
            }
            _ => {}
        }
    }
    lexer.bump(rest.len());
    true
}

/// The rest of `#<<END`, which runs to a line that says `END`.
fn here_string(lexer: &mut Lexer<Piece>) -> bool {
    let mut lines = lexer.remainder().split_inclusive(['\n', '\r']);
    let Some(first) = lines.next() else { return false };
    let mut length = first.len();
    for line in lines {
        length += line.len();
        if line.trim_end_matches(['\n', '\r']) == first.trim_end_matches(['\n', '\r']) {
            lexer.bump(length);
            return true;
        }
    }
    false
}

/// A place in a Racket text.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'s> {
    pub text: &'s str,
    pub offset: usize,
    /// Whether a `(` in column 1 ends any form that is still open.
    pub strict: bool,
}

pub(super) enum Fault {
    /// The text ends with this many brackets open.
    Unclosed(usize),
    Other(Error),
}

impl<'s> Cursor<'s> {
    fn raw(&mut self) -> Result<Option<(Piece, Span)>, Fault> {
        loop {
            let mut lexer = Piece::lexer(self.text);
            lexer.bump(
                self.text.len() - self.text[self.offset..].trim_start_matches(is_blank).len(),
            );
            let Some(piece) = lexer.next() else { return Ok(None) };
            let span = Span::of(lexer.span());
            self.offset = lexer.span().end;
            match (piece, comment_length_after(piece, lexer.remainder())) {
                (Ok(Piece::Line), _) => {}
                (Ok(Piece::Comment), Some(length)) => self.offset += length,
                (Ok(Piece::Comment), None) => {
                    return Err(Fault::Other(Slip::UnclosedComment.at(span)));
                }
                (Ok(piece), _) => return Ok(Some((piece, span))),
                (Err(()), _) => {
                    let start = lexer.span().start;
                    let first = Span::of(start..self.text.ceil_char_boundary(start + 1));
                    return Err(Fault::Other(Slip::UnclosedString.at(first)));
                }
            }
        }
    }

    /// The next piece that is not commented out.
    pub fn next(&mut self) -> Result<Option<(Piece, Span)>, Fault> {
        loop {
            match self.raw()? {
                Some((Piece::SkipNext, _)) => self.skip(1, 0)?,
                piece => return Ok(piece),
            }
        }
    }

    /// The text of the next piece, if it is an atom.
    pub fn atom(&mut self) -> Option<&'s str> {
        match self.next() {
            Ok(Some((Piece::Atom, span))) => Some(&self.text[span.range()]),
            _ => None,
        }
    }

    /// Skips `forms` forms, starting `depth` brackets into the first. It stops early at a bracket
    /// that closes the list they are in.
    pub fn skip(&mut self, mut forms: usize, mut depth: usize) -> Result<(), Fault> {
        while forms > 0 {
            let before = self.offset;
            match self.raw()? {
                None if depth == 0 => break,
                None => return Err(Fault::Unclosed(depth)),
                Some((Piece::Open, span))
                    if depth > 0 && self.strict && starts_line(self.text, span) =>
                {
                    return Err(Fault::Unclosed(depth));
                }
                Some((Piece::Open, _)) => depth += 1,
                Some((Piece::Close, _)) if depth == 0 => {
                    self.offset = before;
                    break;
                }
                Some((Piece::Close, _)) => {
                    depth -= 1;
                    forms -= usize::from(depth == 0);
                }
                Some((Piece::SkipNext, _)) if depth == 0 => forms += 1,
                Some((Piece::Atom, _)) if depth == 0 => forms -= 1,
                Some(_) => {}
            }
        }
        Ok(())
    }
}

fn comment_length_after(piece: Result<Piece, ()>, rest: &str) -> Option<usize> {
    (piece == Ok(Piece::Comment)).then(|| comment_length(rest)).flatten()
}
