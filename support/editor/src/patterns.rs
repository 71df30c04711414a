//! The variables that `data` and `defrec` bind outside any term, going by the brackets alone.

use std::collections::{HashMap, HashSet};

use proust_base::{Argument, Command, Keyword, Token, Verb};

/// Where each parameter or pattern variable of `command` starts, and how many brackets are around
/// the form that is its scope, that form's own included.
pub fn variables(command: &Command) -> HashMap<usize, usize> {
    let arguments = command.all_arguments();
    let (found, depth) = match (command.verb(), arguments.split_first()) {
        (Ok(Verb::Data), Some((head, _))) => {
            let groups = before(*head, Keyword::Colon).into_iter();
            (groups.flat_map(|group| before(group, Keyword::Colon)).collect(), 1)
        }
        (Ok(Verb::Defrec), Some((_, clauses))) => (in_patterns(clauses), 2),
        _ => (Vec::new(), 0),
    };
    found.into_iter().map(|it| (it.span().range().start, depth)).collect()
}

fn before(form: Argument, keyword: Keyword) -> Vec<Argument> {
    form.split_at(keyword).map_or(Vec::new(), |(before, _)| before)
}

fn in_patterns<'c>(clauses: &[Argument<'c>]) -> Vec<Argument<'c>> {
    let lefts: Vec<_> = clauses.iter().filter_map(|it| it.parts()?.first()?.parts()).collect();
    let column = |place: usize| lefts.iter().filter_map(move |left| left.get(place));
    let places = || 1..lefts.first().map_or(0, Vec::len);
    // A constructor without fields looks like a variable, but no two clauses have the same.
    let all_differ = |place: &usize| {
        let names: HashSet<_> = column(*place).filter_map(|it| it.name().ok()).collect();
        names.len() == lefts.len()
    };
    let is_plain = |it: &Argument| matches!(it.token(), Some(Token::Name(_) | Token::Keyword(_)));
    let split =
        places().find(|at| !column(*at).all(is_plain)).or_else(|| places().find(all_differ));
    let patterns = lefts.iter().flat_map(|left| left.iter().enumerate().skip(1));
    let variables = patterns.flat_map(|(place, pattern)| match Some(place) == split {
        true => pattern.parts().unwrap_or_default().into_iter().skip(1).collect(),
        false => vec![*pattern],
    });
    variables.collect()
}
