//! One version of an open file, and the editor's way of counting places in it.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::OnceLock;

use lsp_types::{Position, TextEdit, Uri};
use proust_base::{Interrupt, Source};

/// A stretch of a document, in bytes.
pub type Place = Range<usize>;

/// One version of a text.
pub struct Document {
    pub(crate) uri: Uri,
    version: i32,
    pub(crate) source: Source,
    pub(crate) interrupt: Interrupt,
    /// The constructors without fields, once a pattern has asked.
    pub(crate) constructors: OnceLock<HashSet<String>>,
    /// The end of each character outside ASCII, and how many more bytes than UTF-16 units precede.
    surplus: Vec<(usize, usize)>,
}

impl Document {
    /// Version `version` of the document `uri`. One that ends in `.rkt` is a Racket file.
    pub fn new(uri: Uri, version: i32, text: String) -> Document {
        let wide = text.char_indices().filter(|(_, c)| !c.is_ascii());
        let surplus = wide.scan(0, |surplus, (start, c)| {
            *surplus += c.len_utf8() - c.len_utf16();
            Some((start + c.len_utf8(), *surplus))
        });
        let surplus = surplus.collect();
        let source = Source::new(uri.to_string(), text);
        Document {
            uri,
            version,
            source,
            interrupt: Interrupt::default(),
            constructors: OnceLock::new(),
            surplus,
        }
    }

    /// What the editor calls it, and its number for this version.
    pub fn id(&self) -> (&Uri, i32) {
        (&self.uri, self.version)
    }

    /// The text.
    pub fn text(&self) -> &str {
        self.source.text()
    }

    /// Stops all work on this version, which has been edited or closed. Any thread may call it.
    pub fn retire(&self) {
        self.interrupt.raise();
    }

    /// Whether it has been [retired](Document::retire).
    pub fn is_stale(&self) -> bool {
        self.interrupt.is_raised()
    }

    /// The number of UTF-16 units before the byte at `offset`.
    fn units(&self, offset: usize) -> usize {
        let passed = self.surplus.partition_point(|&(end, _)| end <= offset);
        offset - self.surplus[..passed].last().map_or(0, |&(_, surplus)| surplus)
    }

    /// The line and UTF-16 column of the byte at `offset`.
    pub(crate) fn position(&self, offset: usize) -> Position {
        let line = self.source.line(offset);
        let column = self.units(offset) - self.units(self.source.line_range(line).start);
        Position { line: line as u32 - 1, character: column as u32 }
    }

    /// The bytes in `place`, as lines and columns.
    pub(crate) fn range(&self, place: &Place) -> lsp_types::Range {
        lsp_types::Range { start: self.position(place.start), end: self.position(place.end) }
    }

    /// A position past the end of its line is that end; one inside a character is its start.
    pub fn offset(&self, position: Position) -> usize {
        let line = self.source.line_range(position.line as usize + 1);
        let mut units = 0;
        let character = self.text()[line.clone()].char_indices().find(|(_, c)| {
            units += c.len_utf16();
            units > position.character as usize
        });
        character.map_or(line.end, |(start, _)| line.start + start)
    }

    /// The bytes that `range` covers.
    pub fn place(&self, range: lsp_types::Range) -> Place {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        start.min(end)..start.max(end)
    }

    pub(crate) fn edit(&self, place: &Place, new_text: impl Into<String>) -> TextEdit {
        TextEdit { range: self.range(place), new_text: new_text.into() }
    }
}

/// Whether a cursor at `offset` is in `place` or at either end of it.
pub fn touches(place: &Place, offset: usize) -> bool {
    place.start <= offset && offset <= place.end
}
