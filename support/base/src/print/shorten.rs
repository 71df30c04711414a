//! Cuts huge terms down to what fits in a message.

use crate::{Form, Name, Scope, Term, deep};

/// The most parts that a message shows of one term.
const MOST_PARTS: u64 = 100;
/// How many enclosing forms are shown around a difference.
const SURROUNDINGS: usize = 3;
/// How many parts are compared in the search for a difference.
const PATIENCE: usize = 1 << 20;

/// The top of `term`, with `…` for what lies deeper.
pub(crate) fn prune(term: &Term) -> Term {
    if term.size() <= MOST_PARTS {
        return term.clone();
    }
    let cuts = (1..=12).map(|depth| cut(term, depth));
    cuts.take_while(|cut| cut.size() <= MOST_PARTS).last().unwrap_or_else(|| cut(term, 0))
}

fn cut(term: &Term, depth: usize) -> Term {
    match depth {
        _ if term.depth() <= depth => term.clone(),
        0 => Term::var(Name::new("…")),
        _ => term.map_parts(|part| cut(part, depth - 1)),
    }
}

/// If a term is too large to show whole: the parts of both around their first difference.
pub(crate) fn around_difference<'t>(
    scope: &Scope,
    a: &'t Term,
    b: &'t Term,
) -> Option<(&'t Term, &'t Term)> {
    if a.size().max(b.size()) <= MOST_PARTS {
        return None;
    }
    let mut search = Search { scope, path: Vec::new(), patience: PATIENCE };
    search.differ(a, b);
    search.path.get(SURROUNDINGS).filter(|_| search.path.len() > SURROUNDINGS + 1).copied()
}

struct Search<'s, 't> {
    scope: &'s Scope<'s>,
    /// From the difference outward.
    path: Vec<(&'t Term, &'t Term)>,
    patience: usize,
}

impl<'t> Search<'_, 't> {
    fn differ(&mut self, a: &'t Term, b: &'t Term) -> bool {
        if a.is(b) || self.patience == 0 {
            return false;
        }
        self.patience -= 1;
        let shown = |x: Name| self.scope.shown_as(x).unwrap_or(x.as_written());
        let differ = match (a.form(), b.form()) {
            (Form::Var(x), Form::Var(y)) => {
                // A definition has the name as written; a variable has a fresh one.
                shown(*x) != shown(*y) || (*x == x.as_written()) != (*y == y.as_written())
            }
            _ if !a.same_form(b) => true,
            _ => deep(|| a.parts().zip(b.parts()).any(|(a, b)| self.differ(a, b))),
        };
        if differ {
            self.path.push((a, b));
        }
        differ
    }
}
