//! A text with a name, and places in it.

use std::ops::Range;

use crate::{Commands, MAX_FILE_BYTES, lex};

/// A stretch of a [`Source`], in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    pub(crate) const NOWHERE: Span = Span { start: u32::MAX, end: u32::MAX };

    pub(crate) fn of(range: Range<usize>) -> Span {
        Span { start: range.start as u32, end: range.end as u32 }
    }

    pub(crate) fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// The bytes it covers.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether all of `other` lies inside it.
    pub fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }
}

/// A place in a [`Source`], counted in characters from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// The text of a file, or of one entry at the prompt.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<u32>,
    pub(super) too_large: bool,
    /// Some of its bytes were taken for Windows-1252, for want of better.
    pub(super) is_guessed: bool,
}

impl Source {
    /// A text that is already decoded. `name` is what messages call it.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        let text = text.into();
        // Decoding makes at most three bytes of one.
        if text.len() > 3 * MAX_FILE_BYTES {
            return Source::too_large(name.into());
        }
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        let later_lines = (0..bytes.len()).filter(ends_line).map(|at| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(later_lines).collect();
        Source { name: name.into(), text, line_starts, too_large: false, is_guessed: false }
    }

    pub(super) fn too_large(name: String) -> Source {
        Source { too_large: true, ..Source::new(name, "") }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its commands, in order. Text that is not a command comes as a command that fails.
    pub fn commands(&self) -> Commands<'_> {
        Commands::new(self)
    }

    /// Whether this is a Racket file, where forms other than commands are skipped.
    pub fn is_racket(&self) -> bool {
        let start = lex(&self.text).next().map_or("", |first| &self.text[first.span.range()]);
        self.name.to_lowercase().ends_with(".rkt") || matches!(start, "#lang" | "#reader")
    }

    /// The line that the byte at `offset` is on. Lines end in LF, CRLF or CR.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start as usize <= offset)
    }

    /// The bytes of line `line`, without its ending; past the last line, the end of the text.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let start_of =
            |index| self.line_starts.get(index).map_or(self.text.len(), |&at| at as usize);
        let start = start_of(line.saturating_sub(1));
        start..start + self.text[start..start_of(line)].trim_end_matches(['\r', '\n']).len()
    }

    /// The line and column of the byte at `offset`.
    pub fn position(&self, offset: usize) -> Position {
        let line = self.line(offset);
        let before = &self.text[self.line_range(line).start..self.text.floor_char_boundary(offset)];
        Position { line, column: before.chars().count() + 1 }
    }
}
