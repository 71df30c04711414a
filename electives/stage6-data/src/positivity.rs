//! Which constructors are allowed. Every question here is asked after reduction, so that no
//! definition can hide the answer.

use proust_base::{Context, Error, Form, Name, Result, Term};
use stage4_dependent::is_free;

use crate::telescope::{Telescope, telescope};

/// A constructor `c : ∀ parameters fields -> (D parameters indices)`, taken apart.
pub struct Shape {
    pub name: Name,
    pub fields: Vec<Field>,
    pub indices: Vec<Term>,
}

/// What a constructor takes after the parameters.
pub struct Field {
    pub name: Name,
    pub ty: Term,
    /// Present if the field holds smaller values of the type.
    pub recursion: Option<Recursion>,
}

/// The type of a recursive field: `∀ arguments -> (D parameters indices)`.
pub struct Recursion {
    pub arguments: Telescope,
    pub indices: Vec<Term>,
}

/// Takes apart the constructor `name` of `head`. Its type is `ty` where `parameters` are in scope.
pub fn shape(
    cx: &Context,
    head: &Term,
    parameters: &[Term],
    name: Name,
    ty: &Term,
) -> Result<Shape> {
    let watched = if let Form::Var(d) = head.form() { vec![*d] } else { Vec::new() };
    let mut judge = Judge { cx, head, parameters, constructor: name, watched };
    let ((variables, result), mut fields) = (telescope(cx, ty)?, Vec::new());
    for (name, ty) in variables {
        let recursion = judge.field(&ty)?;
        judge.watched.extend(recursion.is_some().then_some(name));
        fields.push(Field { name, ty, recursion });
    }
    match judge.indices(&result)? {
        Some(indices) => Ok(Shape { name, fields, indices }),
        None if matches!(result.form(), Form::Type) => Err(judge.refuse(Fault::Mutual, &result)),
        None => Err(judge.refuse(Fault::Stray, &result)),
    }
}

struct Judge<'j> {
    cx: &'j Context,
    /// `D`, the type that is being declared.
    head: &'j Term,
    parameters: &'j [Term],
    constructor: Name,
    /// `D`, and the recursive fields so far: an equation between those is about `D` too.
    watched: Vec<Name>,
}

enum Fault {
    /// `D` stands to the left of an arrow inside a field.
    Negative,
    /// `D` stands inside another type.
    Nested,
    Parameter,
    /// A binder in the constructor has the name of this parameter.
    Hidden(Name),
    Index,
    Stray,
    Mutual,
}

impl Judge<'_> {
    /// D ∉ T         D ∉ indices                    D ∉ U    W is a field
    /// ───────────   ────────────────────────────   ──────────────────────────── Positivity
    /// T is a field  (D parameters indices) is one  (∀ (y : U) -> W) is a field
    ///
    /// A field that ends in `D` is recursive.
    fn field(&self, ty: &Term) -> Result<Option<Recursion>> {
        if let Some(indices) = self.indices(ty)? {
            return Ok(Some(Recursion { arguments: Vec::new(), indices }));
        } else if !self.is_written_in(ty)? {
            return Ok(None);
        }
        // homework: positivity
        let (arguments, result) = telescope(self.cx, ty)?;
        for (_, u) in &arguments {
            if self.occurs_in(u)? {
                return Err(self.refuse(Fault::Negative, ty));
            }
        }
        match self.indices(&result)? {
            Some(indices) => Ok(Some(Recursion { arguments, indices })),
            None if self.occurs_in(&result)? => Err(self.refuse(Fault::Nested, ty)),
            None => Ok(None),
        }
        // end homework
    }

    /// The indices, if `ty` is written `(D parameters indices)`. Any other use of `D` at its head
    /// is an error.
    fn indices(&self, ty: &Term) -> Result<Option<Vec<Term>>> {
        let (head, arguments) = ty.spine();
        let Some((given, indices)) =
            arguments.split_at_checked(self.parameters.len()).filter(|_| head == self.head)
        else {
            return Ok(None);
        };
        for (given, parameter) in given.iter().zip(self.parameters) {
            if !self.cx.equivalent(given, parameter)? {
                let fault = match (given.form(), parameter.form()) {
                    (Form::Var(x), Form::Var(y)) if x.as_written() == y.as_written() => {
                        Fault::Hidden(*y)
                    }
                    _ => Fault::Parameter,
                };
                return Err(self.refuse(fault, ty));
            }
        }
        for index in indices {
            if self.occurs_in(index)? {
                return Err(self.refuse(Fault::Index, ty));
            }
        }
        Ok(Some(indices.iter().copied().cloned().collect()))
    }

    /// Whether `D` occurs in the normal form of `term`.
    fn occurs_in(&self, term: &Term) -> Result<bool> {
        Ok(self.is_written_in(term)? && self.is_written_in(&self.cx.normalize(term)?)?)
    }

    fn is_written_in(&self, term: &Term) -> Result<bool> {
        self.watched.iter().try_fold(false, |found, x| Ok(found || is_free(self.cx, *x, term)?))
    }

    fn refuse(&self, fault: Fault, part: &Term) -> Error {
        let show = |term: &Term| self.cx.scope().show_briefly(term);
        let (c, d, part) = (self.constructor, show(self.head), show(part));
        let own = show(&Term::apply(self.head, self.parameters));
        let (message, help) = match fault {
            Fault::Negative => (
                format!("`{c}` is not strictly positive: its field {part} takes `{d}` as an input"),
                format!("a field may give `{d}` as its result, but one that takes it can prove ⊥"),
            ),
            Fault::Nested => (
                format!("`{c}` holds `{d}` inside another type, in {part}"),
                format!(
                    "nested types are not supported: a field can be `{d}`, or a function that gives \
                     it.\nGive `{d}` more fields or constructors instead"
                ),
            ),
            Fault::Parameter => (
                format!("`{c}` changes a parameter of `{d}`, in {part}"),
                format!(
                    "every use starts {own}; to let one vary, move it after the `:` as an index"
                ),
            ),
            Fault::Hidden(x) => (
                format!("`{c}` changes a parameter of `{d}`: an `{x}` of its own hides that one"),
                format!("every constructor takes `{x}` already: remove that binder, or rename it"),
            ),
            Fault::Index => (
                format!("`{c}` has `{d}`, or a value of it, in an index of {part}"),
                format!("an index cannot mention `{d}`, which is still being declared"),
            ),
            Fault::Stray => (
                format!("`{c}` does not build a value of `{d}`: its type ends in {part}"),
                format!("end it in {own}, with any indices that `{d}` takes"),
            ),
            Fault::Mutual => (
                format!("`{c}` would be a second type, and mutual types are not supported"),
                "declare one type, with an index that says which of the two is meant".into(),
            ),
        };
        Error::command(message).help(help)
    }
}
