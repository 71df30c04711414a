//! Every form of the language, with its concrete syntax.

use super::Term;
use crate::Name;

/// The outermost form of a term or type. Each stage matches its own group and hands the rest to
/// the stage before it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Form {
    // Stage 1
    /// `x`
    Var(Name),
    /// `(λ x => e)`
    Lambda(Name, Term),
    /// `(f a)`
    App(Term, Term),
    /// `(e : T)`
    Ann(Term, Term),
    /// `A`
    Atom(Name),
    /// `(T -> W)`
    Arrow(Term, Term),

    // Stage 2
    /// `(T ∧ W)`
    And(Term, Term),
    /// `(∧-intro a b)`
    AndIntro(Term, Term),
    /// `(∧-elim0 p)`
    AndElim0(Term),
    /// `(∧-elim1 p)`
    AndElim1(Term),
    /// `(T ∨ W)`
    Or(Term, Term),
    /// `(∨-intro0 a)`
    OrIntro0(Term),
    /// `(∨-intro1 b)`
    OrIntro1(Term),
    /// `(∨-elim d f g)`
    OrElim(Term, Term, Term),
    /// `⊥`
    Bottom,
    /// `(⊥-elim e)`
    BottomElim(Term),
    /// `(let ([x e]) b)`
    Let(Name, Term, Term),

    // Stage 3
    /// `?7`, or `?` while it has no number
    Hole(Option<u32>),

    // Stage 4
    /// `Type`
    Type,
    /// `(∀ (x : T) -> W)`
    Forall(Name, Term, Term),

    // Stage 5
    /// `(a = b)`
    Eq(Term, Term),
    /// `(eq-refl a)`
    EqRefl(Term),
    /// `(eq-elim a P pa b eq)`
    EqElim(Term, Term, Term, Term, Term),
    /// `Nat`, `Z`, `S`, …
    Constant(Constant),
    /// `0`, `1`, …
    Numeral(u64),
    /// `(nat-ind P z s n)`
    NatInd(Term, Term, Term, Term),
    /// `(bool-ind P t f b)`
    BoolInd(Term, Term, Term, Term),
    /// `(list-ind P n c l)`
    ListInd(Term, Term, Term, Term),
    /// `(∃ (x : T) -> W)`
    Exists(Name, Term, Term),
    /// `(∃-intro T a p)` or `(∃-intro a p)`
    ExistsIntro(Option<Term>, Term, Term),
    /// `(∃-elim V f e)` or `(∃-elim f e)`
    ExistsElim(Option<Term>, Term, Term),
}

/// A type or constructor that stage 5 predefines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Constant {
    /// `Nat`
    Nat,
    /// `Z`
    Zero,
    /// `S`
    Succ,
    /// `Bool`
    Bool,
    /// `true`
    True,
    /// `false`
    False,
    /// `List`
    List,
    /// `nil`
    Nil,
    /// `cons`
    Cons,
}

impl Constant {
    /// Every constant, in the order above.
    pub const ALL: &[Constant] = {
        use Constant::*;
        &[Nat, Zero, Succ, Bool, True, False, List, Nil, Cons]
    };

    /// How the constant is spelled.
    pub fn text(self) -> &'static str {
        match self {
            Constant::Nat => "Nat",
            Constant::Zero => "Z",
            Constant::Succ => "S",
            Constant::Bool => "Bool",
            Constant::True => "true",
            Constant::False => "false",
            Constant::List => "List",
            Constant::Nil => "nil",
            Constant::Cons => "cons",
        }
    }
}
