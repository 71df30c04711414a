//! How much a view shows. The checker takes far more than anyone could read.

use std::fmt;

use proust_base::{Error, Form, Term};

/// The most rules in one tree.
pub const MOST_RULES: usize = 2_000;
/// The most text in one tree, in columns.
pub const MOST_TREE_TEXT: usize = 1_000_000;
const MOST_PARTS: u64 = 2_000;
const MOST_NAME_BYTES: usize = 20_000;

/// Why something is not shown.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Limit {
    /// A tree has too many rules.
    Rules,
    /// A tree has too much text.
    TreeText,
    /// A term has too many parts.
    Parts,
    /// A term's names are too long.
    Names,
    /// A tree does not fit on TeX's largest page.
    Page,
    /// The slides of a file have too much text.
    Walk,
    /// The checker's own budget.
    Steps,
}

/// Refuses a term that is too large to show. One that passes is safe to recurse on with `deep`.
pub fn admit(term: &Term) -> Result<(), Limit> {
    if term.size() > MOST_PARTS {
        return Err(Limit::Parts);
    }
    let name = |term: &Term| match term.form() {
        Form::Var(name) | Form::Atom(name) => Some(*name),
        _ => term.binder().map(|binder| binder.name),
    };
    let bytes: usize = subterms(term).filter_map(name).map(|name| name.text().len()).sum();
    if bytes > MOST_NAME_BYTES { Err(Limit::Names) } else { Ok(()) }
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
        let (what, advice) = match self {
            Limit::Rules => (format!("the tree has over {MOST_RULES} rules"), SPLIT),
            Limit::TreeText => (format!("the tree has over {MOST_TREE_TEXT} characters"), SPLIT),
            Limit::Parts => (format!("a term or formula has over {MOST_PARTS} parts"), SMALLER),
            Limit::Names => {
                (format!("the names in a term take over {MOST_NAME_BYTES} bytes"), "shorten them")
            }
            Limit::Page => {
                ("the tree is larger than TeX's largest page".into(), "try --format svg")
            }
            Limit::Walk => {
                ("the file is too long to walk through".into(), "split it into lectures")
            }
            Limit::Steps => ("the work took too many steps".into(), "raise --max-steps"),
        };
        write!(f, "past the limit of what can be shown: {what}; {advice}")
    }
}

const SPLIT: &str = "split the proof into lemmas";
const SMALLER: &str = "try a smaller example";

/// Printing and reducing what has been checked can only fail by running out of budget.
impl From<Error> for Limit {
    fn from(_: Error) -> Limit {
        Limit::Steps
    }
}

impl std::error::Error for Limit {}
