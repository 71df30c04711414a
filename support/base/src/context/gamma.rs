//! Γ: the variables in scope while a rule runs.

use crate::{Local, Locals, Name, NameMap, unbind};

#[derive(Clone, Default)]
pub(crate) struct Gamma {
    pub locals: Locals,
    /// The `let` variables whose value depends on a hole.
    pub unfinished: Vec<Name>,
    by_name: NameMap<Local>,
}

/// What it takes to end a variable's scope.
pub(super) struct Entry {
    name: Name,
    older: Locals,
    hidden: Option<Local>,
    unfinished: usize,
}

impl Gamma {
    /// Γ as it was where `locals` were in scope.
    pub fn of(locals: &Locals) -> Gamma {
        let mut by_name = NameMap::default();
        for local in locals.iter() {
            by_name.entry(local.name).or_insert_with(|| local.clone());
        }
        Gamma { locals: locals.clone(), unfinished: Vec::new(), by_name }
    }

    /// The newest variable called `x`.
    #[inline]
    pub fn get(&self, x: Name) -> Option<&Local> {
        self.by_name.get(&x)
    }

    pub(super) fn enter(&mut self, local: Local, is_unfinished: bool) -> Entry {
        let (name, unfinished) = (local.name, self.unfinished.len());
        self.unfinished.extend(is_unfinished.then_some(name));
        let newer = self.locals.with(local.clone());
        let older = std::mem::replace(&mut self.locals, newer);
        Entry { name, older, hidden: self.by_name.insert(name, local), unfinished }
    }

    /// Ends the scope of all but the oldest `count` variables, none of which may hide another.
    /// The caller sets `locals`.
    pub(super) fn truncate(&mut self, count: usize) {
        for local in self.locals.iter().take(self.locals.len() - count) {
            self.by_name.remove(&local.name);
            self.unfinished.pop_if(|name| *name == local.name);
        }
    }

    pub(super) fn leave(&mut self, entry: Entry) {
        unbind(&mut self.by_name, entry.name, entry.hidden);
        self.unfinished.truncate(entry.unfinished);
        self.locals = entry.older;
    }
}
