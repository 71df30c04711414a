//! Lines of text that know what each piece of them is, for every format to colour in its own way.

use std::ops::Range;

use anstyle::{AnsiColor, Style};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// What a piece of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Plain,
    Faint,
    Heading,
    Code,
    /// The name of a rule.
    Rule,
    Hole,
    /// The number that ties an assumption to the rule that discharges it.
    Discharge(usize),
    /// A redex, or what a `refine` has just put in.
    Marked,
    Success,
    Error,
}

impl Ink {
    fn style(self) -> Style {
        match self {
            Ink::Plain => Style::new(),
            Ink::Faint => Style::new().dimmed(),
            Ink::Heading => Style::new().bold(),
            Ink::Code | Ink::Rule => AnsiColor::Cyan.on_default(),
            Ink::Hole => AnsiColor::Yellow.on_default().bold(),
            Ink::Discharge(_) | Ink::Marked => AnsiColor::Magenta.on_default().bold(),
            Ink::Success => AnsiColor::Green.on_default(),
            Ink::Error => AnsiColor::Red.on_default().bold(),
        }
    }

    /// Its class in HTML and SVG.
    pub fn class(self) -> &'static str {
        match self {
            Ink::Plain => "plain",
            Ink::Faint => "faint",
            Ink::Heading => "heading",
            Ink::Code => "code",
            Ink::Rule => "rule",
            Ink::Hole => "hole",
            Ink::Discharge(_) => "discharge",
            Ink::Marked => "marked",
            Ink::Success => "success",
            Ink::Error => "error",
        }
    }
}

/// One line. It holds no control character, whatever it was given.
#[derive(Clone, Debug, Default)]
pub struct Line(Vec<(Ink, String)>);

impl Line {
    pub(crate) fn new(ink: Ink, text: &str) -> Line {
        Line::default().and(ink, text)
    }

    /// The lines of `text`.
    pub(crate) fn all(ink: Ink, text: &str) -> Vec<Line> {
        text.lines().map(|line| Line::new(ink, line)).collect()
    }

    /// The lines of `text`, with the bytes `marked` in `ink`.
    pub(crate) fn marking(text: &str, marked: Range<usize>, ink: Ink) -> Vec<Line> {
        let mut lines = vec![Line::default()];
        for (at, c) in text.char_indices().filter(|&(_, c)| c != '\r') {
            let last = lines.len() - 1;
            let is_indent = c == ' ' && lines[last].is_blank();
            match c {
                '\n' => lines.push(Line::default()),
                _ if marked.contains(&at) && !is_indent => lines[last].push_char(ink, c),
                _ => lines[last].push_char(Ink::Plain, c),
            }
        }
        lines
    }

    #[must_use]
    pub(crate) fn and(mut self, ink: Ink, text: &str) -> Line {
        self.push(ink, text);
        self
    }

    #[must_use]
    pub(crate) fn then(mut self, rest: &Line) -> Line {
        self.append(rest);
        self
    }

    pub(crate) fn push(&mut self, ink: Ink, text: &str) {
        text.chars().for_each(|c| self.push_char(ink, c));
    }

    fn push_char(&mut self, ink: Ink, c: char) {
        match self.0.last_mut() {
            Some((last, text)) if *last == ink => text.push(visible(c)),
            _ => self.0.push((ink, visible(c).into())),
        }
    }

    pub(crate) fn append(&mut self, rest: &Line) {
        rest.pieces().for_each(|(ink, text)| self.push(ink, text));
    }

    pub(crate) fn pieces(&self) -> impl Iterator<Item = (Ink, &str)> {
        self.0.iter().map(|(ink, text)| (*ink, text.as_str()))
    }

    /// How many columns of a terminal it takes.
    pub(crate) fn width(&self) -> usize {
        self.pieces().map(|(_, text)| text.width()).sum()
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.pieces().all(|(_, text)| text.trim_start().is_empty())
    }

    /// Breaks the line to fit `width` columns, at spaces where it can. What was indented stays so.
    pub(crate) fn wrap(&self, width: usize) -> Vec<Line> {
        if self.width() <= width {
            return vec![self.clone()];
        }
        let cells: Vec<_> =
            self.pieces().flat_map(|(ink, text)| text.chars().map(move |c| (ink, c))).collect();
        let (mut rest, mut lines) = (&cells[..], Vec::new());
        let indent = cells.iter().take_while(|(_, c)| *c == ' ').count();
        let hanging = if indent > 0 { (indent + 2).min(width / 3) } else { 0 };
        while !rest.is_empty() {
            let mut used = if lines.is_empty() { 0 } else { hanging };
            let mut line = spaces(used);
            let overflow = rest.iter().position(|(_, c)| {
                used += c.width().unwrap_or(0);
                used > width
            });
            let end = overflow.map_or(rest.len(), |at| best_break(&rest[..=at]));
            let (first, after) = rest.split_at(end.max(1));
            first.iter().for_each(|&(ink, c)| line.push_char(ink, c));
            lines.push(line);
            rest = &after[after.iter().take_while(|(_, c)| *c == ' ').count()..];
        }
        lines
    }

    /// The text alone.
    pub fn plain(&self) -> String {
        self.pieces().map(|(_, text)| text).collect()
    }

    /// The text with a terminal's colour codes.
    pub fn ansi(&self) -> String {
        let painted = |(ink, text): (Ink, &str)| format!("{0}{text}{0:#}", ink.style());
        self.pieces().map(painted).collect()
    }

    /// The text as HTML.
    pub(crate) fn html(&self) -> String {
        let tagged = |(ink, text): (Ink, &str)| match ink {
            Ink::Plain => escape(text),
            _ => format!("<span class=\"{}\">{}</span>", ink.class(), escape(text)),
        };
        self.pieces().map(tagged).collect()
    }
}

/// Where to end a line whose last cell does not fit: at a late space inside few brackets.
fn best_break(cells: &[(Ink, char)]) -> usize {
    let mut depth = 0_isize;
    let spaces = cells.windows(2).zip(1..).filter_map(|(pair, at)| {
        depth += isize::from(pair[0].1 == '(') - isize::from(pair[0].1 == ')');
        (pair[1].1 == ' ' && pair[0].1 != ' ').then_some((at >= cells.len() / 2, -depth, at))
    });
    spaces.max().map_or(cells.len() - 1, |(.., at)| at)
}

/// `c`, unless it would drive a terminal, turn the text around, or be refused by XML.
fn visible(c: char) -> char {
    match c {
        '\t' => ' ',
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '�',
        _ if c.is_control() => '�',
        _ => c,
    }
}

/// `text` as the content of an HTML or SVG element or attribute.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\n' => escaped.push(c),
            _ => escaped.push(visible(c)),
        }
    }
    escaped
}

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// `number`, written with these ten digits.
pub fn written_with(digits: [char; 10], number: usize) -> String {
    number.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}

pub fn spaces(count: usize) -> Line {
    Line::new(Ink::Plain, &" ".repeat(count))
}

/// `lines` in a column to the right of `label`, wrapped so that the whole fits `width`.
pub fn beside(label: &Line, lines: &[Line], width: usize) -> Vec<Line> {
    let margins = std::iter::once(label.clone()).chain(std::iter::repeat(spaces(label.width())));
    let wrapped = lines.iter().flat_map(|line| line.wrap(width.saturating_sub(label.width())));
    margins.zip(wrapped).map(|(margin, line)| margin.then(&line)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(text: &str, width: usize) -> Vec<String> {
        Line::new(Ink::Plain, text).wrap(width).iter().map(Line::plain).collect()
    }

    #[test]
    fn a_line_breaks_at_spaces_and_inside_a_word_only_if_it_must() {
        assert_eq!(wrapped("one two three", 7), ["one two", "three"]);
        assert_eq!(wrapped("(A → B) → (B → C)", 15), ["(A → B) →", "(B → C)"]);
        assert_eq!(wrapped("  abcdefgh i", 5), ["  abc", " defg", " h i"]);
        assert_eq!(wrapped("命题命题命", 4), ["命题", "命题", "命"]);
        assert_eq!(wrapped("命题", 0), ["命", "题"]);
    }
}
