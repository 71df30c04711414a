//! Reduction in slow motion. The stage supplies the rules; this chooses where to use them.

use proust_base::{Context, Form, Session, Term};
use unicode_width::UnicodeWidthStr;

use super::limit::Limit;
use super::listing::{Listing, Path};
use super::names::Names;
use super::text::{Ink, Line, beside, spaces};

const ARROW: &str = "→ ";

/// A term on its way to normal form.
pub struct Reduction<'s> {
    session: &'s Session,
    term: Term,
    width: usize,
    /// How many steps it has taken.
    pub steps: u64,
    /// Whether the normal form has been shown.
    pub is_normal: bool,
}

struct Redex {
    /// From the inside out.
    path: Path,
    rule: String,
    /// What the whole term becomes.
    result: Term,
}

impl<'s> Reduction<'s> {
    /// Starts from `term`, which must have been checked, to be shown in `width` columns.
    pub fn new(session: &'s Session, term: Term, width: usize) -> Self {
        let width = width.max(crate::NARROWEST.into());
        Reduction { session, term, width, steps: 0, is_normal: false }
    }

    /// Shows the term with its next redex marked, and takes that step.
    pub fn advance(&mut self) -> Result<Vec<Line>, Limit> {
        let (cx, width) = (self.session.context(), self.width - ARROW.width());
        let listing = Listing::new(self.session, cx, &Names::default(), &self.term, width)?;
        let margin = match self.steps {
            0 => spaces(ARROW.width()),
            _ => Line::new(Ink::Faint, ARROW),
        };
        let Some(Redex { mut path, rule, result }) = outermost(cx, &self.term)? else {
            self.is_normal = true;
            return Ok(beside(&margin, &Line::all(Ink::Success, &listing.text), self.width));
        };
        path.reverse();
        let lines = Line::marking(&listing.text, listing.place(&path), Ink::Marked);
        (self.term, self.steps) = (result, self.steps + 1);
        Ok(beside(&margin, &underlined(&lines, &rule, width), self.width))
    }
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
