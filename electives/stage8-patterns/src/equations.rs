//! Solving the equations that `inversion` finds. Here they are hypotheses, so each rule is a term.

use proust_base::{Context, Form, Goal, Local, Name, Refinement, Result, Term, deep};
use stage7_tactics::shared::{
    Place, annotated, bind, dependents, discriminate, eq_elim, generalize, hole,
};
use stage7_tactics::shared::{
    inferable, mentions, motive, sides, symmetry, unless_refused, variable,
};

use crate::injectivity::{self, Field, injective};

/// One case of an inversion. A hypothesis is assumed again whenever a variable in its type is
/// replaced, so each is known here by how it is written.
#[derive(Clone, Default)]
pub struct Case {
    /// The fields that have not been replaced.
    pub fields: Vec<Name>,
    /// The equations that are not solved.
    pub equations: Vec<Name>,
    /// Those of them whose fields have given all the equations that they can.
    pub spent: Vec<Name>,
    /// At its end: every variable and hypothesis that is out of sight.
    pub used_up: Vec<Name>,
}

/// The state of one inversion.
pub struct Solver {
    /// The variables that were in scope at the start, as they are written, oldest first.
    pub old: Vec<Name>,
    /// The cases that are left, from left to right.
    pub left: Vec<Case>,
    /// How many stand-ins have been made.
    pub stand_ins: usize,
}

/// Whether `x` is a name that the user has yet to choose. No user can write one.
pub fn is_stand_in(x: Name) -> bool {
    x.text().starts_with(' ')
}

impl Solver {
    /// A new name, which is written like no other.
    pub fn stand_in(&mut self) -> Name {
        self.stand_ins += 1;
        Name::new(&format!(" {}", self.stand_ins))
    }

    /// `step` with what `next` gives in each of its holes, for the goal that is there.
    pub fn then(
        &mut self,
        cx: &mut Context,
        goal: &Goal,
        step: Refinement,
        next: &mut dyn FnMut(&mut Solver, &mut Context, Goal) -> Result<Term>,
    ) -> Result<Term> {
        let (term, mut fillings) = (cx.stage().number_holes(&step.term, &mut 0), Vec::new());
        cx.focus(&goal.locals);
        for mut new in cx.goals_of(&term, &goal.ty)? {
            step.used_up.iter().for_each(|x| new.locals.retire(*x));
            fillings.push(deep(|| next(self, cx, new))?);
        }
        Ok(filled(&term, &fillings))
    }

    /// A term for `goal` that uses the first equation of `case` which tells something, and so on.
    /// It ends in a hole, unless an equation is false.
    pub fn solve(&mut self, cx: &mut Context, goal: &Goal, mut case: Case) -> Result<Term> {
        cx.focus(&goal.locals);
        for (place, name) in case.equations.clone().into_iter().enumerate() {
            let Some(e) = local(goal, name) else { continue };
            let Some((a, b)) = sides(cx, &e.ty)? else { continue };
            let (proof, mut used_up) = (Term::var(e.name), vec![e.name]);
            let term = if cx.equivalent(&a, &b)? {
                case.equations.remove(place);
                hole()
            } else if let Some(absurd) = unless_refused(discriminate(cx, goal, &proof))? {
                return Ok(absurd);
            } else if let Some(solution) = self.solution(cx, goal, &case, &a, &b)? {
                if solution.is_left {
                    symmetry(cx, &Place { hypothesis: Some(e.name), ty: e.ty })?.term
                } else {
                    case.equations.remove(place);
                    case.fields.retain(|x| *x != solution.variable.as_written());
                    replace(cx, goal, e.name, &solution, &mut used_up)?
                }
            } else if !case.spent.contains(&name)
                && let Some(fields) = cx
                    .infer(&a)
                    .and_then(|ty| injectivity::fields(cx, &cx.simplify(&ty), &a, &b))?
            {
                let (term, mut new, is_whole) = self.inject(cx, &proof, &a, &b, fields)?;
                used_up.retain(|_| is_whole);
                new.extend((!is_whole).then_some(name));
                case.spent.push(name);
                case.equations.splice(place..=place, new);
                term
            } else {
                continue;
            };
            return self.then(cx, goal, Refinement { term, used_up }, &mut |solver, cx, goal| {
                solver.solve(cx, &goal, case.clone())
            });
        }
        case.used_up =
            goal.locals.iter().map(|it| it.name).filter(|x| !goal.locals.is_in_use(*x)).collect();
        self.left.push(case);
        Ok(hole())
    }

    /// The side of `a = b` that is a variable, if the other does not depend on it. Of two, a field
    /// gives way before an old variable, and a newer one before an older.
    fn solution(
        &self,
        cx: &mut Context,
        goal: &Goal,
        case: &Case,
        a: &Term,
        b: &Term,
    ) -> Result<Option<Solution>> {
        let (ty, mut all) = (cx.infer(a)?, Vec::new());
        let mut plain = |side: &Term| {
            let reduced = cx.outer(side)?;
            Ok(if variable(cx, &reduced).is_some() { reduced } else { inferable(cx, side, &ty) })
        };
        let (a, b): (Result<Term>, Result<Term>) = (plain(a), plain(b));
        let (a, b) = (a?, b?);
        for (side, value, is_left) in [(&a, &b, true), (&b, &a, false)] {
            let Some(x) = variable(cx, side) else { continue };
            let tied = dependents(cx, goal, &[x])?.into_iter().map(|it| it.name).chain([x]);
            if !mentions(cx, value, &Vec::from_iter(tied))? {
                all.push(Solution { variable: x, value: value.clone(), is_left });
            }
        }
        let by_age = [&self.old[..], &case.fields].concat();
        Ok(all
            .into_iter()
            .max_by_key(|it| by_age.iter().rposition(|x| *x == it.variable.as_written())))
    }

    /// `(let ([e (proof : left = right)] …) ?)` for the `fields` that differ, the names of those
    /// equations, and whether they say all that `e : a = b` does.
    fn inject(
        &mut self,
        cx: &mut Context,
        e: &Term,
        a: &Term,
        b: &Term,
        fields: Vec<Field>,
    ) -> Result<(Term, Vec<Name>, bool)> {
        let (mut term, mut new, mut is_whole) = (hole(), Vec::new(), true);
        for Field { left, right, projection } in fields.into_iter().rev() {
            if cx.equivalent(&left, &right)? {
                continue;
            }
            is_whole &= projection.is_some();
            let Some(f) = projection else { continue };
            let name = self.stand_in();
            new.insert(0, name);
            term = bind(
                name.fresh(),
                annotated(&injective(e, a, b, &f, &left), &Term::equation(&left, &right)),
                term,
            );
        }
        Ok((term, new, is_whole))
    }
}

/// `variable = value`, or the other way round.
struct Solution {
    variable: Name,
    value: Term,
    is_left: bool,
}

/// `((eq-elim value P (λ hypothesis … => ?) x e) hypothesis …)`, for `e : value = x`.
fn replace(
    cx: &Context,
    goal: &Goal,
    e: Name,
    solution: &Solution,
    used_up: &mut Vec<Name>,
) -> Result<Term> {
    let (mut without_e, Solution { variable, value, .. }) = (goal.clone(), solution);
    without_e.locals.retire(e);
    let (along, x) = (dependents(cx, &without_e, &[*variable])?, Term::var(*variable));
    let p =
        motive(cx, &generalize(cx, &along, &goal.ty)?, std::slice::from_ref(&x), |_, body| body)?;
    let again = Vec::from_iter(along.iter().map(|it| it.name.fresh()));
    used_up.extend(along.iter().map(|it| it.name).chain([*variable]));
    let term = eq_elim(value, &p, &Term::lambda(&again, hole()), &x, &Term::var(e));
    Ok(along.iter().fold(term, |f, it| Term::app(&f, &Term::var(it.name))))
}

/// The newest variable of `goal` that is written as `name`.
fn local(goal: &Goal, name: Name) -> Option<Local> {
    goal.locals.iter().find(|it| it.name.as_written() == name).cloned()
}

/// `term` with each hole replaced by the filling that has its number.
fn filled(term: &Term, fillings: &[Term]) -> Term {
    match term.form() {
        Form::Hole(Some(number)) => fillings[*number as usize].clone(),
        _ if term.has_hole() => deep(|| term.map_parts(|part| filled(part, fillings))),
        _ => term.clone(),
    }
}
