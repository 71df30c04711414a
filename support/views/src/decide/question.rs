//! A goal as a question for proof search, and whether it is a dead end.

use proust_base::{Form, Goal, Result, Session, Term};
use proust_semantics::{Budget, Sequent};

use super::countermodel;
use super::translate::Translator;

pub struct Question<'s> {
    pub translator: Translator<'s>,
    pub sequent: Sequent,
    /// The names that a step must not bind, besides those of the hypotheses.
    pub taken: Vec<String>,
}

/// Each axiom with its statement. What has a whole proof adds nothing to the axioms under it.
pub fn axioms(session: &Session) -> Vec<(Term, &Term)> {
    let axioms = session.context().definitions().iter().filter(|it| it.body.is_none());
    axioms.map(|it| (Term::var(it.name), &it.ty)).collect()
}

impl<'s> Question<'s> {
    pub fn new(session: &'s Session, goal: &Goal, axioms: &[(Term, &Term)]) -> Result<Self> {
        let cx = session.context();
        let mut translator = Translator::new(cx, cx.scope_of(goal));
        let locals =
            translator.scope.hypotheses().map(|(_, local)| local.clone()).collect::<Vec<_>>();
        let locals = locals.iter().rev().map(|local| (Term::var(local.name), &local.ty));
        let mut taken: Vec<_> = session.names().map(|name| name.text().to_owned()).collect();
        let mut hypotheses = Vec::new();
        for (variable, ty) in axioms.iter().cloned().chain(locals) {
            let name = translator.scope.show("", &variable)?;
            // `A : Type` declares an atom, and proves nothing.
            if matches!(cx.outer(ty)?.form(), Form::Type) {
                taken.push(name);
            } else {
                hypotheses.push((name, translator.formula(ty)?));
            }
        }
        let sequent = Sequent { hypotheses, goal: translator.formula(&goal.ty)? };
        Ok(Question { translator, sequent, taken })
    }
}

/// The countermodel of `goal` in words, if the goal is propositional and has no proof from its
/// context and the axioms.
pub fn dead_end(session: &Session, goal: &Goal, budget: &Budget) -> Option<String> {
    let question = Question::new(session, goal, &axioms(session)).ok();
    let Question { translator, sequent, .. } = question.filter(|it| it.translator.is_exact)?;
    let model = proust_semantics::refute(&translator.formulas, &sequent, budget)?;
    Some(countermodel::explain(&translator.formulas, &sequent, &model))
}
