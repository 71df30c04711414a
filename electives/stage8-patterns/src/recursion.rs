//! Recursion at any depth. An eliminator gives the result for a value's fields. Here it gives a table
//! of the results for all its proper parts, and a recursive call looks one up.
//!
//! ```text
//! Result t          what the function gives at t
//! Below t           the table: Below (S n) is ((Result n) ∧ (Below n)) ∧ (⊥ -> ⊥)
//! step t below      the case tree: the result at t, from the table for t
//! f t               (step t (the table for t, by the eliminator))
//! ```

use proust_base::{Context, Error, Form, Name, Result, Term, deep};
use stage6_data::shared::{checkable, for_all, terms};
use stage6_data::{Telescope, fresh, names, telescope};
use stage7_tactics::shared::{annotated, bind};

use crate::problem::Problem;
use crate::shape::{Built, data_type, trivial, truth};
use crate::solve::solve;
use crate::split::any_value;
use crate::termination::{Descent, Path};
use crate::tree::Tree;

/// The recursion of one function.
pub struct Recursion {
    f: Name,
    whole: Problem,
    descent: Descent,
    /// The arguments that cannot vary. `Result`, `Below` and `step` each take these first.
    fixed: Telescope,
    /// Any indices, and a value with those.
    any: Telescope,
    /// The places of the arguments that are none of these.
    others: Vec<usize>,
    /// `Result`, `Below` and `step`
    names: [Name; 3],
    /// The variable for the table.
    below: Name,
}

impl Recursion {
    pub fn new(cx: &mut Context, f: Name, whole: &Problem, descent: Descent) -> Result<Recursion> {
        let fixed = descent.fixed.iter().map(|place| whole.context[*place].clone()).collect();
        let is_other = |place: &usize| {
            !descent.fixed.contains(place)
                && !descent.subject.variables.contains(&whole.context[*place].0)
        };
        let others = (0..whole.context.len()).filter(is_other).collect();
        let (any, names) =
            (any_value(cx, &descent.subject.data)?, ["Result", "Below", "step"].map(fresh));
        Ok(Recursion {
            f,
            whole: whole.clone(),
            descent,
            fixed,
            any,
            others,
            names,
            below: fresh("below"),
        })
    }

    /// `Result`, `Below` and `step`, at the fixed arguments and then at `parts`.
    fn at(&self, parts: &[Term]) -> [Term; 3] {
        self.names.map(|x| Term::apply(&Term::var(x), terms(&self.fixed).iter().chain(parts)))
    }

    fn others(&self) -> Telescope {
        self.others.iter().map(|place| self.whole.context[*place].clone()).collect()
    }

    /// The variables of `step`, and the type of its result.
    fn step_type(&self) -> (Telescope, Term) {
        let [result, table, _] = self.at(&terms(&self.any));
        ([&self.fixed[..], &self.any, &[(self.below, table)]].concat(), result)
    }

    /// The start of the tree of `step`. It has one leaf, whose arguments are distinct variables.
    pub fn root(&self, cx: &mut Context) -> Result<Tree> {
        let ((context, goal), whole) = (self.step_type(), &self.whole);
        let mut problem = Problem::new(context, goal, whole.arguments.clone());
        problem.pending.push(self.descent.subject.pending(
            &terms(&self.any),
            self.others(),
            whole.goal.clone(),
            trivial(),
        ));
        solve(cx, problem)
    }

    /// The function, if `tree` is the term of that tree.
    pub fn term(&self, cx: &mut Context, tree: Term) -> Result<Term> {
        let (subject, [result, table, step]) = (&self.descent.subject, self.names);
        let all = [&self.fixed[..], &self.any].concat();
        let family = |body| {
            annotated(&Term::lambda(&names(&self.fixed), body), &for_all(&all, Term::universe()))
        };
        let results = family(subject.motive(cx, for_all(&self.others(), self.whole.goal.clone()))?);
        let tables = family(Term::lambda(&names(&self.any), self.table_type(cx)?));
        let (variables, goal) = self.step_type();
        let steps = annotated(&Term::lambda(&names(&variables), tree), &for_all(&variables, goal));
        let [.., last] = self.at(&subject.parts);
        let call = Term::apply(&Term::app(&last, &self.table(cx)?), &terms(&self.others()));
        let function = Term::lambda(&names(&self.whole.context), call);
        Ok(bind(result, results, bind(table, tables, bind(step, steps, function))))
    }

    /// `Below t`: for each recursive field `x`, `∀ ys -> (Result (x ys)) ∧ (Below (x ys))`.
    fn table_type(&self, cx: &mut Context) -> Result<Term> {
        let cases = self.cases(cx, truth(), Term::and, |ys, parts, below| {
            let [result, ..] = self.at(parts);
            for_all(ys, Term::and(&result, &below))
        })?;
        let (mut data, (t, _)) =
            (self.descent.subject.data.clone(), self.any[self.any.len() - 1].clone());
        data.indices = terms(&self.any[..self.any.len() - 1]);
        let ignored = Vec::from_iter(self.any.iter().map(|_| Name::unused().fresh()));
        Ok(data.eliminate(&Term::lambda(&ignored, Term::universe()), &cases, &Term::var(t)))
    }

    /// The table for the function's own argument. Each entry is computed once, and only if needed.
    fn table(&self, cx: &mut Context) -> Result<Term> {
        let pair = |a: &Term, b: &Term| Term::new(Form::AndIntro(a.clone(), b.clone()));
        let cases = self.cases(cx, trivial(), pair, |ys, parts, below| {
            let [.., step] = self.at(parts);
            Term::lambda(&names(ys), pair(&Term::app(&step, &below), &below))
        })?;
        let ([_, motive, _], t) = (self.at(&[]), &self.whole.arguments[self.descent.place]);
        Ok(self.descent.subject.data.eliminate(&motive, &cases, t))
    }

    /// For each constructor, a case that `join`s an entry for each recursive field `x`, and then
    /// `end`. `entry` gets the arguments `ys` of `x`, the parts of `(x ys)`, and its hypothesis.
    fn cases(
        &self,
        cx: &mut Context,
        end: Term,
        join: impl Fn(&Term, &Term) -> Term,
        entry: impl Fn(&Telescope, &[Term], Term) -> Term,
    ) -> Result<Vec<Term>> {
        let mut cases = Vec::new();
        for built in Built::all(cx, &self.descent.subject.data)? {
            let mut all = end.clone();
            for ((x, ty), ih) in built.fields.iter().zip(&built.hypotheses).rev() {
                let Some(ih) = ih else { continue };
                let (mut ys, result) = telescope(cx, ty)?;
                ys.iter_mut().for_each(|(_, ty)| *ty = checkable(cx, ty));
                let mut parts = data_type(cx, &result)?.map_or(Vec::new(), |it| it.indices);
                parts.push(Term::apply(&Term::var(*x), &terms(&ys)));
                all = join(&entry(&ys, &parts, Term::apply(&Term::var(*ih), &terms(&ys))), &all);
            }
            cases.push(Term::lambda(&built.binders(), all));
        }
        Ok(cases)
    }

    /// `term` with an entry of the table in place of each call, at a leaf with these `arguments`.
    pub fn look_up(&self, cx: &mut Context, arguments: &[Term], term: &Term) -> Result<Term> {
        let (head, given) = term.spine();
        if !term.may_mention(self.f) {
            return Ok(term.clone());
        } else if *head != Term::var(self.f) {
            return deep(|| term.map(|part| self.look_up(cx, arguments, part)));
        }
        let Some(Path { fields, arguments: ys }) = self.descent.path(cx, arguments, term)? else {
            return Err(
                Error::command(format!("this call of `{}` might not end", self.f)).at(term.span())
            );
        };
        let (first, second) =
            (|it| Term::new(Form::AndElim0(it)), |it| Term::new(Form::AndElim1(it)));
        let entry =
            |table: Term, number: usize| first((0..number).fold(table, |rest, _| second(rest)));
        let mut found = fields[1..]
            .iter()
            .fold(entry(Term::var(self.below), fields[0]), |it, number| entry(second(it), *number));
        for y in &ys {
            found = Term::app(&found, &self.look_up(cx, arguments, y)?);
        }
        found = first(found);
        for (place, argument) in given.into_iter().enumerate() {
            if self.others.contains(&place) || place >= arguments.len() {
                found = Term::app(&found, &self.look_up(cx, arguments, argument)?);
            } else if argument.has_hole() && place != self.descent.place {
                // It is dropped, and would take its goal with it.
                return Err(Error::command("an index of a recursive call cannot hold a hole")
                    .help("write the index that the type of the part has")
                    .at(argument.span()));
            }
        }
        Ok(term.with_form(found.form().clone()))
    }
}
