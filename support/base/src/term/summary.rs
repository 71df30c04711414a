//! Facts about a whole term, worked out as it is built so that asking for them costs nothing.

use std::cell::OnceCell;
use std::rc::Rc;

use super::{Form, Term};
use crate::{Name, deep};

/// Searching a term this small is quicker than listing its variables.
const SMALL: u32 = 48;
/// The longest list of free variables that is kept.
const FEW: usize = 32;

pub(super) struct Summary {
    size: u32,
    /// One bit for each variable that occurs; many names share a bit.
    variable_bits: u32,
    depth: u16,
    has_hole: bool,
    has_span: bool,
    is_formula: bool,
    free: OnceCell<Rc<Free>>,
}

enum Free {
    Few(Vec<Name>),
    Many,
}

impl Summary {
    #[inline]
    pub fn of(form: &Form, has_span: bool) -> Summary {
        use Form::*;
        let mut sum = Summary {
            size: 1,
            variable_bits: if let Var(x) = form { x.bit() } else { 0 },
            depth: 0,
            has_hole: matches!(form, Hole(_)),
            has_span,
            is_formula: matches!(form, Var(_) | Atom(_) | Arrow(..) | And(..) | Or(..) | Bottom),
            free: OnceCell::new(),
        };
        for part in form.parts() {
            let part = &part.0.summary;
            sum.size = sum.size.saturating_add(part.size);
            sum.variable_bits |= part.variable_bits;
            sum.depth = sum.depth.max(part.depth.saturating_add(1));
            sum.has_hole |= part.has_hole;
            sum.has_span |= part.has_span;
            sum.is_formula &= part.is_formula;
        }
        sum
    }
}

impl Term {
    /// The number of forms in the term, written out in full. The count stops at about four billion.
    pub fn size(&self) -> u64 {
        self.0.summary.size.into()
    }

    /// How deep the term nests; a name has depth 0. The count stops at 65,535.
    pub fn depth(&self) -> usize {
        self.0.summary.depth.into()
    }

    /// Whether there is a hole anywhere in the term.
    pub fn has_hole(&self) -> bool {
        self.0.summary.has_hole
    }

    pub(super) fn has_span(&self) -> bool {
        self.0.summary.has_span
    }

    /// Whether the term is built only of names, `->`, `∧`, `∨` and `⊥`.
    pub fn is_formula(&self) -> bool {
        self.0.summary.is_formula
    }

    /// A quick filter: `false` means `x` is surely not free in the term; `true` promises nothing.
    #[inline]
    pub fn may_mention(&self, x: Name) -> bool {
        let summary = &self.0.summary;
        summary.variable_bits & x.bit() != 0 && (summary.size <= SMALL || self.may_list(x))
    }

    fn may_list(&self, x: Name) -> bool {
        self.0.summary.depth == u16::MAX
            || match &*self.free() {
                Free::Few(names) => names.contains(&x),
                Free::Many => true,
            }
    }

    fn free(&self) -> Rc<Free> {
        let listed = || deep(|| self.list_free());
        if self.0.summary.size <= SMALL {
            return listed();
        }
        self.0.summary.free.get_or_init(listed).clone()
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
