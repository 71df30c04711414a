//! A printed term that knows where each of its subterms stands.

use std::collections::HashMap;
use std::ops::Range;

use proust_base::{Session, Source, Span, Term};

use super::limit::{Limit, admit};
use super::names::Names;

/// The way from a term to one inside it: the index of a part at each level.
pub type Path = Vec<usize>;

pub struct Listing {
    pub text: String,
    term: Term,
    /// A printed term reads back as itself, and reading notes the places.
    read_back: Option<Term>,
}

impl Listing {
    pub fn new(session: &Session, names: &Names, term: &Term, width: usize) -> Result<Self, Limit> {
        admit(term)?;
        let text = session.context().scope().width(width).show("", &names.apply(term))?;
        let read_back = Session::new(session.stage()).parse_term(&Source::new("", &text)).ok();
        Ok(Listing { text, term: term.clone(), read_back })
    }

    /// The bytes of the subterm at `path`.
    pub fn place(&self, path: &[usize]) -> Range<usize> {
        let inside = |top| path.iter().try_fold(top, |term: &Term, &index| term.parts().nth(index));
        let span = self.read_back.as_ref().and_then(inside).and_then(Term::span);
        span.map_or(0..self.text.len(), Span::range)
    }

    /// Each subterm with its bytes: from left to right, and each before those inside it.
    pub fn places(&self) -> impl Iterator<Item = (&Term, Range<usize>)> {
        let mut pending = Vec::from_iter(self.read_back.as_ref().map(|read| (&self.term, read)));
        std::iter::from_fn(move || {
            let (term, read) = pending.pop()?;
            pending.extend(Vec::from_iter(term.parts().zip(read.parts())).into_iter().rev());
            Some((term, read.span()?.range()))
        })
    }

    /// A way to find the bytes of a subterm: that very node, not one that equals it.
    pub fn finder(&self) -> impl Fn(&Term) -> Option<Range<usize>> {
        let address = |term: &Term| std::ptr::from_ref(term.form());
        let places: HashMap<_, _> = self.places().map(|(it, at)| (address(it), at)).collect();
        move |term| places.get(&address(term)).cloned()
    }
}
