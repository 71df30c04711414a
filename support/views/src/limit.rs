//! How much a view shows. The checker takes far more than anyone could read.

use std::fmt;

use proust_base::{Error, Form, Term};

const MOST_PARTS: u64 = 2_000;
const MOST_NAME_BYTES: usize = 20_000;

/// Why something is not shown. It displays as the reason, and what to do.
#[derive(Debug)]
pub struct Limit(String);

impl Limit {
    pub(crate) fn new(what: impl fmt::Display, advice: &str) -> Limit {
        Limit(format!("past the limit of what can be shown: {what}; {advice}"))
    }
}

/// Refuses a term that is too large to show. One that passes is safe to recurse on with `deep`.
pub fn admit(term: &Term) -> Result<(), Limit> {
    if term.size() > MOST_PARTS {
        let what = format!("a term or formula has over {MOST_PARTS} parts");
        return Err(Limit::new(what, "try a smaller example"));
    }
    let name = |term: &Term| match term.form() {
        Form::Var(name) | Form::Atom(name) => Some(*name),
        _ => term.binder().map(|binder| binder.name),
    };
    let bytes: usize = subterms(term).filter_map(name).map(|name| name.text().len()).sum();
    if bytes > MOST_NAME_BYTES {
        let what = format!("the names in a term take over {MOST_NAME_BYTES} bytes");
        return Err(Limit::new(what, "shorten them"));
    }
    Ok(())
}

/// `term` and everything inside it, however often it is shared.
pub fn subterms(term: &Term) -> impl Iterator<Item = &Term> {
    let mut pending = vec![term];
    std::iter::from_fn(move || {
        let term = pending.pop()?;
        pending.extend(term.parts());
        Some(term)
    })
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Printing and reducing what has been checked can only fail by running out of budget.
impl From<Error> for Limit {
    fn from(_: Error) -> Limit {
        Limit::new("the work took too many steps", "try a smaller example, or allow more steps")
    }
}

impl std::error::Error for Limit {}
