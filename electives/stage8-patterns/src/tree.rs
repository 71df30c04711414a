//! The case tree, and the term of eliminators that it stands for.

use proust_base::{Name, Result, Term, deep};
use stage6_data::{Inductive, names};

use crate::problem::Problem;
use crate::shape::{Built, Shape};

/// A function by cases, in which each step looks at one constructor of one variable.
pub enum Tree {
    Split(Box<Split>),
    /// The variables that a split took along, at their new types.
    Assume(Vec<Name>, Box<Tree>),
    /// A case that no arguments can reach, and the term that fills it.
    Impossible(Term),
    /// A case that arguments can reach. In a finished tree it has the number of its clause.
    Leaf(Box<Problem>, Option<usize>),
}

/// `((D-ind motive case … subject) along …)`
pub struct Split {
    pub subject: Name,
    pub data: Inductive,
    pub motive: Term,
    pub cases: Vec<(Built, Tree)>,
    pub along: Vec<Name>,
}

impl Tree {
    /// The problems at its leaves, from left to right.
    pub fn leaves(&self) -> Vec<&Problem> {
        deep(|| match self {
            Tree::Split(split) => split.cases.iter().flat_map(|(_, tree)| tree.leaves()).collect(),
            Tree::Assume(_, tree) => tree.leaves(),
            Tree::Impossible(_) => Vec::new(),
            Tree::Leaf(problem, _) => vec![&**problem],
        })
    }

    /// Replaces each leaf by the tree that `further` makes of its problem.
    pub fn grow(&mut self, further: &mut dyn FnMut(&Problem) -> Result<Tree>) -> Result<()> {
        deep(|| match self {
            Tree::Split(split) => {
                split.cases.iter_mut().try_for_each(|(_, tree)| tree.grow(further))
            }
            Tree::Assume(_, tree) => tree.grow(further),
            Tree::Impossible(_) => Ok(()),
            Tree::Leaf(problem, _) => further(problem).map(|tree| *self = tree),
        })
    }

    /// Its term, with what `leaf` gives at each leaf.
    pub fn term(
        &self,
        leaf: &mut dyn FnMut(&Problem, Option<usize>) -> Result<Term>,
    ) -> Result<Term> {
        deep(|| match self {
            Tree::Split(split) => {
                let case = |(built, tree): &(Built, Tree)| {
                    Ok(Term::lambda(&built.binders(), tree.term(leaf)?))
                };
                let cases = split.cases.iter().map(case).collect::<Result<Vec<_>>>()?;
                let term = split.data.eliminate(&split.motive, &cases, &Term::var(split.subject));
                Ok(split.along.iter().fold(term, |f, x| Term::app(&f, &Term::var(*x))))
            }
            Tree::Assume(variables, tree) => Ok(Term::lambda(variables, tree.term(leaf)?)),
            Tree::Impossible(term) => Ok(term.clone()),
            Tree::Leaf(problem, clause) => leaf(problem, *clause),
        })
    }

    /// The leaf that the `values` of its variables lead to, where `shape_of` tells the constructor of a value. Each
    /// field on the way is added to `values`. `None` if a value shows no constructor.
    pub fn follow(
        &self,
        values: &mut Vec<(Name, Term)>,
        shape_of: &dyn Fn(&Term) -> Result<Shape>,
    ) -> Result<Option<(&Problem, usize)>> {
        let mut tree = self;
        loop {
            tree = match tree {
                Tree::Split(split) => {
                    let value = values.iter().rfind(|(x, _)| *x == split.subject);
                    let Some(Shape::Built(c, fields)) =
                        value.map(|(_, it)| shape_of(it)).transpose()?
                    else {
                        return Ok(None);
                    };
                    let Some((built, tree)) = split.cases.iter().find(|(it, _)| it.name == c)
                    else {
                        return Ok(None);
                    };
                    values.extend(names(&built.fields).into_iter().zip(fields));
                    tree
                }
                Tree::Assume(_, tree) => tree,
                Tree::Impossible(_) => return Ok(None),
                Tree::Leaf(problem, clause) => return Ok(clause.map(|it| (&**problem, it))),
            }
        }
    }
}
