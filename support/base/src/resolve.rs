//! Works out what each name in a freshly parsed term refers to.
//!
//! Every binder gets a [fresh](Name::fresh) name, so no variable in Γ ever hides another variable
//! or a definition, whatever the user called it.

use rustc_hash::FxHashMap;

use crate::report::glued_atom;
use crate::scope::{ATOM, BUILTIN, DEFINITION};
use crate::{Context, Form, Name, NameMap, Result, Term, deep, unbind};

/// Where a name that is neither bound nor defined may be an atom.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Atoms {
    Never,
    InAnnotations,
}

pub(crate) struct Resolver<'c> {
    cx: &'c mut Context,
    atoms: Atoms,
    /// From a name as written to the variable it means.
    bound: NameMap<Name>,
    /// `↔` uses each operand twice. Resolving it once keeps it shared.
    done: FxHashMap<usize, Term>,
}

impl<'c> Resolver<'c> {
    pub fn new(cx: &'c mut Context, atoms: Atoms) -> Self {
        Resolver { cx, atoms, bound: NameMap::default(), done: FxHashMap::default() }
    }

    pub fn with(self, bound: NameMap<Name>) -> Self {
        Resolver { bound, ..self }
    }

    pub fn term(&mut self, term: &Term) -> Result<Term> {
        self.resolve(term, false)
    }

    pub fn statement(&mut self, ty: &Term) -> Result<Term> {
        self.resolve(ty, self.atoms == Atoms::InAnnotations && ty.is_formula())
    }

    fn resolve(&mut self, term: &Term, in_formula: bool) -> Result<Term> {
        let address = term.shared_address();
        if let Some(done) = address.and_then(|address| self.done.get(&address)) {
            return Ok(done.clone());
        }
        self.cx.spend(1)?;
        let resolved = deep(|| self.resolve_form(term, in_formula))?;
        self.done.extend(address.map(|address| (address, resolved.clone())));
        Ok(resolved)
    }

    fn resolve_form(&mut self, term: &Term, in_formula: bool) -> Result<Term> {
        if let Some(binder) = term.binder() {
            let outside = binder.outside.map(|outside| self.term(outside)).transpose()?;
            let fresh = binder.name.fresh();
            let hidden = self.bound.insert(binder.name, fresh);
            let body = self.term(binder.body)?;
            unbind(&mut self.bound, binder.name, hidden);
            return Ok(term.rebind(fresh, outside, body));
        }
        match term.form() {
            Form::Var(x) => match self.bound.get(x) {
                Some(variable) => Ok(term.with_form(Form::Var(*variable))),
                None if self.cx.definition(*x).is_some() => Ok(term.clone()),
                None => self.free_name(term, *x, in_formula),
            },
            Form::Atom(name) => self.stranger(term.clone(), *name),
            Form::Ann(e, ty) => Ok(term.with_form(Form::Ann(self.term(e)?, self.statement(ty)?))),
            _ => term.map(|part| self.resolve(part, in_formula)),
        }
    }

    fn free_name(&mut self, term: &Term, x: Name, in_formula: bool) -> Result<Term> {
        let meaning = self.hidden_thing(x).or_else(|| self.cx.stage.free_name(x, in_formula));
        match meaning {
            Some(form @ Form::Atom(name)) => self.stranger(term.with_form(form), name),
            Some(form) => Ok(term.with_form(form)),
            None => self.stranger(term.clone(), x),
        }
    }

    /// Reads back `true.builtin` and the like, which is how a hidden thing is printed.
    fn hidden_thing(&self, x: Name) -> Option<Form> {
        let without = |suffix| x.text().strip_suffix(suffix).map(Name::new);
        let defined = |name: &Name| self.cx.definition(*name).is_some();
        let builtin = without(BUILTIN).and_then(|name| self.cx.stage.free_name(name, false));
        builtin
            .or_else(|| without(DEFINITION).filter(defined).map(Form::Var))
            .or_else(|| without(ATOM).filter(defined).map(Form::Atom))
    }

    fn stranger(&mut self, term: Term, name: Name) -> Result<Term> {
        if let Some(span) = term.span() {
            if let Form::Atom(_) = term.form() {
                glued_atom(name, span)?;
            }
            self.cx.strangers.push((name, span));
        }
        Ok(term)
    }
}
