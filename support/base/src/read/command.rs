//! One command: its name, and its arguments as tokens that a stage has yet to parse.

use super::brackets::{Scanned, Scanner, verb_of};
use crate::report::{self, Wanted, later_stage};
use crate::{
    Context, Error, ErrorKind, Keyword, Lexeme, MAX_NUMERAL, Name, Result, Source, Span, Term,
    Token, Tokens, Verb,
};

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
}

/// One form after a command's name.
#[derive(Clone, Copy, Debug)]
pub struct Argument<'c>(&'c [Lexeme]);

impl Command {
    pub(super) fn new(form: Scanned) -> Command {
        Command {
            span: form.span,
            lexemes: form.lexemes,
            fault: form.fault,
            is_guessed: false,
            is_bare: false,
        }
    }

    pub(super) fn faulty(span: Span, fault: Error) -> Command {
        Command { span, lexemes: Vec::new(), fault: Some(fault), is_guessed: false, is_bare: false }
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
            let error = Error::syntax(nothing, "there is nothing to read");
            return Command::faulty(
                nothing,
                error.help("write a formula or term, such as (A -> A)"),
            );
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
        Command {
            span: first.span.to(last.span),
            lexemes,
            fault: None,
            is_guessed: false,
            is_bare: true,
        }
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
            text.push_str(match lexeme.token {
                Token::Open => "(",
                Token::Close => ")",
                _ => written(lexeme.span),
            });
        }
        text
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

    /// Which command this is.
    pub fn verb(&self) -> Result<Verb> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        self.lexemes.get(1).copied().and_then(verb_of).ok_or_else(|| self.unknown())
    }

    /// The error for a command that a stage does not have.
    pub fn unknown(&self) -> Error {
        report::unknown_command(self)
    }

    /// The arguments, however many there are.
    pub fn all_arguments(&self) -> Vec<Argument<'_>> {
        let inside = self.lexemes.get(2..self.lexemes.len().saturating_sub(1));
        forms(inside.filter(|_| self.fault.is_none()).unwrap_or_default()).map(Argument).collect()
    }

    /// The arguments, if there are exactly `N`.
    pub fn arguments<const N: usize>(&self) -> Result<[Argument<'_>; N]> {
        let verb = self.verb()?;
        self.all_arguments().try_into().map_err(|found: Vec<Argument>| {
            let (name, count) = (verb.text(), found.len());
            let wanted = report::count(N, "argument");
            let place = found.get(N).map_or(self.span, |extra| extra.span());
            let hint = if count > N && N > 0 { "; a pair of brackets may be missing" } else { "" };
            Error::syntax(place, format!("`{name}` takes {wanted}, but this has {count}"))
                .help(format!("write {}{hint}", verb.usage()))
        })
    }

    /// The name that this command sets out to define, and the command's own.
    pub fn defines(&self) -> Option<(Verb, Name)> {
        match (self.lexemes.get(1).copied().and_then(verb_of)?, self.lexemes.get(2)?.token) {
            (verb @ (Verb::Def | Verb::Axiom | Verb::Qed), Token::Name(name)) => Some((verb, name)),
            _ => None,
        }
    }
}

/// Cuts balanced tokens into forms.
pub(crate) fn forms(lexemes: &[Lexeme]) -> impl Iterator<Item = &[Lexeme]> {
    let mut depth = 0;
    let mut rest = lexemes;
    std::iter::from_fn(move || {
        let last = rest.iter().position(|lexeme| {
            depth += nesting(lexeme);
            depth == 0
        })?;
        rest.split_off(..=last)
    })
}

pub(crate) fn nesting(lexeme: &Lexeme) -> isize {
    match lexeme.token {
        Token::Open => 1,
        Token::Close => -1,
        _ => 0,
    }
}

impl Argument<'_> {
    /// Where the argument stands.
    pub fn span(self) -> Span {
        self.0[0].span.to(self.0[self.0.len() - 1].span)
    }

    /// The argument as a name.
    pub fn name(self) -> Result<Name> {
        let message = match self.0[0].token {
            Token::Name(name) => return Ok(name),
            Token::Keyword(word) => {
                format!("`{}` is reserved, so it cannot be a name", word.text())
            }
            _ => "a name is needed here".into(),
        };
        Err(Error::syntax(self.span(), message)
            .help("write one word of your own, such as 'my-lemma"))
    }

    /// The argument as the number of a goal: `2` or `?2`.
    pub fn goal_number(self) -> Result<u64> {
        match self.0[0].token {
            Token::Number(number) | Token::Hole(Some(number)) => Ok(number),
            _ => Err(Error::syntax(self.span(), "the number of a goal is needed here")
                .help("for the hole ?2, write 2")),
        }
    }

    /// Whether the argument is `()`.
    pub fn is_empty_list(self) -> bool {
        self.0.len() == 2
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

    pub(crate) fn parse_term(self, cx: &Context) -> Result<Term> {
        self.parse(cx, Wanted::Term)
    }

    pub(crate) fn parse_type(self, cx: &Context) -> Result<Term> {
        self.parse(cx, Wanted::Type)
    }

    fn parse(self, cx: &Context, wanted: Wanted) -> Result<Term> {
        let (stage, here) = (cx.stage, |error: Error| error.at(self.span()));
        let mut words = 0;
        for lexeme in self.0 {
            admit(*lexeme, stage.number())?;
            words += u64::from(nesting(lexeme) == 0);
        }
        cx.budget.admit_size(words).map_err(here)?;
        let parsed = match wanted {
            Wanted::Term => stage.parse_term(Tokens::new(self.0)),
            Wanted::Type => stage.parse_type(Tokens::new(self.0)),
        };
        let term =
            parsed.map_err(|error| report::syntax_error(self.0, stage.number(), wanted, &error))?;
        cx.budget.admit(&term).map_err(here)?;
        Ok(term)
    }
}

fn admit(Lexeme { token, span }: Lexeme, stage: u8) -> Result<()> {
    let early = |text: &str| Err(later_stage(text, token.stage(), stage).at(span));
    match token {
        Token::Number(number) if number > MAX_NUMERAL && stage >= token.stage() => {
            let message = format!("this numeral is larger than {MAX_NUMERAL}");
            Err(Error::new(ErrorKind::Limit, message).help("use a smaller number").at(span))
        }
        _ if stage >= token.stage() => Ok(()),
        Token::Keyword(keyword) => early(keyword.text()),
        Token::Number(number) => early(&number.to_string()),
        _ => early("?"),
    }
}
