//! Whether a clause applies to arguments of which only a part is known.

use proust_base::{Context, Name, Result, Term};

use crate::shape::Shape;

/// What a clause asks of one value.
pub enum Pattern {
    /// A variable, or `_`.
    Any(Name),
    /// A constructor, with a pattern for each of its fields.
    Built(Name, Vec<Pattern>),
}

/// What patterns make of values, unless they ask for another constructor than one has.
#[derive(Default)]
pub struct Match {
    /// The value of each of their variables.
    pub values: Vec<(Name, Term)>,
    /// The values at which they ask for a constructor, and none shows. If there is none, they match.
    pub blocked: Vec<Term>,
}

/// `None` if the `patterns` cannot match the `values`, whatever the variables in those stand for.
pub fn match_all(cx: &Context, patterns: &[Pattern], values: &[Term]) -> Result<Option<Match>> {
    let mut found = Match::default();
    Ok(found.all(cx, patterns, values)?.then_some(found))
}

impl Match {
    /// Whether each of `patterns` may match its value.
    fn all(&mut self, cx: &Context, patterns: &[Pattern], values: &[Term]) -> Result<bool> {
        let mut pairs = patterns.iter().zip(values);
        cx.step(|| {
            pairs.try_fold(true, |may, (pattern, value)| Ok(may && self.one(cx, pattern, value)?))
        })
    }

    /// Whether `pattern` may match `value`.
    fn one(&mut self, cx: &Context, pattern: &Pattern, value: &Term) -> Result<bool> {
        // homework: clause-matching
        match (pattern, Shape::of(cx, value)?) {
            (Pattern::Any(x), _) => self.values.push((*x, value.clone())),
            (Pattern::Built(c, patterns), Shape::Built(d, fields)) => {
                return Ok(*c == d && self.all(cx, patterns, &fields)?);
            }
            (Pattern::Built(..), _) => self.blocked.push(value.clone()),
        }
        Ok(true)
        // end homework
    }
}

/// Whether some values match both lists of patterns, if types are left aside.
pub fn overlap(cx: &Context, these: &[Pattern], those: &[Pattern]) -> Result<bool> {
    cx.step(|| {
        these.iter().zip(those).try_fold(true, |do_overlap, pair| match pair {
            (Pattern::Built(c, these), Pattern::Built(d, those)) => {
                Ok(do_overlap && c == d && overlap(cx, these, those)?)
            }
            _ => Ok(do_overlap),
        })
    })
}
