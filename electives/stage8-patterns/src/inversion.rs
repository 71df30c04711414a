//! `inversion`: `cases`, and then its equations are solved. Which variables are left is known only
//! afterwards, so the term is built with stand-ins, and gets its names last.

use proust_base::{
    Argument, Context, Error, Form, Goal, Language, Local, Name, NameMap, Proposal, Refinement,
    Result, Term, deep,
};
use stage6_data::{Inductive, fresh, names};
use stage7_tactics::Tactics;
use stage7_tactics::shared::{
    Given, Hypotheses, annotated, bind, hole, inferable, mentions, read_lists, read_term,
};
use stage7_tactics::shared::{
    shown, sides, suggested, take_apart, unless_refused, variable, works,
};

use crate::equations::{Case, Solver, is_stand_in};
use crate::shape::{Built, Shape, data_type};
use crate::split::any_value;

/// How many hypotheses are looked at for advice, and how many tactics are offered.
const MOST_HYPOTHESES: usize = 8;
const MOST_OFFERS: usize = 4;

/// What a field or equation is called unless the user names it.
#[derive(Clone, Copy)]
enum Unnamed {
    Like(&'static str),
    /// It has only taken the place of this variable: an index, or the equation itself.
    Heir(Name),
}

/// `(inversion h [x …] …)`
pub fn inversion(
    cx: &mut Context,
    goal: &Goal,
    h: Argument,
    lists: &[Argument],
) -> Result<Proposal> {
    let (h, given) = (read_term(cx, goal, h)?, read_lists(cx, "inversion", lists)?);
    let ty = cx.infer(&h).map(|ty| cx.simplify(&ty))?;
    let mut old = Vec::from_iter(goal.locals.iter().map(|it| it.name.as_written()));
    old.reverse();
    let (mut solver, mut defaults) =
        (Solver { old, left: Vec::new(), stand_ins: 0 }, NameMap::default());
    let term = if sides(cx, &ty)?.is_some() {
        let e = solver.stand_in();
        let step = Refinement {
            term: bind(e.fresh(), h.clone(), hole()),
            used_up: Vec::from_iter(variable(cx, &h)),
        };
        defaults.extend(variable(cx, &h).map(|h| (e, Unnamed::Heir(h))));
        let case = Case { equations: vec![e], ..Case::default() };
        solver
            .then(cx, goal, step, &mut |solver, cx, goal| solver.solve(cx, &goal, case.clone()))?
    } else if let Some(data) = data_type(cx, &ty)? {
        by_cases(cx, goal, &h, data, &mut solver, &mut defaults)?
    } else {
        return Err(Error::misfit("`inversion` takes an equation, or a value of a data type")
            .help(format!(
                "this has type {}; `cases` takes apart an ∧, ∨, ∃ or ⊥",
                shown(cx, goal, &ty)
            )));
    };
    cx.focus(&goal.locals);
    let mut namer = Namer {
        spellings: spellings(cx, &given, &solver.left, &defaults)?,
        names: NameMap::default(),
    };
    let mut proposal = Proposal::from(namer.term(&term));
    proposal.is_lengthy = true;
    proposal.used_up_in = solver
        .left
        .iter()
        .map(|case| case.used_up.iter().map(|x| namer.name(*x)).collect())
        .collect();
    Ok(proposal)
}

fn by_cases(
    cx: &mut Context,
    goal: &Goal,
    h: &Term,
    data: Inductive,
    solver: &mut Solver,
    defaults: &mut NameMap<Unnamed>,
) -> Result<Term> {
    let (subject, all) = (with_equations(cx, h, &data)?, Built::all(cx, &data)?);
    let lists = Vec::from_iter(
        all.iter().map(|it| Vec::from_iter(it.fields.iter().map(|_| solver.stand_in().fresh()))),
    );
    let step = take_apart(
        cx,
        goal,
        &subject,
        &Given { tactic: "inversion", lists: lists.clone() },
        Hypotheses::Without,
    )?;
    if unless_refused(cx.goals_of(&cx.stage().number_holes(&step.term, &mut 0), &goal.ty))?
        .is_none()
    {
        return Err(Error::misfit("the statement makes sense only at this value's own indices, so they cannot vary")
            .help("that happens where it mentions the value itself; prove it by a `defrec` with a pattern for the value"));
    }
    let replaced = |part: &Term| variable(cx, part).filter(|x| step.used_up.contains(x));
    let (indices, own) = (Vec::from_iter(data.indices.iter().map(replaced)), replaced(h));
    let along =
        step.used_up.iter().filter(|x| !indices.contains(&Some(**x)) && own != Some(**x)).count();
    let mut cases = all.iter().zip(&lists);
    solver.then(cx, goal, step, &mut |solver, cx, mut new| {
        let Some((built, fields)) = cases.next() else { return Ok(hole()) };
        for ((field, _), name) in built.fields.iter().zip(fields) {
            let heir = built
                .parts
                .iter()
                .zip(&indices)
                .find_map(|(part, x)| x.filter(|_| *part == Term::var(*field)));
            defaults.insert(
                name.as_written(),
                heir.map_or(Unnamed::Like(suggested(*field)), Unnamed::Heir),
            );
        }
        // From the newest: what was taken along, the equations, and the fields with their hypotheses.
        let added =
            Vec::from_iter(new.locals.iter().take(new.locals.len() - goal.locals.len()).cloned());
        let (equations, binders) =
            added[along..].split_at(added.len() - along - built.binders().len());
        for hypothesis in binders.iter().filter(|it| !fields.contains(&it.name)) {
            new.locals.retire(hypothesis.name);
        }
        let stand_ins = Vec::from_iter(equations.iter().map(|_| solver.stand_in()));
        let term = equations
            .iter()
            .zip(stand_ins.iter().rev())
            .fold(hole(), |rest, (e, x)| bind(x.fresh(), plainly(cx, e), rest));
        let case = Case {
            fields: fields.iter().map(|x| x.as_written()).collect(),
            equations: stand_ins,
            ..Case::default()
        };
        let step = Refinement { term, used_up: equations.iter().map(|it| it.name).collect() };
        solver.then(cx, &new, step, &mut |solver, cx, goal| solver.solve(cx, &goal, case.clone()))
    })
}

/// `h`, with each index that is to have an equation written `(let ([y index]) y)`. `cases` then
/// gives one even for the first `n` of `(Lt n n)`, and leaves that index alone in the goal.
fn with_equations(cx: &mut Context, h: &Term, data: &Inductive) -> Result<Term> {
    let (mut indices, any) = (data.indices.clone(), any_value(cx, data)?);
    for (place, (index, (_, ty))) in indices.iter_mut().zip(&any).enumerate() {
        let others =
            data.parameters.iter().chain(&data.indices[..place]).chain(&data.indices[place + 1..]);
        let is_own = match variable(cx, index) {
            Some(x) => !mentions(cx, &Term::apply(&data.head, others), &[x])?,
            None => false,
        };
        if !is_own && !mentions(cx, ty, &names(&any))? {
            let y = fresh("y");
            *index = bind(y, inferable(cx, index, ty), Term::var(y));
        }
    }
    let ty = Term::apply(&data.head, data.parameters.iter().chain(&indices));
    Ok(if indices == data.indices { h.clone() } else { annotated(h, &ty) })
}

/// The proof `e` of such an equation, with the index written as it was.
fn plainly(cx: &Context, e: &Local) -> Term {
    match cx.simplify(&e.ty).form() {
        Form::Eq(a, b)
            if let Form::Let(y, index, body) = a.form()
                && *body == Term::var(*y) =>
        {
            annotated(&Term::var(e.name), &Term::equation(index, b))
        }
        _ => Term::var(e.name),
    }
}

/// How each stand-in that is `left` is to be written. A list may pass over all the heirs of its case.
fn spellings(
    cx: &Context,
    given: &Given,
    left: &[Case],
    defaults: &NameMap<Unnamed>,
) -> Result<NameMap<Name>> {
    if left.is_empty() && !given.lists.is_empty() {
        return Err(Error::misfit("no case is left, so there is nothing to name")
            .help("remove the lists: the goal is closed"));
    }
    let (mut spellings, mut wanted) = (NameMap::default(), Vec::new());
    for (place, case) in left.iter().enumerate() {
        let mut all =
            Vec::from_iter(case.fields.iter().copied().chain(case.equations.iter().copied()));
        if given.lists.get(place).is_none_or(|list| list.len() != all.len()) {
            all.retain(|x| match defaults.get(x) {
                Some(Unnamed::Heir(old)) => spellings.insert(*x, old.as_written()).is_some(),
                _ => true,
            });
        }
        wanted.push(all);
    }
    let default = |x: &Name| match defaults.get(x) {
        Some(Unnamed::Like(text)) => text,
        _ => "e",
    };
    let texts = Vec::from_iter(wanted.iter().map(|all| Vec::from_iter(all.iter().map(default))));
    let chosen = given.complete(cx, &texts, 0)?;
    spellings.extend(
        wanted.into_iter().flatten().zip(chosen.into_iter().flatten().map(Name::as_written)),
    );
    Ok(spellings)
}

/// Gives each variable that is a stand-in its name, or `_` if it is in no case that is left.
struct Namer {
    spellings: NameMap<Name>,
    names: NameMap<Name>,
}

impl Namer {
    fn name(&mut self, x: Name) -> Name {
        if !is_stand_in(x) {
            return x;
        }
        let spelling = self.spellings.get(&x.as_written()).copied().unwrap_or(Name::unused());
        *self.names.entry(x).or_insert_with(|| spelling.fresh())
    }

    fn term(&mut self, term: &Term) -> Term {
        let term = deep(|| term.map_parts(|part| self.term(part)));
        match (term.form(), term.binder()) {
            (Form::Var(x), _) => term.with_form(Form::Var(self.name(*x))),
            (_, Some(it)) => term.rebind(self.name(it.name), it.outside.cloned(), it.body.clone()),
            _ => term.clone(),
        }
    }
}

/// What stage 7 would offer for `goal`, with `inversion` of each hypothesis that has a constructor
/// among its indices or on both its sides.
pub fn what_fits(cx: &Context, goal: &Goal) -> Vec<String> {
    let is_built = |it: &Term| matches!(Shape::of(cx, it), Ok(Shape::Built(..)));
    let is_telling = |ty: &Term| {
        let by_sides = sides(cx, ty)?.is_some_and(|(a, b)| is_built(&a) && is_built(&b));
        Ok(by_sides || data_type(cx, ty)?.is_some_and(|it| it.indices.iter().any(is_built)))
    };
    let (mut offers, scope) = ((Tactics::RULES.tactics_for)(cx, goal), cx.scope_of(goal));
    for (h, local) in scope.hypotheses().take(MOST_HYPOTHESES) {
        let tactic = format!("(inversion {h})");
        if cx.glance(|| is_telling(&local.ty)) == Some(true) && works(cx, goal, &tactic, None) {
            offers.retain(|it| *it != format!("(induction {h})"));
            let place =
                offers.iter().position(|it| it.starts_with("(induction")).unwrap_or(offers.len());
            offers.insert(place, tactic);
        }
    }
    offers.truncate(MOST_OFFERS);
    offers
}
