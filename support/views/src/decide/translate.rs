//! From a stage's types to the formulas of the decision procedure.

use std::collections::HashMap;
use std::ptr;

use proust_base::{Context, Form, Name, Result, Scope, Term};
use proust_semantics::{Formula, Formulas, Shape};

pub struct Translator<'s> {
    pub formulas: Formulas,
    /// Whether everything so far was propositional. Any other type is read as an atom, which is
    /// sound for finding a proof but not for ruling one out.
    pub is_exact: bool,
    cx: &'s Context,
    pub scope: Scope<'s>,
    /// `↔` uses each operand twice, so the walk remembers where it has been. Each term is kept, so
    /// that its address stays its own.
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
        if let Some(&(_, formula)) = self.visited.get(&ptr::from_ref(ty.form())) {
            return Ok(formula);
        }
        let cx = self.cx;
        let shape = cx.step(|| self.shape(&cx.outer(ty)?))?;
        let formula = self.formulas.add(shape);
        self.visited.insert(ptr::from_ref(ty.form()), (ty.clone(), formula));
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
