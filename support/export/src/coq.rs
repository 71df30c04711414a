//! Coq. Proust's connectives compute and eliminate into any type, so they become `*`, `+` and
//! `{x : T & W}`, not the connectives of `Prop`. `False` and `=` eliminate into any type as they are.

use proust_base::{Constant, Form, Term};

use super::collect::{Body, Item};
use super::layout::{Doc, Layout, Level, Phrase};
use super::prelude::{HOLE_IN_STATEMENT, Snippet};
use super::spelling::{is_letter, is_suffix, respell};
use super::target::{Punctuation, Target};

pub struct Coq;

const HEADER: &str = "\
(* Exported from Proust. Check it with coqc; if it needs Type : Type, add -type-in-type. *)";

/// With the words that mean something special only in a place where a name could stand.
const KEYWORDS: &str = "\
    _ Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Inline Parameter Prop SProp Set \
    Theorem Type Variable as at by cofix else end exists exists2 fix for forall fun if in \
    lazymatch let ltac match measure multimatch return struct then using wf where with";

/// An `&` makes Coq look at the goal before the arguments, as Proust's `check` does.
const SNIPPETS: &[Snippet] = &[
    Snippet {
        gives: &["*", "+"],
        needs: &[],
        text: "(* On types, * is \"and\" and + is \"or\". *)\nLocal Open Scope type_scope.",
    },
    Snippet { gives: &[","], needs: &[], text: "Local Arguments pair {A B} & _ _." },
    Snippet {
        gives: &["inl", "inr"],
        needs: &[],
        text: "Local Arguments inl {A B} & _.\nLocal Arguments inr {A B} & _.",
    },
    Snippet {
        gives: &["or_elim"],
        needs: &[],
        text: "\
Definition or_elim {A B C : Type} (d : A + B) (f : A -> C) (g : B -> C) : C :=
  match d with inl a => f a | inr b => g b end.
Arguments or_elim {A B C} & d f g.",
    },
    Snippet { gives: &["existT"], needs: &[], text: "Local Arguments existT {A} P & x _." },
    Snippet {
        gives: &["ex_elim"],
        needs: &[],
        text: "\
Definition ex_elim {A : Type} {P : A -> Type} {C : Type}
  (e : {x : A & P x}) (f : forall x, P x -> C) : C :=
  match e with existT _ x p => f x p end.
Arguments ex_elim {A P C} & e f.",
    },
    Snippet {
        gives: &["list_elim"],
        needs: &[],
        text: "\
Definition list_elim {A : Type} (l : list A) (P : list A -> Type)
  (n : P nil) (c : forall x xs, P xs -> P (cons x xs)) : P l :=
  list_rect P n c l.",
    },
    Snippet {
        gives: &[HOLE_IN_STATEMENT],
        needs: &[],
        text: "(* A hole in a statement. *)\nDefinition unknown {T : Type} : T.\nAdmitted.",
    },
];

impl Target for Coq {
    fn header(&self) -> &'static str {
        HEADER
    }

    fn snippets(&self) -> &'static [Snippet] {
        SNIPPETS
    }

    fn word(&self, form: &Form) -> Option<&'static str> {
        Some(match form {
            Form::And(..) => "*",
            Form::AndIntro(..) => ",",
            Form::AndElim0(_) => "fst",
            Form::AndElim1(_) => "snd",
            Form::Or(..) => "+",
            Form::OrIntro0(_) => "inl",
            Form::OrIntro1(_) => "inr",
            Form::OrElim(..) => "or_elim",
            Form::Bottom => "False",
            Form::BottomElim(_) => "False_rect",
            Form::Hole(_) => "_",
            Form::Eq(..) => "=",
            Form::EqRefl(_) => "eq_refl",
            Form::EqElim(..) => "eq_rect",
            Form::NatInd(..) => "nat_rect",
            Form::BoolInd(..) => "bool_rect",
            Form::ListInd(..) => "list_elim",
            Form::ExistsIntro(..) => "existT",
            Form::ExistsElim(..) => "ex_elim",
            Form::Constant(Constant::Nat) => "nat",
            Form::Constant(Constant::Zero) => "0",
            Form::Constant(Constant::Bool) => "bool",
            Form::Constant(Constant::List) => "list",
            Form::Constant(constant) => constant.text(),
            _ => return None,
        })
    }

    fn punctuation(&self) -> &'static Punctuation {
        &Punctuation {
            lambda: ("fun ", " =>"),
            forall: ("forall ", ","),
            arrow: " ->",
            universe: "Type",
        }
    }

    fn spell(&self, name: &str) -> String {
        let name = respell(name, |c| is_letter(c) || is_suffix(c) || c == '_', "_");
        if name.starts_with(is_suffix) { format!("_{name}") } else { name }
    }

    fn is_keyword(&self, word: &str) -> bool {
        KEYWORDS.split(' ').any(|keyword| keyword == word)
    }

    fn module(&self, number: usize) -> (String, Option<String>) {
        (format!("Module Part{number}."), Some(format!("End Part{number}.")))
    }

    /// Coq's comments nest, and it reads the strings inside them.
    fn comment(&self, line: &str) -> String {
        format!("(* {} *)", line.replace("(*", "( *").replace("*)", "* )").replace('"', "''"))
    }

    fn assumption<'a>(&self, out: &Layout<'a>, names: Doc<'a>, ty: Doc<'a>) -> Doc<'a> {
        out.hang(out.text("Axiom ").append(names).append(" :"), ty.append("."))
    }

    fn declaration<'a>(&self, out: &Layout<'a>, item: &Item, parameters: &[&'a str]) -> Doc<'a> {
        let mut head = out.text("Definition ").append(out.label(item));
        if !parameters.is_empty() {
            head = head.append(" (").append(out.words(parameters)).append(" : Type)");
        }
        let stated = |ty, end| out.hang(head.clone().append(" :"), out.term(ty).append(end));
        match &item.body {
            Body::Finished { statement: None, term } => {
                out.hang(head.append(" :="), out.inferred(term).1.append("."))
            }
            Body::Finished { statement: Some(statement), term } => {
                let body = out.gap().append(out.term(term)).append(".").nest(2);
                stated(statement, " :=").append(body).group()
            }
            Body::Open(open) => {
                out.in_statement.set(true);
                let statement = stated(&open.statement, ".");
                out.in_statement.set(false);
                // Coq cannot put off a comparison until a hole is filled.
                let tactic = out.text(if open.waits { "  try refine" } else { "  refine" });
                let step = out.call(tactic, [out.phrase(&open.term)]).1.append(".").nest(2);
                out.lines([statement, out.text("Proof."), step, out.text("Admitted.")])
            }
            Body::Axiom { statement } => self.assumption(out, out.label(item), out.term(statement)),
        }
    }

    fn phrase<'a>(&self, out: &Layout<'a>, term: &Term) -> Option<Phrase<'a>> {
        Some(match term.form() {
            Form::Ann(e, ty) => cast(out, out.phrase(e), out.term(ty)),
            Form::AndIntro(a, b) => pair(out, out.phrase(a), out.phrase(b)),
            Form::Let(..) => lets(out, term, |body| out.phrase(body)),
            Form::BottomElim(e) => out.call(out.text("False_rect _"), [out.phrase(e)]),
            Form::Hole(_) if out.in_statement.get() => {
                Phrase(Level::Word, out.text(HOLE_IN_STATEMENT))
            }
            Form::Constant(constant @ (Constant::Nil | Constant::Cons)) => {
                Phrase(Level::Call, out.text("@").append(constant.text()))
            }
            Form::Exists(x, t, w) => {
                let domain = out.phrase(t).at(Level::Infix).append(" &");
                let head = out.text(out.variable(*x)).append(" : ").append(domain);
                // As an operand it takes brackets, since `A + {B}` is a notation of its own.
                Phrase(Level::Infix, out.hang(head, out.phrase(w).at(Level::Arrow)).braces())
            }
            Form::ExistsIntro(_, a, p) => {
                out.call(out.text("existT _"), [out.phrase(a), out.phrase(p)])
            }
            _ => return None,
        })
    }

    /// Left to itself Coq infers `Set` for `nat` and `Prop` for an equation, where Proust has `Type`.
    fn inferred<'a>(&self, out: &Layout<'a>, term: &Term) -> Phrase<'a> {
        match term.form() {
            Form::AndIntro(a, b) => pair(out, out.inferred(a), out.inferred(b)),
            Form::Let(..) => lets(out, term, |body| out.inferred(body)),
            _ if forms_a_type(term) => cast(out, out.phrase(term), out.text("Type")),
            _ => out.phrase(term),
        }
    }
}

fn forms_a_type(term: &Term) -> bool {
    use Form::*;
    match term.form() {
        App(f, _) => matches!(f.form(), Constant(self::Constant::List)),
        Constant(constant) => matches!(constant, self::Constant::Nat | self::Constant::Bool),
        form => {
            matches!(form, Arrow(..) | And(..) | Or(..) | Bottom | Forall(..) | Eq(..) | Exists(..))
        }
    }
}

fn cast<'a>(out: &Layout<'a>, e: Phrase<'a>, ty: Doc<'a>) -> Phrase<'a> {
    let inside = e.at(Level::Infix).append(out.gap()).append(": ").append(ty.nest(2));
    Phrase(Level::Word, inside.nest(1).parens().group())
}

fn pair<'a>(out: &Layout<'a>, a: Phrase<'a>, b: Phrase<'a>) -> Phrase<'a> {
    let inside = a.at(Level::Infix).append(",").append(out.gap()).append(b.at(Level::Infix));
    Phrase(Level::Word, inside.nest(1).parens().group())
}

fn lets<'a>(out: &Layout<'a>, term: &Term, body: impl FnOnce(&Term) -> Phrase<'a>) -> Phrase<'a> {
    let binding = |x, value: &Term| match value.as_annotation() {
        Some((e, ty)) => {
            let head = out.text(x).append(" : ").append(out.term(ty).nest(4)).append(" :=");
            out.hang(head, out.term(e))
        }
        None => out.hang(out.text(x).append(" :="), out.inferred(value).1),
    };
    out.lets(term, binding, body)
}
