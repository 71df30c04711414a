//! One command: its name, and its arguments as tokens that a stage has yet to parse.

use super::brackets::{Scanned, Scanner};
use crate::error::Slip;
use crate::token::{forms, nesting};
use crate::{Error, Keyword, Lexeme, Name, Result, Source, Span, Token, Verb, lex};

/// One command of a [`Source`], or a stretch of text that should have been one.
#[derive(Clone, Debug)]
pub struct Command {
    span: Span,
    /// With the outer brackets.
    pub(crate) lexemes: Vec<Lexeme>,
    pub(crate) fault: Option<Error>,
    /// Whether the encoding of its source was guessed.
    pub(crate) is_guessed: bool,
    /// Whether it is a term or formula alone, with no command's name before it.
    pub(crate) is_bare: bool,
    /// The answer that a Racket test around it expects.
    pub(crate) expected: Option<bool>,
}

/// One form after a command's name.
#[derive(Clone, Copy, Debug)]
pub struct Argument<'c>(pub(crate) &'c [Lexeme]);

impl Command {
    pub(super) fn new(form: Scanned) -> Command {
        Command {
            span: form.span,
            lexemes: form.lexemes,
            fault: form.fault,
            is_guessed: false,
            is_bare: false,
            expected: None,
        }
    }

    pub(super) fn faulty(span: Span, fault: Error) -> Command {
        Command::new(Scanned { span, lexemes: Vec::new(), fault: Some(fault) })
    }

    /// All of `source` in one pair of brackets, to be read with [`Command::only_form`].
    pub(crate) fn of_one_form(source: &Source) -> Command {
        if source.too_large
            && let Some(refusal) = source.commands().next()
        {
            return refusal;
        }
        let mut scanner = Scanner::new(source.text(), false);
        let mut lexemes = Vec::new();
        while let Some(form) = scanner.form() {
            if let Some(fault) = form.fault {
                return Command::faulty(form.span, fault);
            }
            lexemes.extend(form.lexemes);
        }
        let (Some(&first), Some(&last)) = (lexemes.first(), lexemes.last()) else {
            let nothing = Span::of(0..0);
            return Command::faulty(nothing, Slip::NothingToRead.at(nothing));
        };
        if forms(&lexemes).count() > 1 {
            lexemes.insert(
                0,
                Lexeme { token: Token::Open, span: Span { end: first.span.start, ..first.span } },
            );
            lexemes.push(Lexeme {
                token: Token::Close,
                span: Span { start: last.span.end, ..last.span },
            });
        }
        let form = Scanned { span: first.span.to(last.span), lexemes, fault: None };
        Command { is_bare: true, ..Command::new(form) }
    }

    pub(crate) fn only_form(&self) -> Result<Argument<'_>> {
        self.fault.clone().map_or(Ok(Argument(&self.lexemes)), Err)
    }

    /// Where the command stands.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The command as text that reads the same in a `.proust` file. `source` is where it came from.
    pub fn text(&self, source: &Source) -> String {
        let written = |span: Span| source.text().get(span.range()).unwrap_or_default();
        if !source.is_racket() {
            return written(self.span).into();
        }
        let mut text = String::new();
        for lexeme in &self.lexemes {
            if !text.is_empty() && !text.ends_with('(') && lexeme.token != Token::Close {
                text.push(' ');
            }
            // What an unquote has brought in is not written where it stands.
            let is_written = || lex(written(lexeme.span)).map(|it| it.token).eq([lexeme.token]);
            match lexeme.token {
                Token::Open => text.push('('),
                Token::Close => text.push(')'),
                _ if is_written() => text.push_str(written(lexeme.span)),
                Token::Name(name) => text.push_str(name.text()),
                Token::Keyword(keyword) => text.push_str(keyword.text()),
                Token::Number(number) => text.push_str(&number.to_string()),
                _ => text.push('?'),
            }
        }
        text
    }

    /// Whether both have the same words in the same places, and so give the same result. In a
    /// Racket file that depends on more than a command's own text.
    pub fn reads_as(&self, other: &Command) -> bool {
        let facts = |it: &Command| (it.span, it.expected, it.is_guessed, it.fault.is_none());
        let word = |it: &Lexeme| (it.token, it.span);
        self.fault.is_none()
            && facts(self) == facts(other)
            && self.lexemes.iter().map(word).eq(other.lexemes.iter().map(word))
    }

    /// The word after the opening bracket, whether or not it names a command.
    pub fn name(&self) -> Option<&'static str> {
        match self.lexemes[..] {
            [_, Lexeme { token: Token::Name(name), .. }, ..] => Some(name.text()),
            _ => None,
        }
    }

    pub(crate) fn head(&self) -> Span {
        self.lexemes.get(1).map_or(self.span, |head| head.span)
    }

    /// Which [`Verb`] this is. A command that a further stage declares has only its name.
    pub fn verb(&self) -> Result<Verb> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        self.name().and_then(Verb::named).ok_or_else(|| self.unknown())
    }

    /// The error for a command that a stage does not have.
    pub fn unknown(&self) -> Error {
        match (self.name(), &self.lexemes[..]) {
            (Some(name), _) => Slip::NoSuchCommand(name).at(self.head()),
            (None, [only]) => Slip::OutsideCommand.at(only.span),
            (None, _) => Slip::NotACommand.at(self.span),
        }
    }

    /// The arguments, however many there are.
    pub fn all_arguments(&self) -> Vec<Argument<'_>> {
        let inside = self.lexemes.get(2..self.lexemes.len().saturating_sub(1));
        forms(inside.filter(|_| self.fault.is_none()).unwrap_or_default()).map(Argument).collect()
    }

    /// The arguments, if there are exactly `N`.
    pub fn arguments<const N: usize>(&self) -> Result<[Argument<'_>; N]> {
        self.fault.clone().map_or(Ok(()), Err)?;
        let name = self.name().ok_or_else(|| self.unknown())?;
        self.all_arguments().try_into().map_err(|found: Vec<Argument>| {
            let place = found.get(N).map_or(self.span, |extra| extra.span());
            Slip::Arguments { name, wanted: N, found: found.len() }.at(place)
        })
    }
}

impl Argument<'_> {
    /// Where the argument stands.
    pub fn span(self) -> Span {
        self.0[0].span.to(self.0[self.0.len() - 1].span)
    }

    /// The argument as a name.
    pub fn name(self) -> Result<Name> {
        match self.0[0].token {
            Token::Name(name) => Ok(name),
            Token::Keyword(word) => Err(Slip::Reserved(word).at(self.span())),
            _ => Err(Slip::NotAName.at(self.span())),
        }
    }

    /// The argument as the number of a goal: `2` or `?2`.
    pub fn goal_number(self) -> Result<u64> {
        match self.0[0].token {
            Token::Number(number) | Token::Hole(Some(number)) => Ok(number),
            _ => Err(Slip::NotAGoal.at(self.span())),
        }
    }

    /// Whether the argument is `()`, or `empty`, `null` or `(list)` as Racket has it.
    pub fn is_empty_list(self) -> bool {
        match self.0 {
            [Lexeme { token: Token::Name(name), .. }] => matches!(name.text(), "empty" | "null"),
            [_, Lexeme { token: Token::Name(name), .. }, _] => name.text() == "list",
            all => all.len() == 2,
        }
    }

    /// Whether the argument is `(e : T)`, in however many brackets.
    pub(crate) fn is_annotation(self) -> bool {
        let (mut depth, mut outermost, mut colon) = (0, isize::MAX, None);
        let end = self.0.iter().rposition(|lexeme| lexeme.token != Token::Close).unwrap_or(0);
        for lexeme in self.0[..end].iter().skip_while(|lexeme| lexeme.token == Token::Open) {
            depth += nesting(lexeme);
            outermost = outermost.min(depth);
            if lexeme.token == Token::Keyword(Keyword::Colon) {
                colon = Some(depth.min(colon.unwrap_or(depth)));
            }
        }
        colon == Some(outermost)
    }
}
