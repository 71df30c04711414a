//! The questions that rules ask about types: "is this the type I need?" and "is this an
//! implication, and of what?". Each goes through the stage in use, so a rule written for stage 1
//! goes on working when types can compute.

use crate::error::{Problem, Shape};
use crate::{Constant, Context, Error, Form, Name, Result, Term};

/// A type taken apart. Only the quantifiers use the name.
type Pieces = (Name, Term, Term);

impl Context {
    /// Fails unless `found` agrees with `expected`.
    pub fn expect_same(&self, expected: &Term, found: &Term) -> Result<()> {
        let waits = |ty| self.stage.waits(self, ty);
        if expected.is(found)
            || waits(expected)?
            || waits(found)?
            || self.equivalent(expected, found)?
        {
            return Ok(());
        }
        Err(Problem::Mismatch { expected: expected.clone(), found: found.clone() }.into())
    }

    /// `T` and `W`, if the goal is `(T -> W)`.
    pub fn expect_arrow(&self, goal: &Term) -> Result<(Term, Term)> {
        self.expect(Shape::Function, goal).map(unnamed)
    }

    /// `T` and `W`, if the goal is `(T ∧ W)`.
    pub fn expect_and(&self, goal: &Term) -> Result<(Term, Term)> {
        self.expect(Shape::And, goal).map(unnamed)
    }

    /// `T` and `W`, if the goal is `(T ∨ W)`.
    pub fn expect_or(&self, goal: &Term) -> Result<(Term, Term)> {
        self.expect(Shape::Or, goal).map(unnamed)
    }

    /// `x`, `T` and `W`, if the goal is `(∀ (x : T) -> W)`. For `(T -> W)`, `x` is `_`.
    pub fn expect_forall(&self, goal: &Term) -> Result<(Name, Term, Term)> {
        self.expect(Shape::Function, goal)
    }

    /// `x`, `T` and `W`, if the goal is `(∃ (x : T) -> W)`.
    pub fn expect_exists(&self, goal: &Term) -> Result<(Name, Term, Term)> {
        self.expect(Shape::Exists, goal)
    }

    /// Γ ⊢ f ⇒ T -> W, giving `T` and `W`.
    pub fn infer_arrow(&mut self, f: &Term) -> Result<(Term, Term)> {
        self.infer_shape(Shape::Function, f).map(unnamed)
    }

    /// Γ ⊢ p ⇒ T ∧ W, giving `T` and `W`.
    pub fn infer_and(&mut self, p: &Term) -> Result<(Term, Term)> {
        self.infer_shape(Shape::And, p).map(unnamed)
    }

    /// Γ ⊢ d ⇒ T ∨ W, giving `T` and `W`.
    pub fn infer_or(&mut self, d: &Term) -> Result<(Term, Term)> {
        self.infer_shape(Shape::Or, d).map(unnamed)
    }

    /// Γ ⊢ f ⇒ ∀ (x : T) -> W, giving `x`, `T` and `W`. For `(T -> W)`, `x` is `_`.
    pub fn infer_forall(&mut self, f: &Term) -> Result<(Name, Term, Term)> {
        self.infer_shape(Shape::Function, f)
    }

    /// Γ ⊢ e ⇒ ∃ (x : T) -> W, giving `x`, `T` and `W`.
    pub fn infer_exists(&mut self, e: &Term) -> Result<(Name, Term, Term)> {
        self.infer_shape(Shape::Exists, e)
    }

    /// Γ ⊢ l ⇒ (List A), giving `A`.
    pub fn infer_list(&mut self, l: &Term) -> Result<Term> {
        self.infer_shape(Shape::List, l).map(|(_, _, element)| element)
    }

    fn expect(&self, shape: Shape, goal: &Term) -> Result<Pieces> {
        let wrong = || Problem::WrongGoal { shape, goal: goal.clone() }.into();
        self.take_apart(shape, goal)?.ok_or_else(wrong)
    }

    fn infer_shape(&mut self, shape: Shape, subject: &Term) -> Result<Pieces> {
        let found = self.infer(subject)?;
        self.take_apart(shape, &found)?.ok_or_else(|| {
            let problem = Problem::WrongSubject { shape, subject: subject.clone(), found };
            Error::from(problem).at(subject.span())
        })
    }

    fn take_apart(&self, shape: Shape, ty: &Term) -> Result<Option<Pieces>> {
        if let Some((found, pieces)) = pieces(ty) {
            return Ok((found == shape).then_some(pieces));
        }
        let outer = self.outer(ty)?;
        Ok(match pieces(&outer) {
            Some((found, pieces)) => (found == shape).then_some(pieces),
            // Filling a hole may yet give the type this shape. Until then its pieces are unknown.
            None if is_stuck(&outer) && self.stage.waits(self, &outer)? => {
                let unknown = Term::new(Form::Hole(None));
                Some((Name::unused(), unknown.clone(), unknown))
            }
            None => None,
        })
    }
}

fn pieces(ty: &Term) -> Option<(Shape, Pieces)> {
    let (shape, x, t, w) = match ty.form() {
        Form::Arrow(t, w) => (Shape::Function, Name::unused(), t, w),
        Form::Forall(x, t, w) => (Shape::Function, *x, t, w),
        Form::And(t, w) => (Shape::And, Name::unused(), t, w),
        Form::Or(t, w) => (Shape::Or, Name::unused(), t, w),
        Form::Exists(x, t, w) => (Shape::Exists, *x, t, w),
        Form::App(list, a) if matches!(list.form(), Form::Constant(Constant::List)) => {
            (Shape::List, Name::unused(), list, a)
        }
        _ => return None,
    };
    Some((shape, (x, t.clone(), w.clone())))
}

/// Whether reduction has stopped at a hole.
fn is_stuck(ty: &Term) -> bool {
    let innermost = std::iter::successors(Some(ty), |term| term.subject()).last();
    innermost.is_some_and(|term| matches!(term.form(), Form::Hole(_)))
}

fn unnamed((_, t, w): Pieces) -> (Term, Term) {
    (t, w)
}
