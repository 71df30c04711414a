//! Reduces a type as far as helps a reader: `(plus (S k) n)` becomes `(S (plus k n))`, where the
//! normal form would spell out the `nat-ind` inside `plus`. It is for messages and tactics.

use crate::{Context, Form, Result, Role, Term};

impl Context {
    /// `term` reduced, with each definition that gets stuck left folded.
    pub fn progress(&self, term: &Term) -> Result<Term> {
        Progress::new(self, true).reduce(term)
    }

    /// Like [`Context::progress`], but a definition stays folded unless it meets a constructor.
    pub fn compute(&self, term: &Term) -> Result<Term> {
        Progress::new(self, false).reduce(term)
    }
}

struct Progress<'c> {
    cx: &'c Context,
    /// The applications of definitions that have been unfolded.
    calls: Vec<Term>,
    /// Those that they have unfolded to. They are second best for folding back.
    inner_calls: Vec<Term>,
    /// Whether a definition that only abbreviates is written out.
    unfolds_all: bool,
}

impl<'c> Progress<'c> {
    fn new(cx: &'c Context, unfolds_all: bool) -> Self {
        Progress { cx, calls: Vec::new(), inner_calls: Vec::new(), unfolds_all }
    }

    fn reduce(&mut self, term: &Term) -> Result<Term> {
        let cx = self.cx;
        cx.step(|| {
            // The first call since an eliminator last fired is the one that a person would write.
            let (mut now, mut last_call) = (term.clone(), None);
            while let Some((next, has_fired)) = self.head_step(&now)? {
                if last_call.is_none() && self.is_call(&now) {
                    self.calls.push(now.clone());
                    last_call = Some(now);
                } else if self.is_call(&now) {
                    self.inner_calls.push(now);
                }
                last_call.take_if(|_| has_fired);
                now = next;
            }
            let is_stuck = self.stuck_on(&now).is_some() || matches!(now.form(), Form::Lambda(..));
            let call = match last_call {
                Some(call) if is_stuck || !self.unfolds_all => Some(call),
                _ => self.refold(&now)?,
            };
            match call {
                Some(call) => self.arguments(&call),
                None => {
                    // (S (S 0)) is a numeral only once its inside is.
                    let now = now.map(|part| self.reduce(part))?;
                    Ok(cx.contract(&now)?.map_or(now, |step| step.result))
                }
            }
        })
    }

    fn arguments(&mut self, call: &Term) -> Result<Term> {
        let (head, arguments) = call.spine();
        arguments.into_iter().try_fold(head.clone(), |f, a| Ok(Term::app(&f, &self.reduce(a)?)))
    }

    fn is_call(&self, term: &Term) -> bool {
        matches!(term.spine().0.form(), Form::Var(x) if self.cx.value_of(*x).is_some())
    }

    /// The step at the head of `term`, and whether it is an eliminator's.
    fn head_step(&mut self, term: &Term) -> Result<Option<(Term, bool)>> {
        let cx = self.cx;
        cx.step(|| match (cx.contract(term)?, term.form()) {
            (None, Form::App(..)) if self.splits_last(term) && cx.is_compiled(term.spine().0) => {
                Ok(cx.stage().call(cx, term)?.map(|result| (result, true)))
            }
            (None, Form::App(f, subject)) if self.splits_last(term) => {
                if self.is_call(subject) {
                    self.calls.push(subject.clone());
                }
                let ready = Term::app(f, &cx.outer(subject)?);
                Ok(cx.contract(&ready)?.map(|step| (step.result, true)))
            }
            (None, Form::App(f, a)) => {
                Ok(self.head_step(f)?.map(|(f, fired)| (Term::app(&f, a), fired)))
            }
            (None, _) if let Some(subject) = term.subject() => {
                if self.is_call(subject) {
                    self.calls.push(subject.clone());
                }
                let ready =
                    term.map_subject(|subject| cx.outer(subject), |rest| Ok(rest.clone()))?;
                Ok(cx.contract(&ready)?.map(|step| (step.result, true)))
            }
            (step, Form::App(..)) => {
                let (head, arguments) = term.spine();
                Ok(step.map(|step| (step.result, cx.split_place(head, arguments.len()).is_some())))
            }
            (step, _) => Ok(step.map(|step| (step.result, term.subject().is_some()))),
        })
    }

    /// Whether `term` is a declared eliminator or a `defrec`, applied up to the value that it splits.
    fn splits_last(&self, term: &Term) -> bool {
        let (head, arguments) = term.spine();
        self.cx.split_place(head, arguments.len()).is_some_and(|at| at + 1 == arguments.len())
    }

    /// The subject of the eliminator at the head of `term`, after its indices if it has any. A
    /// `defrec` is folded already.
    fn stuck_on<'t>(&self, term: &'t Term) -> Option<Vec<&'t Term>> {
        let (head, arguments) = term.spine();
        let Form::Var(x) = head.form() else { return Some(vec![head.subject()?]) };
        let Role::Eliminator(data) = &self.cx.definition(*x)?.role else { return None };
        let place = self.cx.split_place(head, arguments.len())?;
        Some(arguments[place - data.indices..=place].to_vec())
    }

    /// A stuck eliminator as an earlier call, with the eliminator's subject for one argument. What
    /// the eliminator is applied to, if it gives a function, stands for the last arguments.
    fn refold(&self, stuck: &Term) -> Result<Option<Term>> {
        let Some(subject) = self.stuck_on(stuck) else { return Ok(None) };
        let (eliminator, given) = stuck.spine();
        let later = &given[self.cx.split_place(eliminator, given.len()).map_or(0, |at| at + 1)..];
        for call in self.calls.iter().rev().chain(self.inner_calls.iter().rev()) {
            let (head, mut arguments) = call.spine();
            if let Some(first) = arguments.len().checked_sub(later.len()) {
                arguments[first..].copy_from_slice(later);
            }
            self.cx.spend(1 + (arguments.len() as u64).pow(2))?;
            for changed in 0..(arguments.len() + 1).saturating_sub(subject.len()) {
                let mut arguments = arguments.clone();
                arguments[changed..][..subject.len()].copy_from_slice(&subject);
                let guess = Term::apply(head, arguments);
                if self.cx.equivalent(&guess, stuck)? {
                    return Ok(Some(guess));
                }
            }
        }
        Ok(None)
    }
}
