//! A file's comments, read as text for people.

use proust_base::{Token, lex};

use crate::text::{Ink, Line};

pub enum Block {
    Title(Line),
    Paragraph(Line),
    /// Lines that were indented, and keep their shape.
    Verbatim(Vec<Line>),
}

/// The lines of the comments in `text`, which lies between two commands. `None` stands for a blank
/// line outside the comments.
pub fn comments(text: &str) -> Vec<Option<String>> {
    let (mut lines, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    // The forms here are commented out with `#;`, or Racket. What they hold is no prose.
    for lexeme in lex(text) {
        let mut gap = &text[start..lexeme.span.range().start];
        // A Racket string can upset the count, but a bracket in column 1 starts a new form.
        if depth > 0 && lexeme.token == Token::Open && gap.ends_with(['\n', '\r']) {
            (depth, gap) = (0, after_first_line(gap));
        }
        if depth == 0 {
            read_gap(gap, &mut lines);
        }
        match lexeme.token {
            Token::Open => depth += 1,
            Token::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        start = lexeme.span.range().end;
    }
    let rest = &text[start..];
    read_gap(if depth > 0 { after_first_line(rest) } else { rest }, &mut lines);
    lines
}

fn after_first_line(text: &str) -> &str {
    text.trim_start_matches(|c| c != '\n' && c != '\r')
}

/// `gap` holds only white space and comments.
fn read_gap(gap: &str, lines: &mut Vec<Option<String>>) {
    let gap = gap.replace("\r\n", "\n").replace('\r', "\n");
    let mut rest = gap.as_str();
    loop {
        let (space, comment) = rest.split_at(rest.find([';', '#']).unwrap_or(rest.len()));
        if space.matches('\n').count() > 1 {
            lines.push(None);
        }
        if let Some(inside) = comment.strip_prefix("#|") {
            let (block, after) = split_block(inside);
            lines.extend(dedent(block).map(Some));
            rest = after;
        } else if let Some(line) = comment.lines().next() {
            let words = line.trim_start_matches(';');
            lines.push(Some(words.strip_prefix(' ').unwrap_or(words).trim_end().into()));
            rest = &comment[line.len()..];
        } else {
            return;
        }
    }
}

/// The inside of a `#|` comment, and what follows its `|#`.
fn split_block(text: &str) -> (&str, &str) {
    let (mut depth, mut at) = (1, 0);
    while let Some(pair) = text.as_bytes().get(at..at + 2) {
        match pair {
            b"|#" if depth == 1 => return (&text[..at], &text[at + 2..]),
            b"|#" => (depth, at) = (depth - 1, at + 2),
            b"#|" => (depth, at) = (depth + 1, at + 2),
            _ => at += 1,
        }
    }
    (text, "")
}

fn dedent(block: &str) -> impl Iterator<Item = String> {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let later = block.lines().skip(1).filter(|line| !line.trim().is_empty());
    let margin = later.map(indent).min().unwrap_or(0);
    block.lines().enumerate().map(move |(number, line)| {
        let cut = if number == 0 { indent(line) } else { margin.min(indent(line)) };
        line[cut..].trim_end().into()
    })
}

/// Blank lines and rows of dashes part paragraphs, indented lines stay as they are, and
/// `backquotes` mark code.
pub fn blocks(lines: &[Option<String>]) -> Vec<Block> {
    let lines: Vec<&str> = lines.iter().map(|line| line.as_deref().unwrap_or("")).collect();
    let is_break = |line: &&str| line.chars().all(|c| "-=*;_ ".contains(c)) && !is_indented(line);
    let runs =
        lines.split(is_break).flat_map(|it| it.chunk_by(|a, b| is_indented(a) == is_indented(b)));
    let block = |run: &[&str]| match is_indented(run[0]) {
        true => Block::Verbatim(run.iter().map(|line| Line::new(Ink::Code, line)).collect()),
        false => Block::Paragraph(with_code(&run.join(" "))),
    };
    runs.map(block).collect()
}

fn is_indented(line: &str) -> bool {
    line.starts_with("  ") || line.starts_with('\t')
}

fn with_code(paragraph: &str) -> Line {
    let (mut line, mut rest) = (Line::default(), paragraph.trim());
    while let Some((before, after)) = rest.split_once('`')
        && let Some((code, after)) = after.split_once('`')
    {
        line = line.and(Ink::Plain, before).and(Ink::Code, code);
        rest = after;
    }
    line.and(Ink::Plain, rest)
}

impl Block {
    pub fn lines(&self) -> &[Line] {
        match self {
            Block::Title(line) | Block::Paragraph(line) => std::slice::from_ref(line),
            Block::Verbatim(lines) => lines,
        }
    }
}
