//! `cases` and `induction`: the eliminator for the type of a term, with a hole for each case.

use proust_base::{Constant, Context, Error, Form, Goal, Local, Name, Result, Term};
use stage6_data::{Inductive, Telescope, names, telescope, type_after};

use crate::motive::{dependents, generalize, mentions, motive};
use crate::names::{Given, suggested};
use crate::refinement::{Refinement, bind, hole, inferable, shown, variable};

/// Whether each recursive field comes with its induction hypothesis.
#[derive(Clone, Copy, PartialEq)]
pub enum Hypotheses {
    With,
    Without,
}

/// Takes `e` apart.
pub fn take_apart(
    cx: &mut Context,
    goal: &Goal,
    e: &Term,
    given: &Given,
    hypotheses: Hypotheses,
) -> Result<Refinement> {
    let ty = cx.infer(e)?;
    let ty = cx.outer(&ty)?;
    let term = match ty.form() {
        Form::And(..) => {
            let names = &given.complete(cx, &[vec!["h", "h"]], 0)?[0];
            let second = bind(names[1], Term::new(Form::AndElim1(e.clone())), hole());
            bind(names[0], Term::new(Form::AndElim0(e.clone())), second)
        }
        Form::Or(..) => {
            let names = given.complete(cx, &[vec!["h"], vec!["h"]], 0)?;
            let [f, g] = [0, 1].map(|case| Term::lambda(&names[case], hole()));
            Term::new(Form::OrElim(e.clone(), f, g))
        }
        Form::Exists(x, ..) => {
            let names = given.complete(cx, &[vec![suggested(*x), "h"]], 0)?;
            Term::new(Form::ExistsElim(None, Term::lambda(&names[0], hole()), e.clone()))
        }
        Form::Bottom => {
            given.complete(cx, &[], 0).map(|_| Term::new(Form::BottomElim(e.clone())))?
        }
        _ if let Some(data) = Inductive::of(cx, &cx.simplify(&ty))? => {
            let subject = Subject::new(cx, data, e)?;
            return eliminate(cx, goal, &subject, given, hypotheses);
        }
        form => {
            let help = match form {
                Form::Eq(..) => "\nuse an equation with `rewrite` or `discriminate`",
                Form::Arrow(..) | Form::Forall(..) => "\ngive it its arguments first",
                _ => "",
            };
            return Err(Error::misfit(
                "only an ∧, ∨, ∃, ⊥ or value of a data type can be taken apart",
            )
            .help(format!("this has type {}{help}", shown(cx, goal, &ty))));
        }
    };
    Ok(Refinement { term, used_up: variable(cx, e).into_iter().collect() })
}

/// A value of a data type, as the motive must speak of it.
struct Subject {
    data: Inductive,
    /// Its indices, and then itself.
    parts: Vec<Term>,
    /// Those that are variables of their own. Each case has something else in their place.
    variables: Vec<Name>,
    /// The places of the other parts, where an equation can say what they were.
    remembered: Vec<usize>,
}

impl Subject {
    fn new(cx: &mut Context, data: Inductive, e: &Term) -> Result<Subject> {
        let mut parts: Vec<Term> = data.indices.iter().chain([e]).cloned().collect();
        let indices = match data.head.form() {
            Form::Var(d) if let Some(it) = cx.definition(*d) => {
                after_parameters(cx, &data, &it.ty)?
            }
            _ => Vec::new(),
        };
        let (mut variables, mut remembered) = (Vec::new(), Vec::new());
        for (place, part) in parts.iter().enumerate() {
            let mut own = variable(cx, part);
            for earlier in data.parameters.iter().chain(&parts[..place]) {
                own = if mentions(cx, earlier, own.as_slice())? { None } else { own };
            }
            // Both sides of an equation need one type, whatever the indices before are.
            let has_fixed_type = match indices.get(place) {
                Some((_, ty)) => !mentions(cx, ty, &names(&indices))?,
                None => indices.is_empty(),
            };
            variables.extend(own);
            remembered.extend((own.is_none() && has_fixed_type).then_some(place));
        }
        // These will stand on the left of an equation.
        for (place, (_, ty)) in
            remembered.iter().filter_map(|place| Some((*place, indices.get(*place)?)))
        {
            parts[place] = inferable(cx, &parts[place], ty);
        }
        Ok(Subject { data, parts, variables, remembered })
    }
}

/// `((D-ind P (λ field … equation … hypothesis … => ?) … e) (eq-refl …) … hypothesis …)`
fn eliminate(
    cx: &mut Context,
    goal: &Goal,
    subject: &Subject,
    given: &Given,
    hypotheses: Hypotheses,
) -> Result<Refinement> {
    let Subject { data, parts, variables, remembered } = subject;
    // In an induction hypothesis, an equation would be a premise that cannot be met.
    let remembered = if hypotheses == Hypotheses::With { &[][..] } else { remembered };
    let equations = |xs: &[Name], body: Term| {
        let equation = |place: &usize| Term::equation(&parts[*place], &Term::var(xs[*place]));
        remembered.iter().map(equation).rfold(body, |rest, first| Term::arrow(&first, &rest))
    };
    let cases = case_variables(cx, data, given, hypotheses, remembered.len())?;
    let reflexive = remembered.iter().map(|place| Term::new(Form::EqRefl(parts[*place].clone())));
    let (e, mut arguments) = (&parts[parts.len() - 1], reflexive.collect::<Vec<_>>());
    // homework: induction-tactic
    let along: Vec<Local> = dependents(cx, goal, variables)?;
    let p = motive(cx, &generalize(cx, &along, &goal.ty)?, parts, equations)?;
    let case = |names: &Vec<Name>| {
        let again: Vec<Name> = along.iter().map(|local| local.name.fresh()).collect();
        Term::lambda(names, Term::lambda(&again, hole()))
    };
    let cases: Vec<Term> = cases.iter().map(case).collect();
    arguments.extend(along.iter().map(|local| Term::var(local.name)));
    let used_up = variables.iter().copied().chain(along.iter().map(|local| local.name)).collect();
    Ok(Refinement { term: Term::apply(&data.eliminate(&p, &cases, e), &arguments), used_up })
    // end homework
}

/// For each constructor, the variables of its case: fields, induction hypotheses and equations.
fn case_variables(
    cx: &mut Context,
    data: &Inductive,
    given: &Given,
    hypotheses: Hypotheses,
    equations: usize,
) -> Result<Vec<Vec<Name>>> {
    let (cases, is_induction) = (constructors(cx, data)?, hypotheses == Hypotheses::With);
    let defaults = |case: &Case| {
        let field = |(place, ((x, _), is_recursive)): (usize, (&(Name, Term), &bool))| {
            let name = match data.head.form() {
                Form::Constant(Constant::Nat) => "k",
                Form::Constant(Constant::List) => ["x", "xs"][place],
                _ => suggested(*x),
            };
            [Some(name), (*is_recursive && is_induction).then_some("ih")]
        };
        let fields = case.fields.iter().zip(&case.recursive).enumerate().flat_map(field).flatten();
        fields.chain(std::iter::repeat_n("e", equations)).collect()
    };
    let mut all = given.complete(cx, &cases.iter().map(defaults).collect::<Vec<_>>(), equations)?;
    for (names, case) in all.iter_mut().zip(&cases).filter(|_| !is_induction) {
        for place in (0..case.fields.len()).rev().filter(|place| case.recursive[*place]) {
            names.insert(place + 1, Name::unused().fresh());
        }
    }
    Ok(all)
}

/// One constructor of a type, at the type's parameters.
pub struct Case {
    pub name: Name,
    pub fields: Telescope,
    /// For each field, whether the eliminator gives a hypothesis after it.
    pub recursive: Vec<bool>,
}

/// The constructors of `data`, in the order of its eliminator's cases.
pub fn constructors(cx: &mut Context, data: &Inductive) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for name in data.constructors(cx) {
        let ty = cx.infer(&data.constructor(cx, name).ok_or_else(|| Error::unbound(name))?)?;
        let (fields, recursive) =
            (after_parameters(cx, data, &ty)?, data.recursive_fields(cx, name, &ty)?);
        cases.push(Case { name, fields, recursive });
    }
    Ok(cases)
}

fn after_parameters(cx: &Context, data: &Inductive, ty: &Term) -> Result<Telescope> {
    Ok(telescope(cx, &type_after(cx, ty, &data.parameters)?)?.0)
}
