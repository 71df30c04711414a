//! What each word means at one place, and the word for a thing whose own name is hidden there.
//! Printing and reading both ask here, so what is printed reads back.
//!
//! A hidden thing gets an ending, as in `true.builtin`. Such a word is a name like any other, and
//! may be in use itself. Then the ending gets a number: `true.builtin1`.

use crate::{Context, Form, Name, NameMap, Token, lex};

pub(crate) const BUILTIN: &str = "builtin";
pub(crate) const DEFINITION: &str = "def";
pub(crate) const ATOM: &str = "atom";
const MOST_ENDINGS: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct Lexicon<'c> {
    pub cx: &'c Context,
    /// From a name as written to the variable it means.
    pub variables: &'c NameMap<Name>,
}

impl Lexicon<'_> {
    /// Whether `word` is bound or defined.
    pub fn is_taken(self, word: Name) -> bool {
        self.variables.contains_key(&word) || self.cx.definition(word).is_some()
    }

    /// What `word` means if it is neither.
    pub fn free_name(self, word: Name, in_formula: bool) -> Option<Form> {
        let hidden = self.hidden_thing(word, in_formula, MOST_ENDINGS);
        hidden.or_else(|| self.cx.stage.free_name(word, in_formula))
    }

    /// Whether `word` means the atom that is spelled so.
    pub fn is_atom(self, word: Name, in_formula: bool) -> bool {
        self.is_atom_within(word, in_formula, MOST_ENDINGS)
    }

    /// `name` with `ending`.
    pub fn marked(self, name: Name, ending: &str) -> Name {
        let mut words = (0..).map(|number| join(name, ending, number));
        words.find(|word| !self.is_in_use(*word)).unwrap_or(name)
    }

    fn is_in_use(self, word: Name) -> bool {
        self.is_taken(word) || self.cx.reading.has_atom(word)
    }

    fn is_atom_within(self, word: Name, in_formula: bool, endings: usize) -> bool {
        !self.is_taken(word)
            && self.hidden_thing(word, in_formula, endings).is_none()
            && matches!(self.cx.stage.free_name(word, in_formula), Some(Form::Atom(_)))
    }

    fn hidden_thing(self, word: Name, in_formula: bool, endings: usize) -> Option<Form> {
        let (name, ending, number) = split(word).filter(|_| endings > 0)?;
        let is_own_atom = self.cx.reading.has_atom(word);
        if number > 0 && (is_own_atom || !self.is_in_use(join(name, ending, number - 1))) {
            return None;
        }
        let is_defined = self.cx.definition(name).is_some();
        let is_hidden_atom = || {
            self.cx.stage.free_name(name, true).is_some()
                && !is_own_atom
                && !self.is_atom_within(name, in_formula, endings - 1)
        };
        match ending {
            BUILTIN => self.cx.stage.free_name(name, false),
            DEFINITION => is_defined.then_some(Form::Var(name)),
            _ => (is_defined || is_hidden_atom()).then_some(Form::Atom(name)),
        }
    }
}

fn join(name: Name, ending: &str, number: usize) -> Name {
    Name::new(&if number == 0 {
        format!("{name}.{ending}")
    } else {
        format!("{name}.{ending}{number}")
    })
}

/// The name, ending and number of a word such as `A.atom` or `f.def2`.
pub(crate) fn split(word: Name) -> Option<(Name, &'static str, usize)> {
    let (name, rest) = word.text().rsplit_once('.')?;
    let ending = [BUILTIN, DEFINITION, ATOM].into_iter().find(|ending| rest.starts_with(ending))?;
    let number = rest[ending.len()..].parse().unwrap_or(0);
    let Token::Name(name) = lex(name).next()?.token else { return None };
    (join(name, ending, number) == word).then_some((name, ending, number))
}
