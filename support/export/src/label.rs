//! What gets a name in the target, before that name is chosen.

use proust_base::Name;

/// What an item is called.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Label {
    Named(Name),
    /// A kind of command that gives no name, and how many of that kind there have been.
    Numbered(&'static str, usize),
}

/// Something that is named for a whole part.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Global {
    Item(Label),
    Atom(Name),
    /// A constructor as a target has it that leaves its parameters implicit.
    Implicit(Name),
}

impl Global {
    /// The name that it would like.
    pub fn wish(self) -> String {
        match self {
            Global::Item(Label::Named(name)) | Global::Atom(name) => name.to_string(),
            Global::Implicit(name) => format!("mk-{name}"),
            Global::Item(Label::Numbered(kind, number)) => format!("{kind}-{number}"),
        }
    }
}
