//! Solving the equations between the indices of a value and those of a constructor.
//!
//! No equation is ever a term here. The motive is a case tree on the indices, so it computes as
//! soon as the constructor's indices show enough, and each rule only follows what it will compute.

use proust_base::{Context, Error, Name, Result, Term, deep};
use stage6_data::names;

use crate::problem::{Pending, Problem};
use crate::shape::Shape;
use crate::split::split;
use crate::tree::Tree;

/// What one equation `index = found` comes to.
enum Rule {
    /// The index is this variable, which becomes `found`.
    Solution(Name),
    /// It holds if these do.
    Injectivity(Vec<(Term, Term)>),
    /// It cannot hold.
    Clash,
    /// It is not known until this variable is split.
    Split(Name),
    /// Nothing follows from it.
    Stuck,
}

/// ```text
/// y       = t          y becomes t                 Solution
/// (c a …) = (c b …)    a = b, …                    Injectivity
/// (c a …) = (d b …)    the case is impossible      Clash
/// (c a …) = z          a case for each form of z   Split
/// ```
fn rule(index: Shape, found: Shape) -> Rule {
    match (index, found) {
        (Shape::Variable(y), _) => Rule::Solution(y),
        // homework: solving
        (Shape::Built(c, lefts), Shape::Built(d, rights)) if c == d => {
            Rule::Injectivity(lefts.into_iter().zip(rights).collect())
        }
        (Shape::Built(..), Shape::Built(..)) => Rule::Clash,
        (Shape::Built(..), Shape::Variable(z)) => Rule::Split(z),
        _ => Rule::Stuck,
        // end homework
    }
}

/// The tree that solves all that `problem` has pending, from left to right. It has one leaf at most.
pub fn solve(cx: &mut Context, mut problem: Problem) -> Result<Tree> {
    while let Some(pending) = problem.pending.last_mut() {
        let Some((index, found)) = pending.equations.pop() else { return assume(cx, problem) };
        match rule(Shape::of(cx, &index)?, Shape::of(cx, &found)?) {
            Rule::Solution(y) => problem.replace(cx, y, &found)?,
            Rule::Injectivity(fields) => pending.equations.extend(fields.into_iter().rev()),
            Rule::Clash => return Ok(Tree::Impossible(pending.otherwise.clone())),
            Rule::Split(z) => {
                pending.equations.push((index.clone(), found.clone()));
                return split(cx, &problem, z)?.ok_or_else(|| stuck(cx, &problem, &index, &found));
            }
            Rule::Stuck => return Err(stuck(cx, &problem, &index, &found)),
        }
    }
    Ok(Tree::Leaf(Box::new(problem), None))
}

/// The newest split has no equation left, so its motive has computed to `∀ along -> goal`.
fn assume(cx: &mut Context, mut problem: Problem) -> Result<Tree> {
    let mut variables = Vec::new();
    if let Some(Pending { along, goal, .. }) = problem.pending.pop() {
        (variables, problem.goal) = (names(&along), goal);
        problem.context.extend(along);
    }
    Ok(Tree::Assume(variables, Box::new(deep(|| solve(cx, problem))?)))
}

fn stuck(cx: &Context, problem: &Problem, index: &Term, found: &Term) -> Error {
    let (index, found) = (problem.show(cx, index), problem.show(cx, found));
    Error::command(format!("nothing tells whether a constructor's index {found} is {index}")).help(
        "put a variable in place of that index, and take an equation about it as one more argument",
    )
}
