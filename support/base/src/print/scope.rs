//! Printing at one place in a proof: which names mean what there.

use rustc_hash::FxHashSet;

use super::{naming, printer, shorten};
use crate::{Context, Definition, Form, Local, Locals, Name, NameMap, Result, Term, WIDTH};

/// The endings under which a hidden constant, definition or atom is printed and read back.
pub(crate) const BUILTIN: &str = ".builtin";
pub(crate) const DEFINITION: &str = ".def";
pub(crate) const ATOM: &str = ".atom";

/// Prints terms so that they read back the same where these variables are in scope. A variable
/// that a newer one hides is shown under a name of its own.
pub struct Scope<'c> {
    cx: &'c Context,
    /// The variables that have a name, newest first.
    listed: Vec<Local>,
    shown_as: NameMap<Name>,
    /// The inverse of `shown_as`.
    meaning: NameMap<Name>,
    width: usize,
}

impl<'c> Scope<'c> {
    /// A variable bound as `_` is left out unless `about` or a listed variable's type mentions it.
    pub(crate) fn new<'t>(
        cx: &'c Context,
        locals: &'t Locals,
        about: impl IntoIterator<Item = &'t Term>,
    ) -> Self {
        let (shown_as, meaning) = Default::default();
        let mut scope =
            Scope { cx, listed: listed(locals, about), shown_as, meaning, width: WIDTH };
        let mut hidden = Vec::new();
        for name in scope.listed.iter().map(|local| local.name) {
            let written = name.as_written();
            if written == Name::unused() || scope.meaning.contains_key(&written) {
                hidden.push(name);
            } else {
                scope.meaning.insert(written, name);
                scope.shown_as.insert(name, written);
            }
        }
        let mut numbering = naming::Numbering::default();
        for name in hidden.into_iter().rev() {
            let shown = numbering.next(name, |candidate| scope.is_taken(candidate));
            scope.meaning.insert(shown, name);
            scope.shown_as.insert(name, shown);
        }
        scope
    }

    /// Breaks lines at `width` columns instead of [`WIDTH`].
    #[must_use]
    pub fn width(self, width: usize) -> Self {
        Scope { width, ..self }
    }

    /// Each variable that has a name, newest first, with the name it is shown under.
    pub fn hypotheses(&self) -> impl Iterator<Item = (Name, &Local)> {
        self.listed.iter().map(|local| (self.shown_as[&local.name], local))
    }

    /// Prints `term` after `label`, on one line if both fit. Fails if the term is past the limits.
    pub fn show(&self, label: &str, term: &Term) -> Result<String> {
        self.cx.budget.admit_printing(term)?;
        Ok(self.render(label, term))
    }

    /// Like [`Scope::show`], for a type that the checker worked out: motives are shown applied.
    pub fn show_type(&self, label: &str, ty: &Term) -> Result<String> {
        self.show(label, &self.cx.simplify(ty))
    }

    /// Prints a few lines' worth of `term`, with `…` for the rest.
    pub fn show_briefly(&self, term: &Term) -> String {
        self.render("", &shorten::prune(term))
    }

    /// `term` with every name as it is printed here, for a view that does its own layout.
    pub fn spelled(&self, term: &Term) -> Result<Term> {
        self.cx.budget.admit(term)?;
        Ok(naming::spell_out(self, term))
    }

    fn render(&self, label: &str, term: &Term) -> String {
        printer::render(self.cx.stage, label, &naming::spell_out(self, term), self.width)
    }

    /// From each name that can be written here to the variable it means.
    pub(crate) fn variables(self) -> NameMap<Name> {
        self.meaning
    }

    pub(crate) fn shown_as(&self, variable: Name) -> Option<Name> {
        self.shown_as.get(&variable).copied()
    }

    pub(crate) fn is_taken(&self, name: Name) -> bool {
        self.meaning.contains_key(&name) || self.cx.definition(name).is_some()
    }

    /// How a name that the term itself does not bind is written here. `None` if no binder could
    /// capture it.
    pub(crate) fn spelling(&self, leaf: &Form) -> Option<Name> {
        let marked = |name: Name, hidden: bool, ending: &str| {
            if hidden { Name::new(&format!("{name}{ending}")) } else { name }
        };
        match *leaf {
            Form::Var(x) if x == x.as_written() && !self.shown_as.contains_key(&x) => {
                Some(marked(x, self.meaning.contains_key(&x), DEFINITION))
            }
            Form::Var(x) => Some(self.shown_as(x).unwrap_or(x.as_written())),
            Form::Constant(constant) => {
                let name = Name::of(constant);
                Some(marked(name, self.is_taken(name), BUILTIN))
            }
            // Until stage 4, atoms and variables cannot be confused.
            Form::Atom(name) if self.cx.stage.number() >= 4 => {
                // An axiom that is a proof prints beside the atom of its name, as at stage 3.
                let hides = |it: &Definition| it.body.is_some() || it.ty == Term::universe();
                let hidden = self.cx.definition(name).is_some_and(hides);
                Some(marked(name, hidden, ATOM))
            }
            _ => None,
        }
    }
}

fn listed<'t>(locals: &'t Locals, about: impl IntoIterator<Item = &'t Term>) -> Vec<Local> {
    let is_unnamed = |local: &Local| local.name.as_written() == Name::unused();
    let mut unsearched: Vec<&Term> = about.into_iter().collect();
    let (mut mentioned, mut searched) = (FxHashSet::default(), FxHashSet::default());
    let mut listed = Vec::new();
    for local in locals.iter() {
        while let Some(term) = unsearched.pop_if(|_| is_unnamed(local)) {
            if let Form::Var(x) = term.form() {
                mentioned.insert(*x);
            } else if term.shared_address().is_none_or(|address| searched.insert(address)) {
                unsearched.extend(term.parts());
            }
        }
        if !is_unnamed(local) || mentioned.contains(&local.name) {
            unsearched.push(&local.ty);
            listed.push(local.clone());
        }
    }
    listed
}
