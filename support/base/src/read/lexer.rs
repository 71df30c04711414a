//! From text to tokens. Characters that look the same are made the same here, so the text itself,
//! and every position in it, stays as the user saved it.

use lalrpop_util::ParseError;
use logos::{Lexer, Logos};
use unicode_normalization::UnicodeNormalization;

use crate::{Keyword, Name, Span, Term, Token};

/// A token and its place.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Lexeme {
    /// The token.
    pub token: Token,
    /// Where it stands.
    pub span: Span,
}

/// The input of a stage's parser.
pub struct Tokens<'c>(std::slice::Iter<'c, Lexeme>);

impl<'c> Tokens<'c> {
    pub(super) fn new(lexemes: &'c [Lexeme]) -> Self {
        Tokens(lexemes.iter())
    }
}

/// The output of a stage's parser.
pub type Parsed = Result<Term, ParseError<u32, Token, &'static str>>;

impl Iterator for Tokens<'_> {
    type Item = (u32, Token, u32);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|lexeme| (lexeme.span.start, lexeme.token, lexeme.span.end))
    }
}

#[derive(Logos, Clone, Copy)]
#[logos(subpattern invisible = r"[\u{ad}\u{200b}-\u{200f}\u{202a}-\u{202e}\u{2060}-\u{2069}\u{feff}]")]
#[logos(subpattern quote = r"['`‘’´]")]
#[logos(subpattern inner = r"[^\s\x00-\x1f\x7f()\[\]{};:\u{fffd}]")]
#[logos(skip r"([\s\x1a]|(?&invisible)|(?&quote))+")]
#[logos(skip(r";[^\r\n]*", allow_greedy = true))]
enum Raw {
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[token("#;")]
    SkipNext,
    #[token("#|")]
    Comment,
    #[token(":")]
    #[regex(r"[^\s\x00-\x1f\x7f()\[\]{};:\u{fffd}#'`‘’´\u{ad}\u{200b}-\u{200f}\u{202a}-\u{202e}\u{2060}-\u{2069}\u{feff}](?&inner)*")]
    #[regex(r"#([^\s\x00-\x1f\x7f()\[\]{};:\u{fffd}|](?&inner)*)?")]
    Word,
}

/// The tokens of `text`, without its comments. Braces count as brackets here; only a Racket file
/// may use them.
pub fn lex(text: &str) -> impl Iterator<Item = Lexeme> {
    lex_from(text, 0)
}

pub(super) fn lex_from(text: &str, offset: usize) -> impl Iterator<Item = Lexeme> {
    let mut lexer = Raw::lexer(text);
    lexer.bump(offset);
    std::iter::from_fn(move || next(&mut lexer))
}

fn next(lexer: &mut Lexer<Raw>) -> Option<Lexeme> {
    let token = loop {
        break match lexer.next()? {
            Ok(Raw::Open) => Token::Open,
            Ok(Raw::Close) => Token::Close,
            Ok(Raw::SkipNext) => Token::SkipNext,
            Ok(Raw::Word) if lexer.slice().is_ascii() => word(lexer.slice()),
            Ok(Raw::Word) => match Keyword::of(lexer.slice()) {
                Some(keyword) => Token::Keyword(keyword),
                None => word(&plain(lexer.slice())),
            },
            Ok(Raw::Comment) => match comment_length(lexer.remainder()) {
                Some(length) => {
                    lexer.bump(length);
                    continue;
                }
                None => {
                    let span = Span::of(lexer.span());
                    lexer.bump(lexer.remainder().len());
                    return Some(Lexeme { token: Token::UnclosedComment, span });
                }
            },
            Err(()) => Token::Stray(lexer.slice().chars().next()?),
        };
    };
    Some(Lexeme { token, span: Span::of(lexer.span()) })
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

fn word(text: &str) -> Token {
    let number = |digits: &str| {
        let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| digits.parse().unwrap_or(u64::MAX))
    };
    match text.strip_prefix('?') {
        Some("") => Token::Hole(None),
        Some(digits) if number(digits).is_some() => Token::Hole(number(digits)),
        _ => (Keyword::of(text).map(Token::Keyword))
            .or_else(|| number(text).map(Token::Number))
            .unwrap_or_else(|| Token::Name(Name::new(text))),
    }
}

/// Undoes what typesetting does to a word: invisible characters, curled primes, ligatures, bold
/// and italic letters, and the two ways of storing an accent.
fn plain(word: &str) -> String {
    let mut plain = String::new();
    for c in word.chars() {
        match c {
            c if is_invisible(c) => {}
            // A word cannot start with `'`, so it could not be read back.
            '‘' | '’' | '′' if !plain.is_empty() => plain.push('\''),
            // Script, Fraktur and double-struck letters are left alone: people use them on purpose.
            'ﬀ'..='ﬆ' | 'ℎ' | '𝐀'..='𝒛' | '𝖠'..='𝟗' | '𝟢'..='𝟿' => {
                plain.extend([c].into_iter().nfkc())
            }
            c => plain.push(c),
        }
    }
    plain.nfc().collect()
}

pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}
