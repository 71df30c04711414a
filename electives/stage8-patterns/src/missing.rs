//! The cases that have no clause, written as the clauses that they need.

use proust_base::{Context, Error, Form, Name, Result, Term, deep};
use stage6_data::{as_constructor, names};
use stage7_tactics::shared::suggested;

use crate::problem::Problem;
use crate::shape::{Shape, data_type, parameters};
use crate::split::split;

/// How many a message shows.
const MOST_SHOWN: usize = 8;

/// The error for the `cases` of `f`. If it `has_no_clause` at all, one argument is split for a start.
pub fn error(
    cx: &mut Context,
    f: Name,
    mut cases: Vec<Problem>,
    has_no_clause: bool,
) -> Result<Error> {
    if has_no_clause {
        cases = first_split(cx, &cases[0])?;
    }
    let lefts = Vec::from_iter(cases.iter().map(|case| left_side(cx, f, case)));
    let clauses = Vec::from_iter(lefts.iter().map(|left| format!("[{left} => ?]")));
    let mut shown = Vec::from_iter(clauses.iter().take(MOST_SHOWN).cloned());
    shown.extend(
        (clauses.len() > MOST_SHOWN).then(|| format!("and {} more", clauses.len() - MOST_SHOWN)),
    );
    let others = match lefts.len() - 1 {
        0 => String::new(),
        1 => ", nor for 1 other case".into(),
        count => format!(", nor for {count} other cases"),
    };
    Ok(Error::command(format!("there is no clause for {}{others}", lefts[0]))
        .help(format!("each case needs one; its result can be ? for now:\n{}", shown.join("\n")))
        .mended_by("Add the missing clauses", clauses))
}

/// The cases of the first argument that has indices, or else of the first that can be split.
fn first_split(cx: &mut Context, problem: &Problem) -> Result<Vec<Problem>> {
    let mut candidates = Vec::new();
    for (x, ty) in &problem.context {
        candidates.extend(data_type(cx, ty)?.map(|data| (data.indices.is_empty(), *x)));
    }
    candidates.sort_by_key(|(is_plain, _)| *is_plain);
    // Without a clause, the writer has taken that argument for empty, and should hear why it is not.
    match candidates.first().map(|(_, x)| split(cx, problem, *x)).transpose()?.flatten() {
        Some(tree) if !tree.leaves().is_empty() => Ok(tree.leaves().into_iter().cloned().collect()),
        _ => Ok(vec![problem.clone()]),
    }
}

fn left_side(cx: &Context, f: Name, case: &Problem) -> String {
    let mut writer = Writer { cx, variables: names(&case.context), taken: vec![f] };
    let patterns = case.written.iter().map(|it| format!(" {}", writer.pattern(it)));
    format!("({f}{})", String::from_iter(patterns))
}

struct Writer<'c> {
    cx: &'c Context,
    /// Those that no index has determined.
    variables: Vec<Name>,
    taken: Vec<Name>,
}

impl Writer<'_> {
    fn pattern(&mut self, value: &Term) -> String {
        match Shape::as_written(self.cx, value) {
            Shape::Variable(x) if self.variables.contains(&x) => self.name(x).text().into(),
            _ if let Form::Numeral(n) = value.form() => n.to_string(),
            Shape::Built(c, fields) => {
                let mut contents =
                    " _".repeat(parameters(self.cx, as_constructor(value).spine().0).unwrap_or(0));
                for field in &fields {
                    contents += &format!(" {}", deep(|| self.pattern(field)));
                }
                if contents.is_empty() { c.text().into() } else { format!("({c}{contents})") }
            }
            _ => "_".into(),
        }
    }

    /// A name like that of `x`, which hides nothing.
    fn name(&mut self, x: Name) -> Name {
        let plain = Name::new(suggested(x));
        let is_free = |it: &Name| !self.taken.contains(it) && self.cx.definition(*it).is_none();
        let name = std::iter::once(plain).chain((1..).map(|n| plain.numbered(n))).find(is_free);
        *self.taken.push_mut(name.unwrap_or(plain))
    }
}
