//! A command that is half typed, mended into one that checks, so that it still has goals.
//!
//! Its brackets are balanced, the form at the cursor is finished with holes, and each part that is
//! still at fault becomes a hole. The result is only ever shown: no verdict comes from it.

use proust_base::{Diagnostic, ErrorKind, Goal, Keyword, Lexeme, Session, Source, Token, lex};

use crate::document::{Place, touches};
use crate::replay::{QUICK_STEPS, Replay};

/// Each try checks the command again, so a long one gets few, and none gets many.
const MOST_TRIES: usize = 60;
const MOST_BYTES_TRIED: usize = 400_000;
/// What may finish a form: holes for its missing parts, or the rest of a λ.
const ENDINGS: [&str; 7] = ["?", "=> ?", "? ?", "? ? ?", "? ? ? ?", "? ? ? ? ?", "? ? ? ? ? ?"];

/// The text of one command, with a cursor in it.
#[derive(Clone)]
pub struct Draft {
    text: String,
    cursor: usize,
}

/// The goals of a mended command, with the one at the cursor first, and the session that has them.
pub struct Mended {
    pub session: Session,
    pub goals: Vec<Goal>,
}

impl Draft {
    /// Command `index`, which goes on as far as `offset` if it is never closed.
    pub fn of(replay: &Replay, index: usize, offset: usize) -> Draft {
        let place = replay.commands[index].span().range();
        let is_closed = replay.commands[index].verb().is_ok();
        let end = if is_closed { place.end } else { place.end.max(offset) };
        let text = replay.document.text()[place.start..end].to_owned();
        Draft { cursor: offset.saturating_sub(place.start).min(text.len()), text }
    }

    /// The brackets around the cursor, with the tokens in them that start before it.
    pub fn form_at_cursor(&self) -> Option<Vec<Lexeme>> {
        let before =
            Vec::from_iter(lex(&self.text).take_while(|it| it.span.range().start < self.cursor));
        Some(before[innermost_open(&before)?..].to_vec())
    }

    /// The same with a hole in place of the brackets around the cursor, if those are closed.
    pub fn without_form_at_cursor(self) -> Draft {
        let balanced = self.balanced().into_iter().next().unwrap_or(self);
        let form = balanced.brackets_around(&(balanced.cursor..balanced.cursor));
        form.map(|form| balanced.with(&form, "?")).unwrap_or(balanced)
    }

    /// Its goals, in place of command `index`.
    pub fn mend(&self, replay: &mut Replay, index: usize) -> Option<Mended> {
        let tries = MOST_TRIES.min(MOST_BYTES_TRIED / self.text.len().max(1));
        let mut mender = Mender { start: replay.scratch(index, QUICK_STEPS)?, tries };
        self.balanced().into_iter().find_map(|draft| mender.mend(draft))
    }

    /// `place` replaced by `new`. A cursor in it goes to its start.
    fn with(&self, place: &Place, new: &str) -> Draft {
        let new = format!(" {new} ");
        let cursor = match self.cursor {
            cursor if cursor < place.start => cursor,
            cursor if cursor <= place.end => place.start + 1,
            cursor => cursor + new.len() - place.len(),
        };
        Draft { text: [&self.text[..place.start], &new, &self.text[place.end..]].concat(), cursor }
    }

    /// The word that is being typed, or else the empty place at the cursor.
    fn word(&self) -> Place {
        let words = lex(&self.text).filter(|it| !matches!(it.token, Token::Open | Token::Close));
        let mut words = words.map(|it| it.span.range());
        words
            .find(|it| it.start < self.cursor && self.cursor <= it.end)
            .unwrap_or(self.cursor..self.cursor)
    }

    /// The ways to balance the brackets, the likeliest first. Those that are missing may belong at
    /// the cursor, before a colon, or at the end.
    fn balanced(&self) -> Vec<Draft> {
        let lexemes = Vec::from_iter(lex(&self.text));
        let count = |token| lexemes.iter().filter(|it| it.token == token).count();
        let (opened, closed) = (count(Token::Open), count(Token::Close));
        if opened <= closed {
            let closers =
                lexemes.iter().filter(|it| it.token == Token::Close).map(|it| it.span.range());
            let mut closers = Vec::from_iter(closers);
            closers.sort_by_key(|it| it.start.abs_diff(self.cursor));
            let mut draft = self.clone();
            closers
                .into_iter()
                .take(closed - opened)
                .for_each(|it| draft.text.replace_range(it, " "));
            return vec![draft];
        }
        let colons = lexemes.iter().filter(|it| it.token == Token::Keyword(Keyword::Colon));
        let colons = colons.map(|it| it.span.range().start).take(3);
        let close = |at: usize| {
            let mut open =
                Vec::from_iter(lexemes.iter().copied().take_while(|it| it.span.range().start < at));
            // The line break ends any comment.
            let mut closers = String::from("\n");
            while closers.len() <= opened - closed {
                open.truncate(innermost_open(&open)? + 1);
                let is_square = &self.text[open.pop()?.span.range()] == "[";
                closers.push(if is_square { ']' } else { ')' });
            }
            let mut draft = self.clone();
            draft.text.insert_str(at, &closers);
            draft.cursor += if at < self.cursor { closers.len() } else { 0 };
            Some(draft)
        };
        [self.word().end]
            .into_iter()
            .chain(colons)
            .chain([self.text.len()])
            .filter_map(close)
            .collect()
    }

    /// The innermost pair of brackets that has `place` between them.
    fn brackets_around(&self, place: &Place) -> Option<Place> {
        let mut open = Vec::new();
        lex(&self.text).find_map(|it| {
            let here = it.span.range();
            open.extend((it.token == Token::Open).then_some(here.start));
            let start = open.pop_if(|_| it.token == Token::Close)?;
            (start < place.start && place.end < here.end).then_some(start..here.end)
        })
    }

    /// The same with a hole for the part that `error` is about. `None` if that is the whole command.
    fn without(&self, error: &Diagnostic) -> Option<Draft> {
        let place = error.span.range();
        let tokens = Vec::from_iter(lex(self.text.get(place.clone())?).map(|it| it.token));
        let before = lex(&self.text[..place.start]).last().map(|it| it.token);
        let part = match (before, &tokens[..]) {
            (Some(Token::Open), [Token::Keyword(Keyword::Colon)]) => place.start..place.start,
            (_, [Token::Keyword(Keyword::MapsTo)])
                if self.text[place.end..].trim_start().starts_with(')') =>
            {
                place.end..place.end
            }
            (_, [Token::Hole(_)]) if error.kind == ErrorKind::Syntax => {
                return Some(self.with(&place, ""));
            }
            (_, [Token::Name(_) | Token::Number(_)]) if error.kind != ErrorKind::Syntax => place,
            (_, [Token::Open, ..])
                if error.kind != ErrorKind::Syntax && self.is_one_form(&place) =>
            {
                place
            }
            (_, [Token::Close]) if self.lacks_part(place.start) => place.start..place.start,
            (_, [Token::Close]) => self.brackets_around(&(place.start..place.start))?,
            _ => self.brackets_around(&place)?,
        };
        let part = self
            .term_of_annotation(&part)
            .filter(|term| term.contains(&error.span.range().start))
            .unwrap_or(part);
        (part.start > 0).then(|| self.with(&part, "?"))
    }

    /// Whether the bracket that closes at `end` has a keyword such as `∧-intro`, and too few parts for it.
    fn lacks_part(&self, end: usize) -> bool {
        let before = Vec::from_iter(lex(&self.text[..end]));
        let inside = innermost_open(&before).map_or(&[][..], |at| &before[at + 1..]);
        let Some(Token::Keyword(word)) = inside.first().map(|it| it.token) else { return false };
        let usage = Vec::from_iter(lex(word.usage()).map(|it| it.token));
        let parts = usage.get(2..usage.len() - 1).unwrap_or_default();
        parts.iter().all(|it| matches!(it, Token::Name(_)))
            && form_ends(inside).count() <= parts.len()
    }

    /// Whether `error` is about the brackets around the cursor, or about a part of them.
    fn is_at_cursor(&self, error: &Diagnostic) -> bool {
        let form = self.brackets_around(&(self.cursor..self.cursor)).unwrap_or(0..self.text.len());
        error.span.range().end > form.start && form.end > error.span.range().start
    }

    /// The `e` of the `(e : T)` at `place`, unless that is a hole already.
    fn term_of_annotation(&self, place: &Place) -> Option<Place> {
        let start = place.start + 1;
        let inside = Vec::from_iter(lex(self.text.get(start..place.end)?));
        let colon = form_ends(&inside).find(|it| it.token == Token::Keyword(Keyword::Colon))?;
        let term = start..start + colon.span.range().start;
        (self.is_one_form(place) && self.text[term.clone()].trim() != "?").then_some(term)
    }

    fn is_one_form(&self, place: &Place) -> bool {
        self.brackets_around(&(place.start + 1..place.start + 1)).as_ref() == Some(place)
    }
}

/// The index of the last opening bracket that `lexemes` do not close.
fn innermost_open(lexemes: &[Lexeme]) -> Option<usize> {
    let mut depth = 0;
    lexemes.iter().rposition(|it| {
        depth += nesting(it);
        depth == 1
    })
}

/// The last token of each whole form in `lexemes`.
pub fn form_ends(lexemes: &[Lexeme]) -> impl Iterator<Item = &Lexeme> {
    let mut depth = 0;
    lexemes.iter().filter(move |it| {
        depth += nesting(it);
        depth == 0
    })
}

fn nesting(lexeme: &Lexeme) -> isize {
    isize::from(lexeme.token == Token::Open) - isize::from(lexeme.token == Token::Close)
}

struct Mender {
    start: Session,
    tries: usize,
}

impl Mender {
    fn mend(&mut self, mut draft: Draft) -> Option<Mended> {
        let mut is_finished = false;
        loop {
            let error = match self.run(&draft)? {
                Ok(mended) => return Some(mended),
                Err(error) if error.kind == ErrorKind::Limit => return None,
                Err(error) => error,
            };
            let may_finish =
                draft.is_at_cursor(&error) && !std::mem::replace(&mut is_finished, true);
            let finished = may_finish.then(|| self.finished(&draft)).flatten();
            draft = finished.or_else(|| draft.without(&error))?;
        }
    }

    /// `draft`, with the form at the cursor finished so that no fault is left in it. That keeps the
    /// word that is being typed, if it can.
    fn finished(&mut self, draft: &Draft) -> Option<Draft> {
        let word = draft.word();
        let places =
            std::iter::once(word.end..word.end).chain(Some(word).filter(|it| !it.is_empty()));
        let mut endings = places.flat_map(|place| ENDINGS.map(|ending| draft.with(&place, ending)));
        endings.find(|it| {
            self.run(it).is_some_and(|run| !run.is_err_and(|error| it.is_at_cursor(&error)))
        })
    }

    /// `None` once the tries are used up.
    fn run(&mut self, draft: &Draft) -> Option<Result<Mended, Box<Diagnostic>>> {
        self.tries = self.tries.checked_sub(1)?;
        let mut session = self.start.clone();
        let result = session.run(&Source::new("", &*draft.text).commands().next()?);
        let mut goals = match (session.context().script(), result) {
            (Some(script), _) => script.goals_at(draft.cursor),
            (None, Ok(outcome)) => outcome.goals,
            (None, Err(error)) => return Some(Err(Box::new(error))),
        };
        if session.context().script().is_none() {
            put_first(&mut goals, draft.cursor);
        }
        Some(Ok(Mended { session, goals }))
    }
}

/// Puts the goal at `offset` first, and then the others of the same command.
pub fn put_first(goals: &mut [Goal], offset: usize) {
    let is_here = |goal: &Goal| goal.span.is_some_and(|span| touches(&span.range(), offset));
    goals.sort_by_key(|goal| (!is_here(goal), goal.span.is_none()));
}
