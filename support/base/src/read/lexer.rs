//! From text to tokens. Characters that look the same are made the same here, so the text itself,
//! and every position in it, stays as the user saved it.

use std::cell::RefCell;

use lalrpop_util::ParseError;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::{Keyword, Lexeme, Name, Span, Term, Token};

/// The symbols that no atom may have inside it.
pub(crate) const CONNECTIVES: &[&str] =
    &["<->", "->", "=>", "/\\", "\\/", "_|_", "↔", "→", "⇒", "∧", "∨", "¬", "~", "⊥"];
const MOST_REMEMBERED_WORDS: usize = 1 << 16;

thread_local! {
    /// The names and keywords met lately, so that most words cost one look-up and no lock.
    static WORDS: RefCell<FxHashMap<&'static [u8], Token>> = RefCell::default();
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

/// The tokens of `text`, without its comments. Braces count as brackets here; only a Racket file
/// may use them.
pub fn lex(text: &str) -> impl Iterator<Item = Lexeme> {
    lex_from(text, 0)
}

pub(super) fn lex_from(text: &str, offset: usize) -> impl Iterator<Item = Lexeme> {
    Lexer { text, offset }
}

struct Lexer<'s> {
    text: &'s str,
    offset: usize,
}

impl Iterator for Lexer<'_> {
    type Item = Lexeme;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexeme> {
        loop {
            self.skip(|byte| matches!(byte, b' ' | b'\n'));
            let (start, first) = (self.offset, self.peek()?);
            self.offset += first.len_utf8();
            let token = match first {
                '(' | '[' | '{' => Token::Open,
                ')' | ']' | '}' => Token::Close,
                ':' => Token::Keyword(Keyword::Colon),
                ';' => {
                    self.skip(|byte| !matches!(byte, b'\r' | b'\n'));
                    continue;
                }
                '#' if self.eat(';') => Token::SkipNext,
                '#' if self.eat('|') => match comment_length(&self.text[self.offset..]) {
                    Some(length) => {
                        self.offset += length;
                        continue;
                    }
                    None => {
                        let span = Span::of(start..self.offset);
                        self.offset = self.text.len();
                        return Some(Lexeme { token: Token::UnclosedComment, span });
                    }
                },
                'a'..='z' | 'A'..='Z' => self.word(start),
                c if is_blank(c) || is_quote(c) => continue,
                c if is_in_word(c) => self.word(start),
                c => Token::Stray(c),
            };
            return Some(Lexeme { token, span: Span::of(start..self.offset) });
        }
    }
}

impl Lexer<'_> {
    #[inline]
    fn peek(&self) -> Option<char> {
        match *self.text.as_bytes().get(self.offset)? {
            byte if byte.is_ascii() => Some(byte.into()),
            _ => self.text[self.offset..].chars().next(),
        }
    }

    #[inline(always)]
    fn skip(&mut self, is_skipped: impl Fn(u8) -> bool) {
        let rest = &self.text.as_bytes()[self.offset..];
        self.offset += rest.iter().take_while(|byte| is_skipped(**byte)).count();
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.peek().filter(|c| *c == wanted).inspect(|c| self.offset += c.len_utf8()).is_some()
    }

    /// The rest of the word that starts at `start`.
    fn word(&mut self, start: usize) -> Token {
        self.skip(|byte| matches!(byte, b'a'..=b'z' | b'-'..=b'9'));
        while let Some(c) = self.peek().filter(|c| is_in_word(*c)) {
            self.offset += c.len_utf8();
        }
        let known = |words: &FxHashMap<&[u8], Token>| {
            words.get(&self.text.as_bytes()[start..self.offset]).copied()
        };
        WORDS.with_borrow(known).unwrap_or_else(|| learn(&self.text[start..self.offset]))
    }
}

#[inline(never)]
fn learn(text: &str) -> Token {
    let token = if text.is_ascii() { word(text) } else { word(&plain(text)) };
    let spelling = match token {
        Token::Name(name) => Some(name.text()),
        Token::Keyword(keyword) => keyword.spellings().iter().copied().find(|it| *it == text),
        _ => None,
    };
    WORDS.with_borrow_mut(|words| {
        if words.len() == MOST_REMEMBERED_WORDS {
            words.clear();
        }
        words.extend(spelling.filter(|it| *it == text).map(|it| (it.as_bytes(), token)));
    });
    token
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

#[inline(always)]
fn is_in_word(c: char) -> bool {
    match c {
        '(' | ')' | '[' | ']' | '{' | '}' | ';' | ':' | '\0'..=' ' | '\x7f' => false,
        _ => c.is_ascii() || !c.is_whitespace() && c != char::REPLACEMENT_CHARACTER,
    }
}

#[inline]
pub(super) fn is_quote(c: char) -> bool {
    matches!(c, '\'' | '`' | '‘' | '’' | '´')
}

/// Whether `c` only stands between tokens. Some editors end a file with Ctrl-Z.
#[inline]
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\x1a' || is_invisible(c)
}

#[inline]
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// Whether `name` has a connective inside it.
pub(crate) fn holds_connective(name: Name) -> bool {
    let text = name.text();
    !text.chars().all(char::is_alphanumeric) && CONNECTIVES.iter().any(|it| text.contains(it))
}
