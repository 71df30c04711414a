//! Just enough of Racket's lexical syntax to find where each form ends.

use crate::error::Slip;
use crate::read::brackets::starts_line;
use crate::read::lexer::{comment_length, is_blank};
use crate::{Error, Span};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece {
    /// Vectors, hash tables and structures open with a prefix.
    Open,
    Close,
    Quote,
    Prefix,
    /// `#;`, or `#reader`, which names a reader with the form after it.
    SkipNext,
    /// A comment to the end of the line, or the name of the language.
    Line,
    Comment,
    Atom,
}

/// The piece with which `text` starts, and the text after it. `None` if it never ends.
fn piece(text: &str) -> Option<(Piece, &str)> {
    let after = |starts: &[&str]| starts.iter().find_map(|start| text.strip_prefix(start));
    let until = |rest: &str, ends: &str| {
        &text[text.len() - rest.trim_start_matches(|c| !ends.contains(c)).len()..]
    };
    let digits = |c: char| c.is_ascii_digit();
    let unprefixed = match (after(&["#hash"]), after(&["#s"]), after(&["#fl", "#fx", "#"])) {
        (Some(rest), ..) => rest.trim_start_matches(|c: char| c.is_ascii_lowercase()),
        (_, Some(rest), _) => rest,
        (.., rest) => rest.map_or(text, |rest| rest.trim_start_matches(digits)),
    };
    let label = after(&["#"]).filter(|rest| rest.starts_with(digits));
    let label = label.and_then(|rest| rest.trim_start_matches(digits).strip_prefix('='));
    let string = after(&["\"", "#\"", "#rx\"", "#px\"", "#rx#\"", "#px#\""]);
    Some(match () {
        _ if let Some(rest) = unprefixed.strip_prefix(['(', '[', '{']) => (Piece::Open, rest),
        _ if let Some(rest) = after(&[")", "]", "}"]) => (Piece::Close, rest),
        _ if let Some(rest) = after(&["'", "`", "‘", "’"]) => (Piece::Quote, rest),
        _ if let Some(rest) = after(&[",@", ",", "#'", "#`", "#&", "#,@", "#,"]).or(label) => {
            (Piece::Prefix, rest)
        }
        _ if let Some(rest) = after(&["#;", "#reader"]) => (Piece::SkipNext, rest),
        _ if let Some(rest) = after(&[";", "#! ", "#!/"]) => (Piece::Line, until(rest, "\r\n")),
        _ if let Some(rest) = after(&["#lang "]) => (Piece::Line, until(rest, "\r\n([{;#")),
        _ if let Some(rest) = after(&["#|"]) => (Piece::Comment, rest),
        _ if let Some(rest) = after(&["#<<"]) => (Piece::Atom, after_here_string(rest)?),
        _ if let Some(rest) = string.and_then(after_string) => (Piece::Atom, rest),
        _ if let Some(rest) = after(&["#\\"]) => {
            let name =
                rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric()).len();
            (Piece::Atom, &rest[rest.ceil_char_boundary(name.max(1))..])
        }
        _ if let Some(rest) = after(&["_|_-elim", "_|_"]) => (Piece::Atom, rest),
        _ => {
            (Piece::Atom, after_word(text).filter(|rest| rest.len() < text.len() && text != "\\")?)
        }
    })
}

/// What follows a symbol, number or keyword, in which `\` and `| |` quote any character.
fn after_word(text: &str) -> Option<&str> {
    let mut characters = text.char_indices();
    while let Some((at, c)) = characters.next() {
        match c {
            '\\' => drop(characters.next()),
            '|' if !characters.any(|(_, c)| c == '|') => return None,
            c if c.is_whitespace() || "()[]{}\",'`;".contains(c) => return Some(&text[at..]),
            _ => {}
        }
    }
    Some("")
}

/// What follows the `"` that ends a string.
fn after_string(text: &str) -> Option<&str> {
    let mut characters = text.chars();
    loop {
        match characters.next()? {
            '"' => return Some(characters.as_str()),
            '\\' => drop(characters.next()),
            _ => {}
        }
    }
}

/// What follows `#<<END`, which runs to a line that says `END`.
fn after_here_string(text: &str) -> Option<&str> {
    let mut lines = text.split_inclusive(['\n', '\r']);
    let first = lines.next()?;
    let mut length = first.len();
    for line in lines {
        length += line.len();
        if line.trim_end_matches(['\n', '\r']) == first.trim_end_matches(['\n', '\r']) {
            return Some(&text[length..]);
        }
    }
    None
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
            let text = self.text[self.offset..].trim_start_matches(is_blank);
            let start = self.text.len() - text.len();
            if text.is_empty() {
                return Ok(None);
            }
            let Some((piece, rest)) = piece(text) else {
                self.offset = self.text.len();
                let first = Span::of(start..self.text.ceil_char_boundary(start + 1));
                return Err(Fault::Other(Slip::UnclosedString.at(first)));
            };
            self.offset = self.text.len() - rest.len();
            let span = Span::of(start..self.offset);
            match piece {
                Piece::Line => {}
                Piece::Comment => match comment_length(rest) {
                    Some(length) => self.offset += length,
                    None => return Err(Fault::Other(Slip::UnclosedComment.at(span))),
                },
                _ => return Ok(Some((piece, span))),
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
