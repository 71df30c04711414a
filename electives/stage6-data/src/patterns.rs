//! The variables that a clause binds, and the `_`s where it may bind none.

use std::collections::HashSet;

use proust_base::{Argument, Context, Error, Keyword, Name, Result, Term};

use crate::clauses::{Head, is_split};
use crate::telescope::{Telescope, peel};

/// A variable for each of `patterns`, as the arguments of a function of type `ty`, and the type
/// of its result.
pub fn bind(cx: &Context, patterns: &[Argument], ty: &Term) -> Result<(Telescope, Term)> {
    let (mut variables, mut rest) = (Vec::new(), ty.clone());
    for pattern in patterns {
        let refuse = |message, help| Err(Error::command(message).help(help).at(pattern.span()));
        let x = pattern.name().unwrap_or(Name::unused()).fresh();
        let Some((t, w)) = peel(cx, &rest, &Term::var(x))? else {
            return refuse("this is one pattern too many", "the function takes no more arguments");
        };
        if is_split(cx, *pattern, &t)? {
            return refuse(
                "only a variable can stand here: `defrec` splits one argument, one layer deep",
                "name the value, and take it apart with another function or its eliminator",
            );
        } else if !is_blank(pattern) {
            pattern.name()?;
        }
        variables.push((x, t));
        rest = w;
    }
    Ok((variables, rest))
}

/// Each of `patterns` is `_`, as `what` must be for this `reason`.
pub fn blank(patterns: &[Argument], what: &str, reason: &str) -> Result<()> {
    match patterns.iter().find(|pattern| !is_blank(pattern)) {
        Some(pattern) => Err(Error::command(format!("{what} is written `_` in a pattern"))
            .help(format!("write `_`: {reason}"))
            .at(pattern.span())),
        None => Ok(()),
    }
}

fn is_blank(pattern: &Argument) -> bool {
    pattern.keyword() == Some(Keyword::Unused)
}

/// No two of `variables` are written alike.
pub fn distinct(variables: &[Name]) -> Result<()> {
    let (mut seen, mut written) = (HashSet::new(), variables.iter().map(|x| x.as_written()));
    match written.find(|x| *x != Name::unused() && !seen.insert(*x)) {
        Some(x) => Err(Error::command(format!("`{x}` stands twice among these patterns"))
            .help("a pattern cannot ask for two values to be equal; give each a name of its own")),
        None => Ok(()),
    }
}

impl<'c> Head<'c> {
    /// The patterns for the fields, if there are as many as the constructor takes.
    pub fn fields(&self, parameters: usize, fields: usize) -> Result<&[Argument<'c>]> {
        if self.contents.len() != parameters + fields {
            let (c, blanks) = (self.name, " _".repeat(parameters));
            let variables: String = (1..=fields).map(|n| format!(" x{n}")).collect();
            let help = match parameters + fields {
                0 => format!("write {c}"),
                _ => format!("write ({c}{blanks}{variables})"),
            };
            let message = format!("this is not the number of arguments that `{c}` takes");
            return Err(Error::command(message).help(help).at(self.span));
        }
        blank(&self.contents[..parameters], "a parameter", "the function's type decides it")?;
        Ok(&self.contents[parameters..])
    }
}
