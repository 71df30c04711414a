//! Printing at one place in a proof: which names mean what there.

use rustc_hash::FxHashSet;

use super::lexicon::{ATOM, BUILTIN, DEFINITION, Lexicon};
use super::printer::Style;
use super::{naming, printer, shorten};
use crate::{Context, Definition, Form, Local, Locals, Name, NameMap, Result, Term, WIDTH};
use proust_term::Namesakes;

/// Prints terms so that they read back the same where these variables are in scope. A variable
/// that a newer one hides is shown under a name of its own.
pub struct Scope<'c> {
    cx: &'c Context,
    /// The variables that have a name, newest first.
    listed: Vec<Local>,
    shown_as: NameMap<Name>,
    /// The inverse of `shown_as`.
    meaning: NameMap<Name>,
    /// What holds for every term that is printed here, so that all of them agree.
    place: Place,
    style: Style,
}

/// What the spelling of a name depends on, beside the variables and definitions.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// Whether an atom could be read here.
    in_formula: bool,
    /// Whether all the types around are those of stage 2.
    is_propositional: bool,
    namesakes: Namesakes,
}

impl Place {
    fn beside(self, ty: &Term) -> Place {
        let is_propositional = self.is_propositional && ty.is_propositional();
        Place { is_propositional, namesakes: self.namesakes.with(ty), ..self }
    }

    /// The place of `part`, if this is that of the `whole` around it.
    #[inline]
    pub fn of_part(self, whole: &Term, part: &Term) -> Place {
        match whole.form() {
            Form::Ann(_, ty) if std::ptr::eq(ty, part) => {
                Place { in_formula: ty.reads_as_formula(), ..self }
            }
            _ => self,
        }
    }
}

impl<'c> Scope<'c> {
    /// A variable that is retired, or bound as `_`, is left out unless `about` or a listed
    /// variable's type mentions it.
    pub(crate) fn new<'t>(
        cx: &'c Context,
        locals: &'t Locals,
        about: impl IntoIterator<Item = &'t Term>,
    ) -> Self {
        let (shown_as, meaning, namesakes) = Default::default();
        let about: Vec<&Term> = about.into_iter().collect();
        let types = about.iter().copied().chain(locals.iter().map(|local| &local.ty));
        let place = Place { in_formula: false, is_propositional: true, namesakes };
        let mut place = types.fold(place, Place::beside);
        let values = locals.iter().filter_map(|local| local.value.as_ref());
        place.namesakes = values.fold(place.namesakes, Namesakes::with);
        let listed = listed(locals, about);
        let style = Style { width: WIDTH, is_as_written: false, has_numerals: false };
        let mut scope = Scope { cx, listed, shown_as, meaning, place, style };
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

    /// As it will be once `name`, which the label shows, has been defined or assumed.
    pub(crate) fn defining(mut self, name: Option<Name>, is_axiom: bool) -> Self {
        if let Some(name) = name.filter(|name| !self.is_taken(*name)) {
            self.meaning.insert(name, name);
            self.place.is_propositional &= is_axiom;
        }
        self
    }

    /// Breaks lines at `width` columns instead of [`WIDTH`].
    #[must_use]
    pub fn width(self, width: usize) -> Self {
        Scope { style: Style { width, ..self.style }, ..self }
    }

    /// Prints as people write: binders merged, `¬` and `↔` kept, and few brackets. That reads back
    /// the same too.
    #[must_use]
    pub fn as_written(self) -> Self {
        Scope { style: Style { is_as_written: true, ..self.style }, ..self }.with_numerals()
    }

    /// Prints a `Z` inside a term as 0. An eliminator's case has the one, and people write the other.
    #[must_use]
    pub fn with_numerals(self) -> Self {
        Scope { style: Style { has_numerals: true, ..self.style }, ..self }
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

    /// Like [`Scope::show_briefly`], for a part of what [`Scope::spelled`] gave.
    pub fn show_spelled(&self, part: &Term) -> String {
        printer::render(self.cx.stage, "", &shorten::prune(part), self.style)
    }

    fn render(&self, label: &str, term: &Term) -> String {
        printer::render(self.cx.stage, label, &naming::spell_out(self, term), self.style)
    }

    /// From each name that can be written here to the variable it means.
    pub(crate) fn variables(self) -> NameMap<Name> {
        self.meaning
    }

    pub(crate) fn shown_as(&self, variable: Name) -> Option<Name> {
        self.shown_as.get(&variable).copied()
    }

    fn lexicon(&self) -> Lexicon<'_> {
        Lexicon { cx: self.cx, variables: &self.meaning }
    }

    pub(super) fn is_taken(&self, name: Name) -> bool {
        self.lexicon().is_taken(name)
    }

    /// The place of a term that is printed by itself. A formula is read back as a statement.
    pub(super) fn place_of(&self, term: &Term) -> Place {
        let place = self.place.beside(term.as_annotation().map_or(term, |(_, ty)| ty));
        Place {
            in_formula: term.reads_as_formula(),
            namesakes: place.namesakes.with(term),
            ..place
        }
    }

    /// How a name that the term itself does not bind is written here. `None` if no binder could
    /// capture it.
    pub(super) fn spelling(&self, leaf: &Form, place: Place) -> Option<Name> {
        let lexicon = self.lexicon();
        let (name, ending, is_hidden) = match *leaf {
            Form::Var(x) if let Some(shown) = self.shown_as(x) => return Some(shown),
            Form::Var(x) => {
                let is_hidden = self.meaning.contains_key(&x) && self.cx.definition(x).is_some();
                (x.as_written(), DEFINITION, is_hidden)
            }
            Form::Constant(constant) => {
                let name = Name::of(constant);
                (name, BUILTIN, lexicon.is_taken(name) || place.namesakes.hide(constant))
            }
            // Until stage 4, atoms and variables cannot be confused.
            Form::Atom(name) if self.cx.stage.number() >= 4 => {
                let is_plain = lexicon.is_atom(name, place.in_formula)
                    || place.in_formula && place.is_propositional && self.is_proof(name);
                (name, ATOM, !is_plain)
            }
            _ => return None,
        };
        Some(if is_hidden { lexicon.marked(name, ending) } else { name })
    }

    /// Whether `name` is taken only by what stage 3 has too: a variable, or the axiom of a formula.
    /// Where nothing else is new, it prints beside the atom of its name as it did there.
    fn is_proof(&self, name: Name) -> bool {
        let is_early = |it: &Definition| it.is_axiom() && it.ty.is_propositional();
        self.is_taken(name) && self.cx.definition(name).is_none_or(is_early)
    }
}

fn listed<'t>(locals: &'t Locals, mut unsearched: Vec<&'t Term>) -> Vec<Local> {
    let retired: FxHashSet<Name> = locals.retired().collect();
    let is_unnamed =
        |local: &Local| local.name.as_written() == Name::unused() || retired.contains(&local.name);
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
