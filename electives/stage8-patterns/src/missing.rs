//! The cases that have no clause, written as the clauses that they need.

use proust_base::{Constant, Context, Error, Form, Name, Term, deep};
use stage6_data::{as_constructor, names};
use stage7_tactics::shared::suggested;

use crate::problem::Problem;
use crate::shape::{Shape, parameters};

/// How many a message shows.
const MOST_SHOWN: usize = 8;

/// The error for the `cases` of `f`, of which there is one at least.
pub fn error(cx: &Context, f: Name, cases: &[Problem]) -> Error {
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
    Error::command(format!("there is no clause for {}{others}", lefts[0]))
        .help(format!("each case needs one; its result can be ? for now:\n{}", shown.join("\n")))
        .mended_by("Add the missing clauses", clauses)
}

fn left_side(cx: &Context, f: Name, case: &Problem) -> String {
    let mut writer = Writer { cx, variables: names(&case.context), taken: vec![f] };
    let patterns = case.written.iter().map(|it| format!(" {}", writer.pattern(it)));
    format!("({f}{})", String::from_iter(patterns))
}

/// The number that `value` is, if it has no variable.
fn numeral(cx: &Context, value: &Term) -> Option<u64> {
    match (value.form(), Shape::as_written(cx, value)) {
        (Form::Numeral(n), _) => Some(*n),
        (Form::App(s, _), Shape::Built(_, fields))
            if matches!(s.form(), Form::Constant(Constant::Succ)) =>
        {
            deep(|| numeral(cx, &fields[0])).map(|n| n + 1)
        }
        _ => None,
    }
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
            _ if let Some(n) = numeral(self.cx, value) => n.to_string(),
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
