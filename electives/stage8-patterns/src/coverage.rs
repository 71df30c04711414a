//! From clauses to a case tree: split a variable that a clause asks about, until the first clause
//! that may match does match.

use proust_base::{Context, Error, Name, Result, Term, deep};
use stage6_data::names;

use crate::clause::Clause;
use crate::matching::{Match, match_all, overlap};
use crate::missing;
use crate::problem::Problem;
use crate::shape::{Shape, data_type};
use crate::split::{refute, split};
use crate::tree::Tree;

/// The most cases that a tree may have, the impossible ones of each split included.
const MOST_CASES: usize = 10_000;

/// The case tree of `f`. It is an error if a leaf has no clause, or a clause no leaf.
pub fn cover(cx: &mut Context, f: Name, whole: &Problem, clauses: &[Clause]) -> Result<Tree> {
    let mut is_apart = vec![true; clauses.len()];
    for (number, clause) in clauses.iter().enumerate() {
        for earlier in &clauses[..number] {
            is_apart[number] =
                is_apart[number] && !overlap(cx, &earlier.patterns, &clause.patterns)?;
        }
    }
    let is_reached = vec![false; clauses.len()];
    let mut coverage = Coverage { clauses, is_apart, is_reached, missing: Vec::new(), cases: 0 };
    let all = Vec::from_iter(0..clauses.len());
    let mut tree = coverage.tree(cx, whole, &all)?;
    // Without a clause, the writer has taken an argument for empty, and should hear why it is not.
    if clauses.is_empty()
        && !coverage.missing.is_empty()
        && let Some(cases) = first_split(cx, whole)?
    {
        (tree, coverage.missing) = (cases, Vec::new());
        tree.grow(&mut |case| coverage.without_clause(cx, case))?;
    }
    match coverage.is_reached.iter().position(|is_reached| !is_reached) {
        Some(number) => Err(Error::command("this clause is never reached")
            .help("the first clause that matches counts, and the earlier ones take all that this would;\nmove it up, or remove it")
            .at(clauses[number].left)),
        None if coverage.missing.is_empty() => Ok(tree),
        None => Err(missing::error(cx, f, &coverage.missing)),
    }
}

/// Splits the first argument that has indices, or else the first that is of a data type.
fn first_split(cx: &mut Context, problem: &Problem) -> Result<Option<Tree>> {
    let mut candidates = Vec::new();
    for (x, ty) in &problem.context {
        candidates.extend(data_type(cx, ty)?.map(|data| (data.indices.is_empty(), *x)));
    }
    let first = candidates.into_iter().min_by_key(|(is_plain, _)| *is_plain);
    first.map_or(Ok(None), |(_, x)| split(cx, problem, x))
}

struct Coverage<'c> {
    clauses: &'c [Clause],
    /// For each clause, whether it overlaps no earlier one.
    is_apart: Vec<bool>,
    is_reached: Vec<bool>,
    missing: Vec<Problem>,
    cases: usize,
}

impl Coverage<'_> {
    /// The tree for `problem`, which only the clauses with these `numbers` may match.
    fn tree(&mut self, cx: &mut Context, problem: &Problem, numbers: &[usize]) -> Result<Tree> {
        let mut left = Vec::new();
        for number in numbers {
            let found = match_all(cx, &self.clauses[*number].patterns, &problem.arguments)?;
            left.extend(found.map(|it| (*number, it)));
        }
        match left.first() {
            Some((number, found)) if found.blocked.is_empty() => {
                self.is_reached[*number] = true;
                Ok(Tree::Leaf(Box::new(problem.clone()), Some(*number)))
            }
            Some(_) => {
                let mut tree = self.split(cx, problem, &left)?;
                let numbers = Vec::from_iter(left.iter().map(|(number, _)| *number));
                deep(|| tree.grow(&mut |case| self.tree(cx, case, &numbers)))?;
                Ok(tree)
            }
            None => self.without_clause(cx, problem),
        }
    }

    /// No clause is left for `problem`. That is in order if one of its variables can have no value.
    fn without_clause(&mut self, cx: &mut Context, problem: &Problem) -> Result<Tree> {
        // homework: missing-cases
        for x in names(&problem.context) {
            if let Some(tree) = refute(cx, problem, x)? {
                return Ok(tree);
            }
        }
        self.missing.push(problem.clone());
        Ok(Tree::Leaf(Box::new(problem.clone()), None))
        // end homework
    }

    /// Splits a variable that the first of the clauses that are `left` asks about. A clause that
    /// is split further than it asks does not hold by `eq-refl`, so the one is best that most of
    /// those ask about which overlap no earlier clause.
    fn split(
        &mut self,
        cx: &mut Context,
        problem: &Problem,
        left: &[(usize, Match)],
    ) -> Result<Tree> {
        let askers = |value: &Term| {
            left.iter()
                .filter(|(number, it)| self.is_apart[*number] && it.blocked.contains(value))
                .count()
        };
        let mut values = left[0].1.blocked.clone();
        values.sort_by_cached_key(|value| std::cmp::Reverse(askers(value)));
        let (mut refusal, at) = (None, self.clauses[left[0].0].left);
        for value in &values {
            let Shape::Variable(x) = Shape::of(cx, value)? else { continue };
            match split(cx, problem, x) {
                Ok(Some(tree)) => return self.count(&tree).map(|()| tree),
                other => refusal = refusal.or(other.err()),
            }
        }
        let stuck = || {
            Error::command(format!(
                "in one case this clause asks about {}, which no pattern can split",
                problem.show(cx, &values[0])
            ))
            .help("write `_` there, and put a pattern for the value with that index")
        };
        Err(refusal.unwrap_or_else(stuck).at(at))
    }

    fn count(&mut self, tree: &Tree) -> Result<()> {
        self.cases += if let Tree::Split(split) = tree { split.cases.len() } else { 0 };
        if self.cases > MOST_CASES {
            return Err(Error::command(format!("these clauses make a tree of more than {MOST_CASES} cases"))
                .help("a `_` still has a case for each constructor that another clause asks about there;\nlet a second function look at some of the arguments"));
        }
        Ok(())
    }
}
