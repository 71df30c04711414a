//! Terms: shared, immutable trees that remember where they were written.

mod form;
mod free;
mod parts;
mod summary;

use std::cell::OnceCell;
use std::fmt;

use rustc_hash::FxHashMap;

pub use form::{Constant, Form};
pub use parts::Binder;
pub use summary::Namesakes;
use summary::Summary;

use crate::{Name, Shared, Span, deep};

/// A proof or a type. Cloning is cheap. `==` compares forms and names, and ignores positions.
#[derive(Clone)]
pub struct Term(Shared<Node>);

struct Node {
    form: Form,
    span: Span,
    summary: Summary,
    /// Its free variables, if it is large and somebody has asked.
    free: OnceCell<free::List>,
}

impl Term {
    /// A term that was not written anywhere.
    #[inline]
    pub fn new(form: Form) -> Term {
        Term::at(Span::NOWHERE, form)
    }

    /// A term that was written at `span`.
    #[inline(always)]
    pub fn at(span: Span, form: Form) -> Term {
        let summary = Summary::of(&form, span != Span::NOWHERE);
        Term(Shared::new(Node { form, span, summary, free: OnceCell::new() }))
    }

    /// `x`
    pub fn var(x: Name) -> Term {
        Term::new(Form::Var(x))
    }

    /// `(f a)`
    pub fn app(f: &Term, a: &Term) -> Term {
        Term::new(Form::App(f.clone(), a.clone()))
    }

    /// `(f a …)`
    pub fn apply<'t>(f: &Term, arguments: impl IntoIterator<Item = &'t Term>) -> Term {
        arguments.into_iter().fold(f.clone(), |f, a| Term::app(&f, a))
    }

    /// `(λ x … => body)`
    pub fn lambda(names: &[Name], body: Term) -> Term {
        names.iter().rfold(body, |body, x| Term::new(Form::Lambda(*x, body)))
    }

    /// `(T -> W)`
    pub fn arrow(t: &Term, w: &Term) -> Term {
        Term::new(Form::Arrow(t.clone(), w.clone()))
    }

    /// `(T ∧ W)`
    pub fn and(t: &Term, w: &Term) -> Term {
        Term::new(Form::And(t.clone(), w.clone()))
    }

    /// `⊥`
    pub fn bottom() -> Term {
        Term::new(Form::Bottom)
    }

    /// `Type`
    pub fn universe() -> Term {
        Term::new(Form::Type)
    }

    /// `(∀ (x : T) -> W)`
    pub fn forall(x: Name, t: &Term, w: &Term) -> Term {
        Term::new(Form::Forall(x, t.clone(), w.clone()))
    }

    /// `(a = b)`
    pub fn equation(a: &Term, b: &Term) -> Term {
        Term::new(Form::Eq(a.clone(), b.clone()))
    }

    /// `Nat`, `Z`, `S`, …
    pub fn constant(constant: Constant) -> Term {
        Term::new(Form::Constant(constant))
    }

    /// The outermost form: what a rule matches on.
    #[inline]
    pub fn form(&self) -> &Form {
        &self.0.form
    }

    /// Where the term stands in the command that is running, if it does.
    pub fn span(&self) -> Option<Span> {
        (self.0.span != Span::NOWHERE).then_some(self.0.span)
    }

    /// Another form in the same place.
    pub fn with_form(&self, form: Form) -> Term {
        Term::at(self.0.span, form)
    }

    /// Lets `change` work on the form. The node is used again if nothing else holds it.
    #[inline(always)]
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Form) -> T) -> T {
        if !self.0.is_unique() {
            *self = self.with_form(self.form().clone());
        }
        let node = self.0.get_mut().expect("nothing else holds it");
        let result = change(&mut node.form);
        node.summary = Summary::of(&node.form, node.span != Span::NOWHERE);
        node.free.take();
        result
    }

    /// The same form in another place.
    pub fn moved_to(mut self, span: Span) -> Term {
        let has_span = self.span().is_some();
        match self.0.get_mut() {
            Some(node) if has_span => node.span = span,
            _ => return Term::at(span, self.form().clone()),
        }
        self
    }

    /// Whether both are the very same node, not just equal.
    #[inline]
    pub fn is(&self, other: &Term) -> bool {
        self.0.is(&other.0)
    }

    /// The node's identity, if more than one term holds it: a key for work to be done only once.
    #[inline]
    pub fn shared_address(&self) -> Option<usize> {
        self.0.shared_address()
    }

    /// `e` and `T`, if this is `(e : T)`.
    pub fn as_annotation(&self) -> Option<(&Term, &Term)> {
        match self.form() {
            Form::Ann(e, t) => Some((e, t)),
            _ => None,
        }
    }

    /// `T` and `W`, if this is `((T -> W) ∧ (W -> T))`.
    pub fn as_iff(&self) -> Option<(&Term, &Term)> {
        let Form::And(forward, back) = self.form() else { return None };
        match (forward.form(), back.form()) {
            (Form::Arrow(t, w), Form::Arrow(w2, t2)) if t == t2 && w == w2 => Some((t, w)),
            _ => None,
        }
    }

    /// `x`, `T` and `W`, if this is `(∀ (x : T) -> W)`. For `(T -> W)`, `x` is `_`.
    pub fn as_forall(&self) -> Option<(Name, &Term, &Term)> {
        match self.form() {
            Form::Forall(x, t, w) => Some((*x, t, w)),
            Form::Arrow(t, w) => Some((Name::unused(), t, w)),
            _ => None,
        }
    }

    /// The term inside any annotations around it.
    pub fn without_annotations(&self) -> &Term {
        let mut term = self;
        while let Form::Ann(e, _) = term.form() {
            term = e;
        }
        term
    }

    /// `(f a b)` as `f` and `[a, b]`. Any other term is a head with no arguments.
    pub fn spine(&self) -> (&Term, Vec<&Term>) {
        let (mut head, mut arguments) = (self, Vec::new());
        while let Form::App(f, a) = head.form() {
            arguments.push(a);
            head = f;
        }
        arguments.reverse();
        (head, arguments)
    }

    /// The same term, written nowhere.
    pub fn without_spans(&self) -> Term {
        fn strip(term: &Term, done: &mut FxHashMap<usize, Term>) -> Term {
            let address = term.shared_address();
            if !term.has_span() {
                return term.clone();
            } else if let Some(stripped) = address.and_then(|address| done.get(&address)) {
                return stripped.clone();
            }
            let stripped = deep(|| Term::new(term.map_parts(|t| strip(t, done)).form().clone()));
            done.extend(address.map(|address| (address, stripped.clone())));
            stripped
        }
        strip(self, &mut FxHashMap::default())
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        let binds = |term: &Term| term.binder().map(|binder| binder.name);
        self.is(other)
            || self.same_form(other)
                && binds(self) == binds(other)
                && deep(|| self.parts().eq(other.parts()))
    }
}

impl Eq for Term {}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        deep(|| self.form().fmt(f))
    }
}
