//! Chooses the target's name for each definition, atom and variable: the user's own if that is
//! legal and captures nothing, and otherwise one like it.

use proust_base::{Form, Name, NameMap, Term, deep};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::item::{Item, Part};
use crate::label::{Global, Label};
use crate::prelude::Prelude;
use crate::target::Target;

/// The names of one part.
pub struct Names<'p> {
    target: &'p dyn Target,
    prelude: &'p Prelude,
    globals: FxHashMap<Global, String>,
    taken: FxHashSet<String>,
    /// No variable may have one of these names, since in a pattern it would be the constructor.
    constructors: FxHashSet<String>,
}

impl<'p> Names<'p> {
    pub fn new(target: &'p dyn Target, prelude: &'p Prelude, part: &Part) -> Self {
        let (globals, taken, constructors) = Default::default();
        let mut names = Names { target, prelude, globals, taken, constructors };
        let items = part.iter().map(|item| Global::Item(item.label));
        let atoms = part.iter().flat_map(|item| &item.atoms).map(|&atom| Global::Atom(atom));
        let mut globals: Vec<_> = items.chain(atoms).collect();
        let mut constructors = Vec::new();
        for declared in part.iter().filter_map(|item| item.body.data()) {
            globals.extend(declared.names().map(|name| Global::Item(Label::Named(name))));
            let implicit = declared.constructors.iter().filter(|_| declared.parameters > 0);
            globals.extend(implicit.map(|(name, _)| Global::Implicit(*name)));
            constructors
                .extend(declared.constructors.iter().map(|(name, _)| declared.pattern(*name)));
        }
        // Whoever can keep the name that the user wrote chooses first.
        globals.sort_by_cached_key(|global| {
            let is_made_up =
                matches!(global, Global::Item(Label::Numbered(..)) | Global::Implicit(_));
            (is_made_up, names.legal(&global.wish()) != global.wish())
        });
        let mut variants = Variants::default();
        for global in globals {
            if !names.globals.contains_key(&global) {
                let name = variants.first(&names.legal(&global.wish()), |it| names.is_free(it));
                names.taken.insert(name.clone());
                names.globals.insert(global, name);
            }
        }
        names.constructors = constructors.iter().map(|it| names.globals[it].clone()).collect();
        names
    }

    /// The names of this part, and those of the variables that `item` binds.
    pub fn scope(&self, item: &Item) -> Scope<'_> {
        let mut search = Search { names: self, found: Found::default() };
        item.body.terms().for_each(|term| search.visit(term));
        let Found { mut variables, to_rename, .. } = search.found;
        let mut taken: FxHashSet<_> = variables.values().cloned().collect();
        let mut variants = Variants::default();
        for variable in to_rename {
            let wish = if is_unnamed(variable) { "x" } else { &variables[&variable] };
            let name = variants.first(wish, |it| self.is_free(it) && !taken.contains(it));
            taken.insert(name.clone());
            variables.insert(variable, name);
        }
        Scope { globals: &self.globals, variables }
    }

    fn legal(&self, wish: &str) -> String {
        let name = self.target.spell(wish);
        if self.is_reserved(&name) { name + "'" } else { name }
    }

    fn is_reserved(&self, name: &str) -> bool {
        self.target.is_keyword(name) || self.prelude.words.contains(name)
    }

    fn is_free(&self, name: &str) -> bool {
        !self.is_reserved(name) && !self.taken.contains(name)
    }
}

/// Every name that one item uses.
pub struct Scope<'n> {
    globals: &'n FxHashMap<Global, String>,
    variables: NameMap<String>,
}

impl Scope<'_> {
    pub fn global(&self, global: Global) -> &str {
        &self.globals[&global]
    }

    /// The name of a variable, or else of a definition. A binder's name is fresh, so none is both.
    pub fn variable(&self, x: Name) -> &str {
        self.variables.get(&x).unwrap_or_else(|| &self.globals[&Global::Item(Label::Named(x))])
    }
}

fn is_unnamed(variable: Name) -> bool {
    variable.as_written() == Name::unused()
}

/// Offers `x`, `x'`, `x'2`, `x'3`, …, going on from where it last stopped for that name.
#[derive(Default)]
struct Variants(FxHashMap<String, usize>);

impl Variants {
    fn first(&mut self, name: &str, is_free: impl Fn(&str) -> bool) -> String {
        let count = self.0.entry(name.into()).or_default();
        loop {
            let variant = match *count {
                0 => name.into(),
                1 => format!("{name}'"),
                _ => format!("{name}'{count}"),
            };
            *count += 1;
            if is_free(&variant) {
                return variant;
            }
        }
    }
}

/// Looks for the binders that would capture something under their own name.
struct Search<'n> {
    names: &'n Names<'n>,
    found: Found,
}

#[derive(Default)]
struct Found {
    variables: NameMap<String>,
    /// For each name, the binders in scope that still go by it, oldest first.
    in_scope: FxHashMap<String, Vec<Name>>,
    to_rename: Vec<Name>,
    renamed: FxHashSet<Name>,
}

impl Search<'_> {
    fn visit(&mut self, term: &Term) {
        deep(|| match (term.form(), term.binder()) {
            (Form::Var(x), _) if self.found.variables.contains_key(x) => self.found.use_bound(*x),
            (Form::Var(x), _) => self.use_global(Global::Item(Label::Named(*x))),
            (Form::Atom(atom), _) => self.use_global(Global::Atom(*atom)),
            (_, Some(binder)) => {
                binder.outside.into_iter().for_each(|outside| self.visit(outside));
                let x = binder.name;
                let name = if is_unnamed(x) { "_".into() } else { self.names.legal(x.text()) };
                if self.names.constructors.contains(&name) {
                    self.found.rename(x);
                }
                self.found.variables.insert(x, name.clone());
                self.found.in_scope.entry(name.clone()).or_default().push(x);
                self.visit(binder.body);
                self.found.in_scope.entry(name).or_default().pop_if(|newest| *newest == x);
            }
            _ => term.parts().for_each(|part| self.visit(part)),
        });
    }

    fn use_global(&mut self, global: Global) {
        let captors = self.found.in_scope.remove(&self.names.globals[&global]);
        captors.into_iter().flatten().for_each(|captor| self.found.rename(captor));
    }
}

impl Found {
    fn use_bound(&mut self, x: Name) {
        if is_unnamed(x) {
            self.rename(x);
        }
        while !self.renamed.contains(&x)
            && let Some(binders) = self.in_scope.get_mut(&self.variables[&x])
            && let Some(captor) = binders.pop_if(|newest| *newest != x)
        {
            self.rename(captor);
        }
    }

    fn rename(&mut self, x: Name) {
        if self.renamed.insert(x) {
            self.to_rename.push(x);
        }
    }
}
