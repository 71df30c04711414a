//! What each word of a command is, and which binders are around it. This goes by the brackets
//! alone, so it works on a command that is half typed, which no parser would take.

use std::collections::{HashMap, HashSet};

use proust_base::{Command, Keyword, Name, NameMap, Token, Verb, lex};

use crate::document::{Document, Place, touches};
use crate::patterns;

pub struct Words {
    pub words: Vec<Word>,
    binders: Vec<Binder>,
}

pub struct Word {
    pub token: Token,
    pub place: Place,
    pub role: Role,
    /// The innermost binder whose variable is in scope after this word.
    scope: Option<usize>,
}

#[derive(Clone, PartialEq)]
pub enum Role {
    /// `#;` and the form after it.
    Comment,
    /// The first word of a command.
    Head,
    /// The first word of a tactic, and the bracket before it.
    Tactic,
    /// The name that a command defines.
    Defined,
    Binder,
    /// A variable, with the place of its binder.
    Bound(Place),
    Other,
}

pub struct Binder {
    pub name: Name,
    pub place: Place,
    outer: Option<usize>,
}

/// What is expected inside a bracket that is open.
#[derive(Clone, PartialEq)]
enum Inside {
    Form,
    /// The name of a tactic.
    Tactic,
    /// The tactics after `try`, `repeat` or `all`.
    Tactics,
    /// The binders of a `λ`.
    Lambda,
    /// The `(x : T)`s of a quantifier.
    Quantifier,
    Let,
    /// The `[x e]`s of a `let`.
    Bindings,
    /// One `(x y : T)` or `[x e]`: its variables so far, and how many it may have.
    Pair(Vec<(Name, Place)>, usize),
}

struct Bracket {
    inside: Inside,
    /// The forms read in it so far.
    forms: usize,
    /// How many variables stay in scope after it: as a rule, those that were when it was opened.
    variables: usize,
}

/// Where a command is written: in a Racket file, an argument may have been named earlier.
pub fn places(command: &Command) -> Vec<Place> {
    let arguments = command.all_arguments().into_iter().map(|argument| argument.span());
    let elsewhere = arguments.filter(|span| !command.span().contains(*span));
    elsewhere.chain([command.span()]).map(|span| span.range()).collect()
}

impl Words {
    /// The words at `place`, which is one of the [`places`] of `command`.
    pub fn of(document: &Document, command: &Command, place: &Place) -> Words {
        let mut reader = Reader {
            is_command: *place == command.span().range(),
            defined: command.new_names().iter().map(|(_, at)| at.range().start).collect(),
            patterns: patterns::variables(document, command),
            first_tactic: match command.name().and_then(Verb::named) {
                Some(Verb::By) => Some(1),
                Some(Verb::Theorem) => Some(3),
                _ => None,
            },
            ..Reader::default()
        };
        let words = lex(&document.text()[place.clone()]).map(|lexeme| {
            let within = lexeme.span.range();
            let place = place.start + within.start..place.start + within.end;
            let role = reader.read(lexeme.token, &place);
            Word { token: lexeme.token, place, role, scope: reader.scope.last().copied() }
        });
        Words { words: words.collect(), binders: reader.binders }
    }

    /// The words of the part of `command` where `offset` is.
    pub fn around(document: &Document, command: &Command, offset: usize) -> Words {
        let named = places(command).into_iter().find(|place| touches(place, offset));
        Words::of(document, command, &named.unwrap_or(command.span().range()))
    }

    /// The word under a cursor at `offset` or just before it, or else the bracket under it.
    pub fn at(&self, offset: usize) -> Option<&Word> {
        let is_bracket = |word: &Word| matches!(word.token, Token::Open | Token::Close);
        let under = self.words.iter().find(|word| word.place.contains(&offset));
        let before = self.words.iter().find(|word| word.place.end == offset && !is_bracket(word));
        under.filter(|word| !is_bracket(word)).or(before).or(under)
    }

    /// The binders whose variables are in scope at `offset`, innermost first.
    pub fn binders_at(&self, offset: usize) -> impl Iterator<Item = &Binder> {
        let before = self.words.iter().rfind(|word| word.place.end <= offset);
        let binder = |index: Option<usize>| Some(&self.binders[index?]);
        std::iter::successors(binder(before.and_then(|it| it.scope)), move |it| binder(it.outer))
    }
}

#[derive(Default)]
struct Reader {
    is_command: bool,
    /// Where the names start that the command defines.
    defined: HashSet<usize>,
    /// See [`patterns::variables`].
    patterns: HashMap<usize, usize>,
    /// How many forms of the command come before its tactics, if it has any.
    first_tactic: Option<usize>,
    open: Vec<Bracket>,
    binders: Vec<Binder>,
    /// The binders in scope, outermost first; and the same for each name.
    scope: Vec<usize>,
    by_name: NameMap<Vec<usize>>,
    /// How many forms `#;` has yet to comment out, and the brackets open in the present one.
    comments: usize,
    comment_depth: usize,
}

impl Reader {
    fn read(&mut self, token: Token, place: &Place) -> Role {
        if token == Token::SkipNext || self.comments > 0 {
            self.skip(token);
            return Role::Comment;
        }
        let at_top = self.is_command && self.open.len() == 1;
        let mut outside = Bracket { inside: Inside::Form, forms: 0, variables: 0 };
        let bracket = self.open.last_mut().unwrap_or(&mut outside);
        let index = bracket.forms;
        bracket.forms += 1;
        let name = match token {
            Token::Name(name) => Some(name),
            _ => (token == Token::Keyword(Keyword::Unused)).then(Name::unused),
        };
        match (token, name, &mut bracket.inside) {
            (Token::Open, _, outer) => {
                let is_tactic = *outer == Inside::Tactics
                    || at_top && self.first_tactic.is_some_and(|first| index >= first);
                let inside = match outer {
                    _ if is_tactic => Inside::Tactic,
                    Inside::Quantifier => Inside::Pair(Vec::new(), usize::MAX),
                    Inside::Bindings => Inside::Pair(Vec::new(), 1),
                    Inside::Let if index == 1 => Inside::Bindings,
                    _ => Inside::Form,
                };
                self.open.push(Bracket { inside, forms: 0, variables: self.scope.len() });
                if is_tactic {
                    return Role::Tactic;
                }
            }
            (Token::Close, ..) => self.close(),
            (_, Some(_), _) if at_top && index == 0 => return Role::Head,
            (_, Some(_), _) if self.defined.contains(&place.start) => return Role::Defined,
            (_, Some(name), _) if let Some(&depth) = self.patterns.get(&place.start) => {
                self.open.iter_mut().skip(depth).for_each(|inner| inner.variables = usize::MAX);
                self.bind(name, place.clone());
                return Role::Binder;
            }
            (_, Some(name), Inside::Tactic) if index == 0 => {
                let holds_tactics = matches!(name.text(), "try" | "repeat" | "all");
                bracket.inside = if holds_tactics { Inside::Tactics } else { Inside::Form };
                return Role::Tactic;
            }
            (_, Some(name), Inside::Lambda) => {
                self.bind(name, place.clone());
                return Role::Binder;
            }
            (_, Some(name), Inside::Pair(names, most)) if index == names.len() && index < *most => {
                names.push((name, place.clone()));
                return Role::Binder;
            }
            (Token::Name(name), ..) => {
                let binder = self.by_name.get(&name).and_then(|binders| binders.last());
                return binder
                    .map_or(Role::Other, |&it| Role::Bound(self.binders[it].place.clone()));
            }
            (Token::Keyword(keyword), _, inside) => {
                bracket.inside = match (keyword, &*inside) {
                    (Keyword::Lambda, Inside::Form) => Inside::Lambda,
                    (Keyword::Forall | Keyword::Exists, Inside::Form) => Inside::Quantifier,
                    (Keyword::Let, Inside::Form) => Inside::Let,
                    (Keyword::MapsTo, Inside::Lambda) => Inside::Form,
                    (Keyword::Arrow, Inside::Quantifier) => Inside::Form,
                    _ => inside.clone(),
                };
            }
            _ => {}
        }
        Role::Other
    }

    fn skip(&mut self, token: Token) {
        match token {
            Token::SkipNext => self.comments += usize::from(self.comment_depth == 0),
            Token::Open => self.comment_depth += 1,
            _ => {
                let closed = usize::from(token == Token::Close);
                self.comment_depth = self.comment_depth.saturating_sub(closed);
                self.comments -= usize::from(self.comment_depth == 0);
            }
        }
    }

    fn bind(&mut self, name: Name, place: Place) {
        let outer = self.scope.last().copied();
        self.scope.push(self.binders.len());
        self.by_name.entry(name).or_default().push(self.binders.len());
        self.binders.push(Binder { name, place, outer });
    }

    fn close(&mut self) {
        let Some(bracket) = self.open.pop().filter(|it| it.inside != Inside::Bindings) else {
            return;
        };
        for ended in self.scope.split_off(bracket.variables.min(self.scope.len())) {
            self.by_name.entry(self.binders[ended].name).or_default().pop();
        }
        if let Inside::Pair(names, _) = bracket.inside {
            names.into_iter().for_each(|(name, place)| self.bind(name, place));
        }
    }
}
