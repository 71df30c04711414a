//! Messages for standard error. They are made in colour; `anstream` takes the colour out again
//! unless they go to a terminal that wants it.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use proust_base::{Diagnostic, Name, Ran, Remark, Session, Source, Span, Verb};
use proust_views::GoalView;

/// How much of a line is quoted on either side of the place in question.
const MOST_QUOTED: usize = 400;
/// How many lines of a part at fault are quoted.
const MOST_LINES: usize = 4;
const MOST_GOALS_NOTED: usize = 5;

/// Writes `text` and a line break to standard output, unless there is no text.
pub fn say(text: &str) -> io::Result<()> {
    if text.is_empty() { Ok(()) } else { writeln!(anstream::stdout(), "{text}") }
}

/// Writes a message and a line break to standard error.
pub fn tell(message: &str) -> io::Result<()> {
    anstream::stderr().write_all(format!("{message}\n").as_bytes())
}

/// Tells each of `messages`.
pub fn tell_all(messages: impl IntoIterator<Item = String>) -> io::Result<()> {
    messages.into_iter().try_for_each(|message| tell(&message))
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
    let level = if remark.is_warning { Level::WARNING } else { Level::NOTE };
    Renderer::styled().render(&[Group::with_title(level.primary_title(remark.placed(source)))])
}

/// The remark that a command is still open, with the goals that it has not printed itself.
pub fn still_open(session: &mut Session, source: &Source, ran: &Ran) -> Option<String> {
    let mut text = ran.still_open()?.placed(source);
    if ran.command.verb().is_ok_and(|verb| !matches!(verb, Verb::CheckProof | Verb::Theorem)) {
        for goal in ran.result.iter().flat_map(|it| &it.goals).take(MOST_GOALS_NOTED) {
            text += &format!("\n{}", GoalView::over_bar(session, goal));
        }
    }
    Some(note(&text))
}

/// A failed command: the source line with the faulty part underlined, and then the details.
pub fn diagnostic(source: &Source, diagnostic: &Diagnostic) -> String {
    snippets(Level::ERROR, source, diagnostic, &|_| Some(source))
}

/// The kernel's warning about a command of `source`. `origin` tells where an earlier name was defined.
pub fn warning<'s>(source: &'s Source, warning: &Diagnostic, origin: Origins<'_, 's>) -> String {
    snippets(Level::WARNING, source, warning, origin)
}

pub type Origins<'f, 's> = &'f dyn Fn(Name) -> Option<&'s Source>;

fn snippets<'s>(
    level: Level,
    source: &'s Source,
    what: &Diagnostic,
    origin: Origins<'_, 's>,
) -> String {
    if what.is_consequence || source.text().is_empty() {
        let line = Remark::at(what.span, &what.headline).placed(source);
        return Renderer::styled().render(&[Group::with_title(level.primary_title(line))]);
    }
    let mut quotes = vec![Quote::new(source, what.span)];
    for written in &what.cycle {
        let home = written.definition.map_or(Some(source), origin);
        let Some((home, span)) = home.zip(written.span) else { continue };
        if !quotes.iter_mut().any(|quote| quote.take(home, span)) {
            quotes.push(Quote::new(home, span));
        }
    }
    let mut report = Group::with_title(level.primary_title(&what.headline));
    for quote in &quotes {
        report = report.elements(quote.origin()).element(quote.snippet());
    }
    let details = what.details().into_iter().map(|detail| Level::NOTE.no_name().message(detail));
    Renderer::styled().render(&[report.elements(details)]) + "\n"
}

/// A few lines of a source, and the parts of them to underline.
struct Quote<'s> {
    source: &'s Source,
    bytes: Range<usize>,
    /// Whether the start of its first line is left out.
    is_cut: bool,
    parts: Vec<Span>,
}

impl<'s> Quote<'s> {
    fn new(source: &'s Source, span: Span) -> Self {
        let (text, Range { start, end }) = (source.text(), span.range());
        let first = source.line(start);
        let lines = source.line_range(first).start
            ..source.line_range(source.line(end).min(first + MOST_LINES - 1)).end;
        let from = text.ceil_char_boundary(lines.start.max(start.saturating_sub(MOST_QUOTED)));
        let to = text.floor_char_boundary(lines.end.min(start + 2 * MOST_QUOTED)).max(start);
        Quote { source, bytes: from..to, is_cut: from > lines.start, parts: vec![span] }
    }

    /// Underlines `span` too, if it is in these lines.
    fn take(&mut self, source: &Source, span: Span) -> bool {
        let is_here = std::ptr::eq(self.source, source) && self.bytes.contains(&span.range().start);
        self.parts.extend((is_here && !self.parts.contains(&span)).then_some(span));
        is_here
    }

    /// What is shown of the text before byte `end`.
    fn until(&self, end: usize) -> String {
        let text = &self.source.text()[self.bytes.start..end.min(self.bytes.end)];
        (if self.is_cut { "…" } else { "" }).to_owned()
            + &text.replace("\r\n", "\n").replace('\r', "\n")
    }

    /// A snippet works out its own column, which is wrong if the line's start is cut off.
    fn origin(&self) -> Option<Origin<'s>> {
        self.is_cut.then(|| Origin::path(self.source.place(self.parts[0])))
    }

    fn snippet(&self) -> Snippet<'s, Annotation<'s>> {
        let shown = |Range { start, end }| self.until(start).len()..self.until(end).len();
        Snippet::source(self.until(self.bytes.end))
            .line_start(self.source.line(self.bytes.start))
            .fold(false)
            .path(if self.is_cut { "(part of a long line)" } else { self.source.name() })
            .annotations(
                self.parts.iter().map(|it| AnnotationKind::Primary.span(shown(it.range()))),
            )
    }
}
