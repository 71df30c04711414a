//! The tree of `--terms`: each call of `check` and `infer`, as `Γ ⊢ e ⇐ T` or `Γ ⊢ e ⇒ T`.

use proust_base::{Form, Judgement, Mode, NameMap, Term, deep};

use super::build::Builder;
use super::{Node, Tree};
use crate::limit::Limit;
use crate::text::{Ink, Line, SUBSCRIPTS, written_with};

pub fn tree<'s>(builder: Builder<'s>, root: &'s Judgement) -> Result<Tree, Limit> {
    let mut judgements = Judgements { builder, contexts: NameMap::default() };
    // The outermost annotation only hands the statement to the checker.
    match judgements.shown_premises(root)[..] {
        [proof] if root.term.as_annotation().is_some() => judgements.add(proof)?,
        _ => judgements.add(root)?,
    };
    Ok(judgements.builder.tree)
}

struct Judgements<'s> {
    builder: Builder<'s>,
    /// What each context is called, by its newest variable.
    contexts: NameMap<String>,
}

impl<'s> Judgements<'s> {
    /// All but the proof that an annotation is a type, which would dwarf the rest.
    fn shown_premises(&self, of: &'s Judgement) -> Vec<&'s Judgement> {
        let mut premises = self.builder.premises(of);
        if let (Mode::Infer, Some((_, ty))) = (of.mode, of.term.as_annotation()) {
            premises.retain(|premise| !premise.term.is(ty) || ty.has_hole());
        }
        premises
    }

    fn add(&mut self, judgement: &'s Judgement) -> Result<usize, Limit> {
        self.builder.begin()?;
        let Judgement { term, ty, mode, rule, .. } = judgement;
        let ink = if matches!(term.form(), Form::Hole(_)) { Ink::Hole } else { Ink::Plain };
        let conclusion = Line::new(Ink::Faint, &self.context(judgement)?)
            .and(Ink::Faint, "⊢ ")
            .and(ink, &self.builder.term(judgement, term)?)
            .and(Ink::Rule, if *mode == Mode::Check { " ⇐ " } else { " ⇒ " })
            .and(ink, &self.builder.formula(judgement, ty)?);
        let premises = self.shown_premises(judgement).into_iter();
        let premises = premises.map(|it| deep(|| self.add(it))).collect::<Result<_, _>>()?;
        let rule = Some(Line::new(Ink::Rule, rule));
        self.builder.add(Node { conclusion, rule, premises, term: term.clone() })
    }

    /// The name of the judgement's context and a space, or nothing if that is empty. A context is
    /// met after the one it extends, and then goes into the legend.
    fn context(&mut self, at: &Judgement) -> Result<String, Limit> {
        let mut locals = at.locals.iter();
        let Some(newest) = locals.next() else { return Ok(String::new()) };
        if !self.contexts.contains_key(&newest.name) {
            let name = format!("Γ{}", written_with(SUBSCRIPTS, self.contexts.len() + 1));
            let older = locals.next().and_then(|older| self.contexts.get(&older.name));
            let older = older.map(|older| format!("{older}, ")).unwrap_or_default();
            let x = self.builder.term(at, &Term::var(newest.name))?;
            let entry = format!("{x} : {}", self.builder.formula(at, &newest.ty)?);
            let line = Line::new(Ink::Faint, &format!("{name} = {older}")).and(Ink::Plain, &entry);
            self.builder.count(&line)?;
            self.builder.tree.legend.push(line);
            self.contexts.insert(newest.name, name);
        }
        Ok(format!("{} ", self.contexts[&newest.name]))
    }
}
