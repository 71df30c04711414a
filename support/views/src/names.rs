//! One name for a variable in a whole tree or slide.
//!
//! Where a newer variable hides `n`, it is printed as `n1`. A view shows many such places at once,
//! so if `n1` would appear in any of them, the variable is `n1` in all, and at its binder too.

use std::collections::HashSet;

use proust_base::{Form, Judgement, Name, NameMap, Session, Term, deep};

use crate::limit::subterms;

/// How many parts and variables are looked at. A derivation with more is far too large to show.
const MOST_WORK: usize = 2_000_000;

/// The variables that are not shown as they were written.
#[derive(Default)]
pub struct Names(NameMap<Name>);

impl Names {
    /// For the last command's derivation. `lists_goals` says that each hole's context is shown too.
    pub fn new(session: &Session, lists_goals: bool) -> Names {
        let mut survey = Survey {
            session,
            lists_goals,
            work: 0,
            visible: NameMap::default(),
            hidden: NameMap::default(),
        };
        session.derivation().conclusions().for_each(|root| survey.visit(root, 0));
        let mut hidden: Vec<_> = survey.hidden.into_iter().collect();
        hidden.sort_by_key(|(_, it)| (it.depth, it.order));
        let mut names = Names::default();
        for (x, Hidden { at, .. }) in hidden {
            let (scope, about) =
                (session.scope(&at.locals, [&at.ty, &Term::var(x)]), at.locals.iter());
            let shown =
                scope.hypotheses().find(|(_, it)| it.name == x).map_or(x, |(shown, _)| shown);
            let around: HashSet<_> =
                about.filter_map(|it| Some(names.of(it.name)?.as_written())).collect();
            let is_free = |name: &Name| {
                !survey.visible.contains_key(name)
                    && !around.contains(name)
                    && session.context().definition(*name).is_none()
            };
            let others = (1..).map(|number| Name::new(&format!("{shown}_{number}")));
            let name = [shown.as_written()].into_iter().chain(others).find(is_free);
            names.0.extend(name.map(|name| (x, name.fresh())));
        }
        names
    }

    /// The name of `x`, unless it keeps its own.
    pub fn of(&self, x: Name) -> Option<Name> {
        self.0.get(&x).copied()
    }

    /// `term`, which must be small enough to show, with these names.
    pub fn apply(&self, term: &Term) -> Term {
        if self.0.is_empty() {
            return term.clone();
        }
        let term = deep(|| term.map_parts(|part| self.apply(part)));
        match (term.form(), term.binder()) {
            (Form::Var(x), _) if let Some(name) = self.of(*x) => Term::var(name),
            (_, Some(binder)) if let Some(name) = self.of(binder.name) => {
                term.rebind(name, binder.outside.cloned(), binder.body.clone())
            }
            _ => term.clone(),
        }
    }
}

/// A variable that shows where it is hidden.
struct Hidden<'s> {
    /// The first such place.
    at: &'s Judgement,
    /// How many variables are older.
    depth: usize,
    order: usize,
}

struct Survey<'s> {
    session: &'s Session,
    lists_goals: bool,
    work: usize,
    /// For each spelling met so far, the variables in scope that have it, each with its depth.
    visible: NameMap<Vec<(Name, usize)>>,
    hidden: NameMap<Hidden<'s>>,
}

impl<'s> Survey<'s> {
    /// `known` of the judgement's variables have been met already.
    fn visit(&mut self, at: &'s Judgement, known: usize) {
        if self.work > MOST_WORK {
            return;
        }
        let new: Vec<_> = at.locals.iter().take(at.locals.len().saturating_sub(known)).collect();
        for (local, depth) in new.iter().rev().zip(known..) {
            self.visible.entry(local.name.as_written()).or_default().push((local.name, depth));
        }
        for ty in new.iter().map(|local| &local.ty).chain([&at.ty]) {
            // A motive is shown applied, and may drop its argument.
            if !self.unmet_in(ty).is_empty() {
                let shown = self.session.context().simplify(ty);
                self.unmet_in(&shown).into_iter().for_each(|x| self.meet(x, at));
            }
        }
        if self.lists_goals && matches!(at.term.form(), Form::Hole(_)) {
            self.work += at.locals.len();
            let named = at.locals.iter().filter(|it| it.name.as_written() != Name::unused());
            named.for_each(|local| self.meet(local.name, at));
        }
        let premises = self.session.derivation().premises(at);
        deep(|| premises.for_each(|premise| self.visit(premise, at.locals.len())));
        for local in new {
            self.visible.entry(local.name.as_written()).or_default().pop();
        }
    }

    /// The hidden variables that `ty` mentions, and that have not been met.
    fn unmet_in(&mut self, ty: &Term) -> Vec<Name> {
        let mut found = Vec::new();
        for part in subterms(ty).take(MOST_WORK) {
            self.work += 1;
            if let Form::Var(x) = part.form() {
                found.extend(self.depth_if_unmet(*x).map(|_| *x));
            }
        }
        found
    }

    fn depth_if_unmet(&mut self, x: Name) -> Option<usize> {
        let alike = self.visible.get(&x.as_written()).filter(|_| !self.hidden.contains_key(&x))?;
        let mut hidden = alike.iter().rev().skip(usize::from(x.as_written() != Name::unused()));
        self.work += hidden.len();
        hidden.find(|(name, _)| *name == x).map(|&(_, depth)| depth)
    }

    fn meet(&mut self, x: Name, at: &'s Judgement) {
        if let Some(depth) = self.depth_if_unmet(x) {
            self.work += at.locals.len();
            self.hidden.insert(x, Hidden { at, depth, order: self.hidden.len() });
        }
    }
}
