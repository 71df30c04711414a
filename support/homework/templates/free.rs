//! In Proust's own repository a large term keeps a list of its free variables. Finding those is an
//! exercise, so a handout does without, and is slower on very large terms.

use super::Term;
use crate::Name;

pub(super) type List = ();

impl Term {
    pub(super) fn may_list(&self, _: Name) -> bool {
        true
    }
}
