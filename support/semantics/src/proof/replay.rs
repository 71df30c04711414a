//! Turns the solver's derivation of a clause into a proof term.
//!
//! A clause `a, b ⊢ c, d` is replayed where there are variables for `a` and `b`, and an *exit* for
//! each of `c` and `d`: a way to finish the goal from it. A clause that is used often is proved once,
//! as a lemma `(a -> (b -> (c ∨ d)))` bound by `let`.

use super::lemmas::lemmas;
use super::{Form, Proof, Side, Term, Terms, Variable};
use crate::budget::{Budget, Limited};
use crate::deep;
use crate::formula::{Formula, Formulas, Sequent, Shape};
use crate::sat::{Clause, ClauseId, Literal, Origin};
use crate::search::Rule;

/// The proof of `sequent` that starts with a λ for each antecedent of the goal, and ends as `root` does.
pub(crate) fn replay(
    formulas: &mut Formulas,
    sequent: &Sequent,
    clauses: &[Clause<Rule>],
    root: ClauseId,
    budget: &mut Budget,
) -> Limited<Proof> {
    let lemmas = lemmas(formulas, clauses, root);
    let (facts, exits) = (vec![None; formulas.len()], vec![Exit::Goal; formulas.len()]);
    let names = vec![None; clauses.len()];
    let mut replay =
        Replay { formulas, clauses, budget, terms: Terms::default(), facts, exits, names };
    for &(_, hypothesis) in &sequent.hypotheses {
        replay.facts[hypothesis.index()] = Some(replay.terms.variable(hypothesis));
    }
    let root = replay.introduce(sequent.goal, &lemmas, root)?;
    Proof { terms: replay.terms, root }.tidy(formulas, budget)
}

/// How a proof of some formula finishes the goal.
#[derive(Clone, Copy)]
enum Exit {
    /// It is the goal.
    Goal,
    /// It is an argument for this function.
    Call(Variable),
    /// It is the `n`th of the `count` alternatives that the goal is made of.
    Alternative { n: usize, count: usize },
}

struct Replay<'a> {
    formulas: &'a mut Formulas,
    clauses: &'a [Clause<Rule>],
    budget: &'a mut Budget,
    terms: Terms,
    /// By formula: the variable in scope that proves it, and its exit.
    facts: Vec<Option<Variable>>,
    exits: Vec<Exit>,
    /// By clause: the variable of its lemma.
    names: Vec<Option<Variable>>,
}

impl Replay<'_> {
    fn introduce(&mut self, goal: Formula, lemmas: &[ClauseId], root: ClauseId) -> Limited<Term> {
        if let Shape::Implies(a, b) = *self.formulas.shape(goal) {
            let (x, body) = self.assuming(a, |this| this.introduce(b, lemmas, root))?;
            return Ok(self.terms.add(Form::Lambda(x, body), goal));
        }
        let mut bindings = Vec::new();
        for &lemma in lemmas {
            let proof =
                self.lemma(lemma, &self.clauses[lemma.index()].premises().collect::<Vec<_>>())?;
            let name = self.terms.variable(self.terms.proves(proof));
            self.names[lemma.index()] = Some(name);
            bindings.push((name, proof));
        }
        let body = self.prove(root, goal)?;
        Ok(bindings
            .into_iter()
            .rfold(body, |body, (name, proof)| self.terms.add(Form::Let(name, proof, body), goal)))
    }

    /// A function from `premises` to the disjunction of the clause's conclusions.
    fn lemma(&mut self, id: ClauseId, premises: &[Formula]) -> Limited<Term> {
        if let [premise, rest @ ..] = premises {
            return self.function(*premise, |this| this.lemma(id, rest));
        }
        let conclusions: Vec<_> = self.clauses[id.index()].conclusions().collect();
        for (n, conclusion) in conclusions.iter().enumerate() {
            self.exits[conclusion.index()] = Exit::Alternative { n, count: conclusions.len() };
        }
        let goal = self.any_of(&conclusions);
        self.clause(id, goal)
    }

    /// A balanced disjunction, so that no alternative is far from the top.
    fn any_of(&mut self, alternatives: &[Formula]) -> Formula {
        let shape = match alternatives.split_at(alternatives.len() / 2) {
            ([], []) => Shape::False,
            ([], &[only]) => return only,
            (left, right) => Shape::Or(self.any_of(left), self.any_of(right)),
        };
        self.formulas.add(shape)
    }

    /// Replays a clause that has no conclusion but `goal`.
    fn prove(&mut self, id: ClauseId, goal: Formula) -> Limited<Term> {
        self.exiting(goal, Exit::Goal, |this| this.clause(id, goal))
    }

    fn clause(&mut self, id: ClauseId, goal: Formula) -> Limited<Term> {
        self.budget.spend(1)?;
        self.terms.within_limits()?;
        let clause = &self.clauses[id.index()];
        if let Some(name) = self.names[id.index()] {
            let lemma = self.terms.mention(name);
            let result =
                clause.premises().fold(lemma, |function, premise| self.apply(function, premise));
            return self.split(result, &clause.conclusions().collect::<Vec<_>>(), goal);
        }
        match clause.origin {
            Origin::Given(rule) => self.rule(rule, goal),
            Origin::Identity(literal) => self.rule(Rule::Hypothesis(literal.formula()), goal),
            Origin::Resolved(first, ref cuts) => self.resolve(first, cuts, goal),
        }
    }

    fn resolve(
        &mut self,
        first: ClauseId,
        cuts: &[(Literal, ClauseId)],
        goal: Formula,
    ) -> Limited<Term> {
        let Some((&(literal, last), earlier)) = cuts.split_last() else {
            return deep(|| self.clause(first, goal));
        };
        let pivot = literal.formula();
        let rest = |this: &mut Self| this.resolve(first, earlier, goal);
        let side = |this: &mut Self| this.clause(last, goal);
        if !literal.is_positive() {
            self.cut(pivot, rest, side)
        } else if self.clauses[last.index()].conclusions().count() > 1 {
            self.cut(pivot, side, rest)
        } else {
            let value = self.prove(last, pivot)?;
            let (x, body) = self.assuming(pivot, rest)?;
            Ok(self.terms.add(Form::Let(x, value, body), goal))
        }
    }

    /// `(let ([k (λ x => consumer)]) producer)`, where the producer may exit by calling `k`.
    fn cut(
        &mut self,
        pivot: Formula,
        producer: impl FnOnce(&mut Self) -> Limited<Term>,
        consumer: impl FnOnce(&mut Self) -> Limited<Term>,
    ) -> Limited<Term> {
        let function = self.function(pivot, consumer)?;
        let k = self.terms.variable(self.terms.proves(function));
        let body = self.exiting(pivot, Exit::Call(k), producer)?;
        Ok(self.terms.add(Form::Let(k, function, body), self.terms.proves(body)))
    }

    fn rule(&mut self, rule: Rule, goal: Formula) -> Limited<Term> {
        let (form, proves) = match rule {
            Rule::Hypothesis(h) => (Form::Variable(self.variable(h)), h),
            Rule::AndIntro(f, a, b) => (Form::AndIntro(self.fact(a), self.fact(b)), f),
            Rule::AndElim(f, part) => (Form::AndElim(self.side(f, part), self.fact(f)), part),
            Rule::OrIntro(f, part) => (Form::OrIntro(self.side(f, part), self.fact(part)), f),
            Rule::ImpliesElim(f, a, b) => (Form::Apply(self.fact(f), self.fact(a)), b),
            Rule::ImpliesIntro(f, a, b, body) => {
                let (x, body) = self.assuming(a, |this| match body {
                    Some(body) => this.prove(body, b),
                    None => Ok(this.fact(b)),
                })?;
                (Form::Lambda(x, body), f)
            }
            Rule::OrElim(f, a, b) => {
                let either = self.fact(f);
                return self.split(either, &[a, b], goal);
            }
            Rule::FalseElim(f) => {
                let absurdity = self.fact(f);
                return self.split(absurdity, &[], goal);
            }
        };
        let term = self.terms.add(form, proves);
        Ok(self.exit(term, self.exits[proves.index()], goal))
    }

    /// Takes a proof of `any_of(alternatives)` apart, and sends each case to its exit.
    fn split(&mut self, term: Term, alternatives: &[Formula], goal: Formula) -> Limited<Term> {
        let form = match alternatives.split_at(alternatives.len() / 2) {
            ([], []) if self.formulas.is_false(goal) => return Ok(term),
            ([], []) => Form::FalseElim(term),
            ([], [only]) => return Ok(self.exit(term, self.exits[only.index()], goal)),
            (left, right) => {
                let mut case = |alternatives| {
                    let formula = self.any_of(alternatives);
                    let x = self.terms.variable(formula);
                    let term = self.terms.mention(x);
                    Ok((x, self.split(term, alternatives, goal)?))
                };
                Form::OrElim(term, case(left)?, case(right)?)
            }
        };
        Ok(self.terms.add(form, goal))
    }

    fn exit(&mut self, term: Term, exit: Exit, goal: Formula) -> Term {
        let form = match (exit, self.formulas.shape(goal)) {
            (Exit::Call(k), _) => Form::Apply(self.terms.mention(k), term),
            (Exit::Alternative { n, count: count @ 2.. }, &Shape::Or(left, right)) => {
                let half = count / 2;
                let (side, n, count) = if n < half {
                    (Side::Left, n, half)
                } else {
                    (Side::Right, n - half, count - half)
                };
                Form::OrIntro(
                    side,
                    self.exit(term, Exit::Alternative { n, count }, side.of(left, right)),
                )
            }
            _ => return term,
        };
        self.terms.add(form, goal)
    }

    fn side(&self, whole: Formula, part: Formula) -> Side {
        match *self.formulas.shape(whole) {
            Shape::And(left, _) | Shape::Or(left, _) if left == part => Side::Left,
            _ => Side::Right,
        }
    }

    fn variable(&self, formula: Formula) -> Variable {
        self.facts[formula.index()].expect("a clause is replayed where its premises are in scope")
    }

    fn fact(&mut self, formula: Formula) -> Term {
        self.terms.mention(self.variable(formula))
    }

    fn apply(&mut self, function: Term, premise: Formula) -> Term {
        let &Shape::Implies(_, result) = self.formulas.shape(self.terms.proves(function)) else {
            unreachable!("a lemma has an arrow for each premise")
        };
        let argument = self.fact(premise);
        self.terms.add(Form::Apply(function, argument), result)
    }

    fn function(
        &mut self,
        from: Formula,
        body: impl FnOnce(&mut Self) -> Limited<Term>,
    ) -> Limited<Term> {
        let (x, body) = self.assuming(from, body)?;
        let formula = self.formulas.add(Shape::Implies(from, self.terms.proves(body)));
        Ok(self.terms.add(Form::Lambda(x, body), formula))
    }

    fn assuming(
        &mut self,
        formula: Formula,
        body: impl FnOnce(&mut Self) -> Limited<Term>,
    ) -> Limited<(Variable, Term)> {
        let x = self.terms.variable(formula);
        let outer = self.facts[formula.index()].replace(x);
        let body = deep(|| body(self))?;
        self.facts[formula.index()] = outer;
        Ok((x, body))
    }

    fn exiting(
        &mut self,
        formula: Formula,
        exit: Exit,
        body: impl FnOnce(&mut Self) -> Limited<Term>,
    ) -> Limited<Term> {
        let outer = std::mem::replace(&mut self.exits[formula.index()], exit);
        let body = deep(|| body(self));
        self.exits[formula.index()] = outer;
        body
    }
}
