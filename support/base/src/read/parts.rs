//! The parts of a command that are not terms: the names that it defines, and the lists, clauses and
//! tactics of the electives.

use super::command::Argument;
use crate::token::forms;
use crate::{Command, Keyword, Lexeme, Name, Span, Token, Verb};

impl Command {
    /// The name that this command sets out to define, and the command's own. For `data`, the type.
    pub fn defines(&self) -> Option<(Verb, Name)> {
        let verb = Verb::named(self.name()?)?;
        let lexeme = match (verb, self.lexemes.get(2..)?) {
            (Verb::Def | Verb::Axiom | Verb::Qed | Verb::Theorem, [name, ..]) => name,
            (Verb::Data | Verb::Defrec, [Lexeme { token: Token::Open, .. }, name, ..]) => name,
            _ => return None,
        };
        if let Token::Name(name) = lexeme.token { Some((verb, name)) } else { None }
    }

    /// Every name that it sets out to define, and where. An eliminator stands where its type does.
    pub fn new_names(&self) -> Vec<(Name, Span)> {
        let Some((verb, name)) = self.defines() else { return Vec::new() };
        let place = self.lexemes[2 + usize::from(self.lexemes[2].token == Token::Open)].span;
        let mut names = vec![(name, place)];
        if verb == Verb::Data {
            let heads = self.all_arguments().into_iter().skip(1);
            let heads = heads.filter_map(|it| it.parts()?.first().copied());
            names.extend(heads.filter_map(|it| Some((it.name().ok()?, it.span()))));
            names.push((name.eliminator(), place));
        }
        names
    }
}

impl<'c> Argument<'c> {
    /// The forms between its brackets. `None` if it is a single word.
    pub fn parts(self) -> Option<Vec<Argument<'c>>> {
        Some(forms(self.inside()?).map(Argument).collect())
    }

    /// For `(a b : T -> W)` and `:`, the forms `a` and `b`, and `T -> W` as one argument. `None`
    /// unless `keyword` stands directly between the brackets, with something after it.
    pub fn split_at(self, keyword: Keyword) -> Option<(Vec<Argument<'c>>, Argument<'c>)> {
        let inside = self.inside()?;
        let before = forms(inside).map(Argument).take_while(|it| it.keyword() != Some(keyword));
        let before: Vec<_> = before.collect();
        let after = inside.get(before.iter().map(|it| it.0.len()).sum::<usize>() + 1..)?;
        (!after.is_empty()).then_some((before, Argument(after)))
    }

    /// The reserved word or symbol that it is, such as `_`.
    pub fn keyword(self) -> Option<Keyword> {
        if let [Lexeme { token: Token::Keyword(it), .. }] = self.0 { Some(*it) } else { None }
    }

    /// Its one token, if it is a single word.
    pub fn token(self) -> Option<Token> {
        if let [only] = self.0 { Some(only.token) } else { None }
    }

    pub(crate) fn tokens(self) -> impl Iterator<Item = Token> {
        self.0.iter().map(|lexeme| lexeme.token)
    }

    fn inside(self) -> Option<&'c [Lexeme]> {
        let is_one_form = forms(self.0).nth(1).is_none();
        self.0.get(1..self.0.len() - 1).filter(|_| is_one_form)
    }
}
