//! A `data` declaration, in no target's words.

use proust_base::{Context, Data, Form, Name, Role, Term, deep};

use crate::label::{Global, Label};

/// A declared type. Its own type and each constructor's start with one ∀ for each parameter.
pub struct Declared {
    pub parameters: usize,
    pub indices: usize,
    pub ty: Term,
    pub constructors: Vec<(Name, Term)>,
    pub eliminator: (Name, Term),
    /// `(λ parameters P cases recur => (R (λ fields => result) …))`, where `R` is the type of
    /// `recur`. It is a term only so that its variables get names: see [`Declared::recursion`].
    rule: Term,
}

/// The eliminator as a function by cases.
pub struct Recursion<'d> {
    /// The parameters, the motive and the cases.
    pub fixed: Vec<Name>,
    /// A function of the indices and the value, and its type.
    pub recur: (Name, &'d Term),
    /// For each constructor, its fields and what `recur` makes of them.
    pub clauses: Vec<(Vec<Name>, &'d Term)>,
}

impl Declared {
    /// The type that the last command declared, and its name.
    pub fn just_declared(cx: &Context) -> Option<(Name, Declared)> {
        let eliminator = cx.definitions().last()?;
        let Role::Eliminator(data) = &eliminator.role else { return None };
        let type_of = |name| Some(plain(cx, data, &cx.definition(name)?.ty, data.parameters));
        let constructors = data.constructors.iter().map(|c| Some((c.name, type_of(c.name)?)));
        let declared = Declared {
            parameters: data.parameters,
            indices: data.indices,
            ty: type_of(data.name)?,
            constructors: constructors.collect::<Option<_>>()?,
            eliminator: (eliminator.name, eliminator.ty.clone()),
            rule: rule(data, &eliminator.ty),
        };
        Some((data.name, declared))
    }

    /// The names that it gives, but for the type's own.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.constructors.iter().chain([&self.eliminator]).map(|(name, _)| *name)
    }

    /// The constructor `name`, as a pattern has it.
    pub fn pattern(&self, name: Name) -> Global {
        if self.parameters > 0 { Global::Implicit(name) } else { Global::Item(Label::Named(name)) }
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let types = self.constructors.iter().chain([&self.eliminator]).map(|(_, ty)| ty);
        [&self.ty, &self.rule].into_iter().chain(types)
    }

    /// The parameters with their types.
    pub fn parameters(&self) -> impl Iterator<Item = (Name, &Term)> {
        let binders = std::iter::successors(self.ty.binder(), |binder| binder.body.binder());
        binders.take(self.parameters).filter_map(|binder| Some((binder.name, binder.outside?)))
    }

    /// What follows the parameters in `ty`, which is its own or a constructor's.
    pub fn after_parameters<'t>(&self, ty: &'t Term) -> &'t Term {
        open(ty, self.parameters).1
    }

    pub fn recursion(&self) -> Recursion<'_> {
        let (fixed, rest) = open(&self.rule, self.parameters + 1 + self.constructors.len());
        let (recur, rest) = open(rest, 1);
        let (ty, clauses) = rest.spine();
        let clauses = clauses.into_iter().map(|clause| open(clause, usize::MAX)).collect();
        Recursion { fixed, recur: (recur[0], ty), clauses }
    }
}

/// The variables of up to `count` of the `λ`s, `∀`s and arrows that `term` starts with, and the rest.
fn open(mut term: &Term, count: usize) -> (Vec<Name>, &Term) {
    let mut names = Vec::new();
    while names.len() < count {
        let (x, rest) = match term.form() {
            Form::Lambda(x, rest) | Form::Forall(x, _, rest) => (*x, rest),
            Form::Arrow(_, rest) => (Name::unused(), rest),
            _ => break,
        };
        names.push(x);
        term = rest;
    }
    (names, term)
}

fn rule(data: &Data, eliminator: &Term) -> Term {
    let (mut variables, rest) = open(eliminator, data.parameters + 1);
    let (recur, mut body) =
        (Name::new("recur").fresh(), open(rest, data.constructors.len()).1.clone());
    for constructor in &data.constructors {
        let case = *variables.push_mut(Name::new(&format!("if-{}", constructor.name)).fresh());
        let (own, clause) = open(&constructor.reduct, 2 + data.parameters);
        body = Term::app(&body, &rename(&rename(clause, own[0], recur), own[1], case));
    }
    variables.push(recur);
    Term::lambda(&variables, body)
}

fn rename(term: &Term, old: Name, new: Name) -> Term {
    match term.form() {
        Form::Var(x) if *x == old => Term::var(new),
        _ => deep(|| term.map_parts(|part| rename(part, old, new))),
    }
}

/// `ty` as it is written if that shows what it is, and otherwise its normal form. Proust judges a
/// declaration after reduction, and the targets reduce less.
fn plain(cx: &Context, data: &Data, ty: &Term, parameters: usize) -> Term {
    if let Some(binder) = ty.binder().filter(|_| parameters > 0) {
        return ty.rebind(binder.name, None, deep(|| plain(cx, data, binder.body, parameters - 1)));
    }
    let result = open(ty, usize::MAX).1;
    let is_plain =
        shows(data, ty) && (matches!(result.form(), Form::Type) || mentions(data, result));
    if is_plain { ty.clone() } else { cx.normalize(ty).unwrap_or_else(|_| ty.clone()) }
}

/// Whether the type stands only at the end of `ty` and of its fields, with variables for parameters.
fn shows(data: &Data, ty: &Term) -> bool {
    let ends_plainly = |ty: &Term, each: &dyn Fn(&Term) -> bool| {
        let mut ty = ty;
        while let Form::Arrow(t, w) | Form::Forall(_, t, w) = ty.form() {
            if !each(t) {
                return false;
            }
            ty = w;
        }
        let (head, arguments) = ty.spine();
        let is_variable = |it: &&Term| matches!(it.form(), Form::Var(x) if *x != x.as_written());
        !mentions(data, ty)
            || *head == Term::var(data.name)
                && arguments.iter().take(data.parameters).all(is_variable)
                && !arguments.iter().any(|it| mentions(data, it))
    };
    ends_plainly(ty, &|field| ends_plainly(field, &|input| !mentions(data, input)))
}

fn mentions(data: &Data, term: &Term) -> bool {
    term.may_mention(data.name)
        && (*term == Term::var(data.name) || deep(|| term.parts().any(|it| mentions(data, it))))
}
