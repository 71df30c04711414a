//! What the kernel has checked so far, and the verdict on each new claim.

use proust_base::{Claim, Error, ErrorKind, Finding, Kernel, Meter, Name, NameMap};
use proust_base::{Result, Role, Term, Verdict};

use crate::check::{Checked, Checker};
use crate::evaluator::World;
use crate::levels::{Level, Library, Shelf};

/// The kernel, with its own copy of the definitions. Give a new one to
/// [`Session::checked_by`](proust_base::Session::checked_by).
#[derive(Clone, Default)]
pub struct Ledger {
    /// Every name, oldest first. One that could not be checked has no entry.
    names: Vec<Name>,
    entries: Entries,
    /// For each name whose verdict is not sound: that verdict, and the definition to blame.
    doubts: NameMap<(Verdict, Name)>,
    levels: Library,
    last_level: Level,
}

pub(crate) type Entries = NameMap<Entry>;

/// A definition or axiom, elaborated.
#[derive(Clone)]
pub(crate) struct Entry {
    pub checked: Checked,
    rank: usize,
    verdict: Verdict,
    shelf: Shelf,
}

impl World for Entries {
    fn unfolding(&self, x: Name) -> Option<(&Term, usize)> {
        self.get(&x).and_then(|entry| Some((entry.checked.body.as_ref()?, entry.rank)))
    }

    fn role(&self, x: Name) -> Option<&Role> {
        self.get(&x).map(|entry| &entry.checked.role)
    }
}

impl Kernel for Ledger {
    fn check(&mut self, claim: Claim, meter: Meter) -> Result<Finding> {
        let names: Vec<Name> = match claim {
            Claim::Definitions(definitions) => definitions.iter().map(|it| it.name).collect(),
            _ => Vec::new(),
        };
        let mut seen = rustc_hash::FxHashSet::default();
        if let Some(name) = names.iter().find(|x| self.knows(**x) || !seen.insert(**x)) {
            return Err(Error::ill_typed(format!("`{name}` is already defined")));
        }
        let finding = match self.judge(claim, &names, meter) {
            Err(error) if error.kind() == ErrorKind::Limit => Verdict::Unchecked.into(),
            other => other?,
        };
        self.names.extend(&names);
        for name in names.into_iter().filter(|_| !finding.verdict.is_sound()) {
            self.doubts.insert(name, (finding.verdict, finding.culprit.unwrap_or(name)));
        }
        Ok(finding)
    }

    /// All later names go too, since any of them may rest on it.
    fn forget(&mut self, name: Name) {
        while self.knows(name)
            && let Some(last) = self.names.pop()
        {
            self.entries.remove(&last);
            self.doubts.remove(&last);
        }
    }

    fn copy(&self) -> Box<dyn Kernel> {
        Box::new(self.clone())
    }
}

impl Ledger {
    fn knows(&self, name: Name) -> bool {
        self.entries.contains_key(&name) || self.doubts.contains_key(&name)
    }

    fn judge(&mut self, claim: Claim, names: &[Name], meter: Meter) -> Result<Finding> {
        let mut checker = Checker::new(&self.entries, self.last_level, meter);
        let checked = checker.claim(claim);
        let Checker { uses, mut demands, last_level, missing, .. } = checker;
        // What uses a definition that could not be checked cannot be checked either.
        if let Some(&(verdict, culprit)) = missing.and_then(|name| self.doubts.get(&name)) {
            let mut finding = Finding::from(verdict);
            finding.culprit = Some(culprit);
            return Ok(finding);
        }
        let (defined, owner) = (checked?, names.first().copied());

        let mut uses: Vec<Name> = uses.into_keys().collect();
        uses.sort_unstable_by_key(|name| self.entries[name].rank);
        demands.below = uses.iter().map(|name| self.entries[name].shelf).collect();
        demands.written.iter_mut().for_each(|(_, written)| written.definition = owner);
        let shelf = self.levels.store(demands);
        self.last_level = last_level;

        let worst = uses.iter().map(|name| self.entries[name].verdict).max();
        let mut finding = Finding::from(worst.unwrap_or(Verdict::Predicative));
        finding.culprit = uses.iter().find_map(|name| Some(self.doubts.get(name)?.1));
        if finding.verdict.is_sound() {
            (finding.verdict, finding.cycle) = self.levels.solve(shelf, finding.verdict, meter)?;
        }
        for written in finding.cycle.iter_mut().filter(|it| it.definition == owner) {
            written.definition = None;
        }
        for (name, checked) in names.iter().zip(defined) {
            let (rank, verdict) = (self.entries.len(), finding.verdict);
            self.entries.insert(*name, Entry { checked, rank, verdict, shelf });
        }
        finding.uses = uses;
        Ok(finding)
    }
}
