//! The words for text that does not parse. They come from the form around the fault, so that they
//! name what the user wrote and not the parser's state.

use super::Words;
use crate::token::{forms, nesting};
use crate::{Keyword, Lexeme, Token};

/// Where the bracket opens that the token at `at` is directly inside, or closes.
fn opener(lexemes: &[Lexeme], at: usize) -> Option<usize> {
    let mut depth = 0;
    lexemes[..at].iter().rposition(|lexeme| {
        depth += nesting(lexeme);
        depth == 1
    })
}

/// The forms in the same brackets as the token at `at`.
pub(super) fn siblings(lexemes: &[Lexeme], at: usize) -> Vec<&[Lexeme]> {
    let group = opener(lexemes, at).and_then(|opener| forms(&lexemes[opener..]).next());
    group.map_or(Vec::new(), |group| forms(&group[1..group.len() - 1]).collect())
}

fn keyword(form: &[Lexeme]) -> Option<Keyword> {
    match form.first()?.token {
        Token::Keyword(keyword) => Some(keyword),
        _ => None,
    }
}

/// The token at `at` does not parse.
pub(super) struct Fault<'c> {
    pub lexemes: &'c [Lexeme],
    pub at: usize,
    pub stage: u8,
    /// Whether it is after a `:`, or in an argument that is a type, while types stand apart.
    pub is_in_type: bool,
}

impl Fault<'_> {
    /// What is wrong, and what to do.
    pub fn describe(&self) -> Words {
        use Keyword::*;
        let group = siblings(self.lexemes, self.at);
        let found = keyword(&self.lexemes[self.at..]);
        let has = |word| group.iter().any(|form| keyword(form) == Some(word));
        let head = group.first().and_then(|form| keyword(form)).filter(|word| word.is_head());
        let is_first = group.first().is_some_and(|form| form[0].span == self.lexemes[self.at].span);
        let outer = opener(self.lexemes, self.at);
        let (message, help): (&str, &str) = match (found, head) {
            _ if let Some(word) = self.reserved_binder() => {
                return (
                    format!("`{}` is reserved, so it cannot name a variable", word.text()),
                    "choose another name".into(),
                );
            }
            (Some(Unused), _) => ("`_` can be bound, but never used", "give the variable a name"),
            (Some(word), _) if self.is_in_type && !makes_types(word) && word != MapsTo => {
                return (
                    format!("`{}` belongs in a proof, but this is a type", word.text()),
                    "write (proof : statement), in that order".into(),
                );
            }
            (Some(Bottom), Some(Lambda)) if self.stage < 4 && self.is_after(&group, MapsTo) => (
                "`⊥` is a statement, but a proof is needed here",
                "a proof of ⊥ comes from applying a proof of (¬ T) to a proof of T",
            ),
            (Some(word @ (And | Or)), None)
                if self.stage < 4
                    && !self.is_in_type
                    && group.iter().any(|it| matches!(it[0].token, Token::Hole(_))) =>
            {
                let proof = if word == And { AndIntro } else { OrIntro0 };
                return (
                    format!("`{}` belongs in a type, but this is a proof", word.text()),
                    format!("to prove such a type, write {}", proof.usage()),
                );
            }
            (Some(word), None | Some(Not))
                if self.stage < 4 && !self.is_in_type && makes_types(word) =>
            {
                return (
                    format!("`{}` belongs in a type, but this is a proof", word.text()),
                    "a type goes after a colon: (proof : statement)".into(),
                );
            }
            (Some(word), _)
                if word.is_head() && (word != Not) && (!is_first || group.is_empty()) =>
            {
                return (
                    format!("`{}` needs a pair of brackets of its own", word.text()),
                    format!("write {}", word.usage()),
                );
            }
            _ if let Some(binder) = outer.and_then(|at| self.binder_around(at)) => {
                return misshapen(binder);
            }
            _ if group.is_empty() => {
                ("these brackets are empty", "put something in them, or remove them")
            }
            (_, Some(Lambda)) if !has(MapsTo) => {
                ("this λ has no `=>` after its variables", "write (λ x => e)")
            }
            (_, Some(Lambda)) if self.is_after_body(&group) => match found {
                Some(Colon) => {
                    ("an annotated λ needs brackets of its own", "write ((λ x => e) : T)")
                }
                _ => (
                    "the body of a λ is one form",
                    "put brackets around the body, as in (λ x => (f x))",
                ),
            },
            (_, Some(Lambda)) => {
                ("this λ needs names, then `=>`, then a body", "write (λ x => e), or (λ x y => e)")
            }
            (Some(Colon), _) => (
                "a colon stands between one term and its type",
                "write (e : T), with brackets around e if it has parts",
            ),
            (_, Some(word @ (Forall | Exists))) if !self.is_after(&group, Arrow) => {
                return misshapen(word);
            }
            (_, Some(word)) if !matches!(word, Not | Forall | Exists) => return misshapen(word),
            (Some(MapsTo), _) => (
                "`=>` belongs after the variables of a λ",
                "write (λ x => e); an implication is (T -> W)",
            ),
            (Some(word @ (Iff | Equals)), _) if self.is_after(&group, word) => {
                return (
                    format!("`{}` does not chain", word.text()),
                    "add brackets to show which comes first".into(),
                );
            }
            _ if self.lacks_operand() => {
                ("something is missing here", "a connective or colon needs one form on each side")
            }
            (Some(word), _) if self.stage < 4 && self.is_in_type && word.is_infix() => {
                return (
                    format!("the grammar does not take `{}` here", word.text()),
                    "if the grammar is yours, check which nonterminal stands in this place".into(),
                );
            }
            _ if self.stage < 4 && self.is_in_type => (
                "two types stand side by side here",
                "put a connective between them; applying one type to another arrives in stage 4",
            ),
            _ if self.stage < 4 => ("this cannot stand here", "check the brackets around it"),
            _ => (
                "each side of a connective or colon is one form",
                "put brackets around an application, as in ((P x) -> Q)",
            ),
        };
        (message.into(), help.into())
    }

    fn is_after(&self, group: &[&[Lexeme]], word: Keyword) -> bool {
        let here = self.lexemes[self.at].span.start;
        group.iter().any(|form| keyword(form) == Some(word) && form[0].span.start < here)
    }

    fn is_after_body(&self, group: &[&[Lexeme]]) -> bool {
        let arrow = group.iter().position(|form| keyword(form) == Some(Keyword::MapsTo));
        let extra = arrow.and_then(|arrow| group.get(arrow + 2));
        extra.is_some_and(|form| form[0].span == self.lexemes[self.at].span)
    }

    fn lacks_operand(&self) -> bool {
        let is_operator =
            |word: Keyword| word.is_infix() || matches!(word, Keyword::Colon | Keyword::Not);
        let before = &self.lexemes[self.at.saturating_sub(1)..];
        keyword(before).is_some_and(is_operator) || before[0].token == Token::Open
    }

    /// The keyword at fault, if it stands where a variable is being bound.
    fn reserved_binder(&self) -> Option<Keyword> {
        let word = keyword(&self.lexemes[self.at..]).filter(|word| !word.is_infix())?;
        let group = siblings(self.lexemes, self.at);
        let in_lambda = group.first().and_then(|form| keyword(form)) == Some(Keyword::Lambda)
            && group[0][0].span != self.lexemes[self.at].span
            && !self.is_after(&group, Keyword::MapsTo);
        let in_binding = self.at > 0
            && self.lexemes[self.at - 1].token == Token::Open
            && self.binder_around(self.at - 1).is_some();
        ((in_lambda || in_binding) && !matches!(word, Keyword::MapsTo | Keyword::Colon))
            .then_some(word)
    }

    /// The `∀`, `∃` or `let` whose binding, or list of bindings, opens at `at`, unless the fault is
    /// in the type after that binding's colon.
    fn binder_around(&self, at: usize) -> Option<Keyword> {
        let head_of = |at| siblings(self.lexemes, at).first().and_then(|form| keyword(form));
        let follows_let =
            |at: usize| at > 0 && keyword(&self.lexemes[at - 1..]) == Some(Keyword::Let);
        if follows_let(at) || opener(self.lexemes, at).is_some_and(follows_let) {
            return Some(Keyword::Let);
        }
        let quantifier =
            head_of(at).filter(|word| matches!(word, Keyword::Forall | Keyword::Exists))?;
        let is_binding = !self.is_after(&siblings(self.lexemes, at), Keyword::Arrow);
        (is_binding && self.at <= at + 2).then_some(quantifier)
    }
}

fn makes_types(word: Keyword) -> bool {
    word.is_infix() || matches!(word, Keyword::Not | Keyword::Bottom)
}

fn misshapen(word: Keyword) -> Words {
    let rule = match word {
        Keyword::Forall | Keyword::Exists => {
            "needs each variable in brackets with its type, then `->`".into()
        }
        Keyword::Let => "needs its bindings in double brackets, then one body".into(),
        Keyword::ExistsIntro | Keyword::ExistsElim => "takes 3 parts, or only the last 2".into(),
        _ => format!("takes {}", super::count(word.usage().matches(' ').count(), "part")),
    };
    (format!("`{}` {rule}", word.text()), format!("write {}", word.usage()))
}
