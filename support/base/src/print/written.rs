//! Terms as people write them: `(∀ (m n : Nat) -> ¬ (P m) -> Q)`. A stage's printer spells out every
//! shorthand and bracket, which is what commands print; goals beside an editor are shown this way.

use pretty::DocAllocator;

use super::printer::Builder;
use crate::{Doc, Form, Name, Printer, Term, deep};

/// How tightly a form holds together, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Iff,
    Arrow,
    /// `∧` and `∨`: where they meet, the brackets stay.
    Junction,
    Equation,
    Negation,
    Closed,
}

/// `None` for a form that has no shorthand.
pub(super) fn print<'a>(p: &Printer<'a>, term: &Term) -> Option<Doc<'a>> {
    Some(p.bracket(match term.form() {
        Form::Lambda(..) => lambda(p, term),
        Form::Forall(..) => quantifier(p, "∀", term),
        Form::Exists(..) => quantifier(p, "∃", term),
        Form::Ann(e, t) => {
            let colon = p.arena.line().append(": ");
            p.part(1, p.arena.nil(), e).append(p.indented(1, || colon.append(at(p, Level::Iff, t))))
        }
        _ if level(term) == Level::Closed => return None,
        _ => p.indented(1, || bare(p, term)),
    }))
}

fn level(term: &Term) -> Level {
    match term.form() {
        Form::Arrow(_, w) if matches!(w.form(), Form::Bottom) => Level::Negation,
        Form::Arrow(..) => Level::Arrow,
        Form::And(..) if term.as_iff().is_some() => Level::Iff,
        Form::And(..) | Form::Or(..) => Level::Junction,
        Form::Eq(..) => Level::Equation,
        _ => Level::Closed,
    }
}

/// `term`, in brackets if it is looser than `needed`.
fn at<'a>(p: &Printer<'a>, needed: Level, term: &Term) -> Builder<'a> {
    match level(term) {
        level if needed <= level && level < Level::Closed => deep(|| bare(p, term)).group(),
        _ => p.part(0, p.arena.nil(), term),
    }
}

/// A connective or equation without its brackets. A chain of one connective breaks as a whole.
fn bare<'a>(p: &Printer<'a>, term: &Term) -> Builder<'a> {
    use Level::*;
    let infix = |left_level, left, symbol: &'static str, right_level, right: &Term| {
        let is_chain =
            level(right) == level(term) && right.same_form(term) && level(term) < Equation;
        let right = match is_chain && level(term) != Iff {
            true => deep(|| bare(p, right)),
            false => p.indented(symbol.chars().count() + 1, || at(p, right_level, right)),
        };
        at(p, left_level, left).append(p.arena.line()).append(symbol).append(" ").append(right)
    };
    match term.form() {
        _ if let Some((t, w)) = term.as_iff() => infix(Junction, t, "↔", Junction, w),
        Form::Arrow(t, _) if level(term) == Negation => {
            p.arena.text("¬ ").append(at(p, Negation, t))
        }
        Form::Arrow(t, w) => infix(Junction, t, "->", Junction, w),
        Form::And(t, w) => infix(Equation, t, "∧", Equation, w),
        Form::Or(t, w) => infix(Equation, t, "∨", Equation, w),
        Form::Eq(a, b) => infix(Closed, a, "=", Closed, b),
        _ => p.part(0, p.arena.nil(), term),
    }
}

fn lambda<'a>(p: &Printer<'a>, mut body: &Term) -> Builder<'a> {
    let mut header = String::from("λ");
    while let Form::Lambda(x, inner) = body.form() {
        (header, body) = (header + " " + x.text(), inner);
    }
    p.arena.text(header + " =>").append(p.part(2, p.arena.line(), body))
}

fn quantifier<'a>(p: &Printer<'a>, symbol: &'static str, term: &Term) -> Builder<'a> {
    let (mut groups, mut body) = (Vec::<(Vec<Name>, &Term)>::new(), term);
    while let Form::Forall(x, t, w) | Form::Exists(x, t, w) = body.form()
        && body.same_former(term)
    {
        match groups.last_mut() {
            // The type of a group is read outside all of its variables.
            Some((names, ty)) if *ty == t && !names.last().is_some_and(|it| has_name(t, *it)) => {
                names.push(*x)
            }
            _ => groups.push((vec![*x], t)),
        }
        body = w;
    }
    let group = |(names, ty): &(Vec<Name>, &Term)| {
        let names = Vec::from_iter(names.iter().map(|x| x.text())).join(" ");
        let ty = p.indented(2, || at(p, Level::Iff, ty));
        p.arena.text(format!("({names} : ")).append(ty).append(")")
    };
    let binders =
        p.indented(3, || p.arena.intersperse(groups.iter().map(group), p.arena.softline()));
    let body = p.indented(2, || p.arena.line().append(at(p, Level::Iff, body)));
    p.arena.text(symbol).append(" ").append(binders).append(" ->").append(body)
}

fn has_name(term: &Term, x: Name) -> bool {
    matches!(term.form(), Form::Var(y) | Form::Atom(y) if *y == x)
        || matches!(term.form(), Form::Constant(constant) if Name::of(*constant) == x)
        || deep(|| term.parts().any(|part| has_name(part, x)))
}
