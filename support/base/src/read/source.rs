//! A text with a name, and places in it.

use std::ops::Range;
use std::sync::OnceLock;

use crate::{Commands, MAX_FILE_BYTES, Span, lex};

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
    line_starts: OnceLock<Vec<u32>>,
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
        let line_starts = OnceLock::new();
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

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let bytes = self.text.as_bytes();
            let ends_line = |&at: &usize| {
                bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
            };
            let later_lines = (0..bytes.len()).filter(ends_line).map(|at| at as u32 + 1);
            std::iter::once(0).chain(later_lines).collect()
        })
    }

    /// The line that the byte at `offset` is on. Lines end in LF, CRLF or CR.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start as usize <= offset)
    }

    /// The bytes of line `line`, without its ending; past the last line, the end of the text.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let start_of =
            |index| self.line_starts().get(index).map_or(self.text.len(), |&at| at as usize);
        let start = start_of(line.saturating_sub(1));
        start..start + self.text[start..start_of(line)].trim_end_matches(['\r', '\n']).len()
    }

    /// The line and column of the byte at `offset`.
    pub fn position(&self, offset: usize) -> Position {
        let line = self.line(offset);
        let before = &self.text[self.line_range(line).start..self.text.floor_char_boundary(offset)];
        Position { line, column: before.chars().count() + 1 }
    }

    /// Where `span` starts, as `file:line:column`.
    pub fn place(&self, span: Span) -> String {
        let Position { line, column } = self.position(span.range().start);
        format!("{}:{line}:{column}", self.name)
    }
}
