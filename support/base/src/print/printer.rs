//! The layouts that the stages' printers choose from, built on `pretty`.

use std::borrow::Cow;
use std::cell::Cell;

use pretty::{Arena, DocAllocator, DocBuilder};

use super::written;
use crate::{Constant, Form, Stage, Term, deep};

/// The number of columns that output is broken to fit.
pub const WIDTH: usize = 100;
/// Indentation stops here, or a deep term would be nothing but spaces.
const DEEPEST_INDENT: usize = 48;
/// Below this depth closing brackets may go on a line of their own, since they can fill one.
const MANY_BRACKETS: usize = 24;

pub(super) type Builder<'a> = DocBuilder<'a, Arena<'a>>;

/// A term laid out, with the places where its lines may break.
pub struct Doc<'a>(pub(super) Builder<'a>);

/// How wide a term may be, and whether it uses the shorthands that people write.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub width: usize,
    pub is_as_written: bool,
    /// Whether a `Z` inside a term is printed as 0, like the numerals beside it.
    pub has_numerals: bool,
}

/// Builds [`Doc`]s. Each layout brings its own brackets, and prints the terms it is given with the
/// stage in use.
pub struct Printer<'a> {
    pub(super) arena: &'a Arena<'a>,
    stage: &'static dyn Stage,
    style: Style,
    indent: Cell<usize>,
    depth: Cell<usize>,
}

impl<'a> Printer<'a> {
    /// A name, number or symbol.
    pub fn word(&self, text: impl Into<Cow<'static, str>>) -> Doc<'a> {
        Doc(self.arena.text(text.into()))
    }

    /// `(head a b …)`
    pub fn form<'t>(
        &self,
        head: &'static str,
        parts: impl IntoIterator<Item = &'t Term>,
    ) -> Doc<'a> {
        self.list(self.arena.text(head), parts)
    }

    /// `(f a b …)`
    pub fn call<'t>(&self, f: &Term, arguments: impl IntoIterator<Item = &'t Term>) -> Doc<'a> {
        self.list(self.part(1, self.arena.nil(), f), arguments)
    }

    /// `(left symbol right)`
    pub fn infix(&self, left: &Term, symbol: &'static str, right: &Term) -> Doc<'a> {
        let left = self.part(1, self.arena.nil(), left);
        let gap = self.arena.line().append(symbol).append(" ").nest(self.room(1) as isize);
        let right = self.part(symbol.chars().count() + 2, self.arena.nil(), right);
        self.bracket(left.append(gap).append(right))
    }

    /// `(header body)`, as in `(λ x => body)`.
    pub fn binder(&self, header: String, body: &Term) -> Doc<'a> {
        self.list(self.arena.text(header), [body])
    }

    /// A binder whose header has a term in the middle, as in `(∀ (x : inner) -> body)`.
    pub fn binder_around(
        &self,
        before: String,
        inner: &Term,
        after: &'static str,
        body: &Term,
    ) -> Doc<'a> {
        let inner = self.part(before.chars().count() + 1, self.arena.nil(), inner);
        self.list(self.arena.text(before).append(inner).append(after), [body])
    }

    fn list<'t>(&self, head: Builder<'a>, parts: impl IntoIterator<Item = &'t Term>) -> Doc<'a> {
        let add = |doc: Builder<'a>, part| doc.append(self.part(2, self.arena.line(), part));
        self.bracket(parts.into_iter().fold(head, add))
    }

    pub(super) fn bracket(&self, inside: Builder<'a>) -> Doc<'a> {
        let crowded = self.depth.get() > MANY_BRACKETS;
        let gap = if crowded { self.arena.softline_() } else { self.arena.nil() };
        Doc(self.arena.text("(").append(inside).append(gap).append(")").group())
    }

    /// `gap` and then `term`, indented by `offset` from the enclosing bracket.
    pub(super) fn part(&self, offset: usize, gap: Builder<'a>, term: &Term) -> Builder<'a> {
        self.indented(offset, || {
            let is_inner_zero =
                matches!(term.form(), Form::Constant(Constant::Zero)) && self.depth.get() > 1;
            let shorthand = match self.style {
                Style { has_numerals: true, .. } if is_inner_zero => Some(self.word("0")),
                Style { is_as_written: true, .. } => written::print(self, term),
                _ => None,
            };
            gap.append(shorthand.unwrap_or_else(|| self.stage.print(self, term)).0)
        })
    }

    /// What `inside` lays out, one level deeper and indented by `offset`.
    pub(super) fn indented(
        &self,
        offset: usize,
        inside: impl FnOnce() -> Builder<'a>,
    ) -> Builder<'a> {
        let (indent, depth, offset) = (self.indent.get(), self.depth.get(), self.room(offset));
        self.indent.set(indent + offset);
        self.depth.set(depth + 1);
        let doc = deep(inside);
        self.indent.set(indent);
        self.depth.set(depth);
        doc.nest(offset as isize)
    }

    fn room(&self, offset: usize) -> usize {
        offset.min(DEEPEST_INDENT - self.indent.get())
    }
}

/// Prints `term` with its names as they are, after `label` unless that is empty.
pub(crate) fn render(stage: &'static dyn Stage, label: &str, term: &Term, style: Style) -> String {
    let arena = Arena::new();
    let printer =
        Printer { arena: &arena, stage, style, indent: Cell::new(0), depth: Cell::new(0) };
    let doc = match label {
        "" => printer.part(0, arena.nil(), term),
        _ => arena.text(label).append(printer.part(2, arena.line(), term)).group(),
    };
    let mut text = String::new();
    doc.render_fmt(style.width.min(isize::MAX as usize), &mut text)
        .expect("a string takes any text");
    text
}
