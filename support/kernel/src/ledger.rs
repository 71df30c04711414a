//! What the kernel has checked so far, and the verdict on each new claim.

use proust_term::{Claim, Finding, Name, Rival, Verdict};
use rustc_hash::FxHashSet;

use crate::check::Checker;
use crate::entries::{Entries, Entry};
use crate::levels::{Choice, Demands, Level, Library};
use crate::stop::{Fault, Meter, Refusal, Result, Stop};

/// The kernel, with its own copy of the definitions. Give a new one to `Session::checked_by`.
#[derive(Clone, Default)]
pub struct Ledger {
    /// Every name, oldest first.
    names: Vec<Name>,
    entries: Entries,
    levels: Library,
    choice: Choice,
    last_level: Level,
}

impl Ledger {
    /// Checks `claim`, and remembers what it defines. A refusal changes nothing.
    pub(crate) fn enter(
        &mut self,
        claim: Claim,
        meter: Meter,
    ) -> std::result::Result<Finding, Box<Refusal>> {
        let names: Vec<Name> = match claim {
            Claim::Definitions(definitions) => definitions.iter().map(|it| it.name).collect(),
            _ => Vec::new(),
        };
        let culprit = match self.judge(claim, &names, meter) {
            Ok(finding) => {
                self.names.extend(names);
                return Ok(finding);
            }
            Err(Stop::Refused(refusal)) => return Err(refusal),
            Err(Stop::RestsOn(culprit)) => Some(culprit),
            Err(Stop::Budget) => None,
        };
        self.entries.unchecked.extend(names.iter().map(|x| (*x, culprit.unwrap_or(*x))));
        self.names.extend(names);
        let mut finding = Finding::from(Verdict::Unchecked);
        finding.culprit = culprit;
        Ok(finding)
    }

    /// Drops `name`. All later names go too, since any of them may rest on it.
    pub(crate) fn strike(&mut self, name: Name) {
        while self.entries.has(name)
            && let Some(last) = self.names.pop()
        {
            self.entries.checked.remove(&last);
            self.entries.unchecked.remove(&last);
        }
        // Proofs share a level only by way of a definition.
        if self.names.is_empty() {
            *self = Ledger::default();
        }
    }

    /// What each claim so far has asked of the levels.
    pub(crate) fn demands(&self) -> &[Demands] {
        &self.levels.shelves
    }

    fn judge(&mut self, claim: Claim, names: &[Name], meter: Meter) -> Result<Finding> {
        let mut seen = FxHashSet::default();
        if let Some(name) = names.iter().find(|x| self.entries.has(**x) || !seen.insert(**x)) {
            return Err(Fault::AlreadyDefined(*name).into());
        }
        let mut checker = Checker::new(&self.entries, self.last_level, meter);
        let defined = checker.claim(claim)?;
        let Checker { uses, mut demands, last_level, .. } = checker;
        self.last_level = last_level;

        let mut uses: Vec<Name> = uses.into_keys().collect();
        uses.sort_unstable_by_key(|name| self.entries.checked[name].rank);
        let below: Vec<&Entry> = uses.iter().map(|name| &self.entries.checked[name]).collect();
        let owner = names.first().copied();
        demands.owner = owner;
        demands.below = below.iter().map(|entry| entry.shelf).collect();
        demands.written.iter_mut().for_each(|(_, written)| written.definition = owner);
        let shelf = self.levels.store(demands);

        let worst = below.iter().map(|entry| entry.verdict).max();
        let mut finding = Finding::from(worst.unwrap_or(Verdict::Predicative));
        if finding.verdict.is_sound() {
            (finding.verdict, finding.cycle) = self.levels.solve(shelf, finding.verdict, meter)?;
        }
        if !finding.verdict.is_sound() {
            finding.culprit =
                below.iter().find(|it| !it.verdict.is_sound()).and_then(|it| it.culprit);
        } else if let Some(entry) = below.iter().find(|it| it.rival.is_some()) {
            (finding.rival, finding.culprit) = (entry.rival.clone(), entry.culprit);
        } else if let Some((rival, types)) =
            self.choice.add(&self.levels.shelves, shelf, as_rival(claim), meter)?
        {
            (finding.rival, finding.cycle) = (Some(rival), types);
        }
        for written in finding.cycle.iter_mut().filter(|it| it.definition == owner) {
            written.definition = None;
        }
        for (name, meaning) in names.iter().zip(defined) {
            let (rank, verdict) = (self.entries.checked.len(), finding.verdict);
            let culprit = finding.is_in_doubt().then(|| finding.culprit.unwrap_or(*name));
            let rival = finding.rival.clone();
            self.entries
                .checked
                .insert(*name, Entry { meaning, rank, shelf, verdict, rival, culprit });
        }
        finding.uses = uses;
        Ok(finding)
    }
}

/// How a later warning would name `claim`.
fn as_rival(claim: Claim) -> Rival {
    match claim {
        Claim::Definitions([first, ..]) => Rival::Named(first.name),
        Claim::Proof(term) if let Some((_, ty)) = term.as_annotation() => {
            Rival::Unnamed(ty.clone())
        }
        Claim::Inferred(_, ty) => Rival::Unnamed(ty.clone()),
        _ => Rival::Unknown,
    }
}
