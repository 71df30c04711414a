//! The `data` command: reads a declaration, checks it, and defines its names.

use std::collections::HashSet;
use std::rc::Rc;

use proust_base::{
    Argument, Command, Context, Data, Error, ErrorKind, Form, Keyword, Name, Outcome,
};
use proust_base::{Result, Role, Span, Term, deep};

use crate::eliminator::Declaration;
use crate::positivity::shape;
use crate::telescope::{Telescope, assume_all, for_all, names, telescope, terms};

/// parameters ⊢ arity ⇐ Type    arity ≡ ∀ indices -> Type
/// D, parameters ⊢ T ⇐ Type     T is allowed, for each constructor
/// ─────────────────────────────────────────────────────────────── Data
/// (data (D parameters : arity) (c : T) …)
pub fn declare(cx: &mut Context, command: &Command) -> Result<Outcome> {
    let arguments = command.all_arguments();
    let (head, written) = arguments.split_first().ok_or_else(|| bad_head(command.span()))?;
    let (before, arity) = head.split_at(Keyword::Colon).ok_or_else(|| bad_head(head.span()))?;
    let (name, groups) = before.split_first().ok_or_else(|| bad_head(head.span()))?;
    let name = cx.read_new_name(*name)?;
    check_names(cx, command)?;
    let parameters = read_parameters(cx, groups)?;
    let (indices, arity) = read_arity(cx, arity, &parameters)?;

    let mut types = vec![for_all(&parameters, arity)];
    let scope = [vec![(name, types[0].clone())], parameters.clone()].concat();
    let mut constructors = Vec::new();
    for constructor in written {
        let (c, ty) = read_signature(*constructor, "a constructor", "(node : T -> W)")?;
        let (c, ty) = (cx.read_new_name(c)?, cx.read_type_with(ty, &names(&scope))?);
        let own = Term::apply(&Term::var(name), &terms(&parameters));
        assume_all(cx, &scope, |cx| cx.check_type(&ty)).map_err(|error| match lacks_parameters(
            &ty, &own,
        ) {
            true if error.kind() == ErrorKind::Mismatch => {
                let own = cx.scope().show_briefly(&own);
                Error::misfit(format!("`{name}` is not a type without its parameters"))
                    .help(format!("write {own}"))
                    .at(constructor.span())
            }
            _ => error,
        })?;
        let allowed = shape(cx, &Term::var(name), &terms(&parameters), c, &ty);
        constructors.push(allowed.map_err(|error| error.at(constructor.span()))?);
        types.push(for_all(&parameters, ty));
    }
    define(cx, &Declaration { name, parameters, indices, constructors }, types)
}

/// Whether a field or the result of `ty` is the head of `own` with fewer arguments than that has.
fn lacks_parameters(ty: &Term, own: &Term) -> bool {
    let ((head, given), (d, parameters)) = (ty.spine(), own.spine());
    match ty.as_forall() {
        Some((_, t, w)) => deep(|| lacks_parameters(t, own) || lacks_parameters(w, own)),
        None => head == d && given.len() < parameters.len(),
    }
}

/// Defines the type and its constructors, which have these `types`, and then its eliminator.
fn define(cx: &mut Context, declaration: &Declaration, mut types: Vec<Term>) -> Result<Outcome> {
    let Declaration { name, parameters, indices, constructors } = declaration;
    let data = Rc::new(Data {
        name: *name,
        eliminator: name.eliminator(),
        parameters: parameters.len(),
        indices: indices.len(),
        constructors: constructors.iter().map(|c| declaration.reduction_rule(c)).collect(),
    });
    let mut roles = vec![(data.name, Role::Data(data.clone()))];
    let places = constructors.iter().enumerate();
    roles.extend(places.map(|(place, c)| (c.name, Role::Constructor(data.clone(), place))));
    roles.push((data.eliminator, Role::Eliminator(data.clone())));
    types.push(declaration.eliminator_type());

    let mut lines = Vec::new();
    for ((name, role), ty) in roles.into_iter().zip(&types) {
        cx.add_declared(name, ty, role);
        lines.push(cx.show(&format!("{name} :"), ty)?);
    }
    Ok(cx.outcome(lines.join("\n")))
}

/// The new names all differ, and the eliminator's is free.
fn check_names(cx: &Context, command: &Command) -> Result<()> {
    let (mut new, mut seen) = (command.new_names(), HashSet::new());
    if let Some((eliminator, place)) = new.pop()
        && (Keyword::ALL.iter().any(|word| word.text() == eliminator.text())
            || cx.definition(eliminator).is_some()
            || new.iter().any(|(name, _)| *name == eliminator))
    {
        let message = format!("this type's eliminator would be `{eliminator}`, which is taken");
        return Err(Error::command(message).help("choose another name for the type").at(place));
    }
    match new.into_iter().find(|(name, _)| !seen.insert(*name)) {
        Some((name, place)) => Err(Error::command(format!("`{name}` is declared twice here"))
            .help("give each constructor a name of its own")
            .at(place)),
        None => Ok(()),
    }
}

/// `(A : Type) (m n : Nat) …`
fn read_parameters(cx: &mut Context, groups: &[Argument]) -> Result<Telescope> {
    let mut parameters = Vec::new();
    for group in groups {
        let (xs, ty) = (group.split_at(Keyword::Colon).filter(|(xs, _)| !xs.is_empty()))
            .ok_or_else(|| malformed("a parameter", "(A : Type)", group.span()))?;
        let ty = read_type(cx, ty, &parameters)?;
        for x in xs {
            parameters.push((x.name()?.fresh(), ty.clone()));
        }
    }
    Ok(parameters)
}

/// What follows the head's `:`, and the indices in it.
fn read_arity(cx: &mut Context, arity: Argument, scope: &Telescope) -> Result<(Telescope, Term)> {
    let ty = read_type(cx, arity, scope)?;
    match telescope(cx, &ty)? {
        (indices, result) if matches!(result.form(), Form::Type) => Ok((indices, ty)),
        _ => Err(Error::command("`data` declares a type, so this must end in Type")
            .help("write Type, after any indices: (Vec (A : Type) : Nat -> Type)")
            .at(arity.span())),
    }
}

/// Reads and checks a type that may mention the variables of `scope`.
pub fn read_type(cx: &mut Context, argument: Argument, scope: &[(Name, Term)]) -> Result<Term> {
    let ty = cx.read_type_with(argument, &names(scope))?;
    assume_all(cx, scope, |cx| cx.check_type(&ty))?;
    Ok(ty)
}

/// The two sides of `(name : T)`, which is `what`, as in `example`.
pub fn read_signature<'c>(
    argument: Argument<'c>,
    what: &str,
    example: &str,
) -> Result<(Argument<'c>, Argument<'c>)> {
    match argument.split_at(Keyword::Colon) {
        Some((before, ty)) if before.len() == 1 => Ok((before[0], ty)),
        _ => Err(malformed(what, example, argument.span())),
    }
}

fn bad_head(place: Span) -> Error {
    malformed("the head of `data`", "(Colour : Type) or (Tree (A : Type) : Type)", place)
}

/// The error for `what`, if it is not written like `example`.
pub fn malformed(what: &str, example: &str, place: Span) -> Error {
    Error::malformed(format!("{what} is a name and its type, with `:` between, in brackets"))
        .help(format!("write it like {example}"))
        .at(place)
}
