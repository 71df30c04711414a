//! What a file declares, in no target's words.

use proust_base::{Context, Name, Session, Span, Term, Verdict, deep};

use crate::data::Declared;
use crate::label::Label;

/// What is declared between one `clear-defs` and the next.
pub type Part = Vec<Item>;

/// One declaration in the target.
pub struct Item {
    pub label: Label,
    /// The lines of the comment above the command.
    pub comment: Vec<String>,
    /// The atoms that this item is the first to need. An item that others can use declares them for
    /// the rest of the part; any other item takes them as its own parameters.
    pub atoms: Vec<Name>,
    /// What the target calls the type of those atoms, if that is not its word for `Type`.
    pub sort_of_atoms: Option<&'static str>,
    pub body: Body,
    pub waits: Waits,
    /// The kernel's, if it gave one.
    pub verdict: Option<Verdict>,
    pub span: Span,
}

impl Item {
    /// Whether it has a hole, or a check that waits for one.
    pub fn is_open(&self) -> bool {
        self.waits != Waits::Nothing || self.body.terms().any(Term::has_hole)
    }
}

/// How much of an item has not been checked, because a type depends on a hole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Waits {
    Nothing,
    /// Some of the proof, but none of the statement.
    Proof,
    /// Some of [what gives the item its type](Body::source_of_type).
    Type,
}

/// What an item says.
pub enum Body {
    Axiom { statement: Term },
    Definition { statement: Option<Term>, term: Term },
    Data(Declared),
}

impl Body {
    /// The term that the last command inferred a type for.
    pub fn just_checked(session: &Session) -> Option<Body> {
        Some(Body::of(&session.derivation().conclusions().next_back()?.term))
    }

    /// The data type, axiom or definition that the last command added, and its name.
    pub fn just_defined(cx: &Context) -> Option<(Name, Body)> {
        if let Some((name, declared)) = Declared::just_declared(cx) {
            return Some((name, Body::Data(declared)));
        }
        let new = cx.definitions().last()?;
        let axiom = || Body::Axiom { statement: new.ty.clone() };
        Some((new.name, new.body.as_ref().map_or_else(axiom, Body::of)))
    }

    fn of(term: &Term) -> Body {
        match term.as_annotation() {
            Some((e, ty)) => Body::Definition { statement: Some(ty.clone()), term: e.clone() },
            None => Body::Definition { statement: None, term: term.clone() },
        }
    }

    /// The statement and the term, as far as there are any.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let (statement, term) = match self {
            Body::Axiom { statement } => (Some(statement), None),
            Body::Definition { statement, term } => (statement.as_ref(), Some(term)),
            Body::Data(_) => (None, None),
        };
        statement.into_iter().chain(term).chain(self.data().into_iter().flat_map(Declared::terms))
    }

    pub fn data(&self) -> Option<&Declared> {
        if let Body::Data(declared) = self { Some(declared) } else { None }
    }

    /// The statement, or else the term from which the type is inferred.
    pub fn source_of_type(&self) -> &Term {
        match self {
            Body::Axiom { statement } => statement,
            Body::Definition { statement, term } => statement.as_ref().unwrap_or(term),
            Body::Data(declared) => &declared.ty,
        }
    }

    /// Visits every form, each before its parts.
    pub fn walk(&self, visit: &mut impl FnMut(&Term)) {
        self.terms().for_each(|term| walk(term, visit));
    }
}

/// Visits every form of `term`, each before its parts.
pub fn walk(term: &Term, visit: &mut impl FnMut(&Term)) {
    visit(term);
    deep(|| term.parts().for_each(|part| walk(part, visit)));
}
