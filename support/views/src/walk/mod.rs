//! A file as a lecture: a slide for each command and tactic, with the comments as prose.

mod deck;
mod html;
mod prose;
mod slide;
mod terminal;

use std::path::Path;

use proust_base::{Diagnostic, Remark, Run, Session, Source, Span};

use crate::text::Ink;
use crate::{Limit, Line, at_least_narrowest};
use slide::Slide;

/// The slides of a file.
pub struct Walk {
    name: String,
    slides: Vec<Slide>,
    failures: Vec<Span>,
    skipped: Vec<Remark>,
}

impl Walk {
    /// Runs all of `source`. Terms are laid out for this many `columns`, or else for a web page.
    pub fn new(session: Session, source: &Source, columns: Option<usize>) -> Result<Walk, Limit> {
        let width =
            columns.map_or(html::TERM_WIDTH, |it| at_least_narrowest(it) - terminal::GUTTER);
        let mut session = session.recording();
        let mut run = Run::new(&mut session, source);
        let slides = deck::slides(&mut run, source, width)?;
        let name = Path::new(source.name()).file_name().unwrap_or_default().to_string_lossy();
        Ok(Walk {
            name: name.into(),
            slides,
            failures: run.failures().to_vec(),
            skipped: run.skipped(),
        })
    }

    /// How many slides there are.
    pub fn count(&self) -> usize {
        self.slides.len()
    }

    /// The text of `source`, whose slides these are, as far as slide `index`. After a tactic's slide
    /// its command is closed, with room for more. Before the first command, that is included.
    pub fn so_far(&self, source: &Source, index: usize) -> String {
        let mut commands = self.slides.iter().enumerate().filter(|(_, slide)| slide.line.is_some());
        let first = commands.clone().next();
        let last = commands.rfind(|(at, _)| *at <= index).or(first);
        let (end, is_open) = last.map_or((source.text().len(), false), |(_, slide)| slide.end);
        let text = source.text().get(..end).unwrap_or_default();
        format!("{text}{}\n", if is_open { "\n  )" } else { "" })
    }

    /// Where the commands stand that failed.
    pub fn failures(&self) -> &[Span] {
        &self.failures
    }

    /// What has not been checked of a Racket file.
    pub fn skipped(&self) -> &[Remark] {
        &self.skipped
    }

    /// The kernel's warnings, each of which is on its slide too.
    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.slides.iter().filter_map(|slide| slide.warning.as_ref())
    }

    /// One web page that needs no network. With `terms`, its trees start as the checker's judgements.
    pub fn page(&self, terms: bool) -> String {
        html::page(&self.name, &self.slides, terms)
    }

    /// A rule across the top of slide `index`, with the file's name and the slide's place in it.
    pub fn heading(&self, index: usize, width: usize) -> Line {
        terminal::heading(&self.name, &self.slides, index, width)
    }

    /// Slide `index` as text, with a blank line after each part.
    pub fn body(&self, index: usize, terms: bool, width: usize) -> Vec<Line> {
        terminal::body(&self.slides[index], terms, at_least_narrowest(width))
    }

    /// A line for the foot of a screen: a sign that there is `more` to scroll to, and the `keys`.
    pub fn footer(more: &str, keys: &str, width: usize) -> Line {
        Line::new(Ink::Hole, more).and(Ink::Faint, keys).wrap(width).swap_remove(0)
    }
}
