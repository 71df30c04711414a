//! Writes `(… : Type)` where Coq would guess the wrong sort, or could not tell.
//!
//! Coq gives a type its least sort, which is `Prop` for `⊥` or an equation and `Set` for `Nat`. That
//! is what the kernel's levels need, so a type is left alone as long as it is used as a type. But a
//! guess is never taken back, and two places turn it into a demand on other types:
//!
//! - In `(⊥ = Nat)` it becomes the type of the equation, and in `(∧-intro ⊥ 0)` that of the pair.
//! - In `(∨-elim d (λ _ => ⊥) (λ _ => Nat))` as a type, it becomes the type of both cases.

use proust_base::{Constant, Form, Name, Term, deep};
use rustc_hash::FxHashSet;

use crate::item::{Body, Part, Waits};
use crate::label::Label;

/// What Coq does with the type of a term.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// Compares it with one that it has been given.
    Checked,
    /// Asks only that it be a sort.
    Type,
    /// Works out from it the sort of a `*`, `+`, `list` or `{x : T & W}`.
    Operand,
    /// Asks only that it be a function to some sort.
    Motive,
    /// Keeps it for the uses of a name, or takes it apart.
    Kept,
    /// Makes it part of another type, where a smaller sort does not pass for a larger one.
    Fixed,
}

pub fn annotate(part: &mut Part) {
    let mut sorts = Sorts::default();
    for item in part.iter_mut() {
        match &mut item.body {
            Body::Data(declared) => {
                let types = declared.constructors.iter_mut().map(|(_, ty)| ty);
                types.chain([&mut declared.ty]).for_each(|ty| *ty = sorts.statement(ty));
            }
            Body::Axiom { statement } => *statement = sorts.statement(statement),
            Body::Definition { statement: Some(statement), term } => {
                *statement = sorts.statement(statement);
                sorts.waits = item.waits != Waits::Nothing;
                *term = sorts.at(term, Place::Checked);
                sorts.waits = false;
            }
            Body::Definition { statement: None, term } => {
                *term = match item.label {
                    Label::Named(name) => sorts.name(name, term),
                    Label::Numbered(..) => sorts.at(term, Place::Kept),
                }
            }
        }
    }
    for item in part {
        item.sort_of_atoms =
            item.atoms.iter().any(|it| sorts.values.contains(it)).then_some("Prop");
    }
}

#[derive(Default)]
struct Sorts {
    /// The definitions and `let` variables that are types, of a sort that Coq has guessed.
    guessed: FxHashSet<Name>,
    /// The atoms that stand outside a formula, as `A.atom` can. Their level is 0, and there it matters.
    values: FxHashSet<Name>,
    /// Whether this is a proof in which the type of a term may be a goal. Coq 8.16 crashes on such
    /// an operand.
    waits: bool,
}

impl Sorts {
    fn at(&mut self, term: &Term, place: Place) -> Term {
        self.visit(term, place).0
    }

    fn statement(&mut self, ty: &Term) -> Term {
        if !ty.is_formula() {
            return self.at(ty, Place::Type);
        }
        // The atoms of a formula are not values.
        let values = std::mem::take(&mut self.values);
        let ty = self.at(ty, Place::Type);
        self.values = values;
        ty
    }

    fn name(&mut self, x: Name, value: &Term) -> Term {
        let (value, is_guessed) = self.visit(value, Place::Kept);
        self.guessed.extend(is_guessed.then_some(x));
        value
    }

    /// `term` annotated, and whether it is then a type whose sort Coq will guess.
    fn visit(&mut self, term: &Term, place: Place) -> (Term, bool) {
        let (term, is_guessed) = deep(|| self.visit_parts(term, place));
        let is_needed = match (place, term.form()) {
            (Place::Fixed, _) => is_guessed,
            (
                Place::Type | Place::Operand,
                Form::OrElim(..) | Form::BottomElim(_) | Form::ExistsElim(None, ..),
            ) => true,
            (_, Form::Ann(..) | Form::Hole(_)) => false,
            _ => place == Place::Operand && self.waits && !is_guessed,
        };
        if is_needed {
            (Term::new(Form::Ann(term, Term::universe())), false)
        } else {
            (term, is_guessed)
        }
    }

    fn visit_parts(&mut self, term: &Term, place: Place) -> (Term, bool) {
        match term.form() {
            Form::Var(x) => (term.clone(), self.guessed.contains(x)),
            Form::Atom(atom) => {
                self.values.insert(*atom);
                (term.clone(), true)
            }
            Form::Ann(e, ty) => {
                let (e, ty) = (self.at(e, Place::Checked), self.statement(ty));
                (Term::new(Form::Ann(e, ty)), false)
            }
            Form::Let(x, value, body) => {
                let value = self.name(*x, value);
                let (body, is_guessed) = self.visit(body, place);
                (term.rebind(*x, Some(value), body), is_guessed)
            }
            // A pair that is taken apart at once passes on the type of one half only.
            Form::AndElim0(pair) | Form::AndElim1(pair)
                if let Form::AndIntro(a, b) = pair.form() =>
            {
                let (a, b) = (self.visit(a, Place::Kept), self.visit(b, Place::Kept));
                let is_guessed = if matches!(term.form(), Form::AndElim0(_)) { a.1 } else { b.1 };
                let pair = Term::new(Form::AndIntro(a.0, b.0));
                (term.map_parts(|_| pair.clone()), is_guessed)
            }
            _ => {
                let mut places = places(term, place).iter().copied();
                let mut next = || places.next().unwrap_or(Place::Checked);
                (term.map_parts(|part| self.at(part, next())), forms_a_type(term))
            }
        }
    }
}

/// The places of the parts of `term`, which stands in `place`. Any further part is checked.
fn places(term: &Term, place: Place) -> &'static [Place] {
    use Place::*;
    match term.form() {
        Form::Lambda(..) if place == Motive => &[Type],
        Form::App(f, _) if takes_a_type(f) => &[Kept, Operand],
        Form::Arrow(..) | Form::Forall(..) => &[Type, Type],
        Form::And(..) | Form::Or(..) | Form::Exists(..) => &[Operand, Operand],
        Form::AndIntro(..) if place != Checked => &[Fixed, Fixed],
        Form::AndElim0(_) | Form::AndElim1(_) => &[Kept],
        Form::Eq(..) | Form::EqRefl(_) => &[Fixed],
        Form::EqElim(..) => &[Fixed, Motive],
        Form::NatInd(..) | Form::BoolInd(..) | Form::ListInd(..) => &[Motive],
        Form::ExistsElim(Some(_), ..) => &[Type],
        _ => &[],
    }
}

/// Whether `term` is `List`, `nil` or `cons`.
fn takes_a_type(term: &Term) -> bool {
    matches!(term.form(), Form::Constant(Constant::List | Constant::Nil | Constant::Cons))
}

fn forms_a_type(term: &Term) -> bool {
    use Form::*;
    match term.form() {
        App(f, _) => matches!(f.form(), Constant(self::Constant::List)),
        Constant(constant) => matches!(constant, self::Constant::Nat | self::Constant::Bool),
        Type | Arrow(..) | And(..) | Or(..) | Bottom | Forall(..) | Eq(..) | Exists(..) => true,
        _ => false,
    }
}
