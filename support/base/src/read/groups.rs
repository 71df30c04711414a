//! `(m n : Nat)` after `∀` or `∃`. The group is split before a grammar sees it, so a production
//! for `(x : T)` is all that any grammar needs.

use rustc_hash::FxHashMap;

use crate::{Form, Keyword, Lexeme, Name, Span, Term, Token, deep};

/// Stands for the type of the variable before. Nobody can write this name.
fn ditto() -> Name {
    Name::new("the same")
}

fn is_binder(lexeme: &Lexeme) -> bool {
    matches!(lexeme.token, Token::Name(_) | Token::Keyword(Keyword::Unused))
}

/// A quick test, which is right about any text that parses.
#[inline]
pub(super) fn has_group(lexemes: &[Lexeme]) -> bool {
    let is_colon = |lexeme: &Lexeme| matches!(lexeme.token, Token::Keyword(Keyword::Colon));
    lexemes.windows(3).any(|it| is_colon(&it[2]) && is_binder(&it[1]) && is_binder(&it[0]))
}

/// The balanced `lexemes`, with `(m : Nat) (n : ditto)` for each `(m n : Nat)`.
pub(super) fn split(mut lexemes: &[Lexeme]) -> Vec<Lexeme> {
    let mut result = Vec::new();
    // For each open bracket: whether a quantifier's variables come next, and the names held back.
    let mut open: Vec<(bool, &[Lexeme])> = Vec::new();
    while let Some(&lexeme) = lexemes.split_off_first() {
        result.push(lexeme);
        match (lexeme.token, open.last_mut()) {
            (Token::Keyword(Keyword::Forall | Keyword::Exists), Some(top)) => top.0 = true,
            (Token::Keyword(Keyword::Arrow), Some(top)) => top.0 = false,
            (Token::Open, top) => {
                let (names, rest) =
                    lexemes.split_at(lexemes.iter().take_while(|it| is_binder(it)).count());
                let is_typed =
                    rest.first().is_some_and(|it| it.token == Token::Keyword(Keyword::Colon));
                match names.split_first().filter(|_| is_typed && top.is_some_and(|top| top.0)) {
                    Some((first, later)) => {
                        result.push(*first);
                        open.push((false, later));
                        lexemes = rest;
                    }
                    None => open.push((false, &[])),
                }
            }
            (Token::Close, _) => {
                for &name in open.pop().unwrap_or_default().1 {
                    let unwritten =
                        |token| Lexeme { token, span: Span { end: name.span.start, ..name.span } };
                    let rest = [Token::Keyword(Keyword::Colon), Token::Name(ditto()), Token::Close];
                    result.extend(
                        [unwritten(Token::Open), name].into_iter().chain(rest.map(unwritten)),
                    );
                }
            }
            _ => {}
        }
    }
    result
}

/// Puts in the types that [`split`] left out. A group shares one term, whose names are resolved
/// once, outside all of its variables, so that none of them captures a name in it.
pub(super) fn fill(term: &Term) -> Term {
    Filler { ditto: ditto(), done: FxHashMap::default() }.fill(term, None)
}

struct Filler {
    ditto: Name,
    /// What `↔` shares must stay shared as a whole, or the resolver would take a part of one copy
    /// for the same part of the other.
    done: FxHashMap<usize, Term>,
}

impl Filler {
    fn fill(&mut self, term: &Term, before: Option<&Term>) -> Term {
        let address = term.shared_address();
        if !term.may_mention(self.ditto) {
            return term.clone();
        } else if let Some(filled) = address.and_then(|address| self.done.get(&address)) {
            return filled.clone();
        }
        let filled = deep(|| match term.form() {
            Form::Forall(x, t, w) | Form::Exists(x, t, w) => {
                let before =
                    before.filter(|_| matches!(*t.form(), Form::Var(it) if it == self.ditto));
                let t = before.cloned().unwrap_or_else(|| self.fill(t, None));
                term.rebind(*x, Some(t.clone()), self.fill(w, Some(&t)))
            }
            _ => term.map_parts(|part| self.fill(part, None)),
        });
        self.done.extend(address.map(|address| (address, filled.clone())));
        filled
    }
}
