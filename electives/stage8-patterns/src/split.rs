//! One node of a case tree: the eliminator of a variable's type, with a motive that fits its indices.

use proust_base::{Context, Error, Form, Name, Result, Term, deep};
use stage6_data::shared::{checkable, for_all, terms};
use stage6_data::{Inductive, Telescope, fresh, instantiate, names, telescope, type_after};
use stage7_tactics::shared::unless_refused;

use crate::problem::{Pending, Problem, mentions, replace_in};
use crate::shape::{Built, Shape, data_type, trivial, truth};
use crate::solve::solve;
use crate::tree::{Split, Tree};

/// The work of a split grows with the cube of this.
const LARGEST_INDEX: usize = 64;
const WAY_ROUND: &str =
    "put a variable in its place, and take an equation about that as one more argument";

/// A variable `x : (D parameters indices)`, whose indices are constructors applied to distinct
/// variables.
pub struct Subject {
    pub data: Inductive,
    /// The indices, and then `x`.
    pub parts: Vec<Term>,
    /// The variables in those.
    pub variables: Vec<Name>,
}

impl Subject {
    /// `None` if the type of `x` is no data type.
    pub fn of(cx: &Context, problem: &Problem, x: Name) -> Result<Option<Subject>> {
        let Some(ty) = problem.type_of(x) else { return Ok(None) };
        let Some(data) = data_type(cx, ty)? else { return Ok(None) };
        let mut variables = Vec::new();
        for index in &data.indices {
            if let Some((why, help)) = fault(cx, problem, &data, index, &mut variables)? {
                let (ty, index) = (problem.show(cx, ty), problem.show(cx, index));
                let message =
                    format!("a value of type {ty} cannot be split: in the index {index}, {why}");
                return Err(Error::command(message).help(help).also(WAY_ROUND));
            }
        }
        variables.push(x);
        Ok(Some(Subject { parts: [&data.indices[..], &[Term::var(x)]].concat(), data, variables }))
    }

    /// What is to be solved so that the subject's parts are the ones `found`.
    pub fn pending(
        &self,
        found: &[Term],
        along: Telescope,
        goal: Term,
        otherwise: Term,
    ) -> Pending {
        let equations = self.parts.iter().cloned().zip(found.iter().cloned()).rev().collect();
        Pending { equations, along, goal, otherwise }
    }

    /// A function of any indices and value that gives `ty` where they fit the subject's own, and
    /// `(⊥ -> ⊥)` everywhere else. It is itself a case tree.
    pub fn motive(&self, cx: &mut Context, ty: Term) -> Result<Term> {
        let any = any_value(cx, &self.data)?;
        let mut problem = Problem::new(any.clone(), Term::universe(), vec![ty]);
        problem.written.clear();
        problem.pending.push(self.pending(&terms(&any), Vec::new(), Term::universe(), truth()));
        let body = solve(cx, problem)?.term(&mut |leaf, _| Ok(leaf.arguments[0].clone()))?;
        Ok(Term::lambda(&names(&any), body))
    }
}

/// What keeps `index` from being a pattern, and why that matters. Its `variables` are noted.
fn fault(
    cx: &Context,
    problem: &Problem,
    data: &Inductive,
    index: &Term,
    variables: &mut Vec<Name>,
) -> Result<Option<(String, &'static str)>> {
    const NO_K: &str = "each variable may stand just once among the parameters and indices,\nsince there is no axiom K;";
    let (mut parts, mut size) = (vec![index.clone()], 0);
    while let Some(part) = parts.pop() {
        let shown = || problem.show(cx, &part);
        match Shape::of(cx, &part)? {
            Shape::Built(..) if size > LARGEST_INDEX => {
                return Ok(Some((
                    format!("there are more than {LARGEST_INDEX} constructors"),
                    "each would be a split of its own;",
                )));
            }
            Shape::Built(_, fields) => parts.extend(fields),
            Shape::Variable(y) if variables.contains(&y) => {
                return Ok(Some((format!("`{}` stands a second time", shown()), NO_K)));
            }
            Shape::Variable(y) => variables.push(y),
            Shape::Other => {
                return Ok(Some((
                    format!("{} is no constructor or variable", shown()),
                    "nothing tells which constructors have such an index;",
                )));
            }
        }
        size += 1;
        let tied = [&variables[..], &names(&problem.without(cx, variables)?.1)].concat();
        if mentions(cx, &Term::apply(&data.head, &data.parameters), &tied)? {
            return Ok(Some((format!("a parameter depends on `{}`", shown()), NO_K)));
        }
    }
    Ok(None)
}

/// New variables for any indices of `data`, and for a value with those.
pub fn any_value(cx: &mut Context, data: &Inductive) -> Result<Telescope> {
    let arity = cx.infer(&data.head)?;
    let (mut any, _) = telescope(cx, &type_after(cx, &arity, &data.parameters)?)?;
    any.iter_mut().for_each(|(_, ty)| *ty = checkable(cx, ty));
    let ty = Term::apply(&data.head, data.parameters.iter().chain(&terms(&any)));
    any.push((fresh("t"), ty));
    Ok(any)
}

/// The tree with a case for each constructor of `x`. `None` if its type is no data type.
///
/// A variable that is taken along keeps its name: nothing can mention the old one any more.
pub fn split(cx: &mut Context, problem: &Problem, x: Name) -> Result<Option<Tree>> {
    let Some(subject) = Subject::of(cx, problem, x)? else { return Ok(None) };
    let (kept, along) = problem.without(cx, &subject.variables)?;
    let motive = deep(|| subject.motive(cx, for_all(&along, problem.goal.clone())))?;
    let mut cases = Vec::new();
    for built in Built::all(cx, &subject.data)? {
        let context = [&kept[..], &built.fields].concat();
        let mut case =
            Problem { context, goal: instantiate(cx, &motive, &built.parts)?, ..problem.clone() };
        case.pending.push(subject.pending(
            &built.parts,
            along.clone(),
            problem.goal.clone(),
            trivial(),
        ));
        // A split that only solves an equation is none that a clause would write.
        if problem.pending.is_empty() {
            replace_in(cx, &mut case.written, x, built.value())?;
        }
        cases.push((built, deep(|| solve(cx, case))?));
    }
    let (data, along) = (subject.data, names(&along));
    Ok(Some(Tree::Split(Box::new(Split { subject: x, data, motive, cases, along }))))
}

/// A tree without leaves for `problem`, if `x` proves `⊥` or every one of its constructors clashes.
pub fn refute(cx: &mut Context, problem: &Problem, x: Name) -> Result<Option<Tree>> {
    if let Some(ty) = problem.type_of(x)
        && matches!(cx.outer(ty)?.form(), Form::Bottom)
    {
        return Ok(Some(Tree::Impossible(Term::new(Form::BottomElim(Term::var(x))))));
    }
    let tree = unless_refused(split(cx, problem, x))?;
    Ok(tree.flatten().filter(|tree| tree.leaves().is_empty()))
}
