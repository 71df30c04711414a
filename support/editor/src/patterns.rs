//! The variables that `data` and `defrec` bind outside any term, going by the brackets alone.

use std::collections::{HashMap, HashSet};

use proust_base::{Argument, Command, Keyword, Source, Token, Verb, deep, lex};

use crate::document::Document;

/// Where each parameter or pattern variable of `command` starts, and how many brackets are around
/// the form that is its scope, that form's own included.
pub fn variables(document: &Document, command: &Command) -> HashMap<usize, usize> {
    let arguments = command.all_arguments();
    let (found, depth): (Vec<_>, _) = match (command.verb(), arguments.split_first()) {
        (Ok(Verb::Data), Some((head, _))) => {
            let groups = before(*head, Keyword::Colon).into_iter();
            (groups.flat_map(|group| before(group, Keyword::Colon)).collect(), 1)
        }
        (Ok(Verb::Defrec), Some((_, clauses))) => {
            let constructors =
                document.constructors.get_or_init(|| plain_constructors(&document.source));
            let lefts = clauses.iter().filter_map(|it| it.parts()?.first()?.parts());
            (lefts.flat_map(|left| after_head(&left, constructors)).collect(), 2)
        }
        _ => (Vec::new(), 0),
    };
    found.into_iter().map(|it| (it.span().range().start, depth)).collect()
}

fn before(form: Argument, keyword: Keyword) -> Vec<Argument> {
    form.split_at(keyword).map_or(Vec::new(), |(before, _)| before)
}

/// The variables in `(head pattern …)`, which has these `parts`.
fn after_head<'c>(parts: &[Argument<'c>], constructors: &HashSet<String>) -> Vec<Argument<'c>> {
    let variables = |pattern: &Argument<'c>| match (pattern.parts(), pattern.name()) {
        (Some(parts), _) => deep(|| after_head(&parts, constructors)),
        (_, Ok(name)) if constructors.contains(name.text()) => Vec::new(),
        _ => vec![*pattern],
    };
    parts.iter().skip(1).flat_map(variables).collect()
}

/// The constructors without fields, which look like variables in a pattern.
fn plain_constructors(source: &Source) -> HashSet<String> {
    let mut all = HashSet::from(["Z", "true", "false"].map(String::from));
    for command in source.commands().filter(|it| it.verb().is_ok_and(|verb| verb == Verb::Data)) {
        for constructor in command.all_arguments().into_iter().skip(1) {
            let has_field = lex(&source.text()[constructor.span().range()])
                .any(|it| it.token == Token::Keyword(Keyword::Arrow));
            let name = constructor.parts().and_then(|parts| parts.first()?.name().ok());
            all.extend(name.filter(|_| !has_field).map(|name| name.text().to_owned()));
        }
    }
    all
}
