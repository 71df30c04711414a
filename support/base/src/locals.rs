//! The variables in scope at one place in a proof.

use std::iter::successors;

use rustc_hash::FxHashSet;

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
pub struct Locals {
    newest: Option<Shared<Link>>,
    retired: Option<Shared<Retired>>,
}

struct Link {
    local: Local,
    count: usize,
    older: Option<Shared<Link>>,
}

struct Retired {
    name: Name,
    earlier: Option<Shared<Retired>>,
}

impl Locals {
    pub(crate) fn with(&self, local: Local) -> Locals {
        let link = Link { local, count: self.len() + 1, older: self.newest.clone() };
        Locals { newest: Some(Shared::new(link)), retired: self.retired.clone() }
    }

    fn links(&self) -> impl Iterator<Item = &Shared<Link>> {
        successors(self.newest.as_ref(), |link| link.older.as_ref())
    }

    /// The variables, newest first.
    pub fn iter(&self) -> impl Iterator<Item = &Local> {
        self.links().map(|link| &link.local)
    }

    /// How many variables there are.
    pub fn len(&self) -> usize {
        self.newest.as_ref().map_or(0, |link| link.count)
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.newest.is_none()
    }

    /// Notes that a tactic has used `x` up. It stays in scope, but like a variable that was bound
    /// as `_`, it is shown only where something mentions it.
    pub fn retire(&mut self, x: Name) {
        self.retired = Some(Shared::new(Retired { name: x, earlier: self.retired.take() }));
    }

    pub(crate) fn retired(&self) -> impl Iterator<Item = Name> {
        successors(self.retired.as_ref(), |it| it.earlier.as_ref()).map(|it| it.name)
    }

    /// Whether the variable `x` has a name, and is not [retired](Locals::retire).
    pub fn is_in_use(&self, x: Name) -> bool {
        x.as_written() != Name::unused() && self.retired().all(|name| name != x)
    }

    /// Forgets what the variables after the oldest `count` stand for: only their types matter.
    pub fn seal_after(&mut self, count: usize) {
        let newer: Vec<Local> =
            self.iter().take(self.len().saturating_sub(count)).cloned().collect();
        if newer.iter().any(|local| local.value.is_some()) {
            let older = self.links().nth(newer.len()).cloned();
            self.newest = older;
            for local in newer.into_iter().rev() {
                *self = self.with(Local { value: None, ..local });
            }
        }
    }

    /// The same variables, each retired or sealed if the one in its place in `model` is.
    pub(crate) fn like(&self, model: &Locals) -> Locals {
        let retired: FxHashSet<Name> = model.retired().collect();
        let mut models: Vec<&Local> = model.iter().collect();
        let mut locals = Locals::default();
        for local in self.iter().collect::<Vec<_>>().into_iter().rev() {
            let model = models.pop().unwrap_or(local);
            locals = locals.with(Local {
                value: model.value.as_ref().and(local.value.clone()),
                ..local.clone()
            });
            if retired.contains(&model.name) {
                locals.retire(local.name);
            }
        }
        locals
    }

    /// How many of the oldest variables the two have from one source.
    pub(crate) fn shared_with(&self, other: &Locals) -> usize {
        let count = self.len().min(other.len());
        let mut pairs =
            self.links().skip(self.len() - count).zip(other.links().skip(other.len() - count));
        pairs.find(|(a, b)| a.is(b)).map_or(0, |(link, _)| link.count)
    }
}

impl std::fmt::Debug for Locals {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
