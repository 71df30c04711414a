//! Why the recursion ends: one argument is a proper part of its pattern in every call.

use proust_base::{Context, Error, Form, Name, Result, Term, deep};
use stage6_data::{as_constructor, names, type_after};
use stage7_tactics::shared::{same, unless_refused};

use crate::clause::Clause;
use crate::matching::match_all;
use crate::problem::{Problem, mentions};
use crate::shape::{Shape, data_type};
use crate::split::Subject;

/// The argument that the recursion is on.
pub struct Descent {
    pub place: usize,
    pub subject: Subject,
    /// The places of the arguments that the parameters of its type depend on. They cannot vary.
    pub fixed: Vec<usize>,
}

/// The way from a value down to a part of it: the number of each field among the recursive ones.
/// If the last field is a function, the part has arguments too.
pub struct Path {
    pub fields: Vec<usize>,
    pub arguments: Vec<Term>,
}

/// The first argument that gets smaller in each call of `f`. `None` if there is no call.
pub fn descent(
    cx: &mut Context,
    f: Name,
    whole: &Problem,
    clauses: &[Clause],
) -> Result<Option<Descent>> {
    let (mut candidates, mut has_call) = (Descent::all(cx, whole)?, false);
    for clause in clauses {
        let (pattern, mut calls) = (&clause.problem.arguments, Vec::new());
        let found = match_all(cx, &clause.patterns, pattern)?.unwrap_or_default();
        note_calls(cx, f, &clause.result(cx, &found)?, &mut calls)?;
        for call in &calls {
            let mut kept = Vec::new();
            for candidate in std::mem::take(&mut candidates) {
                kept.extend(candidate.path(cx, pattern, call)?.map(|_| candidate));
            }
            if kept.is_empty() {
                return Err(might_not_end(cx, f, whole, pattern, call)?
                    .at(call.span())
                    .at(clause.left));
            }
            (candidates, has_call) = (kept, true);
        }
    }
    Ok(candidates.into_iter().next().filter(|_| has_call))
}

impl Descent {
    /// One for each argument that can be split.
    fn all(cx: &Context, whole: &Problem) -> Result<Vec<Descent>> {
        let mut all = Vec::new();
        for (place, x) in names(&whole.context).into_iter().enumerate() {
            let Some(subject) = unless_refused(Subject::of(cx, whole, x))?.flatten() else {
                continue;
            };
            let (mut needs, mut fixed) =
                (Term::apply(&subject.data.head, &subject.data.parameters), Vec::new());
            for (at, (y, ty)) in whole.context[..place].iter().enumerate().rev() {
                if mentions(cx, &needs, &[*y])? {
                    needs = Term::app(&needs, ty);
                    fixed.insert(0, at);
                }
            }
            all.push(Descent { place, subject, fixed });
        }
        Ok(all)
    }

    /// Where the argument of `call` is in that of `pattern`, if `call` descends.
    pub fn path(&self, cx: &mut Context, pattern: &[Term], call: &Term) -> Result<Option<Path>> {
        match (call.spine().1.get(self.place), self.changed(cx, pattern, call)?) {
            (Some(part), None) => path(cx, &pattern[self.place], part.without_annotations()),
            _ => Ok(None),
        }
    }

    /// The place of an argument that is fixed, but is not passed on as it is.
    fn changed(&self, cx: &Context, pattern: &[Term], call: &Term) -> Result<Option<usize>> {
        let (_, arguments) = call.spine();
        for place in self.fixed.iter().filter(|place| **place < arguments.len()) {
            if !same(cx, &pattern[*place], arguments[*place])? {
                return Ok(Some(*place));
            }
        }
        Ok(None)
    }
}

/// The way down to `part`, if that is a proper part of `whole`.
fn path(cx: &mut Context, whole: &Term, part: &Term) -> Result<Option<Path>> {
    let whole = as_constructor(&cx.outer(whole)?);
    let Shape::Built(c, fields) = Shape::as_written(cx, &whole) else { return Ok(None) };
    let (head, arguments) = whole.spine();
    let (ty, parameters) = (cx.infer(head)?, Vec::from_iter(arguments.into_iter().cloned()));
    let Some(data) = data_type(cx, &type_after(cx, &ty, &parameters)?)? else { return Ok(None) };
    let recursive = fields.iter().zip(data.recursive_fields(cx, c, &ty)?).filter(|(_, it)| *it);
    for (number, (field, _)) in recursive.enumerate() {
        let (applied, arguments) = part.spine();
        let found = if same(cx, field, part)? {
            Some(Path { fields: Vec::new(), arguments: Vec::new() })
        } else if matches!(field.form(), Form::Var(_)) && applied == field {
            Some(Path { fields: Vec::new(), arguments: arguments.into_iter().cloned().collect() })
        } else {
            deep(|| path(cx, field, part))?
        };
        if let Some(mut path) = found {
            path.fields.insert(0, number);
            return Ok(Some(path));
        }
    }
    Ok(None)
}

/// Adds each call of `f` in `term` to `calls`.
fn note_calls(cx: &Context, f: Name, term: &Term, calls: &mut Vec<Term>) -> Result<()> {
    let (head, arguments) = term.spine();
    let is_call = *head == Term::var(f);
    calls.extend(is_call.then(|| term.clone()));
    let parts = if is_call { arguments } else { term.parts().collect() };
    cx.step(|| {
        parts
            .into_iter()
            .filter(|it| it.may_mention(f))
            .try_for_each(|it| note_calls(cx, f, it, calls))
    })
}

fn might_not_end(
    cx: &mut Context,
    f: Name,
    whole: &Problem,
    pattern: &[Term],
    call: &Term,
) -> Result<Error> {
    let mut help = String::from(
        "one argument must be a proper part of the pattern in that same place, such as the `n` of (S n);\n\
         a `let` for that part does not count, nor does another variable of the same name",
    );
    for descent in Descent::all(cx, whole)?.iter().rev() {
        let Some(part) = call.spine().1.get(descent.place).copied() else { continue };
        if path(cx, &pattern[descent.place], part)?.is_some() {
            let number = descent.place + 1;
            help = match descent.changed(cx, pattern, call)? {
                Some(place) => format!(
                    "argument {number} gets smaller, but argument {} is a parameter of its type,\nso pass it on unchanged",
                    place + 1
                ),
                None => format!(
                    "argument {number} gets smaller here, but not in an earlier call;\none and the same argument must get smaller in every call"
                ),
            };
        }
    }
    Ok(Error::command(format!("this call of `{f}` might not end")).help(help))
}
