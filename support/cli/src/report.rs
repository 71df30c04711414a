//! Messages for standard error. They are made in colour; `anstream` takes the colour out again
//! unless they go to a terminal that wants it.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use proust_base::{Diagnostic, Ran, Remark, Session, Source, Span, Verb};
use proust_views::GoalView;

/// How much of a line is quoted on either side of the place in question.
const MOST_QUOTED: usize = 400;
/// How many lines of a part at fault are quoted.
const MOST_LINES: usize = 4;
const MOST_GOALS_NOTED: usize = 5;

/// Writes a message and a line break to standard error.
pub fn tell(message: &str) -> io::Result<()> {
    anstream::stderr().write_all(format!("{message}\n").as_bytes())
}

/// An error that has no place in a file.
pub fn error(message: &str) -> String {
    Renderer::styled().render(&[Group::with_title(Level::ERROR.primary_title(message))])
}

/// A remark that is not an error.
pub fn note(message: &str) -> String {
    Renderer::styled().render(&[Group::with_title(Level::NOTE.primary_title(message))])
}

/// A remark on `source`.
pub fn remark(source: &Source, remark: &Remark) -> String {
    note(&remark.placed(source))
}

/// The remark that a command is still open, with the goals that it has not printed itself.
pub fn still_open(session: &Session, source: &Source, ran: &Ran) -> Option<String> {
    let mut text = ran.still_open()?.placed(source);
    if ran.command.verb().is_ok_and(|verb| verb != Verb::CheckProof) {
        for goal in ran.result.iter().flat_map(|it| &it.goals).take(MOST_GOALS_NOTED) {
            text += &format!("\n{}", GoalView::over_bar(session, goal));
        }
    }
    Some(note(&text))
}

/// `file:line:column`
fn place(source: &Source, span: Span) -> String {
    let position = source.position(span.range().start);
    format!("{}:{}:{}", source.name(), position.line, position.column)
}

/// A failed command: the source line with the faulty part underlined, and then the details.
pub fn diagnostic(source: &Source, diagnostic: &Diagnostic) -> String {
    let place = place(source, diagnostic.span);
    if diagnostic.is_consequence || source.text().is_empty() {
        return error(&format!("{place}: {}", diagnostic.headline));
    }
    let (line, quoted, underlined) = quote(source, diagnostic.span);
    let is_cut = quoted.starts_with('…');
    let snippet = Snippet::source(quoted).line_start(line).fold(false);
    // A snippet works out its own column, which is wrong if the line's start is cut off.
    let snippet = snippet.path(if is_cut { "(part of a long line)" } else { source.name() });
    let details = diagnostic.details();
    let report = Level::ERROR
        .primary_title(&diagnostic.headline)
        .elements(is_cut.then(|| Origin::path(place)))
        .element(snippet.annotation(AnnotationKind::Primary.span(underlined)))
        .elements(details.iter().map(|detail| Level::NOTE.no_name().message(detail)));
    Renderer::styled().render(&[report]) + "\n"
}

/// The number of the first line that `span` is on, the text around it, and its place in that text.
fn quote(source: &Source, span: Span) -> (usize, String, Range<usize>) {
    let (text, Range { start, end }) = (source.text(), span.range());
    let first = source.line(start);
    let lines = source.line_range(first).start
        ..source.line_range(source.line(end).min(first + MOST_LINES - 1)).end;
    let from = text.ceil_char_boundary(lines.start.max(start.saturating_sub(MOST_QUOTED)));
    let to = text.floor_char_boundary(lines.end.min(start + 2 * MOST_QUOTED)).max(start);
    let cut = if from > lines.start { "…" } else { "" };
    let plain = |range: Range<usize>| text[range].replace("\r\n", "\n").replace('\r', "\n");
    let (before, part) = (cut.to_string() + &plain(from..start), plain(start..end.min(to)));
    let underlined = before.len()..before.len() + part.len();
    (first, before + &part + &plain(end.min(to)..to), underlined)
}
