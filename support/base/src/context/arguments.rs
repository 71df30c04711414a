//! From a command's arguments to terms whose names are resolved.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::resolve::{Atoms, Resolver};
use crate::error::Problem;
use crate::read::parse::Wanted;
use crate::{Argument, Context, Error, Form, Goal, Name, NameMap, Result, Span, Term};

/// What reading keeps track of.
#[derive(Clone, Default)]
pub(crate) struct Reading {
    /// The goal whose variables every command sees, if there is one.
    pub goal: Option<Goal>,
    /// The atoms of earlier commands whose own name looks like a hidden thing's: `A.atom`.
    old_atoms: FxHashSet<Name>,
    // The rest is about the running command.
    new_atoms: FxHashSet<Name>,
    next_hole: u32,
    /// The name that it sets out to define.
    pub new_name: Cell<Option<Name>>,
    /// The names that are neither bound nor defined.
    pub strangers: Vec<(Name, Span)>,
}

impl Reading {
    pub fn clear(&mut self) {
        self.new_atoms.clear();
        self.next_hole = 0;
        self.new_name.set(None);
        self.strangers.clear();
    }

    /// The running command has succeeded.
    pub fn keep(&mut self) {
        self.old_atoms.extend(self.new_atoms.drain());
    }

    pub(super) fn note_atom(&mut self, name: Name) {
        self.new_atoms.extend((!self.old_atoms.contains(&name)).then_some(name));
    }

    pub fn has_atom(&self, name: Name) -> bool {
        self.old_atoms.contains(&name) || self.new_atoms.contains(&name)
    }
}

impl Context {
    /// Reads a term and numbers its holes.
    pub fn read_term(&mut self, argument: Argument) -> Result<Term> {
        let term = self.read(argument, Atoms::InAnnotations)?;
        (self.found.term, self.found.ty) = (Some(term.clone()), None);
        Ok(term)
    }

    /// Reads the term of a `def`, where there are no atoms.
    pub fn read_definition(&mut self, argument: Argument) -> Result<Term> {
        let term = self.read(argument, Atoms::Never)?;
        term.as_annotation().map_or(Ok(()), |(_, ty)| refuse_holes(ty))?;
        Ok(term)
    }

    /// Reads `(e : T)`, whose `T` holds no hole.
    pub fn read_proof(&mut self, argument: Argument) -> Result<Term> {
        let term = self.read_term(argument)?;
        let Some((_, statement)) = term.as_annotation() else {
            return Err(Error::from(Problem::NoStatement).at(argument.span()));
        };
        refuse_holes(statement)?;
        self.found.proof = Some(term.clone());
        Ok(term)
    }

    /// Reads a type that holds no hole.
    pub fn read_statement(&mut self, argument: Argument) -> Result<Term> {
        self.resolve(argument, Wanted::Type, Atoms::InAnnotations, self.scope().variables())
    }

    /// Reads `(e : T)`, or `T` as short for `(? : T)`. The caller numbers the holes.
    pub fn read_task(&mut self, argument: Argument) -> Result<Term> {
        if argument.is_annotation() {
            return self.read_proof(argument);
        }
        let statement = self.read_statement(argument)?;
        Ok(statement.with_form(Form::Ann(Term::new(Form::Hole(None)), statement.clone())))
    }

    /// Reads a term that may use the variables of `goal`. The caller numbers the holes.
    pub fn read_filling(&mut self, argument: Argument, goal: &Goal) -> Result<Term> {
        let variables = self.scope_of(goal).variables();
        self.resolve(argument, Wanted::Term, Atoms::InAnnotations, variables)
    }

    /// Reads a term of a definition and numbers its holes. It may use `variables`, each under the
    /// name that it was [written](Name::as_written) with; a later one hides an earlier one.
    pub fn read_with(&mut self, argument: Argument, variables: &[Name]) -> Result<Term> {
        let term = self.resolve(argument, Wanted::Term, Atoms::Never, as_written(variables))?;
        Ok(self.stage.number_holes(&term, &mut self.reading.next_hole))
    }

    /// Like [`Context::read_with`], for a type, which holds no hole.
    pub fn read_type_with(&mut self, argument: Argument, variables: &[Name]) -> Result<Term> {
        self.resolve(argument, Wanted::Type, Atoms::Never, as_written(variables))
    }

    fn read(&mut self, argument: Argument, atoms: Atoms) -> Result<Term> {
        let term = self.resolve(argument, Wanted::Term, atoms, self.scope().variables())?;
        Ok(self.stage.number_holes(&term, &mut self.reading.next_hole))
    }

    /// Reads a name that has no definition yet.
    pub fn read_new_name(&self, argument: Argument) -> Result<Name> {
        let name = argument.name()?;
        if self.definition(name).is_some() {
            return Err(Error::from(Problem::AlreadyDefined(name)).at(argument.span()));
        }
        self.reading.new_name.set(Some(name));
        Ok(name)
    }

    pub(crate) fn parse(&self, argument: Argument, wanted: Wanted) -> Result<Term> {
        argument.parse(wanted, self.stage.number(), &self.budget, |tokens| match wanted {
            Wanted::Term => self.stage.parse_term(tokens),
            Wanted::Type => self.stage.parse_type(tokens),
        })
    }

    /// Parses `argument`, and resolves its names where `bound` gives the variables in scope.
    pub(super) fn resolve(
        &mut self,
        argument: Argument,
        wanted: Wanted,
        atoms: Atoms,
        bound: NameMap<Name>,
    ) -> Result<Term> {
        let (atoms_known, strangers) = (self.reading.new_atoms.len(), self.reading.strangers.len());
        let mut term = self.parse(argument, wanted)?;
        let mut resolver = Resolver::new(self, atoms, bound.clone());
        match wanted {
            Wanted::Term => resolver.term(&mut term)?,
            Wanted::Type => refuse_holes(&term).and_then(|()| resolver.statement(&mut term))?,
        }
        // An atom that is really called `A.atom` keeps that name in the whole command, also in a
        // part that was read before it showed.
        if self.reading.new_atoms.len() > atoms_known {
            self.reading.strangers.truncate(strangers);
            return self.resolve(argument, wanted, atoms, bound);
        }
        Ok(term)
    }
}

fn as_written(variables: &[Name]) -> NameMap<Name> {
    variables.iter().map(|x| (x.as_written(), *x)).collect()
}

fn refuse_holes(statement: &Term) -> Result<()> {
    let holes = std::iter::successors(Some(statement), |term| term.parts().find(|t| t.has_hole()));
    match holes.last() {
        Some(hole) if hole.has_hole() => Err(Error::from(Problem::HoleInStatement).at(hole.span())),
        _ => Ok(()),
    }
}
