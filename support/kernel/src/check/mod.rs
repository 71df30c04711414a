//! The checker. Like a stage's it is bidirectional, but its types are the evaluator's thunks, and it
//! gives each term back *elaborated*, with what the user leaves out filled in as a last argument:
//!
//! | written | elaborated |
//! |---|---|
//! | `Type` | `(Type u)`, for a new unknown level `u` |
//! | `(a = b)` | `((a = b) T)`, where `T` is the type of `a` |
//!
//! Only elaborated terms are evaluated. This file is Γ and the questions that the rules ask.

mod data;
mod proofs;
mod types;

use proust_term::{Claim, Definition, Form, Name, NameMap, Role, Term, deep, unbind};

use crate::entries::{Checked, Entries, Entry};
use crate::evaluator::{Machine, Relation, Thunk};
use crate::levels::{Bound, Demands, Level};
use crate::stop::{Fault, Meter, Result, Shape, Stop};

/// The state of checking one claim.
pub struct Checker<'k> {
    entries: &'k Entries,
    machine: Machine<'k>,
    /// Γ: for each variable as written, its name when elaborated, and its type.
    variables: NameMap<(Name, Thunk)>,
    /// The type of each definition that the claim mentions.
    pub uses: NameMap<Thunk>,
    pub demands: Demands,
    /// The newest level, in this claim or before it.
    pub last_level: Level,
}

impl<'k> Checker<'k> {
    pub fn new(entries: &'k Entries, last_level: Level, meter: Meter<'k>) -> Self {
        let (variables, uses, demands) = Default::default();
        let machine = Machine::new(entries, meter);
        Checker { entries, machine, variables, uses, demands, last_level }
    }

    /// Checks `claim`, and gives what it defines.
    pub fn claim(&mut self, claim: Claim) -> Result<Vec<Checked>> {
        let plain = |ty, body| vec![Checked { ty, body, role: Role::Plain }];
        let defined = match claim {
            Claim::Proof(term) => self.infer(term).map(|_| Vec::new())?,
            Claim::Inferred(term, ty) => self.typed(term, ty).map(|_| Vec::new())?,
            Claim::Definitions(all @ [Definition { role: Role::Data(data), .. }, ..]) => {
                self.declare(all, data.parameters)?
            }
            Claim::Definitions([Definition { ty, body: None, .. }]) => {
                plain(self.sort(ty)?.0, None)
            }
            Claim::Definitions([Definition { ty, body: Some(body), .. }]) => {
                self.typed(body, ty).map(|(e, ty)| plain(ty, Some(e)))?
            }
            _ => return Err(Shape::Claim.into()),
        };
        self.machine.steps.settle().map(|()| defined)
    }

    /// `term` and its type, elaborated, if that is the type `ty` which the stage gives it.
    fn typed(&mut self, term: &Term, ty: &Term) -> Result<(Term, Term)> {
        if let Some((e, written)) = term.as_annotation()
            && written.is(ty)
        {
            let (ty, _) = self.sort(ty)?;
            let goal = self.machine.delay(&ty);
            return Ok((self.check(e, &goal)?, ty));
        }
        let (e, found) = self.infer(term)?;
        let found = self.machine.quote(&found)?;
        self.confirm(ty, &found).map_err(|stop| stop.at(term.span()))?;
        Ok((e, found))
    }

    /// Fails unless the type that the stage has `announced` is the one that we have `found`.
    fn confirm(&mut self, announced: &Term, found: &Term) -> Result<()> {
        let (found, announced) = (self.machine.delay(found), self.machine.delay(announced));
        self.expect(found, announced, Relation::Erased)
    }

    /// Runs the rule for `term`: pays for it, finds it room on the stack, and places its error.
    fn rule<T>(&mut self, term: &Term, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.machine.steps.spend(1)?;
        deep(|| rule(self)).map_err(|error| error.at(term.span()))
    }

    /// Runs `inside` with `x : ty` in Γ, standing for `value` if there is one. It gets the variable's
    /// name when elaborated, which nothing else in the claim has, and its thunk.
    fn bind<T>(
        &mut self,
        x: Name,
        ty: &Thunk,
        value: Option<Thunk>,
        inside: impl FnOnce(&mut Self, Name, &Thunk) -> Result<T>,
    ) -> Result<T> {
        let is_taken = self.machine.names.contains_key(&x) || self.entries.has(x);
        let name = if is_taken { x.fresh() } else { x };
        let thunk = value.unwrap_or_else(|| Thunk::variable(name));
        self.machine.names.insert(name, thunk.clone());
        let hidden = self.variables.insert(x, (name, ty.clone()));
        let result = inside(self, name, &thunk);
        unbind(&mut self.variables, x, hidden);
        result
    }

    /// The variable or definition `x`, which `term` is, and its type.
    fn look_up(&mut self, term: &Term, x: Name) -> Result<(Term, Thunk)> {
        if let Some((name, ty)) = self.variables.get(&x) {
            return Ok((if *name == x { term.clone() } else { Term::var(*name) }, ty.clone()));
        }
        let Some(Entry { meaning: Checked { ty, role, .. }, .. }) = self.entries.checked.get(&x)
        else {
            let culprit = self.entries.unchecked.get(&x);
            return Err(culprit.map_or(Fault::Unknown(x).into(), |it| Stop::RestsOn(*it)));
        };
        let mut ty = self.uses.entry(x).or_insert_with(|| self.machine.delay(ty)).clone();
        if let Role::Eliminator(_) = role {
            ty = ty.apply(&Thunk::numeral(self.level(&[])?.0.into()));
        }
        Ok((term.clone(), ty))
    }

    /// A term that stands for `thunk`, with which to write out a rule's premise.
    fn name(&mut self, thunk: &Thunk) -> Term {
        let name = Name::unused().fresh();
        self.machine.names.insert(name, thunk.clone());
        Term::var(name)
    }

    /// Fails unless `found` is in `relation` to `expected`, for some levels.
    fn expect(&mut self, found: Thunk, expected: Thunk, relation: Relation) -> Result<()> {
        if found == expected || self.machine.compare(found, expected, relation)? {
            self.demands.constraints.append(&mut self.machine.constraints);
            return Ok(());
        }
        Err(self.difference().into())
    }

    /// What a failed comparison has met. The claim is refused by now, so this cannot fail.
    /// It is called on the spot, while the `let` variables that the types mention are in scope.
    fn difference(&mut self) -> Fault {
        let Some((found, expected)) = self.machine.equations.take() else {
            return Fault::WrongType;
        };
        let [expected, found] = [expected, found].map(|ty| self.machine.quote(&ty).ok());
        Fault::Equations(expected.zip(found).map(Into::into))
    }

    /// The `N` parts of `ty`, if it has the form that `is_wanted`, which is `what`.
    fn parts<const N: usize>(
        &mut self,
        ty: &Thunk,
        what: Shape,
        is_wanted: fn(&Form) -> bool,
    ) -> Result<[Thunk; N]> {
        let value = self.machine.value(ty)?;
        let parts = value.as_rigid().filter(|(form, _)| is_wanted(form));
        let parts = parts.and_then(|(_, parts)| <&[Thunk; N]>::try_from(parts).ok());
        parts.cloned().ok_or_else(|| what.into())
    }

    /// A new unknown level, no lower than any of `bounds`.
    fn level(&mut self, bounds: &[Bound]) -> Result<Level> {
        self.last_level = Level(self.last_level.0.checked_add(1).ok_or(Fault::TooManyLevels)?);
        bounds.iter().for_each(|low| self.require(self.last_level, *low));
        Ok(self.last_level)
    }

    fn require(&mut self, high: Level, low: Bound) {
        if low != Bound::ZERO {
            self.demands.constraints.push(high.at_least(low));
        }
    }
}

/// `term` with these for its parts.
fn with<const N: usize>(term: &Term, parts: [Term; N]) -> Term {
    let mut parts = parts.into_iter();
    term.map_parts(|old| parts.next().unwrap_or_else(|| old.clone()))
}

/// The type `(T ∧ W)`, `(T -> W)` or `((a = b) T)`, from its form and its parts.
fn former<const N: usize>(form: fn(Term, Term) -> Form, parts: [&Thunk; N]) -> Thunk {
    let blank = Term::bottom();
    Thunk::rigid(Term::new(form(blank.clone(), blank)), parts.into_iter().cloned())
}

/// `(Type u)`
fn universe(u: Level) -> Thunk {
    Thunk::rigid(Term::universe(), [Thunk::numeral(u.0.into())])
}

/// `(Type u)`, as a term.
fn universe_term(u: Level) -> Term {
    Term::app(&Term::universe(), &Term::new(Form::Numeral(u.0.into())))
}
