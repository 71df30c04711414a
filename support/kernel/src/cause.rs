//! Why a proof has no levels, found by trying what would give it some. This comes after the verdict
//! and works on ledgers of its own, so no verdict rests on it.

use proust_term::{Claim, Definition, Form, Name, Role, Term, WrittenType, deep};
use rustc_hash::FxHashSet;

use crate::Ledger;
use crate::levels::{Bound, Demands, Level, Solution};
use crate::stop::{Meter, Result};

/// How many definitions are tried with copies.
const MOST_TRIED: usize = 6;

pub enum Cause {
    /// There would be levels if this `∨` or `∃`, in this definition, could stand at 0.
    Sum(Term, Option<Name>),
    /// A `Type` of the cycle is in the declaration of this data type.
    Data(Name),
    /// There would be levels if each use of this definition had a copy to itself.
    Shared(Name),
}

/// The cause of the `cycle` in `claim`. `all` are the session's definitions, with the claim's last.
pub fn find(
    all: &[Definition],
    claim: Claim,
    cycle: &[WrittenType],
    meter: Meter,
) -> Option<Cause> {
    let is_owner = |it: &&Definition| cycle.iter().any(|ty| ty.definition == Some(it.name));
    let mut owners = all.iter().filter(is_owner);
    let data = owners.clone().find(|it| matches!(it.role, Role::Data(_)));
    let proof = Proof::new(all, claim, meter).ok();
    let sum = || proof.as_ref()?.sum().ok()?;
    let shared = || {
        let would_do = |it: &&Definition| proof.as_ref().is_some_and(|proof| proof.fits_copies(it));
        owners.by_ref().take(MOST_TRIED).find(would_do).map(|it| Cause::Shared(it.name))
    };
    sum().or(data.map(|it| Cause::Data(it.name))).or_else(shared)
}

/// A claim with all that it rests on, to be checked afresh.
struct Proof<'p> {
    /// What each command has defined, oldest first.
    commands: Vec<&'p [Definition]>,
    /// The claim, unless that is the last of those.
    term: Option<&'p Term>,
    meter: Meter<'p>,
}

impl<'p> Proof<'p> {
    fn new(all: &'p [Definition], claim: Claim<'p>, meter: Meter<'p>) -> Result<Proof<'p>> {
        let (mut needed, mut commands, mut term) = (FxHashSet::default(), Vec::new(), None);
        match claim {
            Claim::Definitions(own) => needed.extend(own.iter().map(|it| it.name)),
            Claim::Proof(own) | Claim::Inferred(own, _) => term = Some(own),
            _ => {}
        }
        term.map_or(Ok(()), |term| note_names(term, &mut needed, meter))?;
        let continues =
            |it: &Definition| matches!(it.role, Role::Constructor(..) | Role::Eliminator(_));
        for command in all.chunk_by(|_, next| continues(next)).rev() {
            if command.iter().any(|it| needed.contains(&it.name)) {
                let mut terms = command.iter().flat_map(|it| it.body.iter().chain([&it.ty]));
                terms.try_for_each(|term| note_names(term, &mut needed, meter))?;
                commands.push(command);
            }
        }
        commands.reverse();
        Ok(Proof { commands, term, meter })
    }

    /// A `∨` or `∃` that must be let down to 0 for there to be levels, if letting all down will do.
    fn sum(&self) -> Result<Option<Cause>> {
        let mut ledger = Ledger::default();
        let claims = self.commands.iter().copied().map(Claim::Definitions);
        for claim in claims.chain(self.term.map(Claim::Proof)) {
            drop(ledger.enter(claim, self.meter));
        }
        let demands = ledger.demands();
        let sums = demands.iter().flat_map(|it| it.sums.iter().map(|sum| (sum, it.owner)));
        let mut lowered: FxHashSet<Level> = sums.clone().map(|((level, _), _)| *level).collect();
        if lowered.is_empty() || !self.has_levels(demands, &lowered)? {
            return Ok(None);
        }
        for ((level, term), owner) in sums {
            lowered.remove(level);
            if !self.has_levels(demands, &lowered)? {
                return Ok(Some(Cause::Sum(term.clone(), owner)));
            }
        }
        Ok(None)
    }

    /// Whether `all` can be met when nothing is asked of the `lowered` levels.
    fn has_levels(&self, all: &[Demands], lowered: &FxHashSet<Level>) -> Result<bool> {
        let constraints = all.iter().flat_map(|it| &it.constraints).copied();
        let constraints = constraints.filter(|it| !lowered.contains(&it.high)).collect();
        let rest = [Demands { constraints, ..Demands::default() }];
        Ok(Solution::default().extend(&rest, 0, Bound::ZERO, self.meter)?.is_none())
    }

    /// Whether there are levels once each use of `shared`, outside any `data`, has its own copy.
    fn fits_copies(&self, shared: &Definition) -> bool {
        let (mut ledger, mut is_sound) = (Ledger::default(), false);
        let mut enter = |ledger: &mut Ledger, claim: Claim| {
            is_sound = ledger.enter(claim, self.meter).is_ok_and(|it| it.verdict.is_sound());
        };
        for command in &self.commands {
            let mut command = command.to_vec();
            if let [own] = &mut command[..] {
                let written = own.body.as_mut().unwrap_or(&mut own.ty);
                let Ok(new) = self.with_copies(written, shared, &mut ledger) else { return false };
                *written = new;
            }
            enter(&mut ledger, Claim::Definitions(&command));
        }
        if let Some(term) = self.term {
            let Ok(term) = self.with_copies(term, shared, &mut ledger) else { return false };
            enter(&mut ledger, Claim::Proof(&term));
        }
        is_sound
    }

    /// `term` with a new name for each use of `shared`, which `ledger` gets a copy for.
    fn with_copies(&self, term: &Term, shared: &Definition, ledger: &mut Ledger) -> Result<Term> {
        (self.meter)(1)?;
        if *term != Term::var(shared.name) {
            return deep(|| term.map(|part| self.with_copies(part, shared, ledger)));
        }
        let mut copy = [shared.clone()];
        copy[0].name = shared.name.fresh();
        drop(ledger.enter(Claim::Definitions(&copy), self.meter));
        Ok(Term::var(copy[0].name))
    }
}

fn note_names(term: &Term, names: &mut FxHashSet<Name>, meter: Meter) -> Result<()> {
    meter(1)?;
    if let Form::Var(x) = term.form() {
        names.insert(*x);
    }
    deep(|| term.parts().try_for_each(|part| note_names(part, names, meter)))
}
