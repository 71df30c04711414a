//! Names of variables, atoms and definitions.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::Constant;

/// A name. Two names can be spelled alike and still differ: see [`Name::fresh`].
// The high bits are the place of its spelling. The low bits are 0 as written, or else a serial
// number: enough of them for hours of making nothing but fresh names.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name(u64);

/// A hash map keyed by names.
pub type NameMap<V> = FxHashMap<Name, V>;

/// Ends the scope of `name` in `map`, putting back the entry that inserting it had `hidden`.
#[inline]
pub fn unbind<V>(map: &mut NameMap<V>, name: Name, hidden: Option<V>) {
    match hidden {
        Some(hidden) => map.insert(name, hidden),
        None => map.remove(&name),
    };
}

const SERIAL_BITS: u32 = 38;
const LAST_SERIAL: u64 = (1 << SERIAL_BITS) - 1;

/// Every spelling so far. The first is `_`, and the constants' follow.
static SPELLINGS: LazyLock<boxcar::Vec<Box<str>>> = LazyLock::new(|| {
    let constants = Constant::ALL.iter().map(|constant| constant.text());
    std::iter::once("_").chain(constants).map(Box::from).collect()
});
static WRITTEN: LazyLock<Mutex<FxHashMap<&str, Name>>> = LazyLock::new(|| {
    Mutex::new(SPELLINGS.iter().map(|(place, text)| (&**text, Name::at(place))).collect())
});

impl Name {
    /// The name written `text`. The same text always gives the same name.
    pub fn new(text: &str) -> Name {
        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        written.get(text).copied().unwrap_or_else(|| {
            let name = Name::at(SPELLINGS.push(text.into()));
            written.insert(name.text(), name);
            name
        })
    }

    fn at(place: usize) -> Name {
        Name((place as u64).strict_mul(LAST_SERIAL + 1))
    }

    /// The name that `constant` is written with.
    pub fn of(constant: Constant) -> Name {
        Name::at(1 + constant as usize)
    }

    /// The constant that is written with this name.
    #[inline]
    pub(crate) fn constant(self) -> Option<Constant> {
        Constant::ALL.get(((self.0 >> SERIAL_BITS) as usize).checked_sub(1)?).copied()
    }

    /// `_`, the name of a variable that is never used.
    pub fn unused() -> Name {
        Name(0)
    }

    /// A name that is spelled like this one but differs from every other name.
    pub fn fresh(self) -> Name {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Name(self.as_written().0 + 1 + NEXT.fetch_add(1, Ordering::Relaxed) % LAST_SERIAL)
    }

    /// The name as the user wrote it: this undoes [`Name::fresh`].
    pub fn as_written(self) -> Name {
        Name(self.0 & !LAST_SERIAL)
    }

    /// `Tree-ind`, for the declared type `Tree`.
    pub fn eliminator(self) -> Name {
        Name::new(&format!("{self}-ind"))
    }

    /// How the name is spelled.
    pub fn text(self) -> &'static str {
        &SPELLINGS[(self.0 >> SERIAL_BITS) as usize]
    }

    /// The first `most` of `names` in backquotes, and how many more there are.
    pub fn list(names: &[Name], most: usize) -> String {
        let mut shown: Vec<_> = names.iter().take(most).map(|name| format!("`{name}`")).collect();
        shown.extend(names.get(most).map(|_| format!("and {} more", names.len() - most)));
        shown.join(", ")
    }

    /// This name's bit in a term's summary of the variables it mentions. `_` is never mentioned,
    /// and binders that are close together get different bits.
    #[inline]
    pub(crate) fn bit(self) -> u32 {
        let number = if self == self.as_written() { self.0 >> SERIAL_BITS } else { self.0 };
        u32::from(self != Name::unused()) << (number % 32)
    }

    /// `x1`, `x2`, … for `x`.
    pub fn numbered(self, number: usize) -> Name {
        let gap = if self.text().ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        Name::new(&format!("{self}{gap}{number}"))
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
            write!(f, "{self}#{}", self.0 & LAST_SERIAL)
        }
    }
}
