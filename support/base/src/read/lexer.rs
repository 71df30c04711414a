//! From text to tokens, with logos. Each kind of piece has a regular expression, and at each place
//! the longest match wins: `12` is a number, but `12th` is a word.

use logos::{Filter, Lexer, Logos};

use super::characters::plain;
use crate::{Keyword, Lexeme, Name, Span, Token};

/// What a text is cut into. `(?&name)` stands for the subpattern of that name.
#[derive(Logos, Clone, Copy)]
// A word is made of anything but white space, brackets, `;`, `:` and control characters.
#[logos(subpattern letter = r"[^\s()\[\]{};:\x00-\x1f\x7f\u{fffd}]")]
// It does not start with `#`, a quote or an invisible character.
#[logos(subpattern initial = r"(?x) [^ \s()\[\]{};:\x00-\x1f\x7f\u{fffd}  \#  '`‘’´
    \u{ad} \u{200b}-\u{200f} \u{202a}-\u{202e} \u{2060}-\u{2069} \u{feff} ]")]
// Skipped: white space, with Ctrl-Z, and the quote in '(A -> A), which is a habit from Racket;
#[logos(skip r"[\s\x1a'`‘’´]+")]
// invisible characters, which come with pasted text;
#[logos(skip r"[\u{ad}\u{200b}-\u{200f}\u{202a}-\u{202e}\u{2060}-\u{2069}\u{feff}]+")]
// and a comment to the end of the line.
#[logos(skip(r";[^\r\n]*", allow_greedy = true))]
enum Piece {
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[token(":")]
    Colon,
    // These two would pass for words, so they need a higher priority.
    #[regex(r"\?[0-9]*", priority = 3)]
    Hole,
    #[regex(r"[0-9]+", priority = 3)]
    Number,
    /// A name, or a [`Keyword`]. It may start with `#` after all, if it is no comment.
    #[regex(r"(?&initial)(?&letter)*")]
    #[regex(r"#([^|\s()\[\]{};:\x00-\x1f\x7f\u{fffd}](?&letter)*)?")]
    Word,
    #[token("#;")]
    SkipNext,
    #[token("#|", skip_comment)]
    UnclosedComment,
}

impl Piece {
    /// The token for this piece, which is `text`.
    fn token(self, text: &str) -> Token {
        // A number too large for 64 bits is refused later, as any large one is.
        let number = |digits: &str| digits.parse().unwrap_or(u64::MAX);
        match self {
            Piece::Open => Token::Open,
            Piece::Close => Token::Close,
            Piece::Colon => Token::Keyword(Keyword::Colon),
            Piece::Hole if text == "?" => Token::Hole(None),
            Piece::Hole => Token::Hole(Some(number(&text[1..]))),
            Piece::Number => Token::Number(number(text)),
            Piece::Word if let Some(keyword) = Keyword::of(text) => Token::Keyword(keyword),
            Piece::Word if text.is_ascii() => Token::Name(Name::new(text)),
            Piece::Word => typeset(&plain(text)),
            Piece::SkipNext => Token::SkipNext,
            Piece::UnclosedComment => Token::UnclosedComment,
        }
    }
}

/// The tokens of `text`, without its comments. Braces count as brackets here; only a Racket file
/// may use them.
pub fn lex(text: &str) -> impl Iterator<Item = Lexeme> {
    lex_from(text, 0)
}

pub(super) fn lex_from(text: &str, offset: usize) -> impl Iterator<Item = Lexeme> {
    let mut lexer = Piece::lexer(text);
    lexer.bump(offset);
    std::iter::from_fn(move || {
        let token = match lexer.next()? {
            Ok(piece) => piece.token(lexer.slice()),
            Err(()) => Token::Stray(lexer.slice().chars().next()?),
        };
        let span = Span::of(lexer.span());
        if token == Token::UnclosedComment {
            lexer.bump(lexer.remainder().len());
        }
        Some(Lexeme { token, span })
    })
}

impl Keyword {
    /// The keyword that is all of `word`. Each spelling is a `#[token]` of [`Keyword`].
    pub(crate) fn of(word: &str) -> Option<Keyword> {
        whole(word)
    }
}

/// The token for a word that is [`plain`] again: a bold `𝟏` has become a number, and `𝜆` a keyword.
fn typeset(word: &str) -> Token {
    match whole(word) {
        Some(piece @ (Piece::Hole | Piece::Number)) => piece.token(word),
        _ => Keyword::of(word).map_or_else(|| Token::Name(Name::new(word)), Token::Keyword),
    }
}

/// The one `T` that is all of `text`.
fn whole<'t, T: Logos<'t, Source = str, Extras = ()>>(text: &'t str) -> Option<T> {
    let mut lexer = T::lexer(text);
    lexer.next()?.ok().filter(|_| lexer.span() == (0..text.len()))
}

/// `#| … |#` comments nest, which no regular expression can follow.
fn skip_comment(lexer: &mut Lexer<Piece>) -> Filter<()> {
    let Some(length) = comment_length(lexer.remainder()) else { return Filter::Emit(()) };
    lexer.bump(length);
    Filter::Skip
}

/// How much of `text`, which follows a `#|`, belongs to that comment.
pub(super) fn comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"#|" => (depth, at) = (depth + 1, at + 2),
            b"|#" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}
