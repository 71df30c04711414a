//! Matching: the values that make a pattern, which has unknowns, the same as a term, which has none.

use proust_base::{Context, Form, Name, Result, Term};
use stage4_dependent::{is_free, substitute};
use stage6_data::as_constructor;

/// A match in progress.
pub struct Matcher {
    unknowns: Vec<Name>,
    /// The unknowns that have a value, in the order in which they got it.
    found: Vec<(Name, Term)>,
    /// The variables of the binders that have been entered, in the pattern and in the term.
    bound: Vec<(Name, Name)>,
}

/// Whether `a` and `b` are written alike, but for annotations, numerals and bound names.
pub fn same(cx: &Context, a: &Term, b: &Term) -> Result<bool> {
    Matcher::new(Vec::new()).matches(cx, a, b)
}

impl Matcher {
    /// A match in which none of the `unknowns` has a value yet.
    pub fn new(unknowns: Vec<Name>) -> Matcher {
        Matcher { unknowns, found: Vec::new(), bound: Vec::new() }
    }

    /// Whether `pattern` can be made the same as `term`, with no computing. Each unknown that it
    /// meets gets a value, and must have that value wherever else it stands.
    pub fn matches(&mut self, cx: &Context, pattern: &Term, term: &Term) -> Result<bool> {
        let (p, t) = comparable(pattern, term);
        cx.step(|| match (p.form(), t.form()) {
            // homework: matching
            (Form::Var(x), _) if self.is_unknown(*x) => match self.value(*x) {
                Some(value) => self.matches(cx, &value, term),
                None => self.assign(cx, *x, term),
            },
            (Form::Var(x), Form::Var(y)) => Ok(self.are_partners(*x, *y)),
            _ if p.same_former(&t) => self.all_parts(&p, &t, |it, p, t| it.matches(cx, p, t)),
            _ => Ok(false),
            // end homework
        })
    }

    /// Gives values to what unknowns it can, computing where the two differ as they are written.
    /// It may guess wrong, so the caller compares afterwards.
    pub(crate) fn guess(&mut self, cx: &Context, pattern: &Term, term: &Term) -> Result<()> {
        cx.step(|| {
            if !self.is_open(cx, pattern)? || self.try_match(cx, pattern, term)? {
                return Ok(());
            }
            self.guess_parts(cx, pattern, term)?;
            let pattern = self.instantiate(cx, pattern)?;
            if self.is_open(cx, &pattern)? {
                let (p, t) = (cx.outer(&pattern)?, cx.outer(term)?);
                if (p != pattern || t != *term) && !self.try_match(cx, &p, &t)? {
                    self.guess_parts(cx, &p, &t)?;
                }
            }
            Ok(())
        })
    }

    fn guess_parts(&mut self, cx: &Context, pattern: &Term, term: &Term) -> Result<()> {
        let (p, t) = comparable(pattern, term);
        let ((f, xs), (g, ys)) = (p.spine(), t.spine());
        if xs.is_empty() && p.same_former(&t) {
            self.all_parts(&p, &t, |it, p, t| it.guess(cx, p, t).map(|()| true))?;
        } else if xs.len() == ys.len() && self.try_match(cx, f, g)? {
            xs.into_iter().zip(ys).try_for_each(|(x, y)| self.guess(cx, x, y))?;
        }
        Ok(())
    }

    /// Like [`Matcher::matches`], but a failure leaves no value behind.
    fn try_match(&mut self, cx: &Context, pattern: &Term, term: &Term) -> Result<bool> {
        let known = self.found.len();
        let is_match = self.matches(cx, pattern, term)?;
        if !is_match {
            self.found.truncate(known);
        }
        Ok(is_match)
    }

    /// Matches `pattern` with the first subterm of `term`, outermost and leftmost, for which
    /// `accept` agrees. Says whether there is one.
    pub(crate) fn search(
        &mut self,
        cx: &mut Context,
        pattern: &Term,
        term: &Term,
        accept: &impl Fn(&mut Context, &mut Matcher) -> Result<bool>,
    ) -> Result<bool> {
        if self.matches(cx, pattern, term)? && accept(cx, self)? {
            return Ok(true);
        }
        self.found.clear();
        let none =
            |it: &mut Matcher, _: &Term, part: &Term| Ok(!it.search(cx, pattern, part, accept)?);
        Ok(!proust_base::deep(|| self.all_parts(term, term, none))?)
    }

    /// Whether `test` holds of each pair of parts, where `p` and `t` have the same form.
    fn all_parts(
        &mut self,
        p: &Term,
        t: &Term,
        mut test: impl FnMut(&mut Matcher, &Term, &Term) -> Result<bool>,
    ) -> Result<bool> {
        let binds = |term: &Term| term.binder().map(|binder| binder.name);
        let count = p.parts().count();
        for (place, (a, b)) in p.parts().zip(t.parts()).enumerate() {
            let depth = self.bound.len();
            if place + 1 == count && binds(p).or(binds(t)).is_some() {
                self.bound
                    .push((binds(p).unwrap_or(Name::unused()), binds(t).unwrap_or(Name::unused())));
            }
            let holds = test(self, a, b)?;
            self.bound.truncate(depth);
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_unknown(&self, x: Name) -> bool {
        self.unknowns.contains(&x)
    }

    /// The value of the unknown `x`, if it has one.
    pub fn value(&self, x: Name) -> Option<Term> {
        self.found.iter().rfind(|(name, _)| *name == x).map(|(_, value)| value.clone())
    }

    /// Gives `x` its value, unless that mentions a variable which means nothing outside its binder.
    pub(crate) fn assign(&mut self, cx: &Context, x: Name, value: &Term) -> Result<bool> {
        for (_, y) in &self.bound {
            if is_free(cx, *y, value)? {
                return Ok(false);
            }
        }
        self.found.push((x, value.clone()));
        Ok(true)
    }

    /// Whether `x` in the pattern and `y` in the term are bound by one pair, or are one free variable.
    fn are_partners(&self, x: Name, y: Name) -> bool {
        self.bound.iter().rfind(|(a, b)| *a == x || *b == y).map_or(x == y, |pair| *pair == (x, y))
    }

    /// Whether `pattern` has an unknown without a value.
    pub(crate) fn is_open(&self, cx: &Context, pattern: &Term) -> Result<bool> {
        for x in &self.unknowns {
            if is_free(cx, *x, pattern)? && self.value(*x).is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `pattern` with the values that have been found.
    pub fn instantiate(&self, cx: &Context, pattern: &Term) -> Result<Term> {
        self.found
            .iter()
            .try_rfold(pattern.clone(), |term, (x, value)| substitute(cx, &term, *x, value))
    }
}

/// Both without annotations, and a numeral as a constructor unless the other is a numeral too.
fn comparable(a: &Term, b: &Term) -> (Term, Term) {
    let (a, b) = (a.without_annotations(), b.without_annotations());
    if a.same_form(b) || matches!((a.form(), b.form()), (Form::Numeral(_), Form::Numeral(_))) {
        return (a.clone(), b.clone());
    }
    (as_constructor(a), as_constructor(b))
}
