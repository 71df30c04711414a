//! From a stage's types to the formulas of the decision procedure.

use std::collections::HashMap;

use proust_base::{Context, Form, Name, Result, Scope, Term};
use proust_semantics::{Formula, Formulas, Shape};

pub struct Translator<'s> {
    pub formulas: Formulas,
    /// Whether everything so far was propositional. Any other type is read as an atom, which is
    /// sound for finding a proof but not for ruling one out.
    pub is_exact: bool,
    cx: &'s Context,
    pub scope: Scope<'s>,
    /// Each term is kept, so that its identity stays its own.
    visited: HashMap<*const Form, (Term, Formula)>,
}

impl<'s> Translator<'s> {
    /// For types that stand where `scope` says what the names mean.
    pub fn new(cx: &'s Context, scope: Scope<'s>) -> Self {
        Translator {
            formulas: Formulas::default(),
            is_exact: true,
            cx,
            scope,
            visited: HashMap::new(),
        }
    }

    pub fn formula(&mut self, ty: &Term) -> Result<Formula> {
        if let Some(&(_, formula)) = self.visited.get(&identity(ty)) {
            return Ok(formula);
        }
        let cx = self.cx;
        let shape = cx.step(|| self.shape(&cx.outer(ty)?))?;
        let formula = self.formulas.add(shape);
        self.visited.insert(identity(ty), (ty.clone(), formula));
        Ok(formula)
    }

    fn mentions(&self, term: &Term, x: Name) -> Result<bool> {
        let mut found = matches!(term.form(), Form::Var(y) if *y == x);
        for part in term.parts().filter(|part| part.may_mention(x)) {
            found = found || self.cx.step(|| self.mentions(part, x))?;
        }
        Ok(found)
    }

    fn shape(&mut self, ty: &Term) -> Result<Shape> {
        Ok(match ty.form() {
            Form::Bottom => Shape::False,
            Form::And(a, b) => Shape::And(self.formula(a)?, self.formula(b)?),
            Form::Or(a, b) => Shape::Or(self.formula(a)?, self.formula(b)?),
            Form::Arrow(a, b) => Shape::Implies(self.formula(a)?, self.formula(b)?),
            Form::Forall(x, a, b) if !self.mentions(b, *x)? => {
                Shape::Implies(self.formula(a)?, self.formula(b)?)
            }
            form => {
                self.is_exact &= match form {
                    Form::Atom(_) => true,
                    Form::Var(x) => {
                        self.cx.definition(*x).is_none_or(|definition| !definition.is_open)
                    }
                    _ => false,
                };
                Shape::Atom(self.scope.show_type("", ty)?)
            }
        })
    }
}

/// What tells a term from an equal one elsewhere, for as long as it lives. `↔` uses each operand
/// twice, so a walk over a formula has to remember where it has been.
fn identity(term: &Term) -> *const Form {
    term.form()
}
