//! Propositional formulas, each stored once.

use rustc_hash::FxHashMap;

use crate::deep;

/// A formula in a [`Formulas`]. Equal formulas have equal handles, and a formula's parts are
/// less than the formula, so a loop in ascending order needs no recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Formula(u32);

impl Formula {
    pub(crate) fn at(index: usize) -> Self {
        Self(u32::try_from(index).expect("fewer than 2³² formulas fit in memory"))
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The outermost connective of a formula. `¬` and `↔` are abbreviations.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// `A`
    Atom(String),
    /// `⊥`
    False,
    /// `(T ∧ W)`
    And(Formula, Formula),
    /// `(T ∨ W)`
    Or(Formula, Formula),
    /// `(T -> W)`
    Implies(Formula, Formula),
}

/// The store that formulas live in.
#[derive(Clone, Debug, Default)]
pub struct Formulas {
    shapes: Vec<Shape>,
    widths: Vec<usize>,
    handles: FxHashMap<Shape, Formula>,
}

/// How a formula is written, once `¬` and `↔` are folded back.
enum Written<'a> {
    Word(&'a str),
    Not(Formula),
    Infix(Formula, &'static str, Formula),
}

impl Formulas {
    /// The formula of this shape, whose parts must come from this store.
    pub fn add(&mut self, shape: Shape) -> Formula {
        if let Some(&known) = self.handles.get(&shape) {
            return known;
        }
        let formula = Formula::at(self.shapes.len());
        self.shapes.push(shape.clone());
        self.handles.insert(shape, formula);
        self.widths.push(match self.written(formula) {
            Written::Word(word) => word.chars().count(),
            Written::Not(a) => self.width(a).saturating_add(4),
            Written::Infix(a, symbol, b) => self
                .width(a)
                .saturating_add(self.width(b))
                .saturating_add(symbol.chars().count() + 4),
        });
        formula
    }

    /// The outermost connective of `formula`.
    pub fn shape(&self, formula: Formula) -> &Shape {
        &self.shapes[formula.index()]
    }

    /// The number of characters in [`Self::show`], which sharing can make astronomical.
    pub fn width(&self, formula: Formula) -> usize {
        self.widths[formula.index()]
    }

    /// `formula` in Proust's syntax, with `¬` and `↔` wherever they apply.
    pub fn show(&self, formula: Formula) -> String {
        let mut text = String::new();
        self.write(formula, &mut text);
        text
    }

    pub(crate) fn write(&self, formula: Formula, text: &mut String) {
        deep(|| match self.written(formula) {
            Written::Word(word) => text.push_str(word),
            Written::Not(a) => {
                text.push_str("(¬ ");
                self.write(a, text);
                text.push(')');
            }
            Written::Infix(a, symbol, b) => {
                text.push('(');
                self.write(a, text);
                text.extend([" ", symbol, " "]);
                self.write(b, text);
                text.push(')');
            }
        })
    }

    fn written(&self, formula: Formula) -> Written<'_> {
        match *self.shape(formula) {
            Shape::Atom(ref name) => Written::Word(name),
            Shape::False => Written::Word("⊥"),
            Shape::And(a, b) => match (self.shape(a), self.shape(b)) {
                (&Shape::Implies(p, q), back) if *back == Shape::Implies(q, p) => {
                    Written::Infix(p, "↔", q)
                }
                _ => Written::Infix(a, "∧", b),
            },
            Shape::Or(a, b) => Written::Infix(a, "∨", b),
            Shape::Implies(a, b) if self.is_false(b) => Written::Not(a),
            Shape::Implies(a, b) => Written::Infix(a, "->", b),
        }
    }

    pub(crate) fn is_false(&self, formula: Formula) -> bool {
        *self.shape(formula) == Shape::False
    }

    pub(crate) fn len(&self) -> usize {
        self.shapes.len()
    }

    /// Every formula in the store, parts first.
    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = (Formula, &Shape)> {
        self.shapes.iter().enumerate().map(|(index, shape)| (Formula::at(index), shape))
    }
}

/// Γ ⊢ T: does the goal follow from the hypotheses?
#[derive(Clone, Debug)]
pub struct Sequent {
    /// What may be assumed, each under the name that a proof calls it by.
    pub hypotheses: Vec<(String, Formula)>,
    /// What is to be proved.
    pub goal: Formula,
}

impl Sequent {
    pub(crate) fn assumed(&self) -> Vec<Formula> {
        self.hypotheses.iter().map(|&(_, formula)| formula).collect()
    }
}

/// The sides of ⊢ on which a formula can turn up while a sequent is taken apart.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sides {
    /// As something assumed, which needs its elimination rules.
    pub left: bool,
    /// As something to prove, which needs its introduction rules.
    pub right: bool,
}

impl Sides {
    /// The sides of every formula in the store, by index.
    pub fn of(formulas: &Formulas, hypotheses: &[Formula], goal: Formula) -> Vec<Self> {
        let mut sides = vec![Self::default(); formulas.len()];
        sides[goal.index()].right = true;
        for hypothesis in hypotheses {
            sides[hypothesis.index()].left = true;
        }
        for (formula, shape) in formulas.iter().rev() {
            let Self { left, right } = sides[formula.index()];
            let parts = match *shape {
                Shape::Atom(_) | Shape::False => continue,
                Shape::And(a, b) | Shape::Or(a, b) => [(a, left, right), (b, left, right)],
                Shape::Implies(a, b) => [(a, right, left), (b, left, right)],
            };
            for (part, left, right) in parts {
                sides[part.index()].left |= left;
                sides[part.index()].right |= right;
            }
        }
        sides
    }
}
