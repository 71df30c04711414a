//! Proof terms, and the way from a search to their text.

mod lemmas;
mod moves;
mod names;
pub(crate) mod replay;
pub(crate) mod shortest;
mod tidy;
mod write;

use crate::budget::{Limited, fits};
use crate::formula::Formula;

/// About how many characters one rule takes to write.
const RULE_WIDTH: usize = 8;

/// A variable. No two binders bind the same one, so substitution cannot capture.
/// The first few stand for the sequent's hypotheses, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Variable(u32);

impl Variable {
    fn index(self) -> usize {
        self.0 as usize
    }
}

/// A term in a [`Terms`].
#[derive(Clone, Copy, Debug)]
struct Term(u32);

/// The first or the second part of a conjunction or disjunction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

impl Side {
    fn of<T>(self, left: T, right: T) -> T {
        match self {
            Self::Left => left,
            Self::Right => right,
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Form {
    Hole,
    Variable(Variable),
    Lambda(Variable, Term),
    Apply(Term, Term),
    AndIntro(Term, Term),
    AndElim(Side, Term),
    OrIntro(Side, Term),
    OrElim(Term, (Variable, Term), (Variable, Term)),
    FalseElim(Term),
    Let(Variable, Term, Term),
}

impl Form {
    /// The same form with `change` applied to each subterm, from left to right.
    fn map(self, mut change: impl FnMut(Term) -> Term) -> Self {
        match self {
            Self::Hole | Self::Variable(_) => self,
            Self::Lambda(x, body) => Self::Lambda(x, change(body)),
            Self::Apply(f, a) => Self::Apply(change(f), change(a)),
            Self::AndIntro(a, b) => Self::AndIntro(change(a), change(b)),
            Self::AndElim(side, p) => Self::AndElim(side, change(p)),
            Self::OrIntro(side, a) => Self::OrIntro(side, change(a)),
            Self::OrElim(d, (x, left), (y, right)) => {
                Self::OrElim(change(d), (x, change(left)), (y, change(right)))
            }
            Self::FalseElim(e) => Self::FalseElim(change(e)),
            Self::Let(x, e, body) => Self::Let(x, change(e), change(body)),
        }
    }

    fn for_each(self, mut visit: impl FnMut(Term)) {
        self.map(|part| {
            visit(part);
            part
        });
    }
}

/// A term's form, with what is known about it.
#[derive(Clone, Copy)]
struct Node {
    form: Form,
    proves: Formula,
    /// The number of its subterms, itself included.
    size: u32,
    /// Whether the checker can infer what it proves. If not, it may need an annotation.
    infers: bool,
}

/// The store that terms live in.
#[derive(Default)]
struct Terms {
    nodes: Vec<Node>,
    /// What each variable proves.
    variables: Vec<Formula>,
}

impl Terms {
    fn variable(&mut self, formula: Formula) -> Variable {
        self.variables.push(formula);
        Variable(self.variables.len() as u32 - 1)
    }

    fn add(&mut self, form: Form, proves: Formula) -> Term {
        let infers = match form {
            Form::Variable(_) | Form::Apply(..) | Form::AndElim(..) => true,
            Form::AndIntro(a, b) => self.node(a).infers && self.node(b).infers,
            Form::Let(_, _, body) => self.node(body).infers,
            Form::Hole
            | Form::Lambda(..)
            | Form::OrIntro(..)
            | Form::OrElim(..)
            | Form::FalseElim(_) => false,
        };
        let mut size = 1;
        form.for_each(|part| size += self.node(part).size);
        self.nodes.push(Node { form, proves, size, infers });
        Term(self.nodes.len() as u32 - 1)
    }

    /// A use of a variable.
    fn mention(&mut self, x: Variable) -> Term {
        self.add(Form::Variable(x), self.variables[x.index()])
    }

    fn node(&self, term: Term) -> Node {
        self.nodes[term.0 as usize]
    }

    fn proves(&self, term: Term) -> Formula {
        self.node(term).proves
    }

    /// How often each variable is used in `root`.
    fn uses(&self, root: Term) -> Vec<usize> {
        let (mut uses, mut pending) = (vec![0; self.variables.len()], vec![root]);
        while let Some(term) = pending.pop() {
            match self.node(term).form {
                Form::Variable(x) => uses[x.index()] += 1,
                form => form.for_each(|part| pending.push(part)),
            }
        }
        uses
    }

    fn within_limits(&self) -> Limited<()> {
        fits(2 * size_of_val(&self.nodes[..]))
    }
}

/// A term, with the store it lives in.
pub(crate) struct Proof {
    terms: Terms,
    root: Term,
}

impl Proof {
    /// The number of its subterms.
    pub fn size(&self) -> usize {
        self.terms.node(self.root).size as usize
    }
}
