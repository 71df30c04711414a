//! The tokens of all five stages.

use logos::Logos;

use crate::{Name, Span};

/// One word, symbol or bracket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Token {
    /// `(` or `[`
    Open,
    /// `)` or `]`
    Close,
    /// A reserved word or symbol.
    Keyword(Keyword),
    /// Any other word.
    Name(Name),
    /// `?` or `?7`; the number is only read by commands that take a goal's number.
    Hole(Option<u64>),
    /// `0`, `1`, …
    Number(u64),
    /// `#;`, which comments out the next form.
    SkipNext,
    /// A `#|` that is never closed.
    UnclosedComment,
    /// A character that no token can hold.
    Stray(char),
}

impl Token {
    /// The stage that brings this token.
    pub fn stage(self) -> u8 {
        match self {
            Token::Keyword(keyword) => keyword.stage(),
            Token::Hole(_) => 3,
            Token::Number(_) => 5,
            _ => 1,
        }
    }
}

/// A token and its place.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Lexeme {
    /// The token.
    pub token: Token,
    /// Where it stands.
    pub span: Span,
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

macro_rules! keywords {
    ($($variant:ident, $stage:tt, [$($spelling:tt),+], $usage:tt;)*) => {
        /// A word or symbol that is reserved at every stage.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
        #[non_exhaustive]
        pub enum Keyword {
            $(
                #[doc = concat!("`", $usage, "`")]
                $(#[token($spelling)])+
                $variant,
            )*
        }

        impl Keyword {
            /// Every keyword.
            pub const ALL: &[Keyword] = &[$(Keyword::$variant),*];

            /// The stage that brings it.
            pub fn stage(self) -> u8 {
                match self { $(Keyword::$variant => $stage,)* }
            }

            /// The ways to write it, starting with the one that is printed.
            pub fn spellings(self) -> &'static [&'static str] {
                match self { $(Keyword::$variant => &[$($spelling),+],)* }
            }

            /// The form it is used in.
            pub fn usage(self) -> &'static str {
                match self { $(Keyword::$variant => $usage,)* }
            }
        }
    };
}

keywords! {
    Lambda,      1, ["λ", "lambda"],                "(λ x => e)";
    MapsTo,      1, ["=>", "⇒"],                    "(λ x => e)";
    Arrow,       1, ["->", "→"],                    "(T -> W)";
    Colon,       1, [":"],                          "(e : T)";
    Unused,      1, ["_"],                          "(λ _ => e)";
    And,         2, ["∧", "/\\"],                   "(T ∧ W)";
    AndIntro,    2, ["∧-intro", "/\\-intro"],       "(∧-intro a b)";
    AndElim0,    2, ["∧-elim0", "/\\-elim0"],       "(∧-elim0 p)";
    AndElim1,    2, ["∧-elim1", "/\\-elim1"],       "(∧-elim1 p)";
    Or,          2, ["∨", "\\/"],                   "(T ∨ W)";
    OrIntro0,    2, ["∨-intro0", "\\/-intro0"],     "(∨-intro0 a)";
    OrIntro1,    2, ["∨-intro1", "\\/-intro1"],     "(∨-intro1 b)";
    OrElim,      2, ["∨-elim", "\\/-elim"],         "(∨-elim d f g)";
    Bottom,      2, ["⊥", "_|_"],                   "⊥";
    BottomElim,  2, ["⊥-elim", "_|_-elim"],         "(⊥-elim e)";
    Not,         2, ["¬", "~"],                     "(¬ T)";
    Iff,         2, ["↔", "<->"],                   "(T ↔ W)";
    Let,         2, ["let"],                        "(let ([x e]) b)";
    Type,        4, ["Type"],                       "Type";
    Forall,      4, ["∀", "forall"],                "(∀ (x : T) -> W)";
    Equals,      5, ["="],                          "(a = b)";
    EqRefl,      5, ["eq-refl"],                    "(eq-refl a)";
    EqElim,      5, ["eq-elim"],                    "(eq-elim a P pa b eq)";
    NatInd,      5, ["nat-ind"],                    "(nat-ind P z s n)";
    BoolInd,     5, ["bool-ind"],                   "(bool-ind P t f b)";
    ListInd,     5, ["list-ind"],                   "(list-ind P n c l)";
    Exists,      5, ["∃", "exists"],                "(∃ (x : T) -> W)";
    ExistsIntro, 5, ["∃-intro", "exists-intro"],    "(∃-intro T a p)";
    ExistsElim,  5, ["∃-elim", "exists-elim"],      "(∃-elim V f e)";
}

impl Keyword {
    /// How it is printed.
    pub fn text(self) -> &'static str {
        self.spellings()[0]
    }

    pub(crate) fn is_infix(self) -> bool {
        use Keyword::*;
        matches!(self, Arrow | And | Or | Iff | Equals)
    }

    /// Whether it stands first in its brackets.
    pub(crate) fn is_head(self) -> bool {
        self.usage().strip_prefix('(').is_some_and(|usage| usage.starts_with(self.text()))
    }
}
