//! Names of variables, atoms and definitions.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// A name. Two names can be spelled alike and still differ: see [`Name::fresh`].
#[derive(Clone, Copy)]
pub struct Name {
    id: u64,
    spelling: &'static Spelling,
}

/// A hash map keyed by names.
pub type NameMap<V> = FxHashMap<Name, V>;

struct Spelling {
    id: u64,
    text: Box<str>,
}

const UNUSED_ID: u64 = 0;

static SPELLINGS: LazyLock<Mutex<FxHashMap<&str, &Spelling>>> = LazyLock::new(Mutex::default);

fn next_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(UNUSED_ID + 1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

impl Name {
    /// The name written `text`. The same text always gives the same name.
    pub fn new(text: &str) -> Name {
        let mut spellings = SPELLINGS.lock().unwrap_or_else(PoisonError::into_inner);
        let spelling = spellings.get(text).copied().unwrap_or_else(|| {
            let id = if text == "_" { UNUSED_ID } else { next_id() };
            let new: &Spelling = Box::leak(Box::new(Spelling { id, text: text.into() }));
            spellings.insert(&new.text, new);
            new
        });
        Name { id: spelling.id, spelling }
    }

    /// `_`, the name of a variable that is never used.
    pub fn unused() -> Name {
        static UNUSED: LazyLock<Name> = LazyLock::new(|| Name::new("_"));
        *UNUSED
    }

    /// A name that is spelled like this one but differs from every other name.
    pub fn fresh(self) -> Name {
        Name { id: next_id(), ..self }
    }

    /// The name as the user wrote it: this undoes [`Name::fresh`].
    pub fn as_written(self) -> Name {
        Name { id: self.spelling.id, ..self }
    }

    /// How the name is spelled.
    pub fn text(self) -> &'static str {
        &self.spelling.text
    }

    /// This name's bit in a term's summary of the variables it mentions. `_` is never mentioned.
    #[inline]
    pub(crate) fn bit(self) -> u32 {
        u32::from(self.id != UNUSED_ID) << (self.id % 32)
    }

    /// `x1`, `x2`, … for `x`.
    pub(crate) fn numbered(self, number: usize) -> Name {
        let gap = if self.text().ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        Name::new(&format!("{self}{gap}{number}"))
    }
}

impl PartialEq for Name {
    #[inline]
    fn eq(&self, other: &Name) -> bool {
        self.id == other.id
    }
}

impl Eq for Name {}

impl Hash for Name {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.text())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if *self == self.as_written() {
            write!(f, "{self}")
        } else {
            write!(f, "{self}#{}", self.id)
        }
    }
}
