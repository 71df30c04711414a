//! Takes the detours out of a proof, and every `let` that does not make it shorter.

use rustc_hash::FxHashMap;

use super::{Form, Proof, RULE_WIDTH, Term, Terms, Variable};
use crate::budget::{Budget, Limited};
use crate::deep;
use crate::formula::Formulas;

/// One pass can uncover work for the next; little is left after this many.
const PASSES: usize = 8;

/// No term is repeated for more characters than this, however long its type.
const LONGEST_REPEAT: usize = 10_000;

impl Proof {
    pub(super) fn tidy(mut self, formulas: &Formulas, budget: &mut Budget) -> Limited<Self> {
        for _ in 0..PASSES {
            budget.spend(self.size())?;
            self.terms.within_limits()?;
            let uses = self.terms.uses(self.root);
            let new = Terms { nodes: Vec::new(), variables: self.terms.variables.clone() };
            let mut pass = Pass {
                formulas,
                old: &self.terms,
                new,
                values: vec![None; uses.len()],
                uses,
                changed: false,
            };
            let root = pass.copy(self.root);
            let Pass { new, changed, .. } = pass;
            self = Self { terms: new, root };
            if !changed {
                break;
            }
        }
        Ok(self)
    }
}

struct Pass<'a> {
    formulas: &'a Formulas,
    old: &'a Terms,
    new: Terms,
    uses: Vec<usize>,
    /// For each variable whose `let` is gone, what takes its place.
    values: Vec<Option<Term>>,
    changed: bool,
}

impl Pass<'_> {
    fn copy(&mut self, term: Term) -> Term {
        deep(|| {
            let form = match self.old.node(term).form {
                Form::Variable(x) => match self.values[x.index()] {
                    Some(value) if self.uses[x.index()] == 1 => return value,
                    Some(value) => return self.duplicate(value, &mut FxHashMap::default()),
                    None => Form::Variable(x),
                },
                Form::Let(x, value, body) => {
                    let value = self.copy(value);
                    if !self.worth_a_name(value, self.uses[x.index()]) {
                        self.values[x.index()] = Some(value);
                        self.changed = true;
                        return self.copy(body);
                    }
                    Form::Let(x, value, self.copy(body))
                }
                form => form.map(|part| self.copy(part)),
            };
            let reduced = self.reduce(form);
            self.changed |= reduced.is_some();
            self.new.add(reduced.unwrap_or(form), self.old.node(term).proves)
        })
    }

    /// Whether repeating a term would take more room than naming it and, if need be, stating its type.
    fn worth_a_name(&self, value: Term, uses: usize) -> bool {
        let value = self.new.node(value);
        let annotation =
            if value.infers { 0 } else { self.formulas.width(value.proves).min(LONGEST_REPEAT) };
        (value.size as usize - 1) * uses.saturating_sub(1) * RULE_WIDTH > annotation + RULE_WIDTH
    }

    /// A copy of a new term, with variables of its own.
    fn duplicate(&mut self, term: Term, renamed: &mut FxHashMap<Variable, Variable>) -> Term {
        let node = self.new.node(term);
        let mut fresh = |x: Variable| {
            *renamed.entry(x).insert_entry(self.new.variable(self.new.variables[x.index()])).get()
        };
        let form = match node.form {
            Form::Variable(x) => Form::Variable(*renamed.get(&x).unwrap_or(&x)),
            Form::Lambda(x, body) => Form::Lambda(fresh(x), body),
            Form::OrElim(either, (x, left), (y, right)) => {
                Form::OrElim(either, (fresh(x), left), (fresh(y), right))
            }
            Form::Let(x, value, body) => Form::Let(fresh(x), value, body),
            form => form,
        };
        let form = form.map(|part| deep(|| self.duplicate(part, renamed)));
        self.new.add(form, node.proves)
    }

    /// Cancels an elimination against the introduction just inside it.
    fn reduce(&self, form: Form) -> Option<Form> {
        let (Form::Apply(main, _)
        | Form::AndElim(_, main)
        | Form::OrElim(main, ..)
        | Form::FalseElim(main)) = form
        else {
            return None;
        };
        match (form, self.new.node(main).form) {
            (_, absurd @ Form::FalseElim(_)) => Some(absurd),
            (Form::Apply(_, argument), Form::Lambda(x, body)) => Some(Form::Let(x, argument, body)),
            (Form::AndElim(side, _), Form::AndIntro(a, b)) => {
                Some(self.new.node(side.of(a, b)).form)
            }
            (Form::OrElim(_, left, right), Form::OrIntro(side, value)) => {
                let (x, body) = side.of(left, right);
                Some(Form::Let(x, value, body))
            }
            _ => None,
        }
    }
}
