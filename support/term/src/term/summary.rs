//! Facts about a whole term, worked out as it is built so that asking for them costs nothing.

use super::{Constant, Form, Term};
use crate::Name;

// What a term holds somewhere. The bits above these are for atoms spelled like a constant.
const HOLE: u16 = 1;
const SPAN: u16 = 1 << 1;
const CONSTANT: u16 = 1 << 2;
const ANNOTATION: u16 = 1 << 3;
/// Any form but a name and stage 2's connectives.
const OTHER: u16 = 1 << 4;

fn atom_like(constant: Constant) -> u16 {
    1 << 5 << constant as u16
}

/// Which constants have an atom beside them that is spelled the same.
#[derive(Clone, Copy, Default)]
pub struct Namesakes(u16);

impl Namesakes {
    /// With those of `term`, unless it has no formula where an atom could go by its plain name.
    pub fn with(self, term: &Term) -> Namesakes {
        let has_formula = term.reads_as_formula() || term.holds(ANNOTATION);
        if has_formula { Namesakes(self.0 | term.0.summary.holds) } else { self }
    }

    /// Whether `constant` is one of them.
    pub fn hide(self, constant: Constant) -> bool {
        self.0 & atom_like(constant) != 0
    }
}

#[derive(Clone, Copy)]
pub(super) struct Summary {
    size: u32,
    /// One bit for each variable that occurs; many names share a bit.
    pub variable_bits: u32,
    depth: u16,
    holds: u16,
}

impl Summary {
    #[inline(always)]
    pub fn of(form: &Form, has_span: bool) -> Summary {
        use Form::*;
        let own = match form {
            Var(_) | Arrow(..) | And(..) | Or(..) | Bottom => 0,
            Atom(name) => name.constant().map_or(0, atom_like),
            Constant(_) => CONSTANT,
            Hole(_) => OTHER | HOLE,
            Ann(..) => OTHER | ANNOTATION,
            _ => OTHER,
        };
        let variable_bits = if let Var(x) = form { x.bit() } else { 0 };
        let holds = own | if has_span { SPAN } else { 0 };
        form.parts().fold(Summary { size: 1, variable_bits, depth: 0, holds }, Summary::over)
    }

    #[inline(always)]
    fn over(self, part: &Term) -> Summary {
        let part = part.0.summary;
        Summary {
            size: self.size.saturating_add(part.size),
            variable_bits: self.variable_bits | part.variable_bits,
            depth: self.depth.max(part.depth.saturating_add(1)),
            holds: self.holds | part.holds,
        }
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
        self.holds(HOLE)
    }

    pub(super) fn has_span(&self) -> bool {
        self.holds(SPAN)
    }

    /// Whether the term is built only of names, `->`, `∧`, `∨` and `⊥`.
    pub fn is_formula(&self) -> bool {
        !self.holds(OTHER | CONSTANT)
    }

    /// Whether it will be a formula once it is printed and parsed, when constants are names too.
    pub fn reads_as_formula(&self) -> bool {
        !self.holds(OTHER)
    }

    /// Whether it is a type of stage 2: a formula whose names are all atoms.
    pub fn is_propositional(&self) -> bool {
        self.is_formula() && self.0.summary.variable_bits == 0
    }

    #[inline]
    fn holds(&self, any: u16) -> bool {
        self.0.summary.holds & any != 0
    }

    /// A quick filter: `false` means `x` is surely not free in the term; `true` promises nothing.
    #[inline]
    pub fn may_mention(&self, x: Name) -> bool {
        self.0.summary.variable_bits & x.bit() != 0 && self.may_list(x)
    }
}
