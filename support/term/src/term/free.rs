//! The free variables of a large term, listed once, so that substitution can pass it by.
//!
//! That is also the answer to an exercise, so a handout has `support/homework/templates/free.rs` here.

use std::rc::Rc;

use super::{Form, Term};
use crate::{Name, deep};

/// Searching a term this small is quicker than listing its variables.
const SMALL: u64 = 128;
/// The longest list that is kept.
const FEW: usize = 32;

pub(super) type List = Rc<Free>;

pub(super) enum Free {
    Few(Vec<Name>),
    Many,
}

impl Term {
    /// Whether `x` is among the free variables, or there is no list of them.
    #[inline]
    pub(super) fn may_list(&self, x: Name) -> bool {
        self.size() <= SMALL
            || self.depth() == usize::from(u16::MAX)
            || match &*self.free() {
                Free::Few(names) => names.contains(&x),
                Free::Many => true,
            }
    }

    fn free(&self) -> Rc<Free> {
        let listed = || deep(|| self.list_free());
        if self.size() <= SMALL {
            return listed();
        }
        self.0.free.get_or_init(listed).clone()
    }

    fn list_free(&self) -> Rc<Free> {
        let mut names = if let Form::Var(x) = self.form() { vec![*x] } else { Vec::new() };
        let binder = self.binder();
        for part in self.parts().filter(|part| part.0.summary.variable_bits != 0) {
            let bound = binder.filter(|b| std::ptr::eq(b.body, part)).map(|b| b.name);
            let free = part.free();
            let Free::Few(inner) = &*free else { return free };
            for &name in inner {
                if Some(name) != bound && !names.contains(&name) {
                    names.push(name);
                }
            }
        }
        Rc::new(if names.len() <= FEW { Free::Few(names) } else { Free::Many })
    }
}
