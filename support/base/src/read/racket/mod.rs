//! Finds the Proust commands that a Racket file would run, and skips the rest.

mod electives;
mod heads;
mod quoted;
mod syntax;
pub(crate) mod unchecked;

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::brackets::Scanner;
use crate::token::forms;
use crate::{Command, Lexeme, Name, Source, Span, Token, Verb};
use electives::Electives;
use heads::{Fate, Kind};
use quoted::{Names, Value};
use syntax::{Cursor, Fault, Piece};
use unchecked::{Mention, Reason, Unchecked};

/// Each form is looked through before it is entered, so this bounds how often a text is read.
const DEEPEST_LOOK: usize = 32;
/// As much of a form's first word as a warning repeats.
const LONGEST_HEAD: usize = 40;

pub(super) struct Racket<'s> {
    source: &'s Source,
    /// The forms that may hold commands and are open at this point, outermost first.
    wrappers: Vec<Wrapper<'s>>,
    names: Names,
    electives: Electives,
    functions: FxHashSet<&'s str>,
    /// The submodules that wait for the end of their module.
    later: Vec<Range<usize>>,
    detour: Option<Detour>,
    /// How many forms were entered though they do not end. Each cost a search of the whole text.
    unended: usize,
    pub warnings: Vec<Unchecked>,
    skipped: usize,
    commands: usize,
    strict: bool,
}

struct Wrapper<'s> {
    opener: Span,
    head: &'s str,
    kind: Kind,
    /// That of its parts.
    fate: Fate,
    /// Whether the next part is sure to run.
    runs: bool,
    /// For the bindings of a `let`: the names to give once all are known.
    waiting: Vec<(Name, Option<Value>)>,
    names_before: usize,
    later_before: usize,
    skipped_before: usize,
    commands_before: usize,
}

/// A visit to the submodules, at the end of their module.
struct Detour {
    rest: std::vec::IntoIter<Range<usize>>,
    /// Where the present one ends.
    end: usize,
    /// Where to go on afterwards, and how many wrappers are open there.
    back: usize,
    depth: usize,
}

impl<'s> Racket<'s> {
    pub fn new(source: &'s Source) -> Self {
        let (wrappers, names, functions, later, detour, warnings) = Default::default();
        let (unended, skipped, commands, strict) = Default::default();
        Racket {
            source,
            wrappers,
            names,
            electives: Electives::default(),
            functions,
            later,
            detour,
            unended,
            warnings,
            skipped,
            commands,
            strict,
        }
    }

    pub fn skipped(&self) -> usize {
        self.skipped.saturating_sub(self.names.used)
    }

    pub fn next_command(&mut self, scanner: &mut Scanner<'s>) -> Option<Command> {
        loop {
            self.follow_detour(scanner);
            let mut cursor =
                Cursor { text: scanner.text, offset: scanner.offset, strict: self.strict };
            let (start, result) = match cursor.next() {
                Ok(None) if let Some(outermost) = self.wrappers.get(self.floor()) => {
                    let error = scanner.unclosed(outermost.opener, self.wrappers.len());
                    let command = Command::faulty(outermost.opener, error);
                    self.unwind();
                    return Some(command);
                }
                Ok(None) if let Some(detour) = &mut self.detour => {
                    detour.end = 0;
                    continue;
                }
                Ok(None) if self.start_detour(0, scanner.offset) => continue,
                Ok(None) => return None,
                Ok(Some((Piece::Open, span))) if self.is_command(scanner, span) => {
                    scanner.offset = span.start as usize;
                    return self.command(scanner);
                }
                Ok(Some((Piece::Close, span))) if self.wrappers.len() == self.floor() => {
                    (span, Err(Fault::Other(scanner.extra(span))))
                }
                Ok(Some((Piece::Close, span))) => {
                    let module = self.wrappers.last().filter(|it| it.kind == Kind::Module);
                    let first = module.map_or(usize::MAX, |it| it.later_before);
                    if self.start_detour(first, scanner.offset) {
                        continue;
                    }
                    self.leave();
                    (span, Ok(()))
                }
                Ok(Some((piece, span))) => (span, self.pass(piece, span, &mut cursor)),
                Err(fault) => (Span::of(scanner.offset..scanner.offset), Err(fault)),
            };
            let error = match result {
                Ok(()) => {
                    scanner.offset = cursor.offset;
                    continue;
                }
                Err(Fault::Unclosed(count)) => scanner.unclosed(start, count),
                Err(Fault::Other(error)) => error,
            };
            self.strict = true;
            self.unwind();
            let start =
                if start.range().is_empty() { error.0.span.unwrap_or(start) } else { start };
            return Some(Command::faulty(scanner.abandon(start), error));
        }
    }

    /// Sets off for the submodules from place `first` on, if there are any.
    fn start_detour(&mut self, first: usize, back: usize) -> bool {
        let is_due = self.later.len() > first;
        if is_due {
            let (rest, depth) = (self.later.split_off(first).into_iter(), self.wrappers.len());
            self.detour = Some(Detour { rest, end: 0, back, depth });
        }
        is_due
    }

    fn follow_detour(&mut self, scanner: &mut Scanner) {
        let Some(detour) = self.detour.as_mut().filter(|it| scanner.offset >= it.end) else {
            return;
        };
        let (next, back) = (detour.rest.next(), detour.back);
        detour.end = next.as_ref().map_or(0, |next| next.end);
        self.unwind();
        scanner.offset = next.as_ref().map_or(back, |next| next.start);
        self.detour.take_if(|_| next.is_none());
    }

    /// How many wrappers stay open whatever happens here.
    fn floor(&self) -> usize {
        self.detour.as_ref().map_or(0, |detour| detour.depth)
    }

    fn unwind(&mut self) {
        self.wrappers.truncate(self.floor());
    }

    fn is_command(&self, scanner: &Scanner, opener: Span) -> bool {
        let may_be = |it: &Wrapper| it.runs && !matches!(it.kind, Kind::Bindings { .. });
        self.wrappers.last().is_none_or(may_be)
            && opener.range().len() == 1
            && (scanner.starts_command(Lexeme { token: Token::Open, span: opener })
                || self.is_elective(Cursor {
                    text: scanner.text,
                    offset: opener.end as usize,
                    strict: true,
                }))
    }

    fn is_elective(&self, mut inside: Cursor) -> bool {
        let word = inside.atom().unwrap_or_default();
        self.electives.command(self.source.text(), word, inside).is_some()
    }

    /// Notes that a part of the innermost wrapper has been met, which may be sure to be true.
    fn advance(&mut self, is_true: bool) {
        if let Some(it) = self.wrappers.last_mut() {
            let goes_on = is_true || it.fate == Fate::Tested(Some(true));
            it.runs &= it.kind != Kind::Condition && (it.kind != Kind::And || goes_on);
        }
    }

    /// Enters, puts off or skips the form that `piece` starts.
    fn pass(&mut self, piece: Piece, span: Span, cursor: &mut Cursor<'s>) -> Result<(), Fault> {
        let stopped = self.wrappers.last().filter(|it| !it.runs).map(|it| (it.head, it.opener));
        self.advance(false);
        let (is_list, mut parts) = (piece == Piece::Open && span.range().len() == 1, *cursor);
        let head = match piece {
            Piece::Quote => "quote",
            Piece::Open if is_list => parts.atom().unwrap_or_default(),
            _ => "",
        };
        let kind = self.kind(head, &mut parts).filter(|_| is_list && stopped.is_none());
        let is_seen_first = match kind {
            Some(Kind::Begin | Kind::Module | Kind::Define) => false,
            Some(Kind::Submodule) => self.detour.is_none() && self.unended < DEEPEST_LOOK,
            _ => true,
        };
        let (forms, depth) = (usize::from(piece != Piece::Atom), usize::from(piece == Piece::Open));
        match (is_seen_first.then(|| cursor.skip(forms, depth)), kind) {
            (None, _) => {}
            (Some(Err(fault)), None | Some(Kind::And | Kind::Condition)) => return Err(fault),
            (Some(Err(fault)), _) if self.unended == DEEPEST_LOOK => return Err(fault),
            // Going in finds the fault too, and the commands that are whole.
            (Some(Err(_)), _) => self.unended += 1,
            (_, Some(Kind::Submodule)) => {
                self.later.push(span.start as usize..cursor.offset);
                return Ok(());
            }
            _ => {
                let (text, offset) = (&cursor.text[..cursor.offset], span.start as usize);
                let (form, file) = (Cursor { text, offset, ..parts }, self.source.text());
                let elective = |word: &str| self.electives.verb(file, word);
                let mentions = unchecked::mentions(form, &mut self.functions, elective);
                let holds_command = mentions.iter().any(|it| it.misspelling.is_none());
                if kind.is_none() || !holds_command || self.wrappers.len() >= DEEPEST_LOOK {
                    self.skip(mentions, stopped.unwrap_or((head, span)));
                    return Ok(());
                }
            }
        }
        if let Some(kind) = kind {
            self.enter(span, head, kind, &mut parts);
            *cursor = parts;
        }
        Ok(())
    }

    /// How the form that starts with `head` runs, if it plainly does. `parts` moves on to them.
    fn kind(&self, head: &str, parts: &mut Cursor<'s>) -> Option<Kind> {
        let next_is =
            |parts: &mut Cursor, piece| matches!(parts.next(), Ok(Some((it, _))) if it == piece);
        match (self.wrappers.last().map(|it| it.kind), head) {
            (Some(Kind::Bindings { .. }), _) => return (!head.is_empty()).then_some(Kind::Define),
            (Some(Kind::CallsThunk), "thunk") => return Some(Kind::Block),
            (Some(Kind::CallsThunk), "λ" | "lambda") => {
                let is_thunk = next_is(parts, Piece::Open) && next_is(parts, Piece::Close);
                return is_thunk.then_some(Kind::Block);
            }
            _ => {}
        }
        // A function of the file's own may be a test too.
        let own = || self.functions.contains(head).then_some((Kind::OtherTest, 0));
        let (kind, titles) = Kind::of(head).or_else(own)?;
        parts.skip(titles, 0).ok()?;
        let is_plain = match kind {
            Kind::Define => next_is(&mut { *parts }, Piece::Atom),
            Kind::Let { .. } => next_is(parts, Piece::Open),
            _ => true,
        };
        is_plain.then_some(kind)
    }

    fn enter(&mut self, opener: Span, head: &'s str, kind: Kind, parts: &mut Cursor<'s>) {
        if kind == Kind::Define {
            let is_binding =
                self.wrappers.last().is_some_and(|it| matches!(it.kind, Kind::Bindings { .. }));
            let word = if is_binding { head } else { parts.atom().unwrap_or_default() };
            let value = self.names.value(*parts);
            match (quoted::name(word), self.wrappers.last_mut()) {
                (Some(name), Some(it)) if it.kind == (Kind::Bindings { is_parallel: true }) => {
                    it.waiting.push((name, value));
                }
                (Some(name), _) => self.names.give(name, value),
                (None, _) => {}
            }
        }
        let own = self.wrappers.last().map_or(Fate::Dropped, |it| it.fate);
        self.wrappers.push(Wrapper {
            opener,
            head,
            kind,
            fate: kind.fate(own, *parts),
            runs: true,
            waiting: Vec::new(),
            names_before: self.names.mark(),
            later_before: self.later.len(),
            skipped_before: self.skipped,
            commands_before: self.commands,
        });
        if let Kind::Let { is_parallel } = kind {
            self.enter(opener, head, Kind::Bindings { is_parallel }, parts);
        }
    }

    /// A wrapper without a command in it counts as one skipped form.
    fn leave(&mut self) {
        let Some(it) = self.wrappers.pop() else { return };
        if matches!(it.kind, Kind::Block | Kind::Let { .. }) {
            self.names.restore(it.names_before);
        }
        it.waiting.into_iter().for_each(|(name, value)| self.names.give(name, value));
        if it.commands_before == self.commands {
            self.skipped = it.skipped_before + 1;
        } else if !it.kind.has_body() {
            self.skipped = it.skipped_before;
        }
    }

    /// Skips a form with these `mentions`, because of the one that has this head and opener.
    fn skip(&mut self, mentions: Vec<Mention>, (head, opener): (&str, Span)) {
        self.skipped += 1;
        for Mention { span, verb, misspelling } in mentions {
            let reason = match misspelling {
                Some(word) if word == verb.text() => Reason::Misshapen,
                Some(word) => Reason::Misspelled(word.into()),
                None => {
                    let head = head.chars().take(LONGEST_HEAD).collect();
                    Reason::Inside(head, self.source.line(opener.start as usize))
                }
            };
            self.warnings.push(Unchecked { span, verb, reason });
        }
    }

    fn command(&mut self, scanner: &mut Scanner<'s>) -> Option<Command> {
        self.commands += 1;
        let mut form = scanner.form()?;
        if form.fault.is_some() {
            self.unwind();
            return Some(Command::new(form));
        }
        let written = std::mem::take(&mut form.lexemes);
        form.lexemes.extend(&written[..2]);
        for argument in forms(&written[2..written.len() - 1]) {
            if let Err(fault) = self.names.expand(scanner.text, argument, &mut form.lexemes) {
                form.fault = Some(fault);
                break;
            }
        }
        form.lexemes.extend(written.last());
        let mut command = Command::new(form);
        let verb = command.verb().ok();
        match (self.wrappers.last().map_or(Fate::Dropped, |it| it.fate), verb) {
            (Fate::Tested(value @ Some(_)), Some(Verb::CheckProof | Verb::Equiv)) => {
                command.expected = value;
            }
            (Fate::Tested(_), Some(verb @ (Verb::CheckOne | Verb::ReduceOne)))
            | (Fate::Tested(_) | Fate::Used, Some(verb @ Verb::Equiv)) => {
                self.warnings.push(Unchecked {
                    span: command.head(),
                    verb,
                    reason: Reason::NotCompared,
                });
            }
            _ => {}
        }
        self.advance(verb == Some(Verb::CheckProof));
        Some(command)
    }
}
