//! Just enough of Racket's lexical syntax to find where each form ends.

use logos::{Lexer, Logos};

use crate::error::Slip;
use crate::read::brackets::starts_line;
use crate::read::lexer::comment_length;
use crate::{Error, Span};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[\s\x1a\u{ad}\u{200b}-\u{200f}\u{202a}-\u{202e}\u{2060}-\u{2069}\u{feff}]+")]
// A comment to the end of the line, and the name of the language.
#[logos(skip(r"(;|#![ /])[^\r\n]*", allow_greedy = true))]
#[logos(skip r"#lang [^\r\n(\[{;#]*")]
pub(super) enum Piece {
    /// Vectors, hash tables and structures open with a prefix.
    #[regex(r"(#(hash[a-z]*|s|(fl|fx)?[0-9]*))?[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"['`‘’]")]
    Quote,
    #[regex(r"#?,@?|#['`&]|#[0-9]+=")]
    Prefix,
    /// `#reader` names a reader with the form after it.
    #[regex(r"#;|#reader")]
    SkipNext,
    #[token("#|")]
    Comment,
    /// A string, a character, `⊥` in ASCII, or else the first character of a [`Word`].
    #[regex(r#"(#([rp]x#?)?)?"([^"\\]|\\(?s:.))*""#)]
    #[token("#<<", here_string)]
    #[regex(r"#\\((?s:.)|[a-zA-Z0-9]*)")]
    #[regex(r"_\|_(-elim)?")]
    #[regex(r#"[^"\\|]|\\(?s:.)|\|[^|]*\|"#, rest_of_word, priority = 0)]
    Atom,
}

/// A symbol, number or keyword, in which `\` and `| |` quote any character. It has a lexer of its
/// own because it would be a longer match than `#|` in `#|a|#`.
#[derive(Logos)]
enum Word {
    #[regex(r#"[^\s()\[\]{}",'`;|\\]+|\\(?s:.)?|\|[^|]*\|"#)]
    Part,
}

/// Takes in the rest of a word, and says whether that ends.
fn rest_of_word(lexer: &mut Lexer<Piece>) -> bool {
    let parts = Word::lexer(lexer.remainder()).spanned().take_while(|(part, _)| part.is_ok());
    lexer.bump(parts.last().map_or(0, |(_, place)| place.end));
    !lexer.remainder().starts_with('|')
}

/// Takes in the rest of `#<<END`, which runs to a line that says `END`, and says whether one does.
fn here_string(lexer: &mut Lexer<Piece>) -> bool {
    let mut lines = lexer.remainder().split_inclusive(['\n', '\r']);
    let Some(first) = lines.next() else { return false };
    lexer.bump(first.len());
    lines.any(|line| {
        lexer.bump(line.len());
        line.trim_end_matches(['\n', '\r']) == first.trim_end_matches(['\n', '\r'])
    })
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
        let mut lexer = Piece::lexer(self.text);
        lexer.bump(self.offset);
        while let Some(piece) = lexer.next() {
            let span = Span::of(lexer.span());
            self.offset = lexer.span().end;
            match piece {
                Ok(Piece::Comment) => match comment_length(lexer.remainder()) {
                    Some(length) => lexer.bump(length),
                    None => return Err(Fault::Other(Slip::UnclosedComment.at(span))),
                },
                Ok(piece) => return Ok(Some((piece, span))),
                Err(()) => {
                    self.offset = self.text.len();
                    let start = span.range().start;
                    let first = Span::of(start..self.text.ceil_char_boundary(start + 1));
                    return Err(Fault::Other(Slip::UnclosedString.at(first)));
                }
            }
        }
        self.offset = self.text.len();
        Ok(None)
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
