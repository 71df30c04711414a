//! The pieces from which many tactics build their [`Refinement`].

use proust_base::{Context, Error, ErrorKind, Form, Goal, Name, Result, Term};

pub use proust_base::Refinement;

/// `?`
pub fn hole() -> Term {
    Term::new(Form::Hole(None))
}

/// `(e : T)`
pub fn annotated(e: &Term, ty: &Term) -> Term {
    Term::new(Form::Ann(e.clone(), ty.clone()))
}

/// `(let ([x e]) body)`
pub fn bind(x: Name, e: Term, body: Term) -> Term {
    Term::new(Form::Let(x, e, body))
}

/// The statement that a tactic changes: the goal's, or with `in h`, that of a hypothesis.
pub struct Place {
    /// `None` for the goal.
    pub hypothesis: Option<Name>,
    /// The statement.
    pub ty: Term,
}

impl Place {
    /// Restates it as `ty`, which computes to the same: `(? : T)`, or `(let ([h (h : T)]) ?)`.
    pub fn restate(&self, ty: &Term) -> Refinement {
        match *ty == self.ty {
            true => hole().into(),
            false => self.replace(|proof| annotated(proof, ty)),
        }
    }

    /// For the goal, `convert` makes its proof from a hole. For `h`, it makes the new `h` from the old.
    pub fn replace(&self, convert: impl FnOnce(&Term) -> Term) -> Refinement {
        let Some(h) = self.hypothesis else { return convert(&hole()).into() };
        Refinement { term: bind(h.fresh(), convert(&Term::var(h)), hole()), used_up: vec![h] }
    }

    /// `the goal`, or the name of the hypothesis.
    pub fn describe(&self) -> String {
        self.hypothesis.map_or("the goal".into(), |h| format!("`{h}`"))
    }
}

/// The name of `e`, if it is one of the goal's variables.
pub fn variable(cx: &Context, e: &Term) -> Option<Name> {
    match e.without_annotations().form() {
        Form::Var(x) if cx.definition(*x).is_none() => Some(*x),
        _ => None,
    }
}

/// Whether no type can be inferred for `e`, as for a `λ`.
pub fn needs_annotation(cx: &mut Context, e: &Term) -> bool {
    !matches!(e.form(), Form::Var(_) | Form::App(..) | Form::Numeral(_) | Form::Constant(_))
        && cx.infer(e).is_err_and(|error| error.kind() == ErrorKind::CannotInfer)
}

/// `e`, which has type `ty`, in a form that may stand on the left of an equation.
pub fn inferable(cx: &mut Context, e: &Term, ty: &Term) -> Term {
    if needs_annotation(cx, e) { annotated(e, ty) } else { e.clone() }
}

/// `None` if `result` is the checker's refusal. Running out of steps is still an error.
pub fn unless_refused<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::Limit => Err(error),
        _ => Ok(result.ok()),
    }
}

/// `term` for a message, with the names that `goal` shows.
pub fn shown(cx: &Context, goal: &Goal, term: &Term) -> String {
    cx.scope_of(goal).with_numerals().show_briefly(&cx.simplify(term))
}

/// The error of a tactic that proves only `what`.
pub fn wrong_goal(tactic: &str, what: &str) -> Error {
    Error::misfit(format!("`{tactic}` proves {what}, and this goal is not one"))
}
