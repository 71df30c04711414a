//! Lays out the forms that Coq and Agda arrange alike, with no more brackets than a reader needs.

use std::cell::Cell;

use pretty::{Arena, DocAllocator, DocBuilder};
use proust_base::{Form, Name, Term, deep};
use rustc_hash::FxHashSet;

use crate::data::Declared;
use crate::item::Item;
use crate::label::{Global, Label};
use crate::names::Scope;
use crate::target::Target;

/// Below this depth lines are not broken, or a deep term would be nothing but indentation.
const DEEPEST_BREAK: usize = 40;

pub type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// How loosely a phrase holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Word,
    Call,
    Infix,
    /// `->` and `∀`
    Arrow,
    /// `λ` and `let`
    Binder,
}

/// A term laid out, without brackets around it.
pub struct Phrase<'a>(pub Level, pub Doc<'a>);

impl<'a> Phrase<'a> {
    /// The phrase for a place that takes nothing looser than `level`.
    pub fn at(self, level: Level) -> Doc<'a> {
        if self.0 <= level { self.1 } else { self.1.nest(1).parens() }
    }
}

/// The forms that each language arranges in its own way.
pub trait Writer: Target {
    /// Declares that `names` are assumed, with this type.
    fn assumption<'a>(&self, out: &Layout<'a>, names: Doc<'a>, ty: Doc<'a>) -> Doc<'a>;

    /// Declares an item, which takes the types `parameters` before anything else.
    fn declaration<'a>(&self, out: &Layout<'a>, item: &Item, parameters: &[&'a str]) -> Doc<'a>;

    /// Writes the forms for which [`Layout`] has no common way, or not the right one.
    fn phrase<'a>(&self, out: &Layout<'a>, term: &Term) -> Option<Phrase<'a>>;
}

/// Lays out one item.
pub struct Layout<'a> {
    arena: &'a Arena<'a>,
    target: &'a dyn Writer,
    scope: &'a Scope<'a>,
    depth: Cell<usize>,
    /// Whether the term being written is a tactic's, whose holes become goals.
    pub in_tactic: Cell<bool>,
}

impl<'a> Layout<'a> {
    pub fn new(arena: &'a Arena<'a>, target: &'a dyn Writer, scope: &'a Scope<'a>) -> Self {
        Layout { arena, target, scope, depth: Cell::new(0), in_tactic: Cell::new(false) }
    }

    /// The item, after its comment and the atoms that it declares.
    pub fn item(&self, item: &Item) -> Doc<'a> {
        let comment = |line: &String| self.arena.text(self.target.comment(line));
        let mut lines: Vec<_> = item.comment.iter().map(comment).collect();
        let mut atoms: Vec<_> =
            item.atoms.iter().map(|&atom| self.scope.global(Global::Atom(atom))).collect();
        if matches!(item.label, Label::Named(_)) && !atoms.is_empty() {
            lines.push(self.target.assumption(self, self.words(&atoms), self.sort_of_atoms(item)));
            atoms.clear();
        }
        lines.push(self.target.declaration(self, item, &atoms));
        self.lines(lines)
    }

    pub fn text(&self, text: &'a str) -> Doc<'a> {
        self.arena.text(text)
    }

    pub fn words(&self, words: &[&'a str]) -> Doc<'a> {
        self.arena.intersperse(words.iter().copied(), " ")
    }

    pub fn lines(&self, lines: impl IntoIterator<Item = Doc<'a>>) -> Doc<'a> {
        self.arena.intersperse(lines, self.arena.hardline())
    }

    /// The item's name.
    pub fn label(&self, item: &Item) -> Doc<'a> {
        self.text(self.scope.global(Global::Item(item.label)))
    }

    /// The type of the atoms that the item declares or takes.
    pub fn sort_of_atoms(&self, item: &Item) -> Doc<'a> {
        self.text(item.sort_of_atoms.unwrap_or(self.target.punctuation().universe))
    }

    /// The name of a declared type, and then each of its parameters as ` (A : T)`.
    pub fn data_head(&self, item: &Item, declared: &Declared) -> Doc<'a> {
        let parameter = |(x, ty)| self.text(self.variable(x)).append(" : ").append(self.term(ty));
        let parameters =
            declared.parameters().map(|it| self.text(" ").append(parameter(it).parens()));
        self.label(item).append(self.arena.concat(parameters).nest(4))
    }

    pub fn global(&self, global: Global) -> &'a str {
        self.scope.global(global)
    }

    pub fn variable(&self, x: Name) -> &'a str {
        self.scope.variable(x)
    }

    /// A space, or a line break if the group around it does not fit.
    pub fn gap(&self) -> Doc<'a> {
        if self.depth.get() > DEEPEST_BREAK { self.arena.space() } else { self.arena.line() }
    }

    /// `head body`, with the body indented on the next line if both do not fit on one.
    pub fn hang(&self, head: Doc<'a>, body: Doc<'a>) -> Doc<'a> {
        head.append(self.gap().append(body).nest(2).group())
    }

    /// `term` in a place that needs no brackets.
    pub fn term(&self, term: &Term) -> Doc<'a> {
        self.phrase(term).1
    }

    pub fn phrase(&self, term: &Term) -> Phrase<'a> {
        let depth = self.depth.replace(self.depth.get() + 1);
        let phrase = deep(|| self.target.phrase(self, term).unwrap_or_else(|| self.common(term)));
        self.depth.set(depth);
        phrase
    }

    /// `head a b …`
    pub fn call(&self, head: Doc<'a>, parts: impl IntoIterator<Item = Phrase<'a>>) -> Phrase<'a> {
        let parts = parts.into_iter().map(|part| self.gap().append(part.at(Level::Word)));
        Phrase(Level::Call, head.append(self.arena.concat(parts).nest(2)).group())
    }

    /// `left symbol right`. The targets' precedences differ from Proust's, so none is relied on.
    pub fn infix(&self, left: Phrase<'a>, symbol: &'a str, right: Phrase<'a>) -> Phrase<'a> {
        let right = self.text(symbol).append(" ").append(right.at(Level::Call).nest(2));
        Phrase(Level::Infix, left.at(Level::Call).append(self.gap()).append(right).group())
    }

    /// A run of `let`s, each on its own line if need be, and then the body of the last.
    pub fn lets(&self, mut term: &Term, binding: impl Fn(&'a str, &Term) -> Doc<'a>) -> Phrase<'a> {
        let mut lines = Vec::new();
        while let Form::Let(x, value, rest) = term.form() {
            lines.push(self.text("let ").append(binding(self.variable(*x), value)).append(" in"));
            term = rest;
        }
        lines.push(self.term(term));
        Phrase(Level::Binder, self.arena.intersperse(lines, self.gap()).group())
    }

    /// Adds the variables of the `λ`s that `term` starts with to `names`, as long as they all
    /// differ, and gives what is left of it.
    pub fn peel<'t>(&self, mut term: &'t Term, names: &mut Vec<&'a str>) -> &'t Term {
        let mut seen: FxHashSet<_> = names.iter().copied().collect();
        while let Form::Lambda(x, body) = term.form()
            && (self.variable(*x) == "_" || seen.insert(self.variable(*x)))
        {
            names.push(self.variable(*x));
            term = body;
        }
        term
    }

    fn common(&self, term: &Term) -> Phrase<'a> {
        let punctuation = self.target.punctuation();
        let word = self.target.word(term.form()).unwrap_or_default();
        let call =
            |parts: &[&Term]| self.call(self.text(word), parts.iter().map(|t| self.phrase(t)));
        match term.form() {
            Form::Var(x) => Phrase(Level::Word, self.text(self.variable(*x))),
            Form::Atom(a) => Phrase(Level::Word, self.text(self.scope.global(Global::Atom(*a)))),
            Form::Type => Phrase(Level::Word, self.text(punctuation.universe)),
            Form::Numeral(n) => Phrase(Level::Word, self.arena.as_string(n)),
            Form::Bottom | Form::Constant(_) | Form::Hole(_) => {
                Phrase(Level::Word, self.text(word))
            }
            Form::Lambda(..) => {
                let (mut names, (before, after)) = (Vec::new(), punctuation.lambda);
                let body = self.peel(term, &mut names);
                let head = self.text(before).append(self.words(&names)).append(after);
                Phrase(Level::Binder, self.hang(head, self.term(body)))
            }
            Form::App(..) => {
                let (head, arguments) = term.spine();
                let arguments = arguments.into_iter().map(|argument| self.phrase(argument));
                self.call(self.phrase(head).at(Level::Call), arguments)
            }
            Form::Arrow(..) => self.arrows(term),
            Form::Forall(..) => self.foralls(term),
            Form::And(a, b) | Form::Or(a, b) | Form::Eq(a, b) => {
                self.infix(self.phrase(a), word, self.phrase(b))
            }
            // The subject goes first, because its type says what the other parts must be.
            Form::ListInd(p, n, c, l) => call(&[l, p, n, c]),
            Form::ExistsElim(None, f, e) => call(&[e, f]),
            Form::ExistsElim(Some(v), f, e) => {
                let bare = Term::new(Form::ExistsElim(None, f.clone(), e.clone()));
                self.phrase(&Term::new(Form::Ann(bare, v.clone())))
            }
            _ => call(&term.parts().collect::<Vec<_>>()),
        }
    }

    fn arrows(&self, mut term: &Term) -> Phrase<'a> {
        let (mut parts, arrow) = (Vec::new(), self.target.punctuation().arrow);
        while let Form::Arrow(t, w) = term.form() {
            parts.push(self.phrase(t).at(Level::Infix).append(arrow));
            term = w;
        }
        parts.push(self.phrase(term).at(Level::Arrow));
        Phrase(Level::Arrow, self.arena.intersperse(parts, self.gap()).group())
    }

    /// `∀ (x y : T) (z : U) → W`
    fn foralls(&self, mut term: &Term) -> Phrase<'a> {
        let mut groups: Vec<(Vec<&str>, &Term)> = Vec::new();
        let mut seen = FxHashSet::default();
        while let Form::Forall(x, t, w) = term.form()
            && seen.insert(self.variable(*x))
        {
            match groups.last_mut() {
                Some((names, ty)) if *ty == t && !t.has_hole() => names.push(self.variable(*x)),
                _ => groups.push((vec![self.variable(*x)], t)),
            }
            term = w;
        }
        let group = |(names, ty): &(Vec<&'a str>, &Term)| {
            self.words(names).append(" : ").append(self.term(ty).nest(2)).parens()
        };
        let groups = self.arena.intersperse(groups.iter().map(group), self.gap().group());
        let (before, after) = self.target.punctuation().forall;
        let head = self.text(before).append(groups.nest(4)).append(after);
        Phrase(Level::Arrow, self.hang(head, self.phrase(term).at(Level::Arrow)))
    }
}
