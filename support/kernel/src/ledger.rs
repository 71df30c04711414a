//! What the kernel has checked so far, and the verdict on each new claim.

use proust_base::{Claim, Definition, Error, ErrorKind, Finding, Kernel, Meter, Name, NameMap};
use proust_base::{Result, Term, Verdict};

use crate::check::Checker;
use crate::evaluator::World;
use crate::levels::{Level, Library, Shelf};

/// The kernel, with its own copy of the definitions. Give a new one to
/// [`Session::checked_by`](proust_base::Session::checked_by).
#[derive(Clone, Default)]
pub struct Ledger {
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
    pub ty: Term,
    body: Option<Term>,
    rank: usize,
    verdict: Verdict,
    shelf: Shelf,
}

impl World for Entries {
    fn unfolding(&self, x: Name) -> Option<(&Term, usize)> {
        self.get(&x).and_then(|entry| Some((entry.body.as_ref()?, entry.rank)))
    }
}

impl Kernel for Ledger {
    fn check(&mut self, claim: Claim, meter: Meter) -> Result<Finding> {
        let names: Vec<Name> = match claim {
            Claim::Definitions(definitions) => definitions.iter().map(|it| it.name).collect(),
            _ => Vec::new(),
        };
        let is_taken = |x: &&Name| self.entries.contains_key(x) || self.doubts.contains_key(x);
        if let Some(name) = names.iter().find(is_taken) {
            return Err(Error::ill_typed(format!("`{name}` is already defined")));
        }
        let finding = match self.judge(claim, names.first().copied(), meter) {
            Err(error) if error.kind() == ErrorKind::Limit => Verdict::Unchecked.into(),
            other => other?,
        };
        for name in names.into_iter().filter(|_| !finding.verdict.is_sound()) {
            self.doubts.insert(name, (finding.verdict, finding.culprit.unwrap_or(name)));
        }
        Ok(finding)
    }

    fn forget(&mut self, name: Name) {
        self.entries.remove(&name);
        self.doubts.remove(&name);
    }

    fn copy(&self) -> Box<dyn Kernel> {
        Box::new(self.clone())
    }
}

impl Ledger {
    fn judge(&mut self, claim: Claim, owner: Option<Name>, meter: Meter) -> Result<Finding> {
        let mut checker = Checker::new(&self.entries, self.last_level, meter);
        let checked = match claim {
            Claim::Proof(term) => checker.claim(term, None).map(|_| Vec::new()),
            Claim::Definitions([Definition { name, ty, body: Some(body), .. }]) => {
                checker.claim(body, Some(ty)).map(|(body, ty)| vec![(*name, ty, Some(body))])
            }
            Claim::Definitions([Definition { name, ty, body: None, .. }]) => {
                checker.sort(ty).map(|(ty, _)| vec![(*name, ty, None)])
            }
            _ => Err(Error::ill_typed("the kernel knows no such command")),
        };
        let Checker { uses, mut demands, last_level, missing, .. } = checker;
        // A definition that could not be checked has no entry, so what uses it cannot be either.
        if let Some(&(verdict, culprit)) = missing.and_then(|name| self.doubts.get(&name)) {
            let mut finding = Finding::from(verdict);
            finding.culprit = Some(culprit);
            return Ok(finding);
        }
        let defined = checked?;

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
        for (name, ty, body) in defined {
            let (rank, verdict) = (self.entries.len(), finding.verdict);
            self.entries.insert(name, Entry { ty, body, rank, verdict, shelf });
        }
        finding.uses = uses;
        Ok(finding)
    }
}
