//! Recursive calls. Each must be one that the eliminator has already made: a hypothesis.

use proust_base::{Context, Error, Form, Name, NameMap, Result, Term};

/// What one clause of the function `f` may call it with.
pub struct Calls {
    pub f: Name,
    /// The clause's variables for the arguments before the indices.
    pub earlier: Vec<Name>,
    /// The place of the argument that is split. The indices stand between `earlier` and that.
    pub place: usize,
    /// For each recursive field, the variable for its hypothesis.
    pub hypotheses: NameMap<Name>,
}

enum Fault {
    /// The call stops before the argument that is split.
    Short,
    /// This earlier argument is not passed on as it is.
    Changed(Name),
    /// The argument that is split is no recursive field.
    NoSmaller,
    Hole,
}

impl Calls {
    /// `term` with a hypothesis in place of each call of `f`.
    pub fn replace(&self, cx: &Context, term: &Term) -> Result<Term> {
        if !term.may_mention(self.f) {
            return Ok(term.clone());
        }
        cx.step(|| match term.spine() {
            (head, arguments) if variable(head) == Some(self.f) => {
                let indices = arguments.iter().take(self.place).skip(self.earlier.len());
                // They are about to be dropped, and must not take a goal or a bad call with them.
                for index in indices {
                    if self.replace(cx, index)?.has_hole() {
                        return Err(self.refuse(Fault::Hole, index));
                    }
                }
                Ok(term.with_form(self.call(cx, term, &arguments)?.form().clone()))
            }
            _ => term.map(|part| self.replace(cx, part)),
        })
    }

    /// (f earlier indices (x y …) later …)  becomes  (hypothesis y … later …)
    ///
    /// if `x` is a recursive field. Unless it is a function, there is no `y`.
    fn call(&self, cx: &Context, call: &Term, arguments: &[&Term]) -> Result<Term> {
        // homework: recursive-calls
        let Some([subject, later @ ..]) = arguments.get(self.place..) else {
            return Err(self.refuse(Fault::Short, call));
        };
        for (x, argument) in self.earlier.iter().zip(arguments) {
            if variable(argument) != Some(*x) {
                return Err(self.refuse(Fault::Changed(*x), call));
            }
        }
        let (field, ys) = subject.spine();
        let Some(hypothesis) = variable(field).and_then(|x| self.hypotheses.get(&x)) else {
            return Err(self.refuse(Fault::NoSmaller, call));
        };
        let rest = ys.iter().chain(later).map(|argument| self.replace(cx, argument));
        Ok(Term::apply(&Term::var(*hypothesis), &rest.collect::<Result<Vec<_>>>()?))
        // end homework
    }

    fn refuse(&self, fault: Fault, call: &Term) -> Error {
        let (f, number) = (self.f, self.place + 1);
        let mut fields: Vec<_> = self.hypotheses.keys().map(|x| format!("`{x}`")).collect();
        fields.sort();
        // What stands at `place`, if that is only written like one of `wanted`.
        let namesake = |place: usize, wanted: &[Name]| {
            let given = variable(call.spine().1.get(place)?.spine().0)?;
            wanted.iter().find(|x| **x != given && x.as_written() == given.as_written()).copied()
        };
        let hidden = match fault {
            Fault::Changed(x) => {
                self.earlier.iter().position(|it| *it == x).and_then(|at| namesake(at, &[x]))
            }
            Fault::NoSmaller => {
                namesake(self.place, &Vec::from_iter(self.hypotheses.keys().copied()))
            }
            _ => None,
        };
        let help = match fault {
            Fault::Changed(_) if let Some(x) = hidden => format!(
                "a binder around this call hides the pattern's `{x}`;\n\
                 rename that binder, so that you can pass it on unchanged"
            ),
            Fault::NoSmaller if let Some(x) = hidden => format!(
                "a binder around this call hides the pattern's `{x}`, which is a recursive field;\n\
                 rename that binder"
            ),
            Fault::Short => format!("call it with at least its arguments up to number {number}"),
            Fault::Changed(x) => format!(
                "`{x}` comes before the argument that is split, so pass it on unchanged;\n\
                 to let it vary, move it after that argument"
            ),
            Fault::NoSmaller if fields.is_empty() => {
                format!("this clause's constructor has no recursive field, so it cannot call `{f}`")
            }
            Fault::NoSmaller => format!(
                "argument {number} must be a recursive field of the pattern: {}",
                fields.join(" or ")
            ),
            Fault::Hole => {
                return Error::command("an index of a recursive call cannot hold a hole")
                    .help("write the index that the type of the field has")
                    .at(call.span());
            }
        };
        Error::command(format!("this call of `{f}` might not end")).help(help).at(call.span())
    }
}

fn variable(term: &Term) -> Option<Name> {
    if let Form::Var(x) = term.form() { Some(*x) } else { None }
}
