//! What is known at one node of a case tree.

use proust_base::{Context, Form, Name, Result, Term};
use stage4_dependent::{is_free, substitute};
use stage6_data::Telescope;

/// `context ⊢ (f arguments) : goal`
#[derive(Clone)]
pub struct Problem {
    pub context: Telescope,
    pub goal: Term,
    pub arguments: Vec<Term>,
    /// The arguments as a clause would write them: what an index has determined stays a variable.
    pub written: Vec<Term>,
    /// The splits whose indices are still to be solved, the newest last.
    pub pending: Vec<Pending>,
}

/// What a case of a split becomes once its equations are solved.
#[derive(Clone)]
pub struct Pending {
    /// Each index of the subject beside that of the constructor, the first one last.
    pub equations: Vec<(Term, Term)>,
    /// The variables that were taken along in the motive, and are assumed again.
    pub along: Telescope,
    pub goal: Term,
    /// The term for this case if an equation fails.
    pub otherwise: Term,
}

impl Problem {
    pub fn new(context: Telescope, goal: Term, arguments: Vec<Term>) -> Problem {
        Problem { context, goal, written: arguments.clone(), arguments, pending: Vec::new() }
    }

    /// The type of `x`, if it is in the context.
    pub fn type_of(&self, x: Name) -> Option<&Term> {
        self.context.iter().find(|(y, _)| *y == x).map(|(_, ty)| ty)
    }

    /// `term`, for a message.
    pub fn show(&self, cx: &Context, term: &Term) -> String {
        cx.scope().with_numerals().width(usize::MAX).show_briefly(&cx.simplify(term))
    }

    /// Puts `value` in place of `x`, which has left the context.
    pub fn replace(&mut self, cx: &Context, x: Name, value: &Term) -> Result<()> {
        // A variable that no pattern shows yet takes the place of the one that it solves.
        if let Form::Var(y) = *value.form()
            && !is_free(cx, y, &Term::apply(&Term::bottom(), &self.written))?
        {
            replace_in(cx, &mut self.written, x, value)?;
        }
        let pending = self.pending.iter_mut().flat_map(|it| {
            let found = it.equations.iter_mut().map(|(_, found)| found);
            found.chain(it.along.iter_mut().map(|(_, ty)| ty)).chain([&mut it.goal])
        });
        replace_in(cx, self.arguments.iter_mut().chain(pending), x, value)
    }

    /// Calls the variable `old` of the context `new`, where nothing is pending.
    pub fn rename(&mut self, cx: &Context, old: Name, new: Name) -> Result<()> {
        self.context.iter_mut().filter(|(x, _)| *x == old).for_each(|(x, _)| *x = new);
        let types = self.context.iter_mut().map(|(_, ty)| ty).chain([&mut self.goal]);
        replace_in(
            cx,
            types.chain(&mut self.arguments).chain(&mut self.written),
            old,
            &Term::var(new),
        )
    }

    /// The context without `variables`, in two parts: what does not depend on them, and what does.
    pub fn without(&self, cx: &Context, variables: &[Name]) -> Result<(Telescope, Telescope)> {
        let (mut kept, mut along, mut tied) = (Vec::new(), Vec::new(), variables.to_vec());
        for (x, ty) in self.context.iter().filter(|(x, _)| !variables.contains(x)) {
            let is_tied = mentions(cx, ty, &tied)?;
            tied.extend(is_tied.then_some(*x));
            if is_tied { &mut along } else { &mut kept }.push((*x, ty.clone()));
        }
        Ok((kept, along))
    }
}

/// Puts `value` in place of `x` in each of `terms`.
pub fn replace_in<'t>(
    cx: &Context,
    terms: impl IntoIterator<Item = &'t mut Term>,
    x: Name,
    value: &Term,
) -> Result<()> {
    terms.into_iter().try_for_each(|term| substitute(cx, term, x, value).map(|it| *term = it))
}

/// Whether one of `variables` is free in `term`.
pub fn mentions(cx: &Context, term: &Term, variables: &[Name]) -> Result<bool> {
    variables.iter().try_fold(false, |is_found, x| Ok(is_found || is_free(cx, *x, term)?))
}
