//! The steps of a proof that works back from its goal: introduce the goal's connective, or take a
//! hypothesis apart until it gives the goal, `⊥` or a disjunction.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::shortest::Scope;
use super::{Form, Side, Term, Terms};
use crate::budget::{Budget, Limited};
use crate::formula::{Formula, Formulas, Shape};

pub(super) enum Move {
    Lambda(Formula, Formula),
    AndIntro(Formula, Formula),
    OrIntro(Side, Formula),
    Exact(Path),
    FalseElim(Path),
    OrElim(Path, Formula, Formula),
}

/// A hypothesis, and the eliminations applied to it, each with the formula that it yields.
#[derive(Clone)]
pub(super) struct Path {
    hypothesis: Formula,
    turns: Vec<(Turn, Formula)>,
}

#[derive(Clone, Copy)]
enum Turn {
    Apply(Formula),
    Project(Side),
}

/// What a move leaves to prove.
#[derive(Clone, Copy)]
pub(super) struct Subgoal {
    pub assumption: Option<Formula>,
    pub goal: Formula,
}

impl Path {
    fn end(&self) -> Formula {
        self.turns.last().map_or(self.hypothesis, |&(_, formula)| formula)
    }

    fn then(&self, turn: Turn, yields: Formula) -> Self {
        Self { hypothesis: self.hypothesis, turns: [&self.turns[..], &[(turn, yields)]].concat() }
    }

    fn arguments(&self) -> impl Iterator<Item = Subgoal> {
        self.turns.iter().filter_map(|&(turn, _)| match turn {
            Turn::Apply(goal) => Some(Subgoal { assumption: None, goal }),
            Turn::Project(_) => None,
        })
    }

    fn build(&self, terms: &mut Terms, scope: &mut Scope, prove: &mut impl Prove) -> Term {
        let newest = scope.iter().rfind(|&&(formula, _)| formula == self.hypothesis);
        let start = terms.mention(newest.expect("a path starts from a hypothesis in scope").1);
        self.turns.iter().fold(start, |term, &(turn, yields)| {
            let form = match turn {
                Turn::Apply(goal) => {
                    Form::Apply(term, prove(terms, scope, Subgoal { assumption: None, goal }))
                }
                Turn::Project(side) => Form::AndElim(side, term),
            };
            terms.add(form, yields)
        })
    }
}

/// Supplies the term for a subgoal.
pub(super) trait Prove: FnMut(&mut Terms, &mut Scope, Subgoal) -> Term {}
impl<F: FnMut(&mut Terms, &mut Scope, Subgoal) -> Term> Prove for F {}

impl Move {
    /// The number of rules in it.
    pub fn size(&self) -> usize {
        match self {
            Self::Lambda(..) | Self::AndIntro(..) | Self::OrIntro(..) => 1,
            Self::Exact(path) => 1 + path.turns.len(),
            Self::FalseElim(path) | Self::OrElim(path, ..) => 2 + path.turns.len(),
        }
    }

    /// What it leaves of `goal`, from left to right.
    pub fn subgoals(&self, goal: Formula) -> Vec<Subgoal> {
        let plain = |goal| Subgoal { assumption: None, goal };
        let under = |assumption, goal| Subgoal { assumption: Some(assumption), goal };
        match *self {
            Self::Lambda(a, b) => vec![under(a, b)],
            Self::AndIntro(a, b) => vec![plain(a), plain(b)],
            Self::OrIntro(_, part) => vec![plain(part)],
            Self::Exact(ref path) | Self::FalseElim(ref path) => path.arguments().collect(),
            Self::OrElim(ref path, a, b) => {
                path.arguments().chain([under(a, goal), under(b, goal)]).collect()
            }
        }
    }

    /// Its term, with `prove` called on each of `subgoals` in turn.
    pub fn build(
        &self,
        goal: Formula,
        terms: &mut Terms,
        scope: &mut Scope,
        mut prove: impl Prove,
    ) -> Term {
        let main = match self {
            Self::Exact(path) => return path.build(terms, scope, &mut prove),
            Self::FalseElim(path) | Self::OrElim(path, ..) => {
                Some(path.build(terms, scope, &mut prove))
            }
            _ => None,
        };
        let (mut binders, mut parts) = (Vec::new(), Vec::new());
        let after_path = |subgoal: &Subgoal| main.is_none() || subgoal.assumption.is_some();
        for subgoal in self.subgoals(goal).into_iter().filter(after_path) {
            let outer = scope.len();
            scope.extend(subgoal.assumption.map(|formula| (formula, terms.variable(formula))));
            binders.extend(scope[outer..].iter().map(|&(_, x)| x));
            parts.push(prove(terms, scope, subgoal));
            scope.truncate(outer);
        }
        let form = match (self, main) {
            (Self::Lambda(..), _) => Form::Lambda(binders[0], parts[0]),
            (Self::OrIntro(side, _), _) => Form::OrIntro(*side, parts[0]),
            (Self::OrElim(..), Some(either)) => {
                Form::OrElim(either, (binders[0], parts[0]), (binders[1], parts[1]))
            }
            (_, Some(absurdity)) => Form::FalseElim(absurdity),
            (_, None) => Form::AndIntro(parts[0], parts[1]),
        };
        terms.add(form, goal)
    }
}

pub(super) struct Moves<'a> {
    formulas: &'a Formulas,
    paths: FxHashMap<Formula, Vec<Path>>,
}

impl<'a> Moves<'a> {
    pub fn new(formulas: &'a Formulas) -> Self {
        Self { formulas, paths: FxHashMap::default() }
    }

    /// Every move, in the order in which a person would try them.
    pub fn all(
        &mut self,
        context: &[Formula],
        goal: Formula,
        budget: &mut Budget,
    ) -> Limited<Vec<Rc<Move>>> {
        let mut moves = self.introductions(goal);
        for &hypothesis in context {
            if !self.paths.contains_key(&hypothesis) {
                self.paths.insert(hypothesis, self.paths_from(hypothesis, budget)?);
            }
            for path in &self.paths[&hypothesis] {
                budget.spend(1)?;
                match *self.formulas.shape(path.end()) {
                    _ if path.end() == goal => moves.push(Move::Exact(path.clone())),
                    Shape::False => moves.push(Move::FalseElim(path.clone())),
                    _ => moves.extend(self.cases(path, context)),
                }
            }
        }
        moves.sort_by_key(|step| match step {
            Move::Lambda(..) => 0,
            Move::Exact(_) => 1,
            Move::OrElim(path, ..) if path.arguments().next().is_none() => 2,
            Move::AndIntro(..) | Move::OrIntro(..) => 3,
            Move::OrElim(..) => 4,
            Move::FalseElim(_) => 5,
        });
        Ok(moves.into_iter().map(Rc::new).collect())
    }

    /// A move that keeps any provable goal provable, and makes the goal smaller or the context larger.
    pub fn safe(&self, context: &[Formula], goal: Formula) -> Option<Rc<Move>> {
        let whole = |hypothesis| Path { hypothesis, turns: Vec::new() };
        let exact = context.contains(&goal).then(|| Move::Exact(whole(goal)));
        exact
            .or_else(|| {
                self.introductions(goal).into_iter().find(|step| !matches!(step, Move::OrIntro(..)))
            })
            .map(Rc::new)
    }

    fn introductions(&self, goal: Formula) -> Vec<Move> {
        match *self.formulas.shape(goal) {
            Shape::Atom(_) | Shape::False => Vec::new(),
            Shape::And(a, b) => vec![Move::AndIntro(a, b)],
            Shape::Or(a, b) => vec![Move::OrIntro(Side::Left, a), Move::OrIntro(Side::Right, b)],
            Shape::Implies(a, b) => vec![Move::Lambda(a, b)],
        }
    }

    /// Cases on the end of a path, if each would be news.
    fn cases(&self, path: &Path, context: &[Formula]) -> Option<Move> {
        let Shape::Or(a, b) = *self.formulas.shape(path.end()) else { return None };
        (!context.contains(&a) && !context.contains(&b)).then(|| Move::OrElim(path.clone(), a, b))
    }

    fn paths_from(&self, hypothesis: Formula, budget: &mut Budget) -> Limited<Vec<Path>> {
        let mut paths = vec![Path { hypothesis, turns: Vec::new() }];
        let mut done = 0;
        while let Some(path) = paths.get(done) {
            budget.spend(10 + path.turns.len())?;
            let longer = match *self.formulas.shape(path.end()) {
                Shape::And(a, b) => vec![
                    path.then(Turn::Project(Side::Left), a),
                    path.then(Turn::Project(Side::Right), b),
                ],
                Shape::Implies(a, b) => vec![path.then(Turn::Apply(a), b)],
                _ => Vec::new(),
            };
            paths.extend(longer);
            done += 1;
        }
        Ok(paths)
    }
}
