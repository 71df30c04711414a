//! Formulas as a logic book writes them, with few brackets: `(A → B) → ¬B → ¬A`.

use proust_base::{Context, Form, Scope, Term, deep};

use super::limit::{Limit, admit};
use super::names::Names;

/// How tightly a form holds together, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Quantifier,
    Iff,
    Arrow,
    /// `∧` and `∨`: where they meet, the brackets stay.
    Junction,
    Equation,
    Negation,
    Application,
    Closed,
}

/// `ty` on one line, with its names as they are in `scope` and its motives applied.
pub fn formula(cx: &Context, scope: &Scope, names: &Names, ty: &Term) -> Result<String, Limit> {
    let ty = cx.simplify(ty);
    admit(&ty)?;
    cx.spend(ty.size())?;
    Notation(cx.scope().width(usize::MAX)).at(Level::Quantifier, &scope.spelled(&names.apply(&ty))?)
}

/// Prints, as Proust does, the forms that books have no notation for.
struct Notation<'c>(Scope<'c>);

impl Notation<'_> {
    /// `term`, in brackets if it is looser than `needed`.
    fn at(&self, needed: Level, term: &Term) -> Result<String, Limit> {
        let (level, text) = deep(|| self.bare(term))?;
        Ok(if level < needed { format!("({text})") } else { text })
    }

    fn bare(&self, term: &Term) -> Result<(Level, String), Limit> {
        use Level::*;
        let infix = |left_level, left, symbol, right_level, right| -> Result<String, Limit> {
            Ok(format!("{} {symbol} {}", self.at(left_level, left)?, self.at(right_level, right)?))
        };
        let quantifier = |symbol, x, t, w| -> Result<String, Limit> {
            Ok(format!("{symbol}{x}:{}. {}", self.at(Closed, t)?, self.at(Quantifier, w)?))
        };
        let chain = |w: &Term| if w.same_form(term) { Junction } else { Equation };
        Ok(match term.form() {
            Form::Arrow(t, w) if matches!(w.form(), Form::Bottom) => {
                (Negation, format!("¬{}", self.at(Negation, t)?))
            }
            Form::Arrow(t, w) => (Arrow, infix(Junction, t, "→", Arrow, w)?),
            _ if let Some((t, w)) = term.as_iff() => (Iff, infix(Junction, t, "↔", Junction, w)?),
            Form::And(t, w) => (Junction, infix(Equation, t, "∧", chain(w), w)?),
            Form::Or(t, w) => (Junction, infix(Equation, t, "∨", chain(w), w)?),
            Form::Eq(a, b) => (Equation, infix(Application, a, "=", Application, b)?),
            Form::Forall(x, t, w) => (Quantifier, quantifier("∀", x, t, w)?),
            Form::Exists(x, t, w) => (Quantifier, quantifier("∃", x, t, w)?),
            Form::App(f, a) => {
                (Application, format!("{} {}", self.at(Application, f)?, self.at(Closed, a)?))
            }
            Form::Var(name) | Form::Atom(name) => (Closed, name.to_string()),
            _ => (Closed, self.0.show("", term)?),
        })
    }
}
