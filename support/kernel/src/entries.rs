//! The kernel's own copy of the definitions.

use proust_term::{Name, NameMap, Rival, Role, Term, Verdict};

use crate::evaluator::World;
use crate::levels::Shelf;

#[derive(Clone, Default)]
pub struct Entries {
    pub checked: NameMap<Entry>,
    /// For each name that could not be checked, the definition to blame.
    pub unchecked: NameMap<Name>,
}

/// What a name has been defined as, elaborated.
#[derive(Clone)]
pub struct Checked {
    pub ty: Term,
    pub body: Option<Term>,
    pub role: Role,
}

#[derive(Clone)]
pub struct Entry {
    pub meaning: Checked,
    /// How many entries are older.
    pub rank: usize,
    pub shelf: Shelf,
    pub verdict: Verdict,
    /// The earlier proof that it cannot stand together with, if there is one.
    pub rival: Option<Rival>,
    /// The definition to blame for that, or for a verdict that is not sound.
    pub culprit: Option<Name>,
}

impl Entries {
    pub fn has(&self, name: Name) -> bool {
        self.checked.contains_key(&name) || self.unchecked.contains_key(&name)
    }
}

impl World for Entries {
    fn unfolding(&self, x: Name) -> Option<(&Term, usize)> {
        self.checked.get(&x).and_then(|entry| Some((entry.meaning.body.as_ref()?, entry.rank)))
    }

    fn role(&self, x: Name) -> Option<&Role> {
        self.checked.get(&x).map(|entry| &entry.meaning.role)
    }
}
