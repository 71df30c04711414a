//! A taste of the later stages, to try the early rules in.

use std::marker::PhantomData;

use proust_base::{Form, Language, Name, Rules, Term};

/// The language `L`, with two things that later stages bring.
///
/// - Types that compute: `Same` is `A`, `Pair` is `A ∧ B`, `Either` is `A ∨ B` and `Absurd` is `⊥`.
/// - Forms that `L` has no rule for: `anything` proves any goal, and `some-T` has the type `T`.
pub struct Later<L>(PhantomData<L>);

impl<L> Later<L> {
    /// The one value of this type.
    pub const STAGE: Later<L> = Later(PhantomData);
}

impl<L: Language> Language for Later<L> {
    const RULES: Rules = Rules {
        check: |cx, term, goal| match word(term) {
            Some("anything") => Ok(()),
            _ => (L::RULES.check)(cx, term, goal),
        },
        infer: |cx, term| match word(term).and_then(|it| it.strip_prefix("some-")) {
            Some(ty) => Ok(atom(ty)),
            None => (L::RULES.infer)(cx, term),
        },
        outer: |_, ty| Ok(unfolded(ty)),
        equivalent: |_, a, b| Ok(unfolded(a) == unfolded(b)),
        ..L::RULES
    };
}

fn word(term: &Term) -> Option<&'static str> {
    if let Form::Var(x) | Form::Atom(x) = term.form() { Some(x.text()) } else { None }
}

fn atom(text: &str) -> Term {
    Term::new(Form::Atom(Name::new(text)))
}

fn unfolded(ty: &Term) -> Term {
    match word(ty) {
        Some("Same") => atom("A"),
        Some("Pair") => Term::new(Form::And(atom("A"), atom("B"))),
        Some("Either") => Term::new(Form::Or(atom("A"), atom("B"))),
        Some("Absurd") => Term::bottom(),
        _ => ty.map_parts(unfolded),
    }
}
