//! Chooses the names that a term is printed with, so that no binder captures.
//!
//! A first walk finds the binders that cannot keep their spelling. Usually there is none;
//! otherwise a second walk renames them. Both count binders in the same order.

use rustc_hash::FxHashSet;

use super::scope::Place;
use crate::{Form, Keyword, Name, NameMap, Scope, Term, deep, unbind};

/// `term` with every name, bound or free, as it is printed in `scope`.
pub(crate) fn spell_out(scope: &Scope, term: &Term) -> Term {
    rename(scope, term, None)
}

/// `term` with its clashing binders renamed, where possible as `preferred` shows them.
pub(crate) fn rename_binders(scope: &Scope, term: &Term, preferred: &Scope) -> Term {
    rename(scope, term, Some(preferred))
}

/// Hands out `x1`, `x2`, …, but no keyword such as `∧-elim1`.
#[derive(Default)]
pub(crate) struct Numbering(NameMap<usize>);

impl Numbering {
    pub fn next(&mut self, name: Name, is_taken: impl Fn(Name) -> bool) -> Name {
        let count = self.0.entry(name.as_written()).or_default();
        loop {
            *count += 1;
            let candidate = name.numbered(*count);
            if !is_taken(candidate) && Keyword::of(candidate.text()).is_none() {
                return candidate;
            }
        }
    }
}

fn rename(scope: &Scope, term: &Term, preferred: Option<&Scope>) -> Term {
    let (mut survey, place) = (Survey::default(), scope.place_of(term));
    survey.walk(scope, term, place);
    if !survey.any_respelled && survey.clashes.iter().all(|clash| *clash == Clash::None) {
        return term.clone();
    }
    let (numbering, renamed) = Default::default();
    let taken = survey.spellings.into_keys().collect();
    let clashes = survey.clashes.into_iter();
    Renamer { scope, preferred, clashes, taken, numbering, renamed }.walk(term, place)
}

#[derive(Clone, Copy, PartialEq)]
enum Clash {
    None,
    /// The variable is used where its spelling means something else, or nothing.
    Hidden,
    /// The binder would capture a free name, and so would all around it that are spelled alike.
    Captures,
}

#[derive(Default)]
struct Survey {
    /// For each binder met so far.
    clashes: Vec<Clash>,
    /// For each spelling met so far, the binders now in scope that have it, outermost first.
    spellings: NameMap<Vec<usize>>,
    binders: NameMap<usize>,
    any_respelled: bool,
}

impl Survey {
    fn walk(&mut self, scope: &Scope, term: &Term, place: Place) {
        if term.depth() == 0 {
            return self.leaf(scope, term.form(), place);
        }
        deep(|| {
            let Some(binder) = term.binder() else {
                return term
                    .parts()
                    .for_each(|part| self.walk(scope, part, place.of_part(term, part)));
            };
            binder.outside.into_iter().for_each(|outside| self.walk(scope, outside, place));
            let (index, written) = (self.clashes.len(), binder.name.as_written());
            self.clashes.push(Clash::None);
            self.spellings.entry(written).or_default().push(index);
            let hidden = self.binders.insert(binder.name, index);
            self.walk(scope, binder.body, place);
            self.spellings.entry(written).or_default().pop();
            unbind(&mut self.binders, binder.name, hidden);
        })
    }

    fn leaf(&mut self, scope: &Scope, leaf: &Form, place: Place) {
        if let Form::Var(x) = leaf
            && let Some(&index) = self.binders.get(x)
        {
            let written = x.as_written();
            let visible = written != Name::unused() && self.spellings[&written].ends_with(&[index]);
            if !visible && self.clashes[index] == Clash::None {
                self.clashes[index] = Clash::Hidden;
            }
        } else if let Some(spelling) = scope.spelling(leaf, place) {
            self.any_respelled |= is_respelled(leaf, spelling);
            for &index in self.spellings.entry(spelling).or_default().iter().rev() {
                if std::mem::replace(&mut self.clashes[index], Clash::Captures) == Clash::Captures {
                    break;
                }
            }
        }
    }
}

fn is_respelled(leaf: &Form, spelling: Name) -> bool {
    match leaf {
        Form::Var(name) | Form::Atom(name) => name.as_written() != spelling,
        Form::Constant(constant) => Name::of(*constant) != spelling,
        _ => false,
    }
}

struct Renamer<'s> {
    scope: &'s Scope<'s>,
    /// Present when the result is kept rather than printed; free names are then left alone.
    preferred: Option<&'s Scope<'s>>,
    clashes: std::vec::IntoIter<Clash>,
    taken: FxHashSet<Name>,
    numbering: Numbering,
    renamed: NameMap<Name>,
}

impl Renamer<'_> {
    fn walk(&mut self, term: &Term, place: Place) -> Term {
        if let Form::Var(x) = term.form()
            && let Some(new) = self.renamed.get(x)
        {
            return term.with_form(Form::Var(*new));
        }
        if let Some(spelling) = self.scope.spelling(term.form(), place)
            && self.preferred.is_none()
            && is_respelled(term.form(), spelling)
        {
            return term.with_form(Form::Var(spelling));
        }
        deep(|| {
            let Some(binder) = term.binder() else {
                return term.map_parts(|part| self.walk(part, place.of_part(term, part)));
            };
            let outside = binder.outside.map(|outside| self.walk(outside, place));
            let name = match self.clashes.next() {
                Some(Clash::None) | None => binder.name,
                Some(_) => self.new_name(binder.name),
            };
            let hidden = self.renamed.insert(binder.name, name);
            let body = self.walk(binder.body, place);
            unbind(&mut self.renamed, binder.name, hidden);
            term.rebind(name, outside, body)
        })
    }

    fn new_name(&mut self, old: Name) -> Name {
        let is_taken = |name| self.taken.contains(&name) || self.scope.is_taken(name);
        let preferred = self.preferred.and_then(|scope| scope.shown_as(old));
        let new = preferred.filter(|name| !is_taken(*name));
        let new = new.unwrap_or_else(|| self.numbering.next(old, is_taken));
        self.taken.insert(new);
        new.fresh()
    }
}
