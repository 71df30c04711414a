//! One clause by itself. Its patterns are read from left to right, and each constructor among them
//! splits a variable. What is left is the context in which its right side is checked.

use proust_base::{
    Argument, Context, Error, Keyword, Name, Result, Span, Term, Token, deep, nearest,
};
use stage6_data::shared::{Clause as Written, assume_all, distinct};
use stage6_data::{Inductive, instantiate};
use stage7_tactics::shared::variable;

use crate::matching::{Match, Pattern};
use crate::problem::{Problem, replace_in};
use crate::shape::{Built, Shape, data_type, parameters};
use crate::split::split;

/// A numeral in a pattern is that many `S`s, and each is a split.
const LARGEST_NUMERAL: u64 = 100;
/// How many constructors a message names.
const MOST_NAMED: usize = 8;

/// `[(f pattern …) => body]`, checked.
pub struct Clause {
    pub left: Span,
    pub patterns: Vec<Pattern>,
    /// It mentions the variables of the patterns, and may call `f`.
    pub body: Term,
    /// What the patterns have made of the function's problem.
    pub problem: Problem,
}

impl Clause {
    /// f, the solved context ⊢ e ⇐ the solved goal
    /// ─────────────────────────────────────────── Clause
    /// [(f pattern …) => e]
    pub fn check(
        cx: &mut Context,
        f: &(Name, Term),
        whole: &Problem,
        written: &Written,
    ) -> Result<Clause> {
        let mut reader = Reader { problem: whole.clone(), named: Vec::new() };
        let mut patterns = Vec::new();
        for (place, pattern) in written.patterns.iter().enumerate() {
            patterns.push(
                reader.pattern(cx, *pattern, &[place]).map_err(|error| error.at(pattern.span()))?,
            );
        }
        let variables = Vec::from_iter(reader.named.iter().map(|(x, _)| *x));
        distinct(&variables).map_err(|error| {
            error.also("if an index makes them equal, write `_` for one").at(written.left)
        })?;
        let body = cx.read_with(written.body, &[&[f.0], &variables[..]].concat())?;
        let (named, others) = reader.with_names(cx)?;
        let gamma = [std::slice::from_ref(f), &named.context].concat();
        assume_all(cx, &gamma, |cx| define_all(cx, &others, |cx| cx.check(&body, &named.goal)))?;
        Ok(Clause { left: written.left, patterns, body, problem: reader.problem })
    }

    /// The right side, with the values that were `found` for its variables.
    pub fn result(&self, cx: &Context, found: &Match) -> Result<Term> {
        substitute_all(cx, &self.body, &found.values)
    }
}

/// `term` with each of `values` for its variable, all at once.
pub fn substitute_all(cx: &Context, term: &Term, values: &[(Name, Term)]) -> Result<Term> {
    let (names, values): (Vec<_>, Vec<_>) =
        values.iter().filter(|(x, _)| term.may_mention(*x)).cloned().unzip();
    instantiate(cx, &Term::lambda(&names, term.clone()), &values)
}

/// Runs `inside` with each of `variables` in Γ, as a `let` of its value.
fn define_all(
    cx: &mut Context,
    variables: &[(Name, Term)],
    inside: impl FnOnce(&mut Context) -> Result<()>,
) -> Result<()> {
    let [(x, value), rest @ ..] = variables else { return inside(cx) };
    let ty = cx.infer(value)?;
    cx.define(*x, &ty, value, |cx| deep(|| define_all(cx, rest, inside)))
}

struct Reader {
    problem: Problem,
    /// Each variable of the patterns so far, and its path: the number of its argument, and then
    /// that of a field for each constructor around it.
    named: Vec<(Name, Vec<usize>)>,
}

impl Reader {
    /// The value at `path`.
    fn value(&self, cx: &Context, path: &[usize]) -> Result<Term> {
        path[1..].iter().try_fold(self.problem.arguments[path[0]].clone(), |value, place| {
            Ok(if let Shape::Built(_, fields) = Shape::of(cx, &value)? {
                fields[*place].clone()
            } else {
                value
            })
        })
    }

    fn pattern(&mut self, cx: &mut Context, written: Argument, path: &[usize]) -> Result<Pattern> {
        if written.keyword() == Some(Keyword::Unused) {
            return Ok(Pattern::Any(Name::unused().fresh()));
        } else if let Some(Token::Number(n)) = written.token() {
            return self.numeral(cx, n, path);
        } else if let Some([only]) = written.parts().as_deref()
            && only.name().is_err()
        {
            return deep(|| self.pattern(cx, *only, path));
        }
        let parts = written.parts().unwrap_or(vec![written]);
        if let Some(form) = parts.first().and_then(|it| it.keyword()).filter(|_| parts.len() > 1) {
            return Err(Error::command(format!("no pattern starts with `{}`", form.text())).help(
                "patterns split a Nat, a Bool, a List or a type that `data` declares;\n\
                 give any other value a name, and use its eliminator on the right side",
            ));
        }
        let first = parts.first().unwrap_or(&written);
        let name = first.name().map_err(|error| match first.keyword() {
            Some(_) => error,
            None => Error::malformed("this is no pattern")
                .help("write a variable, `_`, a numeral, or a constructor applied to patterns"),
        })?;
        let data = self.data_at(cx, path)?;
        if written.parts().is_none()
            && data.as_ref().is_none_or(|it| it.constructor(cx, name).is_none())
        {
            if let Some(text) = misspelt(cx, name, data.as_ref())? {
                cx.caution(written.span(), text);
            }
            return self.variable(cx, name.fresh(), path);
        }
        let (parameters, fields) = self.choose(cx, name, path)?;
        let Some(patterns) = parts[1..].get(parameters..).filter(|it| it.len() == fields) else {
            let all = " _".repeat(parameters)
                + &String::from_iter((1..=fields).map(|n| format!(" x{n}")));
            let help = if all.is_empty() {
                format!("write {name}")
            } else {
                format!("write ({name}{all})")
            };
            return Err(Error::command(format!(
                "this is not the number of arguments that `{name}` takes"
            ))
            .help(help));
        };
        if let Some(it) =
            parts[1..=parameters].iter().find(|it| it.keyword() != Some(Keyword::Unused))
        {
            let error = Error::command("a parameter is written `_` in a pattern");
            return Err(error.help("write `_`: the function's type decides it").at(it.span()));
        }
        let field = |(place, it): (usize, &Argument)| {
            deep(|| self.pattern(cx, *it, &[path, &[place]].concat()))
                .map_err(|error| error.at(it.span()))
        };
        Ok(Pattern::Built(name, patterns.iter().enumerate().map(field).collect::<Result<_>>()?))
    }

    /// Names the value at `path`. If that is a variable without a name, later messages call it so.
    fn variable(&mut self, cx: &Context, x: Name, path: &[usize]) -> Result<Pattern> {
        if let Some(old) = variable(cx, &self.value(cx, path)?)
            && self.named.iter().all(|(y, _)| *y != old)
        {
            self.problem.rename(cx, old, x)?;
        }
        self.named.push((x, path.to_vec()));
        Ok(Pattern::Any(x))
    }

    fn numeral(&mut self, cx: &mut Context, n: u64, path: &[usize]) -> Result<Pattern> {
        if n > LARGEST_NUMERAL {
            return Err(Error::command(format!(
                "a numeral in a pattern is at most {LARGEST_NUMERAL}"
            ))
            .help("name the value, and compare it with a function"));
        }
        let name = Name::new(if n == 0 { "Z" } else { "S" });
        self.choose(cx, name, path)?;
        let inside = n.checked_sub(1).map(|k| deep(|| self.numeral(cx, k, &[path, &[0]].concat())));
        Ok(Pattern::Built(name, Vec::from_iter(inside.transpose()?)))
    }

    fn type_at(&self, cx: &mut Context, path: &[usize]) -> Result<Term> {
        let value = self.value(cx, path)?;
        match variable(cx, &value).and_then(|x| self.problem.type_of(x)) {
            Some(ty) => Ok(ty.clone()),
            None => Ok(assume_all(cx, &self.problem.context, |cx| cx.infer(&value))
                .unwrap_or(Term::universe())),
        }
    }

    fn data_at(&self, cx: &mut Context, path: &[usize]) -> Result<Option<Inductive>> {
        self.type_at(cx, path).and_then(|ty| data_type(cx, &ty))
    }

    /// Goes on with the case in which the value at `path` is built by `c`. Gives the numbers of its
    /// parameters and of its fields.
    fn choose(&mut self, cx: &mut Context, c: Name, path: &[usize]) -> Result<(usize, usize)> {
        let (value, ty) = (self.value(cx, path)?, self.type_at(cx, path)?);
        let (shown, ty, data) =
            (self.problem.show(cx, &value), self.problem.show(cx, &ty), data_type(cx, &ty)?);
        let Some(data) = data else {
            return Err(Error::command(format!("no pattern can split a value of type {ty}"))
                .help("`defrec` splits a Nat, a Bool, a List or a type that `data` declares"));
        };
        if data.constructor(cx, c).is_none() {
            let all = Name::list(&data.constructors(cx), MOST_NAMED);
            return Err(Error::command(format!("`{c}` is no constructor of {ty}"))
                .help(format!("write a variable, `_`, or one of: {all}")));
        }
        let cases = match Shape::of(cx, &value)? {
            Shape::Variable(x) if let Some(tree) = split(cx, &self.problem, x)? => {
                tree.leaves().into_iter().cloned().collect()
            }
            Shape::Built(..) => vec![self.problem.clone()],
            _ => {
                return Err(Error::command(format!(
                    "an index has made this value {shown}, which no pattern can split"
                ))
                .help("write `_`"));
            }
        };
        for case in cases {
            self.problem = case;
            match Shape::of(cx, &self.value(cx, path)?)? {
                Shape::Built(d, fields) if d == c => {
                    return Ok((data.parameters.len(), fields.len()));
                }
                _ => {}
            }
        }
        Err(Error::command(format!(
            "this clause is never reached: the indices rule out `{c}` for this value of type {ty}"
        ))
        .help("remove it: a case that cannot arise needs no clause"))
    }

    /// The problem with the names that the clause has given, and `_` for its other variables. Beside
    /// it, the names for values that an index has determined.
    fn with_names(&self, cx: &Context) -> Result<(Problem, Vec<(Name, Term)>)> {
        let mut others = Vec::new();
        for (x, path) in &self.named {
            others.push((*x, self.value(cx, path)?));
        }
        let mut named = self.problem.clone();
        for place in 0..named.context.len() {
            let old = named.context[place].0;
            let given = others.iter().position(|(_, value)| *value == Term::var(old));
            let new = given.map_or(Name::unused().fresh(), |at| others.remove(at).0);
            named.rename(cx, old, new)?;
            replace_in(cx, others.iter_mut().map(|(_, value)| value), old, &Term::var(new))?;
        }
        Ok((named, others))
    }
}

/// A warning, if the variable `x` for a value of type `data` may have been meant as a constructor.
fn misspelt(cx: &mut Context, x: Name, data: Option<&Inductive>) -> Result<Option<String>> {
    let Some(data) = data else { return Ok(None) };
    let all = Built::all(cx, data)?;
    let plain = all.iter().filter(|it| it.fields.is_empty()).map(|it| it.name.text());
    let named = cx.stage().free_name(x, false).map_or(Term::var(x), Term::new);
    let start = format!("`{x}` is a variable here, and matches anything");
    Ok(match nearest(x.text(), plain) {
        Some(c) => Some(format!("{start}; did you mean the constructor `{c}`?")),
        None => parameters(cx, &named)
            .map(|_| format!("{start}; the constructor `{x}` is of another type")),
    })
}
