//! Works out what each name in a freshly parsed term refers to.
//!
//! Every binder gets a [fresh](Name::fresh) name, so no variable in Γ ever hides another variable
//! or a definition, whatever the user called it.

use rustc_hash::FxHashMap;

use crate::error::Slip;
use crate::print::lexicon::{self, Lexicon};
use crate::read::characters::holds_connective;
use crate::{Context, Form, Name, NameMap, Result, Span, Term, deep, unbind};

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
    /// `↔` uses each operand twice. Resolving it once keeps it shared. The term as it was parsed
    /// is held too, so that nothing else takes its address.
    done: FxHashMap<usize, (Term, Term)>,
}

impl<'c> Resolver<'c> {
    pub fn new(cx: &'c mut Context, atoms: Atoms, bound: NameMap<Name>) -> Self {
        Resolver { cx, atoms, bound, done: FxHashMap::default() }
    }

    pub fn term(&mut self, term: &mut Term) -> Result<()> {
        self.resolve(term, false)
    }

    pub fn statement(&mut self, ty: &mut Term) -> Result<()> {
        self.resolve(ty, self.atoms == Atoms::InAnnotations && ty.is_formula())
    }

    #[inline(always)]
    fn resolve(&mut self, term: &mut Term, in_formula: bool) -> Result<()> {
        match term.shared_address() {
            Some(address) => self.change_once(term, address, in_formula),
            None => self.change(term, in_formula),
        }
    }

    fn change_once(&mut self, term: &mut Term, address: usize, in_formula: bool) -> Result<()> {
        if let Some((_, resolved)) = self.done.get(&address) {
            term.clone_from(resolved);
            return Ok(());
        }
        let parsed = term.clone();
        self.change(term, in_formula)?;
        self.done.insert(address, (parsed, term.clone()));
        Ok(())
    }

    fn change(&mut self, term: &mut Term, in_formula: bool) -> Result<()> {
        self.cx.spend(1)?;
        match *term.form() {
            Form::Var(x) => {
                let meaning = match self.bound.get(&x) {
                    Some(variable) => Form::Var(*variable),
                    None if self.cx.definition(x).is_some() => return Ok(()),
                    None => self.free_name(x, term.span(), in_formula)?,
                };
                term.edit(|form| *form = meaning);
                Ok(())
            }
            Form::Atom(name) => self.atom(name, term.span()),
            _ => deep(|| term.edit(|form| self.parts(form, in_formula))),
        }
    }

    #[inline(always)]
    fn parts(&mut self, form: &mut Form, in_formula: bool) -> Result<()> {
        match form {
            Form::App(f, a) => {
                self.resolve(f, in_formula).and_then(|()| self.resolve(a, in_formula))
            }
            Form::Lambda(x, body) => self.bind(x, body),
            Form::Let(x, outside, body)
            | Form::Forall(x, outside, body)
            | Form::Exists(x, outside, body) => {
                self.term(outside).and_then(|()| self.bind(x, body))
            }
            Form::Ann(e, ty) => self.term(e).and_then(|()| self.statement(ty)),
            _ => form.parts_mut().try_for_each(|part| self.resolve(part, in_formula)),
        }
    }

    fn bind(&mut self, x: &mut Name, body: &mut Term) -> Result<()> {
        let written = std::mem::replace(x, x.fresh());
        let hidden = self.bound.insert(written, *x);
        self.term(body)?;
        unbind(&mut self.bound, written, hidden);
        Ok(())
    }

    fn free_name(&mut self, x: Name, span: Option<Span>, in_formula: bool) -> Result<Form> {
        let meaning = Lexicon { cx: self.cx, variables: &self.bound }.free_name(x, in_formula);
        match meaning {
            Some(Form::Atom(name)) => self.atom(name, span)?,
            Some(_) => {}
            None => self.cx.reading.strangers.extend(span.map(|span| (x, span))),
        }
        Ok(meaning.unwrap_or(Form::Var(x)))
    }

    fn atom(&mut self, name: Name, span: Option<Span>) -> Result<()> {
        match span {
            Some(span) if holds_connective(name) => return Err(Slip::Glued(name).at(span)),
            _ => self.cx.reading.strangers.extend(span.map(|span| (name, span))),
        }
        if lexicon::split(name).is_some() {
            self.cx.reading.note_atom(name);
        }
        Ok(())
    }
}
