//! Reduction in slow motion. The stage supplies the rules; this chooses where to use them.

use proust_base::{Context, Form, Session, Term};
use unicode_width::UnicodeWidthStr;

use super::limit::Limit;
use super::listing::{Listing, Path};
use super::names::Names;
use super::text::{Ink, Line, beside, spaces};

const ARROW: &str = "→ ";

struct Redex {
    /// From the inside out.
    path: Path,
    rule: String,
    /// What the whole term becomes.
    result: Term,
}

/// Reduces `term`, which must have been checked. `show` gets it before each step, with its redex
/// marked, and last in normal form. Gives the number of steps, unless it is over `most_steps`.
pub fn reduce<E: From<Limit>>(
    session: &Session,
    mut term: Term,
    most_steps: u64,
    width: usize,
    mut show: impl FnMut(Vec<Line>) -> Result<(), E>,
) -> Result<Option<u64>, E> {
    let width = crate::at_least_narrowest(width);
    let (room, mut margin) = (width - ARROW.width(), spaces(ARROW.width()));
    for steps in 0..=most_steps {
        let listing = Listing::new(session, &Names::default(), &term, room)?;
        let Some(mut redex) = outermost(session.context(), &term).map_err(Limit::from)? else {
            show(beside(&margin, &Line::all(Ink::Success, &listing.text), width))?;
            return Ok(Some(steps));
        };
        redex.path.reverse();
        let lines = Line::marking(&listing.text, listing.place(&redex.path), Ink::Marked);
        show(beside(&margin, &underlined(&lines, &redex.rule, room), width))?;
        (term, margin) = (redex.result, Line::new(Ink::Faint, ARROW));
    }
    Ok(None)
}

/// The leftmost outermost redex, which leads to the normal form if there is one. An eliminator's
/// subject counts as its leftmost part, since that is what it waits for.
fn outermost(cx: &Context, term: &Term) -> proust_base::Result<Option<Redex>> {
    if let Some(step) = cx.contract(term)? {
        let (rule, result) = match (term.form(), step.result.as_annotation()) {
            // Nearly every definition is annotated, and dropping that is not worth a step.
            (Form::Var(x), Some((body, _))) => (format!("{} {x}", step.rule), body.clone()),
            (Form::Var(x), None) => (format!("{} {x}", step.rule), step.result),
            _ => (step.rule.into(), step.result),
        };
        return Ok(Some(Redex { path: Vec::new(), rule, result }));
    }
    let mut parts: Vec<_> = term.parts().enumerate().collect();
    parts.sort_by_key(|(_, part)| !term.subject().is_some_and(|it| std::ptr::eq(it, *part)));
    for (index, part) in parts {
        if let Some(mut redex) = cx.step(|| outermost(cx, part))? {
            redex.path.push(index);
            redex.result = term.map_parts(|old| {
                if std::ptr::eq(old, part) { redex.result.clone() } else { old.clone() }
            });
            return Ok(Some(redex));
        }
    }
    Ok(None)
}

/// `lines` with carets under what is marked, and `rule` after the last of them.
fn underlined(lines: &[Line], rule: &str, width: usize) -> Vec<Line> {
    let (mut all, mut last_carets) = (Vec::new(), None);
    for line in lines.iter().flat_map(|line| line.wrap(width)) {
        let before = line.pieces().take_while(|(ink, _)| *ink != Ink::Marked);
        let indent = spaces(before.map(|(_, text)| text.width()).sum());
        let marked = line.pieces().find(|(ink, _)| *ink == Ink::Marked);
        let carets = marked.map(|(ink, text)| indent.and(ink, &"^".repeat(text.width())));
        all.push(line);
        last_carets = carets.as_ref().map(|_| all.len()).or(last_carets);
        all.extend(carets);
    }
    let rule = Line::new(Ink::Rule, rule);
    match last_carets {
        Some(at) if all[at].width() + 1 + rule.width() <= width => {
            all[at].append(&spaces(1).then(&rule));
        }
        Some(at) => all.insert(at + 1, spaces(width.saturating_sub(rule.width())).then(&rule)),
        None => all.push(rule),
    }
    all
}
