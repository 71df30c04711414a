//! The variables in scope at one place in a proof.

use crate::{Name, Shared, Term};

/// One variable in scope.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Local {
    /// The variable.
    pub name: Name,
    /// Its type.
    pub ty: Term,
    /// What it stands for, if a `let` bound it.
    pub value: Option<Term>,
}

/// The variables in scope. Cloning is cheap.
#[derive(Clone, Default)]
pub struct Locals(Option<Shared<Link>>);

struct Link {
    local: Local,
    count: usize,
    older: Locals,
}

impl Locals {
    pub(crate) fn with(&self, local: Local) -> Locals {
        Locals(Some(Shared::new(Link { local, count: self.len() + 1, older: self.clone() })))
    }

    /// The variables, newest first.
    pub fn iter(&self) -> impl Iterator<Item = &Local> {
        std::iter::successors(self.0.as_ref(), |link| link.older.0.as_ref()).map(|link| &link.local)
    }

    /// How many variables there are.
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |link| link.count)
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }
}

impl std::fmt::Debug for Locals {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
